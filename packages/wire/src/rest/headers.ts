import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import {
  type AccessOptions,
  type ObjectAttributes,
  type ReadOptions,
  TransferError,
  type WriteOptions,
} from 'partway';
import type { Dialect, Headers } from './protocol';

const CONTENT_HEADERS = {
  contentType: 'content-type',
  cacheControl: 'cache-control',
  contentDisposition: 'content-disposition',
  contentEncoding: 'content-encoding',
  contentLanguage: 'content-language',
} as const;
const CONTENT_OPTIONS = Object.keys(CONTENT_HEADERS) as (keyof typeof CONTENT_HEADERS)[];

const NOT_ASCII = /[^\t -~]/;
/** Printable ASCII with single inner spaces survives HTTP and signing as it is. */
const PLAIN_VALUE = /^(?:[!-~]+(?: [!-~]+)*)?$/;
const ENCODED_WORD = /=\?utf-8\?([bq])\?([^?\s]*)\?=(?:\s+(?==\?))?/gi;

/** Percent-encodes all but the characters that every signer leaves alone. */
export function encodeComponent(text: string): string {
  return encodeURIComponent(text).replace(
    /[!'()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** Text that is not percent-encoded UTF-8 stays as it is. */
export function decodeComponent(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function encodeKey(key: string): string {
  return encodeComponent(key).replaceAll('%2F', '/');
}

/** The last line of defence: no value, whoever supplied it, can start a header of its own. */
export function checkHeaders(headers: Headers): Headers {
  for (const [name, value] of Object.entries(headers)) {
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name) || /(?![\t\x80-\x9f])\p{Cc}/u.test(value)) {
      throw new TransferError(
        'InvalidArgument',
        `The header ${JSON.stringify(name)} has a line break or another character that HTTP does not allow.`,
      );
    }
  }
  return headers;
}

/** Node sends each character of a header as one byte, while signers read the text as UTF-8. */
export function encodeHeaders(headers: Headers): Headers {
  const encoded: Headers = {};
  for (const name of Object.keys(headers)) {
    const value = headers[name] ?? '';
    if (name !== 'content-length')
      encoded[name] = NOT_ASCII.test(value) ? Buffer.from(value).toString('latin1') : value;
  }
  // Node re-encodes a Content-Disposition that comes after the Content-Length.
  if (headers['content-length'] !== undefined) encoded['content-length'] = headers['content-length'];
  return encoded;
}

export function decodeHeaders(headers: Record<string, string | string[] | undefined>): Headers {
  const decoded: Headers = {};
  for (const name of Object.keys(headers)) {
    const value = String(headers[name] ?? '');
    const bytes = NOT_ASCII.test(value) ? Buffer.from(value, 'latin1') : undefined;
    decoded[name.toLowerCase()] = bytes && isUtf8(bytes) ? bytes.toString() : value;
  }
  return decoded;
}

/** As an RFC 2047 word where it would not survive as it is, which is how S3 returns such values. */
function encodeMetadataValue(value: string): string {
  return PLAIN_VALUE.test(value) && !value.includes('=?')
    ? value
    : `=?UTF-8?B?${Buffer.from(value).toString('base64')}?=`;
}

function decodeMetadataValue(value: string): string {
  return value.replace(ENCODED_WORD, (_word, kind: string, text: string) => {
    if (kind.toLowerCase() === 'b') return Buffer.from(text, 'base64').toString();
    const bytes = text
      .replaceAll('_', ' ')
      .replace(/=([0-9a-f]{2})/gi, (_escape, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
    return Buffer.from(bytes, 'latin1').toString();
  });
}

export const RFC_2047: Dialect['metadata'] = { encode: encodeMetadataValue, decode: decodeMetadataValue };

/** What every S3-like service honours. The engine enforces `overwrite` where the service does not. */
export const COMMON_OPTIONS = [
  ...CONTENT_OPTIONS,
  'expires',
  'metadata',
  'storageClass',
  'overwrite',
  'headers',
] as const;

export function isRestored(restoreHeader: string | undefined): boolean {
  return restoreHeader?.includes('ongoing-request="false"') ?? false;
}

export function attributeHeaders(
  { prefix, metadata }: Dialect,
  options: WriteOptions,
): Record<string, string | undefined> {
  const tags = Object.entries(options.tags ?? {}).map((pair) => pair.map(encodeComponent).join('='));
  const headers: Record<string, string | undefined> = {};
  for (const option of CONTENT_OPTIONS) headers[CONTENT_HEADERS[option]] = options[option];
  for (const [name, value] of Object.entries(options.metadata ?? {}))
    headers[`${prefix}meta-${name.toLowerCase()}`] = metadata.encode(value);
  if (options.expires) headers.expires = options.expires.toUTCString();
  if (options.websiteRedirect !== undefined)
    headers[`${prefix}website-redirect-location`] = options.websiteRedirect;
  if (tags.length > 0) headers[`${prefix}tagging`] = tags.join('&');
  return headers;
}

export function parseDate(value: string | undefined): Date | undefined {
  // Date would read the "0" that stands for "already expired" as the year 2000.
  const time = /\d{4}/.test(value ?? '') ? Date.parse(value ?? '') : Number.NaN;
  return Number.isNaN(time) ? undefined : new Date(time);
}

export function parseAttributes(
  { prefix, metadata: { decode } }: Dialect,
  headers: Headers,
): ObjectAttributes & { metadata: Record<string, string> } {
  const metaPrefix = `${prefix}meta-`;
  const names = Object.keys(headers).filter((name) => name.startsWith(metaPrefix));
  const attributes: ObjectAttributes & { metadata: Record<string, string> } = {
    expires: parseDate(headers.expires),
    websiteRedirect: headers[`${prefix}website-redirect-location`],
    metadata: Object.fromEntries(
      names.map((name) => [name.slice(metaPrefix.length), decode(headers[name] ?? '')]),
    ),
  };
  for (const option of CONTENT_OPTIONS) attributes[option] = headers[CONTENT_HEADERS[option]];
  return attributes;
}

function quoteEtag(etag: string): string {
  return etag === '*' || etag.includes('"') ? etag : `"${etag}"`;
}

/** `prefix` is empty for a read, and `x-amz-copy-source-` or the like for a copy. */
export function conditionHeaders(prefix: string, options: ReadOptions): Headers {
  const { ifMatch, ifNoneMatch, ifModifiedSince, ifUnmodifiedSince } = options;
  const headers: Headers = {};
  if (ifMatch !== undefined) headers[`${prefix}if-match`] = ifMatch && quoteEtag(ifMatch);
  if (ifNoneMatch !== undefined) headers[`${prefix}if-none-match`] = ifNoneMatch && quoteEtag(ifNoneMatch);
  if (ifModifiedSince) headers[`${prefix}if-modified-since`] = ifModifiedSince.toUTCString();
  if (ifUnmodifiedSince) headers[`${prefix}if-unmodified-since`] = ifUnmodifiedSince.toUTCString();
  return headers;
}

export function customerKeyHeaders(
  prefix: string,
  { customerKey }: AccessOptions,
  forCopySource = false,
): Headers {
  if (customerKey === undefined) return {};
  const key = typeof customerKey === 'string' ? Buffer.from(customerKey, 'base64') : Buffer.from(customerKey);
  const stem = `${prefix}${forCopySource ? 'copy-source-' : ''}server-side-encryption-customer-`;
  return {
    [`${stem}algorithm`]: 'AES256',
    [`${stem}key`]: key.toString('base64'),
    [`${stem}key-md5`]: createHash('md5').update(key).digest('base64'),
  };
}

export function hexToBase64(hex: string): string {
  return Buffer.from(hex, 'hex').toString('base64');
}

export function checkCredentialText(...values: (string | undefined)[]): void {
  if (!values.some((value) => /\p{Cc}/u.test(value ?? ''))) return;
  throw new TransferError(
    'InvalidCredentials',
    'The access key, secret or token holds a line break or another control character.',
  );
}
