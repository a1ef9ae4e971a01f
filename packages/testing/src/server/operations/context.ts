import { randomBytes } from 'node:crypto';
import type { Caller } from '../auth/sigv4';
import { ServiceError } from '../errors';
import type { Reply, ReplyHeaders } from '../http/reply';
import type { Request } from '../http/request';
import type { ChecksumSupport, ServerLimits } from '../options';
import type { Bucket } from '../storage/bucket';
import { NULL_VERSION, type StoredObject, type Version } from '../storage/records';
import type { Storage } from '../storage/storage';

export interface Service {
  storage: Storage;
  limits: ServerLimits;
  checksums: ChecksumSupport;
  region: string;
  protocol: 'http' | 'https';
  now(): number;
}

export interface Context extends Service {
  request: Request;
  caller: Caller;
}

export type Operation = (context: Context) => Reply | Promise<Reply>;

export const OWNER = { ID: 'partway-test-owner', DisplayName: 'partway' };

/** Look again after every wait: the bucket may have been deleted meanwhile. */
export function requireBucket({ storage, request }: Context, name: string = request.bucket): Bucket {
  const bucket = storage.buckets.get(name);
  if (bucket) return bucket;
  throw new ServiceError('NoSuchBucket', 'The specified bucket does not exist.', { BucketName: name });
}

export function requireObject(bucket: Bucket, key: string, versionId: string | undefined): StoredObject {
  const version = bucket.version(key, versionId);
  if (version && !version.deleteMarker) return version;
  const headers = version && { 'x-amz-delete-marker': 'true', 'x-amz-version-id': version.versionId };
  if (versionId === undefined) {
    throw new ServiceError('NoSuchKey', 'The specified key does not exist.', { Key: key }, headers);
  }
  if (version) throw new ServiceError('MethodNotAllowed', 'This version is a delete marker.', {}, headers);
  throw new ServiceError('NoSuchVersion', 'The specified version does not exist.', { VersionId: versionId });
}

export function requestedObject(context: Context): StoredObject {
  const { key, query } = context.request;
  return requireObject(requireBucket(context), key, query.get('versionId'));
}

/** Stored times are whole seconds, so that listings agree with `Last-Modified`. */
export function storedTime(service: Service): number {
  return Math.floor(service.now() / 1000) * 1000;
}

export function isoTime(time: number): string {
  return new Date(time).toISOString();
}

export function nextVersionId(bucket: Bucket): string {
  return bucket.record.versioning === 'Enabled' ? randomBytes(24).toString('base64url') : NULL_VERSION;
}

export function shownVersionId(bucket: Bucket, version: Version): string | undefined {
  return bucket.record.versioning && version.versionId;
}

export function versionHeader(context: Context, version: Version): ReplyHeaders {
  return { 'x-amz-version-id': shownVersionId(requireBucket(context), version) };
}
