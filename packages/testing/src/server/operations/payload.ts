import { randomBytes } from 'node:crypto';
import { type ChecksumAlgorithm, createDigester, type DigestName, type Digests } from '../digests';
import { ServiceError } from '../errors';
import { decodeAwsChunked } from '../http/aws-chunked';
import { parseWholeNumber } from '../http/request';
import { parseXml, type XmlElement } from '../http/xml';
import type { Content, Encryption, Extent } from '../storage/records';
import { badChecksum, checksumHeaderName, isWellFormedDigest, sentAlgorithm } from './checksums';
import type { Context } from './context';
import { hasOpaqueEtag } from './encryption';

// Room for a Complete of 10,000 parts, or 1,000 keys of escaped characters.
const MAX_XML_BYTES = 8 * 1024 * 1024;

export interface ContentPlan {
  encryption: Encryption | undefined;
  /** Computed and kept even if the client sends no such checksum. */
  algorithm: ChecksumAlgorithm | undefined;
}

function declaredLength({ caller, request }: Context): number | undefined {
  const name = caller.chunked ? 'x-amz-decoded-content-length' : 'content-length';
  return parseWholeNumber(request.headers.get(name), name);
}

function checkChecksumForm(algorithm: ChecksumAlgorithm, value: string): void {
  if (isWellFormedDigest(algorithm, value)) return;
  throw new ServiceError('InvalidRequest', `Value for ${checksumHeaderName(algorithm)} is invalid.`);
}

/** Yields the payload and fills `digests`, or throws at its end if it breaks a promise made about it. */
async function* verifiedPayload(
  context: Context,
  sent: ChecksumAlgorithm | undefined,
  wanted: (DigestName | undefined)[],
  digests: Digests,
): AsyncGenerator<Buffer> {
  const { request, caller } = context;
  const md5 = request.headers.get('content-md5');
  if (md5 !== undefined && !isWellFormedDigest('MD5', md5)) {
    throw new ServiceError('InvalidDigest', 'The Content-MD5 you specified was invalid.');
  }
  const length = declaredLength(context);
  const { payloadSha256, chunked } = caller;
  const digester = await createDigester([
    ...wanted,
    sent,
    md5 ? 'MD5' : undefined,
    payloadSha256 ? 'SHA256' : undefined,
  ]);
  const trailers = new Map<string, string>();
  const body = chunked ? decodeAwsChunked(request.rawBody(), trailers, chunked.verifier) : request.rawBody();
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (length !== undefined && size > length) break;
    digester.update(chunk);
    yield chunk;
  }
  Object.assign(digests, digester.finish());

  if (length !== undefined && size !== length) {
    throw new ServiceError('IncompleteBody', 'The body does not have the declared number of bytes.');
  }
  if (payloadSha256 && Buffer.from(payloadSha256, 'hex').toString('base64') !== digests.SHA256) {
    throw new ServiceError('XAmzContentSHA256Mismatch', 'x-amz-content-sha256 does not match the body.');
  }
  if (md5 && md5 !== digests.MD5) throw badChecksum('Content-MD5');
  if (!sent) return;
  const name = checksumHeaderName(sent);
  const value = request.headers.get(name) ?? trailers.get(name);
  if (value === undefined) throw new ServiceError('MalformedTrailerError', `The trailer ${name} is missing.`);
  checkChecksumForm(sent, value);
  if (value !== digests[sent]) throw badChecksum(sent);
}

function plannedDigests({ encryption, algorithm }: ContentPlan): (DigestName | undefined)[] {
  return [hasOpaqueEtag(encryption) ? undefined : 'MD5', algorithm];
}

function describeContent(plan: ContentPlan, extents: Extent[], digests: Digests): Content {
  const tag = hasOpaqueEtag(plan.encryption) ? randomBytes(16) : Buffer.from(digests.MD5 ?? '', 'base64');
  const size = extents.reduce((sum, extent) => sum + extent.length, 0);
  return { size, etag: `"${tag.toString('hex')}"`, digests, extents };
}

export function entityTooLarge(size: number, limit: number): ServiceError {
  return new ServiceError('EntityTooLarge', 'Your proposed upload exceeds the maximum allowed size.', {
    ProposedSize: size,
    MaxSizeAllowed: limit,
  });
}

/** Streams the body to disk, and hands it to `commit` once it is whole and verified. */
export function receiveContent<T>(
  context: Context,
  plan: ContentPlan & { maxSize: number },
  commit: (content: Content) => T,
): Promise<T> {
  const length = declaredLength(context);
  if (length === undefined) {
    throw new ServiceError('MissingContentLength', 'You must provide the Content-Length HTTP header.');
  }
  if (length > plan.maxSize) throw entityTooLarge(length, plan.maxSize);
  const digests: Digests = {};
  const payload = verifiedPayload(context, sentAlgorithm(context), plannedDigests(plan), digests);
  return context.storage.blobs.write(payload, (extent) => commit(describeContent(plan, [extent], digests)));
}

/** Reads stored bytes only to hash them: the copy shares their files. */
export function copyContent<T>(
  { storage: { blobs } }: Context,
  extents: Extent[],
  plan: ContentPlan,
  commit: (content: Content) => T,
): Promise<T> {
  return blobs.holding(extents, async () => {
    const digester = await createDigester(plannedDigests(plan));
    for await (const chunk of blobs.read(extents)) digester.update(chunk);
    return commit(describeContent(plan, extents, digester.finish()));
  });
}

/** An empty body reads as an empty element. */
export async function receiveXml(context: Context, root: string): Promise<XmlElement> {
  const tooLong = (): ServiceError =>
    new ServiceError('MaxMessageLengthExceeded', 'Your request was too big.');
  if ((declaredLength(context) ?? 0) > MAX_XML_BYTES) throw tooLong();
  // On Complete, a checksum header describes the object and not this body.
  const sent = root === 'CompleteMultipartUpload' ? undefined : sentAlgorithm(context);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of verifiedPayload(context, sent, [], {})) {
    size += chunk.length;
    if (size > MAX_XML_BYTES) throw tooLong();
    chunks.push(chunk);
  }
  return parseXml(Buffer.concat(chunks).toString() || `<${root}/>`, root);
}
