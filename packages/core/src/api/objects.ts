import type { DeleteOptions, ListOptions, ObjectLocation, PresignOptions, StatOptions } from '../calls';
import type { Job } from '../engine/job';
import { invalid, quote } from '../errors';
import { withoutMarker } from '../marker';
import { accessOptions, checkHeaders, checkOptionsSupported, readOptions } from '../object-options';
import type { ListedObject, ListedPrefix, ObjectInfo } from '../objects';
import type { ListQuery, PresignRequest, Store } from '../store';
import { parseCount, parseLongDuration } from '../units';
import { checkAddress, checkBucket, checkPartNumber, checkText, checkUpload, unsupported } from '../validate';

const RESPONSE_HEADERS = /^(content-(type|disposition|encoding|language)|cache-control|expires)$/;

export async function statObject(job: Job, store: Store, options: StatOptions): Promise<ObjectInfo> {
  const { limits, abilities } = await store.describe();
  checkOptionsSupported(accessOptions(options), abilities);
  const request = { ...checkAddress(options, limits), ...readOptions(options) };
  return withoutMarker(
    await job.requests.run({ operation: 'stat' }, (attempt) => store.stat(request, attempt)),
  );
}

export async function deleteObject(job: Job, store: Store, options: DeleteOptions): Promise<void> {
  const request = {
    ...checkAddress(options, (await store.describe()).limits),
    ...readOptions({ versionId: options.versionId }),
  };
  await job.requests.run({ operation: 'delete' }, (attempt) => store.delete(request, attempt));
}

export function checkListQuery({ bucket, prefix = '', delimiter = '', pageSize }: ListQuery): ListQuery {
  return {
    bucket: checkBucket(bucket),
    prefix: checkText(prefix, 'prefix'),
    delimiter: checkText(delimiter, 'delimiter'),
    pageSize: pageSize === undefined ? undefined : parseCount(pageSize, 'pageSize', 1000),
  };
}

export function listObjects(
  job: Job,
  store: Store,
  options: ListOptions,
): AsyncIterable<ListedObject | ListedPrefix> {
  const query = { ...checkListQuery(options), startAfter: checkText(options.startAfter ?? '', 'startAfter') };
  return job.requests.pages<ListedObject | ListedPrefix, string>('list', (cursor, context) =>
    store.list({ ...query, cursor }, context),
  );
}

function buildUrl(store: Store, request: PresignRequest): Promise<string> {
  if (!store.presign) throw unsupported('URLs for objects');
  return store.presign(request);
}

export async function objectUrl(store: Store, options: ObjectLocation): Promise<string> {
  return buildUrl(store, { ...checkAddress(options, (await store.describe()).limits), method: 'GET' });
}

export async function presign(store: Store, options: PresignOptions): Promise<string> {
  const { limits } = await store.describe();
  const { uploadId, partNumber } = options;
  const isPart = uploadId !== undefined || partNumber !== undefined;
  const part = isPart
    ? {
        uploadId: checkUpload({ ...options, uploadId: uploadId as string }, limits).uploadId,
        partNumber: checkPartNumber(partNumber, limits),
      }
    : undefined;
  const { method = isPart ? 'PUT' : 'GET' } = options;
  if (method !== 'PUT' && (method !== 'GET' || isPart))
    throw invalid(`method must be "GET" or "PUT", and "PUT" for a part; got ${quote(method)}.`);
  const lifetime = parseLongDuration(options.expiresIn ?? '1h', 'expiresIn', 1000);
  if (lifetime > limits.maxPresignTime)
    throw invalid(`expiresIn can be at most ${limits.maxPresignTime / 86_400_000} days with this store.`);

  const { versionId } = readOptions({ versionId: options.versionId });
  const responseHeaders = checkHeaders(options.responseHeaders ?? {}, 'responseHeaders');
  const names = Object.keys(responseHeaders);
  if (method === 'PUT' && (versionId !== undefined || names.length > 0))
    throw invalid('versionId and responseHeaders go only with GET.');
  const unknown = names.find((name) => !RESPONSE_HEADERS.test(name));
  if (unknown) throw invalid(`A presigned URL cannot set the response header ${quote(unknown)}.`);
  const headers = checkHeaders(options.headers ?? {});
  return buildUrl(store, {
    ...checkAddress(options, limits),
    method,
    expiresInSeconds: Math.floor(lifetime / 1000),
    versionId,
    part,
    headers,
    responseHeaders,
  });
}
