import { multipartDigests, wholeChecksums } from '../digest/combine';
import { type Algorithm, type Digest, isCrc } from '../digest/digest';
import type { Attempt } from '../engine/attempt';
import { hasCode, TransferError } from '../errors';
import { MARKER_NAME, parseMarker } from '../marker';
import type { ObjectInfo, ObjectVersion } from '../objects';
import { only } from '../only';
import { describeObject } from '../validate';
import { currentObject, enforcedAlgorithms, type ObjectSite } from './destination';
import type { Part, UploadState } from './upload-state';
import { refuseExisting } from './write-options';

type OpenUpload = Pick<UploadState, 'uploadId' | 'token' | 'checksum'>;

/** Pairs each digest that the store reports with ours of the same kind. */
async function compareWhole(
  { job }: ObjectSite,
  parts: Part[],
  reported: Digest[],
): Promise<{ theirs: Digest; agrees: boolean }[]> {
  const ours = await multipartDigests(job.platform.createHasher, parts);
  return reported.flatMap((theirs) => {
    const mine = ours.find((each) => each.algorithm === theirs.algorithm && !each.parts === !theirs.parts);
    return mine ? [{ theirs, agrees: mine.value === theirs.value && mine.parts === theirs.parts }] : [];
  });
}

/** The object under the key, if this very upload made it. `isGone` says that the upload is no longer open. */
export async function findCompleted(
  site: ObjectSite,
  state: OpenUpload,
  parts: Part[],
  isGone: boolean,
  attempt: Attempt,
): Promise<ObjectInfo | undefined> {
  const current = await currentObject(site, attempt);
  if (!current) return undefined;
  if (state.token)
    return parseMarker(current.metadata[MARKER_NAME])?.token === state.token ? current : undefined;
  // While the upload is open, equal bytes may be an older object, with other metadata.
  if (!isGone) return undefined;
  const verdicts = await compareWhole(site, parts, current.digests);
  return verdicts.some((verdict) => verdict.agrees) ? current : undefined;
}

/** Completes the upload, and settles every reply that leaves in doubt whether it did. */
export function completeUpload(site: ObjectSite, state: OpenUpload, parts: Part[]): Promise<ObjectVersion> {
  const { job, store, address, options } = site;
  const { uploadId, checksum } = state;
  const enforced = enforcedAlgorithms(site, checksum);
  const request = {
    ...address,
    uploadId,
    options,
    parts: parts.map(({ partNumber, etag, checksums }) => ({
      partNumber,
      etag,
      checksums: only(checksums, enforced),
    })),
    checksums: checksum?.wholeObject ? only(wholeChecksums(parts), enforced.filter(isCrc)) : {},
  };
  let confirmedWithoutEtag = false;

  return job.requests.run({ operation: 'completeUpload', needsReply: 'always' }, async (attempt) => {
    const find = (isGone: boolean): Promise<ObjectInfo | undefined> =>
      findCompleted(site, state, parts, isGone, attempt);
    const earlier = attempt.isRepeat ? await find(false) : undefined;
    if (earlier) return earlier;
    let reply: ObjectVersion;
    try {
      await refuseExisting(site, attempt);
      reply = await store.completeUpload(request, attempt);
    } catch (error) {
      const found = hasCode(error, 'NoSuchUpload', 'AlreadyExists')
        ? await find(error.code === 'NoSuchUpload' || attempt.isRepeat)
        : undefined;
      if (found) return found;
      throw error;
    }
    if (reply.etag) return reply;
    const found = await find(true);
    if (found) return { ...found, requestId: reply.requestId };
    // The object cannot be seen. A store that gave no ETag the first time gives it when asked again.
    const retryable = !confirmedWithoutEtag;
    confirmedWithoutEtag = true;
    const message = `The store completed ${describeObject(address)} without giving an ETag, and the object could not be confirmed. Allow reading it, then run this again.`;
    throw new TransferError('BadReply', message, { retryable, requestId: reply.requestId });
  });
}

/** Returns the hashes that agree. Throws when the store's digest of the finished object is not that of the parts sent. */
export async function verifyCompleted(
  site: ObjectSite,
  parts: Part[],
  stored: ObjectVersion,
): Promise<Algorithm[]> {
  const verdicts = await compareWhole(site, parts, stored.digests);
  const wrong = verdicts.find((verdict) => !verdict.agrees && !verdict.theirs.doubtful);
  if (!wrong) return verdicts.filter((verdict) => verdict.agrees).map((verdict) => verdict.theirs.algorithm);
  throw new TransferError(
    'ChecksumMismatch',
    `The store made ${describeObject(site.address)}, but its ${wrong.theirs.algorithm} is not that of the bytes sent. Do not trust the object; upload it again.`,
    { requestId: stored.requestId },
  );
}
