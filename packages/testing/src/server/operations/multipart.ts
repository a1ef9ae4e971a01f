import { randomBytes } from 'node:crypto';
import { ServiceError } from '../errors';
import { type Reply, type ReplyHeaders, xmlReply } from '../http/reply';
import { parseWholeNumber } from '../http/request';
import type { Upload } from '../storage/bucket';
import type { ChecksumScheme, Content, Part } from '../storage/records';
import { requestedAttributes } from './attributes';
import { checksumHeaderName, declaredScheme, defaultScheme, sentAlgorithm } from './checksums';
import { type Context, requireBucket, storedTime } from './context';
import { checkCustomerKey, encryptionHeaders } from './encryption';
import { type ContentPlan, receiveContent } from './payload';

export interface PartPlan extends ContentPlan {
  number: number;
  maxSize: number;
  scheme: ChecksumScheme | undefined;
}

/** Ids sort by age, which is the order of a listing, even once the upload at a marker is gone. */
function newUploadId(): string {
  const microseconds = Math.floor((performance.timeOrigin + performance.now()) * 1000);
  return `${microseconds.toString(16).padStart(14, '0')}.${randomBytes(18).toString('base64url')}`;
}

export function requireUpload(context: Context): Upload {
  const uploadId = context.request.query.get('uploadId') ?? '';
  const upload = requireBucket(context).upload(context.request.key, uploadId);
  if (upload) return upload;
  throw new ServiceError(
    'NoSuchUpload',
    'The upload does not exist. It may have been aborted or completed.',
    {
      UploadId: uploadId,
    },
  );
}

export function createMultipartUpload(context: Context): Reply {
  const { bucket, key } = context.request;
  const attributes = requestedAttributes(context.request);
  const scheme = declaredScheme(context);
  const upload = {
    id: newUploadId(),
    key,
    initiated: storedTime(context),
    attributes,
    scheme,
    sequential: context.request.query.has('sequential'),
  };
  context.storage.commit(bucket, { type: 'createUpload', upload });
  return xmlReply(
    'InitiateMultipartUploadResult',
    { Bucket: bucket, Key: key, UploadId: upload.id },
    {
      ...encryptionHeaders(attributes.encryption),
      'x-amz-checksum-algorithm': scheme?.algorithm,
      'x-amz-checksum-type': scheme?.type,
    },
  );
}

export function partPlan(context: Context): PartPlan {
  const { request, limits } = context;
  const number = parseWholeNumber(request.query.get('partNumber'), 'partNumber');
  if (!number || number > limits.maxParts) {
    throw new ServiceError('InvalidArgument', `Part number must be between 1 and ${limits.maxParts}.`);
  }
  const { record, parts } = requireUpload(context);
  const { attributes, scheme, sequential } = record;
  if (sequential && number !== parts.size + 1)
    throw new ServiceError('PartNotSequential', 'Parts must arrive once each, in order.');
  checkCustomerKey(request, attributes.encryption);
  const algorithm = (scheme ?? defaultScheme(context))?.algorithm;
  return { number, scheme, algorithm, encryption: attributes.encryption, maxSize: limits.maxPartSize };
}

export function commitPart(context: Context, number: number, content: Content): Part {
  // The upload may have been aborted or completed while the part was on its way.
  const { key, id: uploadId } = requireUpload(context).record;
  const part: Part = { ...content, number, modified: storedTime(context) };
  context.storage.commit(context.request.bucket, { type: 'putPart', key, uploadId, part });
  return part;
}

export function uploadPart(context: Context): Promise<Reply> {
  const plan = partPlan(context);
  const { scheme } = plan;
  const sent = sentAlgorithm(context);
  if (scheme && sent !== scheme.algorithm && (sent || scheme.type === 'COMPOSITE')) {
    throw new ServiceError(
      'InvalidRequest',
      `Checksum type mismatch: the upload declares ${scheme.algorithm}, the part has ${sent ?? 'none'}.`,
    );
  }
  return receiveContent(context, plan, (content) => {
    const part = commitPart(context, plan.number, content);
    const headers: ReplyHeaders = { etag: part.etag, ...encryptionHeaders(plan.encryption) };
    const echoed = sent ?? scheme?.algorithm ?? (context.request.vendor && plan.algorithm);
    if (echoed) headers[checksumHeaderName(echoed)] = part.digests[echoed];
    return { headers };
  });
}

export function abortMultipartUpload(context: Context): Reply {
  const { key, id: uploadId } = requireUpload(context).record;
  context.storage.commit(context.request.bucket, { type: 'abortUpload', key, uploadId });
  return { status: 204 };
}
