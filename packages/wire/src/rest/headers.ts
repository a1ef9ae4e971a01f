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
  const entries = Object.entries(headers).map(([name, value]) => [
    name,
    NOT_ASCII.test(value) ? Buffer.from(value).toString('latin1') : value,
  ]);
  // Node re-encodes a Content-Disposition that comes after the Content-Length.
  return Object.fromEntries(
    entries.sort(([left], [right]) => Number(left === 'content-length') - Number(right === 'content-length')),
  );
}

export function decodeHeaders(headers: Record<string, string | string[] | undefined>): Headers {
  const decoded = Object.entries(headers).map(([name, given = '']) => {
    const value = String(given);
    const bytes = NOT_ASCII.test(value) ? Buffer.from(value, 'latin1') : undefined;
    return [name.toLowerCase(), bytes && isUtf8(bytes) ? bytes.toString() : value];
  });
  return Object.fromEntries(decoded);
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
  ...(Object.keys(CONTENT_HEADERS) as (keyof WriteOptions)[]),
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
  return {
    ...Object.fromEntries(
      Object.entries(CONTENT_HEADERS).map(([name, header]) => [
        header,
        options[name as keyof typeof CONTENT_HEADERS],
      ]),
    ),
    ...Object.fromEntries(
      Object.entries(options.metadata ?? {}).map(([name, value]) => [
        `${prefix}meta-${name.toLowerCase()}`,
        metadata.encode(value),
      ]),
    ),
    expires: options.expires?.toUTCString(),
    [`${prefix}website-redirect-location`]: options.websiteRedirect,
    [`${prefix}tagging`]: tags.length > 0 ? tags.join('&') : undefined,
  };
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
  const metadata = Object.entries(headers).filter(([name]) => name.startsWith(metaPrefix));
  return {
    ...Object.fromEntries(Object.entries(CONTENT_HEADERS).map(([name, header]) => [name, headers[header]])),
    expires: parseDate(headers.expires),
    websiteRedirect: headers[`${prefix}website-redirect-location`],
    metadata: Object.fromEntries(
      metadata.map(([name, value]) => [name.slice(metaPrefix.length), decode(value)]),
    ),
  };
}

function quoteEtag(etag: string): string {
  return etag === '*' || etag.includes('"') ? etag : `"${etag}"`;
}

/** `prefix` is empty for a read, and `x-amz-copy-source-` or the like for a copy. */
export function conditionHeaders(prefix: string, options: ReadOptions): Record<string, string | undefined> {
  return {
    [`${prefix}if-match`]: options.ifMatch && quoteEtag(options.ifMatch),
    [`${prefix}if-none-match`]: options.ifNoneMatch && quoteEtag(options.ifNoneMatch),
    [`${prefix}if-modified-since`]: options.ifModifiedSince?.toUTCString(),
    [`${prefix}if-unmodified-since`]: options.ifUnmodifiedSince?.toUTCString(),
  };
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
