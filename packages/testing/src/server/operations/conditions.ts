import { ServiceError } from '../errors';
import type { Request } from '../http/request';
import type { StoredObject } from '../storage/records';
import { type Context, requireBucket, requireObject } from './context';

export function preconditionFailed(condition: string): ServiceError {
  return new ServiceError('PreconditionFailed', 'At least one of the preconditions did not hold.', {
    Condition: condition,
  });
}

export function sameEtag(left: string, right: string): boolean {
  return left.trim().replaceAll('"', '').toLowerCase() === right.trim().replaceAll('"', '').toLowerCase();
}

function listsEtag(list: string, etag: string): boolean {
  return list === '*' || list.split(',').some((candidate) => sameEtag(candidate, etag));
}

/**
 * Throws if the object is not the one expected, and says whether the client lacks it.
 * An ETag condition overrides its date counterpart; a date that does not parse is ignored.
 */
export function checkReadConditions({ headers }: Request, object: StoredObject, prefix = ''): boolean {
  const date = (name: string): number => Date.parse(headers.get(prefix + name) ?? '');
  const match = headers.get(`${prefix}if-match`);
  if (match !== undefined) {
    if (!listsEtag(match, object.etag)) throw preconditionFailed(`${prefix}If-Match`);
  } else if (object.modified > date('if-unmodified-since')) {
    throw preconditionFailed(`${prefix}If-Unmodified-Since`);
  }
  const noneMatch = headers.get(`${prefix}if-none-match`);
  if (noneMatch !== undefined) return !listsEtag(noneMatch.replaceAll('W/', ''), object.etag);
  return !(object.modified <= date('if-modified-since'));
}

export function checkWriteConditions(context: Context): void {
  const { headers, key } = context.request;
  const bucket = requireBucket(context);
  const noneMatch = headers.get('if-none-match');
  if (noneMatch !== undefined && noneMatch !== '*') {
    throw new ServiceError('NotImplemented', 'On a write, If-None-Match takes only *.');
  }
  if (noneMatch && bucket.object(key)) throw preconditionFailed('If-None-Match');
  const match = headers.get('if-match');
  if (match !== undefined && !listsEtag(match, requireObject(bucket, key, undefined).etag)) {
    throw preconditionFailed('If-Match');
  }
}
