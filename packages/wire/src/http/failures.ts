import { TransferError } from 'partway';

const TLS_CODE = /CERT|^ERR_TLS|^ERR_SSL_WRONG_VERSION|^UNABLE_TO_|^EPROTO$/;
const LONGEST_TEXT = 300;

/** Text from a server or library, made safe to show: one line, bounded, and without queries or secrets. */
export function scrub(text: string, secrets: (string | undefined)[] = []): string {
  let clean = text.slice(0, 20_000);
  for (const secret of secrets) if (secret && secret.length >= 8) clean = clean.replaceAll(secret, '…');
  return clean
    .slice(0, 4 * LONGEST_TEXT)
    .replace(/\?\S+=\S*/g, '?…')
    .replace(/\/\/[^\s/@]+@/g, '//…@')
    .replace(/((?:signature|token|credential)[=:])\S+/gi, '$1…')
    .replace(/\p{Cc}+/gu, ' ')
    .slice(0, LONGEST_TEXT)
    .trim();
}

/** A copy of an error without the request, with its signed headers, that libraries hang on theirs. */
export function bareCause(error: unknown): Error & { code?: string } {
  const { name = 'Error', message = String(error), code } = (error ?? {}) as Partial<NodeJS.ErrnoException>;
  return Object.assign(new Error(scrub(message || (code ?? ''))), { name, code });
}

/** Names a request that got no complete reply. */
export function networkFailure(error: unknown, server: string): TransferError {
  if (error instanceof TransferError) return error;
  const cause = bareCause(error);
  if (TLS_CODE.test(cause.code ?? '')) {
    if (/wrong version number|packet length too long/i.test(cause.message))
      return new TransferError(
        'TlsError',
        `${server} does not speak HTTPS. If it is plain HTTP, begin the endpoint with http://.`,
        { cause },
      );
    const advice = 'Give the certificate of a private authority as "ca", or with --ca-bundle.';
    return new TransferError('TlsError', `No secure connection to ${server}: ${cause.message}. ${advice}`, {
      cause,
    });
  }
  const advice =
    cause.code === 'ENOTFOUND'
      ? 'Check the endpoint; a store that has no host name for each bucket needs path style.'
      : 'Check the endpoint and the network, then run it again.';
  return new TransferError(
    'NetworkError',
    `The connection to ${server} failed: ${cause.message}. ${advice}`,
    { cause, retryable: true },
  );
}

/** Retry-After, which is seconds or a date, in milliseconds. */
export function parseRetryAfter(value: string | undefined): number | undefined {
  const wait = /^\d+$/.test(value ?? '') ? Number(value) * 1000 : Date.parse(value ?? '') - Date.now();
  return wait >= 0 ? wait : undefined;
}
