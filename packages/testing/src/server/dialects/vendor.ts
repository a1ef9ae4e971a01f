import { createHmac } from 'node:crypto';
import type { Keyring } from '../auth/keyring';
import { checkTime } from '../auth/sigv4';
import { parseTime } from '../auth/sigv4-claim';
import { ServiceError } from '../errors';
import type { Reply, ReplyHeaders } from '../http/reply';
import { type Request, splitOnce } from '../http/request';

export interface AuthCheck {
  keyring: Keyring;
  now: number;
  region: string | undefined;
}

/** A service that is S3 in other words. One is made for each request, which it translates both ways. */
export interface Vendor {
  prefix: string;
  authenticate(request: Request, check: AuthCheck): void;
  translateRequest(request: Request): void;
  translateReply(reply: Reply, request: Request): Reply | Promise<Reply>;
  translateError(error: ServiceError): ServiceError;
}

export const CRC_HEADER = 'x-amz-checksum-crc64ecma';

export function crcToDecimal(base64: string): string {
  return Buffer.from(base64, 'base64').readBigUInt64BE().toString();
}

export function renameHeaders({ headers }: Request, prefix: string): void {
  for (const [name, value] of [...headers]) {
    if (!name.startsWith(prefix)) continue;
    headers.delete(name);
    headers.set(`x-amz-${name.slice(prefix.length)}`, value);
  }
  headers.set('x-amz-checksum-mode', 'ENABLED');
}

export function moveHeader(
  { headers }: Request,
  from: string,
  to: string,
  change: (value: string) => string = (value) => value,
): void {
  const value = headers.get(from);
  headers.delete(from);
  if (value !== undefined) headers.set(to, change(value));
}

/** `special` renames and rewrites some headers; other checksums are dropped, and the rest get the prefix. */
export function vendorHeaders(
  headers: ReplyHeaders = {},
  prefix: string,
  special: Record<string, (value: string) => [string, string]>,
): ReplyHeaders {
  const entries = Object.entries(headers).flatMap(([name, value]) => {
    if (value === undefined) return [];
    if (special[name]) return [special[name](String(value))];
    return name.startsWith('x-amz-checksum-') ? [] : [[name.replace(/^x-amz-/, prefix), value]];
  });
  return Object.fromEntries(entries);
}

export function headerLines({ headers }: Request, isSigned: (name: string) => boolean): string {
  return [...headers.keys()]
    .filter(isSigned)
    .sort()
    .map((name) => `${name}:${headers.get(name)}\n`)
    .join('');
}

export function expectSignature(expected: string, given: string | undefined): void {
  if (expected !== given)
    throw new ServiceError(
      'SignatureDoesNotMatch',
      'The request signature we calculated does not match the signature you provided.',
    );
}

const SUBRESOURCE =
  /^(acl|cors|delete|location|partNumber|sequential|tagging|uploadId|uploads|versionId|versioning|response-.*|(x-\w+-)?security-token)$/;

/** The HMAC-SHA1 signature that S3 once had, and that OBS and the first version of OSS share. */
export function authenticateSha1(
  request: Request,
  { keyring, now }: AuthCheck,
  words: { prefix: string; keyParameter: string; path: string },
): void {
  const { method, headers, query } = request;
  const { prefix } = words;
  const authorization = headers.get('authorization');
  const [id = '', signature] = authorization
    ? splitOnce(splitOnce(authorization, ' ')[1], ':')
    : [query.get(words.keyParameter), query.get('Signature')];
  const secret = keyring.secretFor(
    id,
    headers.get(`${prefix}security-token`) ??
      query.get(`${prefix}security-token`) ??
      query.get('security-token'),
  );
  const ownDate = headers.get(`${prefix}date`);
  if (authorization) checkTime(parseTime(ownDate ?? headers.get('date')), now);
  else if (!(now <= Number(query.get('Expires')) * 1000))
    throw new ServiceError('AccessDenied', 'Request has expired');

  // OSS repeats its own date header on the date line, where the others leave that empty.
  const when = authorization
    ? ownDate
      ? prefix === 'x-oss-'
        ? ownDate
        : ''
      : headers.get('date')
    : query.get('Expires');
  const subresources = [...query.keys()]
    .filter((name) => SUBRESOURCE.test(name))
    .sort()
    .map((name) => (query.get(name) ? `${name}=${query.get(name)}` : name));
  const lines = [
    method,
    headers.get('content-md5') ?? '',
    headers.get('content-type') ?? '',
    when,
    headerLines(request, (name) => name.startsWith(prefix)),
  ];
  const resource = words.path + (subresources.length > 0 ? `?${subresources.join('&')}` : '');
  expectSignature(
    createHmac('sha1', secret).update(lines.join('\n'), 'latin1').update(resource).digest('base64'),
    signature,
  );
}
