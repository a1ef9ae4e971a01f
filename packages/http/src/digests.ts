import { type Headers, parseCrc64 } from '@partway/wire';
import type { Algorithm, Digest } from 'partway';

const NAMES: Record<string, [Algorithm, bytes: number]> = {
  crc32c: ['crc32c', 4],
  'sha-256': ['sha256', 32],
  sha: ['sha1', 20],
  md5: ['md5', 16],
};

function parse(name: string, text: string | undefined): Digest[] {
  const [algorithm, length] = (Object.hasOwn(NAMES, name) && NAMES[name]) || [];
  if (!algorithm || !length || !text) return [];
  const bytes = Buffer.from(text, text.length === 2 * length && /^[0-9a-f]+$/i.test(text) ? 'hex' : 'base64');
  return bytes.length === length ? [{ algorithm, value: bytes.toString('hex') }] : [];
}

/** What a reply says its whole content hashes to. `isWhole` is false for a reply to a range. */
export function serverDigests(headers: Headers, isWhole: boolean): Digest[] {
  const lists = [
    headers['repr-digest'],
    headers.digest,
    headers['x-goog-hash'],
    isWhole ? headers['content-digest'] : '',
  ].join();
  const listed = [...lists.matchAll(/([\w-]+)=:?([\w+/]+=*)/g)].flatMap(([, name = '', text]) =>
    parse(name.toLowerCase(), text),
  );
  // Through a presigned URL, an S3 ETag is an MD5 unless the object is encrypted. Other servers imitate the header, not the ETag.
  const isS3 =
    'x-amz-request-id' in headers &&
    !Object.keys(headers).some((name) => name.includes('-server-side-encryption-'));
  const [, md5, parts] = (isS3 && /^"([0-9a-f]{32})(?:-([1-9]\d{0,4}))?"$/.exec(headers.etag ?? '')) || [];
  return [
    ...parseCrc64(headers['x-oss-hash-crc64ecma']),
    ...listed,
    ...parse('sha-256', headers['x-checksum-sha256']),
    ...(isWhole ? parse('md5', headers['content-md5']) : []),
    ...(md5 ? [{ algorithm: 'md5', value: md5, parts: parts ? Number(parts) : undefined } as const] : []),
  ];
}
