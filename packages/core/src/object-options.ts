import type { ContentOptions } from './calls';
import { fromHex, toHex } from './digest/digest';
import type { Expectation } from './digest/verifier';
import { invalid, quote } from './errors';
import { MARKER_NAME } from './marker';
import type { AccessOptions, ObjectVersion, ReadOptions, UploadCallback, WriteOptions } from './objects';
import { checkFlag } from './settings';
import type { StoreAbilities } from './store';
import { parseCount, parseSize, type Size } from './units';
import { checkObject, checkText, unsupported } from './validate';

// These pick the options out of a call, and refuse bad ones before any request is made.

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
/** Changing one of these would change which bytes move, or break the signature. */
const OUR_HEADERS =
  /^(host|authorization|content-length|content-md5|range|transfer-encoding|connection|expect|accept-encoding|date|x-\w+-(date|content-sha256|security-token|copy-source.*|checksum-.*|meta-partway))$/;
const MOST_TAGS = 10;

/** The value is never repeated, as it may be secret. */
function headerValue(value: unknown, name: string): string {
  if (typeof value !== 'string') throw invalid(`${name} must be a string.`);
  if (/(?!\t)\p{Cc}/u.test(checkText(value, name)))
    throw invalid(`${name} must not hold a line break or another control character.`);
  return value;
}

function date(value: unknown, name: string): Date {
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value;
  throw invalid(`${name} must be a valid Date; got ${quote(value)}.`);
}

function pairs(value: unknown, name: string): [string, string][] {
  checkObject(value, name);
  if (Symbol.iterator in (value as object)) throw invalid(`${name} must be a plain object of strings.`);
  return Object.entries(value as object).map(([key, text]) => [
    key,
    headerValue(text, `${name} ${quote(key)}`),
  ]);
}

export function checkHeaders(value: unknown, name = 'headers'): Record<string, string> {
  const entries = new Map<string, string>();
  for (const [given, text] of pairs(value, name)) {
    const key = given.toLowerCase();
    if (!HEADER_NAME.test(key))
      throw invalid(`The name ${quote(given)} in ${name} must be ASCII letters, digits and hyphens.`);
    if (entries.has(key)) throw invalid(`${name} has ${quote(key)} twice; names are case-insensitive.`);
    entries.set(key, text);
  }
  return Object.fromEntries(entries);
}

function headers(value: unknown): Record<string, string> {
  const checked = checkHeaders(value);
  const ours = Object.keys(checked).find((name) => OUR_HEADERS.test(name));
  if (ours) throw invalid(`The header ${quote(ours)} is set by Partway, and cannot be given.`);
  return checked;
}

function metadata(value: unknown): Record<string, string> {
  const checked = checkHeaders(value, 'metadata');
  if (MARKER_NAME in checked) throw invalid(`The metadata name "${MARKER_NAME}" is reserved.`);
  return checked;
}

function tags(value: unknown): Record<string, string> {
  const entries = pairs(value, 'tags');
  const isLegal = ([key, text]: [string, string]): boolean =>
    headerValue(key, 'A tag name') !== '' && key.length <= 128 && text.length <= 256;
  if (entries.length > MOST_TAGS || !entries.every(isLegal)) {
    throw invalid(
      `An object takes up to ${MOST_TAGS} tags, with names of 1 to 128 characters and values of up to 256.`,
    );
  }
  return Object.fromEntries(entries);
}

function fromBase64(text: string): Uint8Array | undefined {
  return /^([A-Za-z0-9+/]{4}){5,10}[A-Za-z0-9+/]{2}[A-Za-z0-9+/=]=$/.test(text)
    ? Uint8Array.from(atob(text), (character) => character.charCodeAt(0))
    : undefined;
}

function customerKey(value: unknown): Uint8Array {
  const key = typeof value === 'string' ? fromBase64(value) : value;
  if (key instanceof Uint8Array && key.length === 32) return new Uint8Array(key);
  throw invalid('customerKey must be 32 bytes, or their base64.');
}

function encryption(value: unknown): WriteOptions['encryption'] {
  if (value === 'managed' || value === 'kms') return value;
  throw invalid(`encryption must be "managed" or "kms"; got ${quote(value)}.`);
}

function cipher(value: unknown): WriteOptions['cipher'] {
  if (value === 'sm4') return value;
  throw invalid(`cipher must be "sm4"; got ${quote(value)}.`);
}

function callback(value: unknown): UploadCallback {
  checkObject(value, 'callback');
  const { url, body, bodyType, host, sni, variables = {} } = value as UploadCallback;
  if (!headerValue(url, 'callback.url') || !checkText(body, 'callback.body'))
    throw invalid('A callback needs a url and a body.');
  checkObject(variables, 'callback.variables');
  for (const [name, text] of Object.entries(variables)) {
    if (name !== name.toLowerCase() || typeof text !== 'string')
      throw invalid(`The callback variable ${quote(name)} needs a lower-case name and a string.`);
  }
  return { url, body, bodyType, host, sni, variables };
}

type Checks<Options> = { [Name in keyof Options]-?: (value: unknown, name: string) => Options[Name] };

function pick<Options extends object>(given: Options, checks: Checks<Options>): Options {
  const picked = {} as Options;
  for (const name in checks) if (given[name] !== undefined) picked[name] = checks[name](given[name], name);
  return picked;
}

const ACCESS: Checks<AccessOptions> = {
  customerKey,
  headers,
  trafficLimit: (value, name) => parseSize(value as Size, name),
};

export function accessOptions(given: AccessOptions): AccessOptions {
  return pick(given, ACCESS);
}

const READ: Checks<ReadOptions> = {
  ...ACCESS,
  versionId: headerValue,
  ifMatch: headerValue,
  ifNoneMatch: headerValue,
  ifModifiedSince: date,
  ifUnmodifiedSince: date,
};

export function readOptions(given: ReadOptions): ReadOptions {
  return pick(given, READ);
}

const WRITE: Checks<WriteOptions> = {
  ...ACCESS,
  contentType: headerValue,
  cacheControl: headerValue,
  contentDisposition: headerValue,
  contentEncoding: headerValue,
  contentLanguage: headerValue,
  expires: date,
  metadata,
  websiteRedirect: headerValue,
  tags,
  acl: headerValue,
  storageClass: headerValue,
  encryption,
  kmsKeyId: headerValue,
  cipher,
  callback,
  sequential: (value, name) => checkFlag(value, name, false),
  deleteAfterDays: (value, name) => parseCount(value, name),
  overwrite: (value, name) => checkFlag(value, name, true),
};

export function writeOptions(given: WriteOptions): WriteOptions {
  const options = pick(given, WRITE);
  if (options.kmsKeyId !== undefined) options.encryption ??= 'kms';
  if (options.kmsKeyId !== undefined && options.encryption !== 'kms')
    throw invalid('kmsKeyId goes only with encryption "kms".');
  if (options.cipher) options.encryption ??= 'managed';
  if (options.encryption && options.customerKey)
    throw invalid('Give either encryption or customerKey, not both.');
  if (options.websiteRedirect !== undefined && !/^(\/|https?:\/\/)/.test(options.websiteRedirect)) {
    throw invalid('websiteRedirect must begin with "/", "http://" or "https://".');
  }
  return options;
}

export function demandedHashes(given: ContentOptions): Expectation[] {
  const lengths = [
    ['md5', 16],
    ['sha1', 20],
    ['sha256', 32],
  ] as const;
  return lengths.flatMap(([algorithm, length]) => {
    if (given[algorithm] === undefined) return [];
    const text = checkText(given[algorithm], algorithm).trim();
    const bytes = text.length === 2 * length && /^[0-9a-f]+$/i.test(text) ? fromHex(text) : fromBase64(text);
    if (bytes?.length !== length)
      throw invalid(`${algorithm} must be ${2 * length} hex digits, or base64; got ${quote(text)}.`);
    return [{ algorithm, value: toHex(bytes), demanded: true }];
  });
}

export function isEmpty(value: unknown): boolean {
  return (
    value === undefined ||
    (typeof value === 'object' && value?.constructor === Object && Object.keys(value).length === 0)
  );
}

export function checkOptionsSupported(options: WriteOptions, { supportedOptions }: StoreAbilities): void {
  const names = Object.keys(options) as (keyof WriteOptions)[];
  const refused = names.find(
    (name) => !supportedOptions.includes(name) && !isEmpty(options[name]) && options[name] !== false,
  );
  if (refused)
    throw unsupported(
      `the option ${refused}${refused === 'tags' ? '. To copy an object without its tags, pass tags: {}' : ''}`,
    );
}

export function wantedEncryption({ customerKey, encryption }: WriteOptions): ObjectVersion['encryption'] {
  return customerKey === undefined ? encryption : 'customer';
}
