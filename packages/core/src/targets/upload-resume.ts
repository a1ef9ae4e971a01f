import { compareDigests } from '../digest/digest';
import { StaleCheckpoint, sourceEdited } from '../engine/contracts';
import { inOrder, Layout, totalSize } from '../engine/layout';
import { stillMatches } from '../engine/reading';
import { hasCode } from '../errors';
import type { ObjectInfo, StoredPart } from '../objects';
import { sameEtag } from '../validate';
import type { Destination, ObjectSite } from './destination';
import { findCompleted } from './upload-complete';
import { fingerprint, type Part, type PartEntry, partOf, type UploadState } from './upload-state';

export interface Recovered {
  parts: Part[];
  /** Set when the last run got as far as completing the upload. */
  completed?: ObjectInfo;
}

export function listParts(
  { job, store, address, options }: ObjectSite,
  uploadId: string,
  first?: { after?: number; pageSize?: number },
): AsyncGenerator<StoredPart> {
  return job.requests.pages<StoredPart, number>('listParts', (after = first?.after, context) =>
    store.listParts({ ...address, uploadId, options, after, pageSize: first?.pageSize }, context),
  );
}

async function listStoredParts(
  destination: Destination,
  uploadId: string,
): Promise<StoredPart[] | 'denied' | 'gone'> {
  const { job } = destination;
  const parts: StoredPart[] = [];
  try {
    for await (const part of listParts(destination, uploadId)) parts.push(part);
    return parts;
  } catch (error) {
    if (hasCode(error, 'NoSuchUpload')) return 'gone';
    if (!hasCode(error, 'AccessDenied', 'Unsupported')) throw error;
    job.warn(
      'ListPartsDenied',
      'The store will not list the parts, so the checkpoint is trusted without comparing.',
    );
    return 'denied';
  }
}

function isSamePart(entry: PartEntry, stored: StoredPart, isCopy: boolean): boolean {
  if (stored.size !== entry.size) return false;
  // A copied part can only have come from the one version that the upload is pinned to.
  if (isCopy) return true;
  if (entry.etag !== undefined && sameEtag(entry.etag, stored.etag)) return true;
  // A part can arrive while its reply does not, and then only its hash shows that it is the right one.
  return compareDigests(stored.digests, entry.checksums)?.agrees === true;
}

/** Holds a checkpoint's claims against the store and the source, and returns those that stand. */
export async function recoverUpload(
  destination: Destination,
  state: UploadState,
  saved: PartEntry[],
  isCopy: boolean,
): Promise<Recovered> {
  const { job, reader } = destination;
  if (state.options !== (await fingerprint(destination, isCopy))) {
    throw new StaleCheckpoint(
      'OptionsChanged',
      'The upload was begun with other options, which cannot be changed part of the way through.',
    );
  }
  const layout = new Layout(state.shape);
  const entries = new Map(saved.map((entry) => [entry.part, entry]));
  const listed = await listStoredParts(destination, state.uploadId);
  const parts = inOrder(
    typeof listed === 'string'
      ? [...entries.values()].flatMap((entry) =>
          // A part whose reply was lost has no ETag here, and yet an earlier run may have completed the upload with it.
          entry.etag === undefined && listed === 'denied' ? [] : [partOf(entry, entry.etag ?? '', layout)],
        )
      : listed.flatMap((stored) => {
          const entry = entries.get(stored.partNumber);
          return entry && isSamePart(entry, stored, isCopy) ? [partOf(entry, stored.etag, layout)] : [];
        }),
  );

  let completed: ObjectInfo | undefined;
  if (listed === 'gone') {
    if (parts.length > 0 && totalSize(parts) === (reader.size ?? parts.at(-1)?.end)) {
      completed = await job.requests.run({ operation: 'stat' }, (attempt) =>
        findCompleted(destination, state, parts, true, attempt),
      );
    }
    if (!completed)
      throw new StaleCheckpoint('UploadExpired', 'The store no longer has the unfinished upload.');
  }
  if (job.settings.recheck && !(await stillMatches(reader, parts))) {
    throw sourceEdited();
  }
  return { parts, completed };
}
