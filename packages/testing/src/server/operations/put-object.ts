import type { ChecksumAlgorithm } from '../digests';
import type { Reply, ReplyHeaders } from '../http/reply';
import type { Attributes, Content, ObjectBody, StoredObject } from '../storage/records';
import { requestedAttributes } from './attributes';
import { checksumHeaders, defaultScheme, sentAlgorithm, wholeChecksum } from './checksums';
import { checkWriteConditions } from './conditions';
import { type Context, nextVersionId, requireBucket, storedTime, versionHeader } from './context';
import { encryptionHeaders } from './encryption';
import { receiveContent } from './payload';

export function singlePartBody(
  content: Content,
  attributes: Attributes,
  algorithm: ChecksumAlgorithm | undefined,
): ObjectBody {
  const checksum = wholeChecksum(algorithm, content.digests);
  return { size: content.size, etag: content.etag, checksum, attributes, multipart: false, parts: [content] };
}

/** Checks the write conditions and stores the object in one step, so that only one racer wins. */
export function commitObject(context: Context, body: ObjectBody, completes?: string): StoredObject {
  checkWriteConditions(context);
  const { bucket, key } = context.request;
  const versionId = nextVersionId(requireBucket(context));
  const version: StoredObject = { ...body, key, versionId, modified: storedTime(context) };
  context.storage.commit(bucket, { type: 'putVersion', version, completes });
  return version;
}

export function writtenHeaders(context: Context, object: StoredObject): ReplyHeaders {
  return { ...versionHeader(context, object), ...encryptionHeaders(object.attributes.encryption) };
}

export function putObject(context: Context): Promise<Reply> {
  const attributes = requestedAttributes(context.request);
  checkWriteConditions(context);
  const algorithm = sentAlgorithm(context) ?? defaultScheme(context)?.algorithm;
  const plan = { encryption: attributes.encryption, algorithm, maxSize: context.limits.maxPutSize };
  return receiveContent(context, plan, (content) => {
    const object = commitObject(context, singlePartBody(content, attributes, algorithm));
    return {
      headers: { etag: object.etag, ...writtenHeaders(context, object), ...checksumHeaders(object.checksum) },
    };
  });
}
