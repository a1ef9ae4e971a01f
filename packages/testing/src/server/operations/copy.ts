import { ServiceError } from '../errors';
import { type Reply, type ReplyHeaders, xmlReply } from '../http/reply';
import { type Request, splitOnce, uriDecode } from '../http/request';
import { extentsOf, sliceExtents } from '../storage/blobs';
import type { Attributes, StoredObject } from '../storage/records';
import { refuseArchived, requestedAttributes } from './attributes';
import { checksumFields, declaredAlgorithm, defaultScheme, partChecksumField } from './checksums';
import { checkReadConditions, checkWriteConditions, preconditionFailed } from './conditions';
import { type Context, isoTime, requireBucket, requireObject, shownVersionId } from './context';
import { COPY_SOURCE_SSE, checkCustomerKey, encryptionHeaders } from './encryption';
import { commitPart, partPlan } from './multipart';
import { copyContent, entityTooLarge } from './payload';
import { commitObject, singlePartBody, writtenHeaders } from './put-object';

interface CopySource {
  object: StoredObject;
  /** The source is the target's own latest version. */
  isTarget: boolean;
  headers: ReplyHeaders;
}

function requireSource(context: Context): CopySource {
  const { request } = context;
  const [path, query] = splitOnce(request.headers.get('x-amz-copy-source') ?? '', '?');
  // Unlike a request path, a copy source is form-decoded: a bare + is a space.
  const [bucketName, key] = splitOnce(uriDecode(path.replaceAll('+', ' ')).replace(/^\//, ''), '/');
  if (!bucketName || !key || (query && !query.startsWith('versionId='))) {
    throw new ServiceError('InvalidArgument', 'The copy source must be a percent-encoded bucket/key.');
  }
  const versionId = query ? uriDecode(splitOnce(query, '=')[1]) : undefined;
  const bucket = requireBucket(context, bucketName);
  if (versionId !== undefined && bucket.version(key, versionId)?.deleteMarker) {
    throw new ServiceError('InvalidRequest', 'The source of a copy may not be a delete marker.');
  }
  const object = requireObject(bucket, key, versionId);
  checkCustomerKey(request, object.attributes.encryption, COPY_SOURCE_SSE);
  if (!checkReadConditions(request, object, 'x-amz-copy-source-')) {
    throw preconditionFailed('x-amz-copy-source-If-None-Match or x-amz-copy-source-If-Modified-Since');
  }
  refuseArchived(object);
  return {
    object,
    isTarget: bucketName === request.bucket && key === request.key && versionId === undefined,
    headers: { 'x-amz-copy-source-version-id': shownVersionId(bucket, object) },
  };
}

function replaces({ headers }: Request, subject: 'metadata' | 'tagging'): boolean {
  const directive = headers.get(`x-amz-${subject}-directive`) ?? 'COPY';
  if (directive === 'COPY' || directive === 'REPLACE') return directive === 'REPLACE';
  throw new ServiceError('InvalidArgument', `Unknown ${subject} directive.`);
}

/** The ACL, storage class, redirect and encryption always come from the request. */
function copiedAttributes(request: Request, { object, isTarget }: CopySource): Attributes {
  const requested = requestedAttributes(request);
  const replacesMetadata = replaces(request, 'metadata');
  const changesStorage =
    request.headers.has('x-amz-storage-class') || requested.encryption || requested.redirect;
  if (isTarget && !replacesMetadata && !changesStorage) {
    throw new ServiceError('InvalidRequest', 'An object cannot be copied to itself without a change.');
  }
  const { contentHeaders, metadata } = replacesMetadata ? requested : object.attributes;
  const { tags } = replaces(request, 'tagging') ? requested : object.attributes;
  return { ...requested, contentHeaders, metadata, tags };
}

export function copyObject(context: Context): Promise<Reply> {
  const source = requireSource(context);
  const { maxCopySize } = context.limits;
  if (source.object.size > maxCopySize) {
    throw new ServiceError(
      'InvalidRequest',
      `The specified copy source is larger than the maximum allowable size for a copy source: ${maxCopySize}`,
    );
  }
  const attributes = copiedAttributes(context.request, source);
  checkWriteConditions(context);
  const fallback = defaultScheme(context);
  const algorithm =
    fallback && (declaredAlgorithm(context) ?? (source.object.checksum ?? fallback).algorithm);
  const plan = { encryption: attributes.encryption, algorithm };
  return copyContent(context, extentsOf(source.object.parts), plan, (content) => {
    const object = commitObject(context, singlePartBody(content, attributes, algorithm));
    return xmlReply(
      'CopyObjectResult',
      { LastModified: isoTime(object.modified), ETag: object.etag, ...checksumFields(object.checksum) },
      { ...source.headers, ...writtenHeaders(context, object) },
    );
  });
}

function copiedSpan({ headers }: Request, size: number): { start: number; length: number } {
  const range = headers.get('x-amz-copy-source-range');
  if (range === undefined) return { start: 0, length: size };
  const bounds = /^bytes=(\d+)-(\d+)$/.exec(range);
  const first = Number(bounds?.[1]);
  const last = Number(bounds?.[2]);
  if (first <= last && last < size) return { start: first, length: last - first + 1 };
  throw new ServiceError('InvalidArgument', `The copy range must be bytes=first-last within ${size} bytes.`);
}

export function uploadPartCopy(context: Context): Promise<Reply> {
  const plan = partPlan(context);
  const source = requireSource(context);
  const { start, length } = copiedSpan(context.request, source.object.size);
  if (length > plan.maxSize) throw entityTooLarge(length, plan.maxSize);
  return copyContent(context, sliceExtents(source.object.parts, start, length), plan, (content) => {
    const part = commitPart(context, plan.number, content);
    return xmlReply(
      'CopyPartResult',
      { LastModified: isoTime(part.modified), ETag: part.etag, ...partChecksumField(plan.scheme, part) },
      { ...source.headers, ...encryptionHeaders(plan.encryption) },
    );
  });
}
