import { isIP } from 'node:net';
import { ServiceError } from '../errors';
import { type Reply, xmlReply } from '../http/reply';
import { malformedXml } from '../http/xml';
import type { BucketOptions } from '../options';
import type { BucketRecord } from '../storage/records';
import { compareKeys } from '../storage/sorted-map';
import { type Context, isoTime, OWNER, requireBucket, type Service, storedTime } from './context';
import { receiveXml } from './payload';

export function ensureBucket(
  service: Service,
  name: string,
  { region, versioning }: BucketOptions = {},
): void {
  if (!/^[a-z\d][a-z\d.-]{1,61}[a-z\d]$/.test(name) || name.includes('..') || isIP(name)) {
    throw new ServiceError(
      'InvalidBucketName',
      `The bucket name "${name}" is not valid: use 3 to 63 lower-case letters, digits, dots and hyphens.`,
    );
  }
  const existing = service.storage.buckets.get(name)?.record;
  const record: BucketRecord = { name, region: service.region, created: storedTime(service), ...existing };
  if (region) record.region = region;
  if (versioning) record.versioning = 'Enabled';
  else if (versioning === false && record.versioning) record.versioning = 'Suspended';
  service.storage.commit(name, { type: 'putBucket', record });
}

export async function createBucket(context: Context): Promise<Reply> {
  const name = context.request.bucket;
  const region = (await receiveXml(context, 'CreateBucketConfiguration')).text('LocationConstraint')?.trim();
  if (region && !/^[\w-]+$/.test(region)) throw malformedXml();
  const existing = context.storage.buckets.get(name)?.record;
  if (!existing) ensureBucket(context, name, { region });
  // Only us-east-1 lets an owner create the same bucket again.
  else if (existing.region !== 'us-east-1' || (region && region !== existing.region)) {
    throw new ServiceError('BucketAlreadyOwnedByYou', 'You already own this bucket.', { BucketName: name });
  }
  return { headers: { location: `/${name}` } };
}

export function headBucket(context: Context): Reply {
  return { headers: { 'x-amz-bucket-region': requireBucket(context).record.region } };
}

export function deleteBucket(context: Context): Reply {
  if (requireBucket(context).versions.size > 0) {
    throw new ServiceError('BucketNotEmpty', 'The bucket you tried to delete is not empty.');
  }
  context.storage.commit(context.request.bucket, { type: 'deleteBucket' });
  return { status: 204 };
}

export function listBuckets({ storage }: Context): Reply {
  const buckets = [...storage.buckets.values()]
    .map(({ record }) => ({ Name: record.name, CreationDate: isoTime(record.created) }))
    .sort((left, right) => compareKeys(left.Name, right.Name));
  return xmlReply('ListAllMyBucketsResult', { Owner: OWNER, Buckets: { Bucket: buckets } });
}

export function getBucketLocation(context: Context): Reply {
  const { region } = requireBucket(context).record;
  return xmlReply('LocationConstraint', { '#text': region === 'us-east-1' ? '' : region });
}

export function getBucketVersioning(context: Context): Reply {
  return xmlReply('VersioningConfiguration', { Status: requireBucket(context).record.versioning });
}

export async function putBucketVersioning(context: Context): Promise<Reply> {
  const versioning = (await receiveXml(context, 'VersioningConfiguration')).text('Status')?.trim();
  if (versioning !== 'Enabled' && versioning !== 'Suspended') throw malformedXml();
  const { record } = requireBucket(context);
  context.storage.commit(record.name, { type: 'putBucket', record: { ...record, versioning } });
  return {};
}
