import { onAbort, type RequestBody, type RequestContext, TransferError } from '@partway/core/portable';
import { readBytes } from './blob-source';
import { statusError } from './handler-client';
import type { PartUrl } from './protocol';

/** A preflight that fails once may be the network's doing. */
const BLOCKS_TO_BE_SURE = 3;

function corsError(problem: string): TransferError {
  const rule = {
    AllowedOrigins: [location.origin],
    AllowedMethods: ['PUT'],
    AllowedHeaders: ['content-md5'],
    ExposeHeaders: ['ETag'],
    MaxAgeSeconds: 3600,
  };
  return new TransferError(
    'CorsNotConfigured',
    `${problem} Add this CORS rule to the bucket: ${JSON.stringify(rule)}`,
  );
}

/** Only XMLHttpRequest tells, in every browser, how much of a body has been sent. */
function put(
  { url, headers }: PartUrl,
  part: Blob,
  signal: AbortSignal,
  onSent: (bytes: number) => void,
): Promise<XMLHttpRequest> {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open('PUT', url);
    for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);
    request.upload.onprogress = ({ loaded }) => loaded > 0 && onSent(loaded);
    request.onloadend = () => {
      stopListening();
      resolve(request);
    };
    request.send(part);
    const stopListening = onAbort(signal, () => request.abort());
  });
}

function refusal({ status, responseText }: XMLHttpRequest, isOverdue: boolean): TransferError {
  const providerCode = /<Code>(\w{1,64})</.exec(responseText)?.[1] ?? '';
  const details = { status, providerCode, retryable: true };
  if (/Digest$/.test(providerCode))
    return new TransferError('ChecksumMismatch', 'A part was damaged on its way to the store.', details);
  if (status < 500 && (isOverdue || /expired/i.test(responseText)))
    return new TransferError('LinkExpired', "A part's URL expired before it was used.", details);
  if (/^(RequestTimeout|IncompleteBody)$/.test(providerCode))
    return new TransferError('NetworkError', 'A part did not arrive in full.', details);
  if (/^NoSuch(Upload|Key)$/.test(providerCode))
    return new TransferError('NoSuchUpload', 'The store no longer has the upload. Start it again.', {
      status,
    });
  return statusError('The store', status, providerCode);
}

/** Sends one file's parts to presigned URLs, and tells a missing CORS rule from a broken network. */
export class PartSender {
  private isAllowed = false;
  private blocks = 0;

  constructor(private readonly blob: Blob) {}

  /** Returns the part's ETag. */
  async send(target: PartUrl, body: RequestBody, { signal }: RequestContext): Promise<string> {
    signal.throwIfAborted();
    const signedAt = Date.now();
    const reply = await put(
      target,
      this.blob.slice(target.offset, target.offset + body.size),
      signal,
      (bytes) => {
        this.isAllowed = true;
        body.reportSent?.(bytes);
      },
    );
    signal.throwIfAborted();
    if (reply.status === 0) throw await this.explainSilence(target.url, signal);
    if (reply.status !== 200) throw refusal(reply, Date.now() - signedAt >= target.expiresIn);
    const etag = reply.getResponseHeader('etag');
    if (!etag) throw corsError('The bucket does not let this page read the ETag header.');
    return etag;
  }

  /** A browser hides why a request failed. If no byte ever left and yet the store answers, it is CORS. */
  private async explainSilence(url: string, signal: AbortSignal): Promise<TransferError> {
    await readBytes(this.blob, { start: 0, end: 1 });
    const { origin } = new URL(url);
    const isBlocked =
      !this.isAllowed &&
      (await fetch(origin, {
        method: 'HEAD',
        mode: 'no-cors',
        cache: 'no-store',
        credentials: 'omit',
        signal,
      }).then(
        () => true,
        () => false,
      ));
    if (isBlocked && ++this.blocks >= BLOCKS_TO_BE_SURE)
      return corsError('The bucket does not accept uploads from this page.');
    return new TransferError('NetworkError', `The connection to ${origin} failed.`, { retryable: true });
  }
}
