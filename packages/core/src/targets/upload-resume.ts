import { compareDigests } from '../digest/digest';
import { StaleCheckpoint } from '../engine/contracts';
import { inOrder, Layout, totalSize } from '../engine/layout';
import { hasCode } from '../errors';
import type { ObjectInfo, StoredPart } from '../objects';
import { paginate } from '../paging';
import { sameEtag } from '../validate';
import type { Destination } from './destination';
import { stillMatches } from './part-sender';
import { findCompleted } from './upload-complete';
import {
  fingerprint,
  isPartEntry,
  type Part,
  type PartEntry,
  partOf,
  type UploadState,
} from './upload-state';

export interface Recovered {
  parts: Part[];
  /** Set when the last run got as far as completing the upload. */
  completed?: ObjectInfo;
}

async function listStoredParts(
  destination: Destination,
  uploadId: string,
): Promise<StoredPart[] | 'denied' | 'gone'> {
  const { job, store, address, options } = destination;
  const parts: StoredPart[] = [];
  try {
    const listing = paginate<StoredPart, number>(job.requests, 'listParts', (after, context) =>
      store.listParts({ ...address, uploadId, options, after }, context),
    );
    for await (const part of listing) parts.push(part);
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

function isSamePart(entry: PartEntry, stored: StoredPart): boolean {
  if (stored.size !== entry.size) return false;
  if (entry.etag !== undefined && sameEtag(entry.etag, stored.etag)) return true;
  // A part can arrive while its reply does not, and then only its hash shows that it is the right one.
  return compareDigests(stored.digests, entry.checksums)?.agrees === true;
}

/** Holds a checkpoint's claims against the store and the source, and returns those that stand. */
export async function recoverUpload(
  destination: Destination,
  state: UploadState,
  saved: unknown[],
): Promise<Recovered> {
  const { job, reader } = destination;
  if (state.options !== (await fingerprint(destination))) {
    throw new StaleCheckpoint(
      'OptionsChanged',
      'The upload was begun with other options, which cannot be changed part of the way through.',
    );
  }
  const layout = new Layout(state.shape);
  const entries = new Map(saved.filter(isPartEntry).map((entry) => [entry.part, entry]));
  const listed = await listStoredParts(destination, state.uploadId);
  const parts = inOrder(
    typeof listed === 'string'
      ? [...entries.values()].flatMap((entry) =>
          entry.etag === undefined ? [] : [partOf(entry, entry.etag, layout)],
        )
      : listed.flatMap((stored) => {
          const entry = entries.get(stored.partNumber);
          return entry && isSamePart(entry, stored) ? [partOf(entry, stored.etag, layout)] : [];
        }),
  );

  let completed: ObjectInfo | undefined;
  if (listed === 'gone') {
    if (totalSize(parts) === reader.size) {
      completed = await job.requests.run({ operation: 'stat' }, (attempt) =>
        findCompleted(destination, state, parts, true, attempt),
      );
    }
    if (!completed)
      throw new StaleCheckpoint('UploadExpired', 'The store no longer has the unfinished upload.');
  }
  if (job.settings.recheck && !(await stillMatches(destination, parts))) {
    throw new StaleCheckpoint(
      'SourceChanged',
      'The source has other bytes than in the last run, though its size and date are the same.',
    );
  }
  return { parts, completed };
}
