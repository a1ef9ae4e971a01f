import type { IncomingMessage, ServerResponse } from 'node:http';
import { isIP } from 'node:net';
import { ServiceError } from '../errors';
import type { Pairs } from '../storage/records';

const MAX_KEY_BYTES = 1024;

/** Where a vendor's rules differ from S3's. */
export interface VendorRules {
  storageClasses: string[];
  /** The ACL of a multipart upload is given on Complete, which may also join all parts unnamed. */
  richComplete: boolean;
}

export interface Request {
  method: string;
  /** Decoded, but never normalised: `..` and `//` are ordinary parts of a key. */
  path: string;
  /** Empty for a request to the service. */
  bucket: string;
  /** Empty for a request to a bucket. */
  key: string;
  queryPairs: Pairs;
  query: Map<string, string>;
  /** By lower-case name, a character for each byte. */
  headers: Map<string, string>;
  /** Set when it came in a vendor's dialect, and has been translated. */
  vendor?: VendorRules;
  /** The body as it is on the wire. A client that waits for `100 Continue` gets it now. */
  rawBody(): AsyncIterable<Buffer>;
}

export function uriEncode(text: string): string {
  return encodeURIComponent(text).replace(
    /[!'()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

export function uriEncodePath(path: string): string {
  return uriEncode(path).replaceAll('%2F', '/');
}

export function uriDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new ServiceError('InvalidURI', 'The URI is not percent-encoded UTF-8.');
  }
}

export function splitOnce(text: string, separator: string): [string, string] {
  const index = text.indexOf(separator);
  return index < 0 ? [text, ''] : [text.slice(0, index), text.slice(index + separator.length)];
}

export function parseQuery(text: string): Pairs {
  return text
    .split('&')
    .filter(Boolean)
    .map((pair) => {
      const [name, value] = splitOnce(pair.replaceAll('+', ' '), '=');
      return [uriDecode(name), uriDecode(value)];
    });
}

export function parseWholeNumber(text: string | undefined, name: string): number | undefined {
  if (text === undefined) return undefined;
  if (!/^\d{1,15}$/.test(text)) {
    throw new ServiceError('InvalidArgument', `${name} must be a whole number.`, { ArgumentName: name });
  }
  return Number(text);
}

/** The server has no domain of its own, so it goes by the shape of the host and the buckets it has. */
function bucketInHost(host: string, bucketExists: (name: string) => boolean): string | undefined {
  const hostname = host.replace(/:\d+$/, '').toLowerCase();
  if (hostname.startsWith('[') || isIP(hostname) || /^(s3|oss|obs)\./.test(hostname)) return undefined;
  const labels = hostname.split('.');
  for (let count = labels.length - 1; count > 0; count--) {
    const name = labels.slice(0, count).join('.');
    if (bucketExists(name)) return name;
  }
  return /^(.+?)\.(?:(?:s3|oss|obs)[.-].+|localhost|127\.0\.0\.1)$/.exec(hostname)?.[1];
}

export function parseRequest(
  incoming: IncomingMessage,
  outgoing: ServerResponse,
  bucketExists: (name: string) => boolean,
): Request {
  const [rawPath, rawQuery] = splitOnce(incoming.url ?? '', '?');
  if (!rawPath.startsWith('/')) throw new ServiceError('InvalidURI', 'The path must begin with a slash.');
  const path = uriDecode(rawPath);
  const headers = new Map<string, string>();
  for (const [name, values = []] of Object.entries(incoming.headersDistinct)) {
    headers.set(name, values.join(','));
  }
  const hosted = bucketInHost(headers.get('host') ?? '', bucketExists);
  const [bucket, key] = hosted ? [hosted, path.slice(1)] : splitOnce(path.slice(1), '/');
  if (Buffer.byteLength(key) > MAX_KEY_BYTES) {
    throw new ServiceError('KeyTooLongError', 'Your key is too long.', { MaxSizeAllowed: MAX_KEY_BYTES });
  }
  const queryPairs = parseQuery(rawQuery);
  return {
    method: incoming.method ?? '',
    path,
    bucket,
    key,
    queryPairs,
    query: new Map(queryPairs),
    headers,
    rawBody() {
      if (headers.get('expect')?.toLowerCase() === '100-continue') outgoing.writeContinue();
      // The connection must outlive a refused body, to carry the refusal.
      return incoming.iterator({ destroyOnReturn: false });
    },
  };
}
