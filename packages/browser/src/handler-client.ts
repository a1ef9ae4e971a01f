import { abortable, type ErrorCode, type RequestContext, TransferError } from '@partway/core/portable';
import type { Actions, Refusal } from './protocol';

const ONLINE_POLL = 250;
/** A list of 10,000 parts is about 2 MiB. */
const LARGEST_REPLY = 16 * 1024 * 1024;

const DIGESTS = [{ algorithm: '', value: '' }];
const STORED = { key: '', marker: '', etag: '', digests: DIGESTS };
/** The fields that each reply must have. A number is the least that is allowed. */
const SHAPES: Record<keyof Actions, object> = {
  plan: { partSize: 1, resendIsSafe: true },
  start: { ticket: '' },
  sign: { url: '', headers: {}, offset: 0, expiresIn: 0 },
  list: { entries: [{ partNumber: 1, size: 0, etag: '', digests: DIGESTS }] },
  complete: STORED,
  confirm: STORED,
  abort: {},
};

function fits(value: unknown, shape: unknown): boolean {
  if (value === null || typeof value !== typeof shape) return false;
  if (Array.isArray(shape)) return Array.isArray(value) && value.every((each) => fits(each, shape[0]));
  if (typeof shape !== 'object') return typeof shape !== 'number' || Number(value) >= shape;
  const fields = value as Record<string, unknown>;
  return Object.entries(shape ?? {}).every(([name, inner]) => fits(fields[name], inner));
}

export interface HandlerOptions {
  /** Where the application mounts the upload handler. */
  url: string | URL;
  /** Headers for the handler, such as `authorization`. A function is called for every request. They never go to the store. Default: none. */
  headers?: Record<string, string> | (() => Record<string, string> | Promise<Record<string, string>>);
  /** Whether cookies go to the handler, as in `fetch`. Default: `'same-origin'`. */
  credentials?: 'omit' | 'same-origin' | 'include';
}

/** Time offline is neither a stall nor a failed try. */
async function untilOnline(context: RequestContext): Promise<void> {
  while (navigator.onLine === false) {
    context.signal.throwIfAborted();
    await new Promise((resolve) => setTimeout(resolve, ONLINE_POLL));
    context.touch();
  }
}

/** For a refusal that names no cause of ours: a gateway's, a login wall's or the store's. */
export function statusError(who: string, status: number, detail = ''): TransferError {
  const isBusy = status === 429 || status === 503;
  const retryable = isBusy || status >= 500 || status === 408;
  const refused: ErrorCode = status === 401 || status === 403 ? 'AccessDenied' : 'RequestRejected';
  const code = isBusy ? 'Throttled' : retryable ? 'ServerError' : refused;
  return new TransferError(code, `${who} answered ${status}${detail && ` ${detail}`}.`, {
    status,
    retryable,
  });
}

export async function callHandler<Action extends keyof Actions>(
  { url, headers, credentials }: HandlerOptions,
  action: Action,
  request: Actions[Action]['request'],
  context: RequestContext,
): Promise<Actions[Action]['reply']> {
  await untilOnline(context);
  const { signal } = context;
  const own = await abortable(Promise.resolve(typeof headers === 'function' ? headers() : headers), signal);
  const sent = new Headers(own);
  sent.set('content-type', 'application/json');
  const body = JSON.stringify({ action, ...request });
  const [status, text] = await fetch(url, { method: 'POST', headers: sent, credentials, signal, body })
    .then(async (response) => [response.status, await readText(response)] as const)
    .catch((cause: unknown) => {
      const message =
        'The upload handler cannot be reached. Check the network; on another origin it needs CORS too.';
      throw new TransferError('NetworkError', message, { cause, retryable: true });
    });
  if (text === undefined)
    throw new TransferError(
      'BadReply',
      "The upload handler's reply is larger than the 16 MiB that we accept. Check the url.",
    );
  const reply = parseReply(text);
  if (reply?.error?.code)
    throw new TransferError(reply.error.code, reply.error.message, {
      status,
      retryable: reply.error.retryable,
    });
  if (status !== 200) throw statusError('The upload handler', status);
  if (!fits(reply, SHAPES[action]))
    throw new TransferError('BadReply', "The reply is not the upload handler's. Check the url.");
  return reply as Actions[Action]['reply'];
}

/** Absent for a body that is too large, which is then not read to its end. */
async function readText({ body }: Response): Promise<string | undefined> {
  const [reader, decoder] = [body?.getReader(), new TextDecoder()];
  let [text, size] = ['', 0];
  for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
    size += chunk.value.length;
    if (size > LARGEST_REPLY) return reader?.cancel().then(() => undefined);
    text += decoder.decode(chunk.value, { stream: true });
  }
  return text + decoder.decode();
}

function parseReply(text: string): Partial<Refusal> | undefined {
  try {
    return JSON.parse(text) as Partial<Refusal>;
  } catch {
    return undefined;
  }
}
