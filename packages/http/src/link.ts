import type { IncomingMessage } from 'node:http';
import { maskUrl } from '@partway/core';
import {
  checkHeaders,
  decodeComponent,
  decodeHeaders,
  encodeHeaders,
  type Headers,
  type HttpClient,
  networkFailure,
  parseRetryAfter,
} from '@partway/wire';
import { type ErrorCode, type RequestContext, TransferError } from 'partway';

/** A URL, and the headers that belong to its origin. */
export interface Link {
  url: URL;
  headers: Headers;
}

export interface Reply {
  status: number;
  headers: Headers;
  body: IncomingMessage;
  /** Where it came from, after redirects. */
  url: URL;
}

const MOST_REDIRECTS = 10;
/** Any other header might be a credential, and stays with its origin. */
const HARMLESS_HEADERS = ['user-agent', 'accept', 'accept-language'];
const OUR_HEADERS = /^(range|if-range|content-length|transfer-encoding|connection)$/;
export const EXPIRY_STATUSES = [401, 403, 404, 410];

export function parseLink(given: string | URL, givenHeaders: Record<string, string> = {}): Link {
  const url = URL.canParse(String(given)) ? new URL(given) : undefined;
  // The text is not repeated, as it may hold a secret.
  if (!url || !/^https?:$/.test(url.protocol))
    throw new TransferError('InvalidArgument', 'url must be a whole http:// or https:// URL.');
  const headers = checkHeaders(
    Object.fromEntries(
      Object.entries(givenHeaders).map(([name, value]) => [name.toLowerCase(), String(value)]),
    ),
  );
  const ours = Object.keys(headers).find((name) => OUR_HEADERS.test(name));
  if (ours)
    throw new TransferError(
      'InvalidArgument',
      `The header "${ours}" is set by Partway, and cannot be given.`,
    );
  if (url.username)
    headers.authorization ??= `Basic ${Buffer.from(`${decodeComponent(url.username)}:${decodeComponent(url.password)}`).toString('base64')}`;
  return { url, headers };
}

/** GETs a link, starting at `from` if it has led there before, and follows redirects. */
export async function follow(
  http: HttpClient,
  link: Link,
  from: URL,
  extra: Headers,
  context: RequestContext,
): Promise<Reply> {
  for (let url = from, redirects = 0; ; redirects++) {
    const allowed = Object.entries(link.headers).filter(
      ([name]) => url.origin === link.url.origin || HARMLESS_HEADERS.includes(name),
    );
    const headers = encodeHeaders({
      'user-agent': 'partway',
      accept: '*/*',
      'accept-encoding': 'identity',
      ...Object.fromEntries(allowed),
      ...extra,
    });
    const body = await http
      .send({
        method: 'GET',
        origin: url.origin,
        path: url.pathname + url.search,
        headers,
        signal: context.signal,
      })
      .catch((error: unknown) => {
        throw networkFailure(error, url.origin);
      });
    context.touch();
    const reply = { status: body.statusCode ?? 0, headers: decodeHeaders(body.headers), body, url };
    const { location } = reply.headers;
    if (![301, 302, 303, 307, 308].includes(reply.status) || location === undefined) return reply;
    body.destroy();
    const next = URL.canParse(location, url.href) ? new URL(location, url) : undefined;
    if (!next || !/^https?:$/.test(next.protocol) || redirects === MOST_REDIRECTS) {
      const problem =
        redirects === MOST_REDIRECTS
          ? `more than ${MOST_REDIRECTS} times`
          : 'to something that is not an HTTP URL';
      throw new TransferError('BadReply', `${maskUrl(link.url)} redirects ${problem}.`);
    }
    url = next;
  }
}

function meaningOf(status: number): [ErrorCode, string] {
  if (status === 401 || status === 403)
    return [
      'AccessDenied',
      'Access is denied. Check the link and its headers; a signed link may have expired.',
    ];
  if (status === 404 || status === 410) return ['NoSuchKey', 'There is nothing at this URL.'];
  if (status === 429 || status === 503)
    return ['Throttled', 'The server is busy. Run it again later, or with a lower taskNum.'];
  return status >= 500 || status === 408
    ? ['ServerError', 'Run it again later.']
    : ['RequestRejected', 'The server refused the request.'];
}

export function refusal({ status, headers, body, url }: Reply): TransferError {
  body.destroy();
  const [code, advice] = meaningOf(status);
  const retryable = code === 'Throttled' || code === 'ServerError';
  return new TransferError(code, `${maskUrl(url)} answered ${status}. ${advice}`, {
    status,
    retryable,
    retryAfter: parseRetryAfter(headers['retry-after']),
  });
}
