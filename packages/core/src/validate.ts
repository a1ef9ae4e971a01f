import { invalid, quote, TransferError } from './errors';
import type { ObjectAddress, UploadAddress } from './objects';
import { refuseUnknown } from './option-names';
import type { Store, StoreLimits, StoreLookup } from './store';
import { parseCount } from './units';

// Wider than today's rule on S3: old buckets and other stores allow capitals, underscores and a "tenant:" prefix.
const BUCKET = /^([\w-]+:)?[a-z0-9][\w.-]{1,253}[a-z0-9]$/i;
const LONE_SURROGATE = /\p{Surrogate}/u;
const NOT_ASCII = /\P{ASCII}/u;

export function utf8Size(text: string): number {
  return NOT_ASCII.test(text) ? new TextEncoder().encode(text).length : text.length;
}

export function checkText(value: unknown, name: string): string {
  if (typeof value !== 'string') throw invalid(`${name} must be a string; got ${quote(value)}.`);
  if (LONE_SURROGATE.test(value))
    throw invalid(`${name} holds half a surrogate pair, which UTF-8 cannot carry.`);
  return value;
}

export function checkObject(value: unknown, name: string): void {
  if (typeof value !== 'object' || value === null)
    throw invalid(`${name} must be an object; got ${quote(value)}.`);
}

export function checkStore(store: Store | undefined): Store {
  if (typeof store?.describe !== 'function')
    throw invalid('store must be an adapter, such as s3(), on the client or the call.');
  return store;
}

/** A `key` in the place of `prefix` would make a whole bucket the side of a sync. */
export function checkSide(side: object, name: string): void {
  checkObject(side, name);
  refuseUnknown(side, 'bucket' in side ? ['bucket', 'prefix', 'store'] : ['dir'], `The side "${name}"`);
}

export function checkStoreName(name: unknown): void {
  if (name !== undefined && typeof name !== 'string')
    throw invalid('Saved work names its store with text, which the stores option looks up.');
}

/** Absent without a name, which stands for the client's store. */
export async function namedStore(
  name: string | undefined,
  stores: StoreLookup | undefined,
): Promise<Store | undefined> {
  checkStoreName(name);
  const store = name === undefined ? undefined : await stores?.(name);
  if (name !== undefined && !store) throw invalid(`The stores option has no store named ${quote(name)}.`);
  return store;
}

export function checkBucket(bucket: unknown): string {
  if (bucket === undefined) throw invalid('bucket is missing: give a bucket name.');
  if (
    typeof bucket === 'string' &&
    (bucket.startsWith('arn:') || (BUCKET.test(bucket) && !bucket.includes('..')))
  ) {
    return bucket;
  }
  throw invalid(
    `${quote(bucket)} is not a bucket name. One has 3 or more letters, digits, dots and hyphens, and begins and ends with a letter or digit.`,
  );
}

export function checkAddress({ bucket, key }: ObjectAddress, limits: StoreLimits): ObjectAddress {
  checkBucket(bucket);
  if (checkText(key, 'key') === '') throw invalid('key must not be empty.');
  const size = utf8Size(key);
  if (size > limits.maxKeySize) {
    throw invalid(
      `The key is too long: it has ${size} bytes in UTF-8, and this store allows ${limits.maxKeySize}.`,
    );
  }
  return { bucket, key };
}

export function checkUpload(upload: UploadAddress, limits: StoreLimits): UploadAddress {
  if (checkText(upload.uploadId, 'uploadId') === '') throw invalid('uploadId must not be empty.');
  return { ...checkAddress(upload, limits), uploadId: upload.uploadId };
}

export function checkPartNumber(partNumber: unknown, limits: StoreLimits): number {
  return parseCount(partNumber, 'partNumber', limits.maxParts);
}

export function unsupported(what: string): TransferError {
  return new TransferError('Unsupported', `This store does not support ${what}.`);
}

/** Names an object in messages. */
export function describeObject({ bucket, key }: ObjectAddress): string {
  return quote(`${bucket}/${key}`);
}

/** Names an object in checkpoints. */
export function objectId(storeId: string, { bucket, key }: ObjectAddress): string {
  return `${storeId}/${bucket}/${key}`;
}

export function sameEtag(left: string, right: string): boolean {
  const bare = (etag: string): string => etag.replace(/^W\/|"/g, '').toLowerCase();
  return bare(left) === bare(right);
}
