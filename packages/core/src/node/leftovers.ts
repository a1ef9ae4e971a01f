import { listUploads } from '../api/multipart';
import type { Runner } from '../api/runner';
import type { InStore } from '../calls';
import { decode, isOffset, isRecord } from '../checkpoint/format';
import type { Checkpoint, CheckpointStore } from '../checkpoint/store';
import type { Job } from '../engine/job';
import { hasCode, ignore, TransferError } from '../errors';
import type { UploadAddress } from '../objects';
import type { CheckpointOptions, RequestOptions } from '../options';
import { checkFlag } from '../settings';
import type { Store } from '../store';
import { listParts } from '../targets/upload-resume';
import { isPartEntry, isUploadState, uploadClaim } from '../targets/upload-state';
import { type Duration, parseDuration } from '../units';
import { discardDownload } from './file-target';
import { isClaimed } from './lock';

/** A multipart upload that was neither completed nor aborted. The store charges for its parts. */
export interface UnfinishedUpload extends UploadAddress {
  initiated: Date | undefined;
  /** Milliseconds since it began. */
  age: number | undefined;
  /** Bytes in its parts; unknown when they may not be listed. */
  size: number | undefined;
  /** A live process on this machine is working on it. */
  inUse: boolean;
}

export interface SavedCheckpoint {
  id: string;
  /** The two ends; absent when the checkpoint is damaged or of a newer format. */
  source?: string;
  target?: string;
  uploadId?: string;
  /** In bytes. */
  size?: number;
  bytesDone: number;
  /** Milliseconds since it last changed. */
  age: number;
  inUse: boolean;
  format: 'current' | 'newer' | 'damaged';
}

export interface UnfinishedUploadsOptions extends InStore, RequestOptions, CheckpointOptions {
  bucket: string;
  prefix?: string;
}

export interface CleanOptions {
  /** Leave alone whatever is younger. */
  olderThan: Duration;
  /** Only report what would go. Default: false. */
  dryRun?: boolean;
}

export interface UploadsApi {
  list(options: UnfinishedUploadsOptions): AsyncIterableIterator<UnfinishedUpload>;
  /** Aborts old uploads that are not in use, deletes their checkpoints, and returns them. */
  clean(options: UnfinishedUploadsOptions & CleanOptions): Promise<UnfinishedUpload[]>;
}

export interface CheckpointsApi {
  list(options?: CheckpointOptions): AsyncIterableIterator<SavedCheckpoint>;
  /** Deletes old checkpoints that are not in use, with their temporary files, and returns them. */
  clean(options: CheckpointOptions & CleanOptions): Promise<SavedCheckpoint[]>;
}

function checkpointsOf({ settings, platform, warn }: Job): CheckpointStore {
  return settings.checkpointStore ?? platform.checkpoints(settings, warn);
}

function summarise(records: string[], id: string): Omit<SavedCheckpoint, 'id' | 'age' | 'inUse'> {
  let contents: ReturnType<typeof decode>;
  try {
    contents = decode(records, id);
  } catch {
    return { bytesDone: 0, format: 'newer' };
  }
  if (!contents.header) return { bytesDone: 0, format: 'damaged' };
  const { source, target, size, state } = contents.header;
  const sizes = new Map<number, number>();
  for (const entry of contents.entries) {
    if (isPartEntry(entry) && entry.etag) sizes.set(entry.part, entry.size);
    else if (isRecord(entry) && isOffset(entry.start) && isOffset(entry.end))
      sizes.set(entry.start, entry.end - entry.start);
  }
  const bytesDone = [...sizes.values()].reduce((sum, each) => sum + each, 0);
  return {
    source,
    target,
    size,
    bytesDone,
    uploadId: isUploadState(state) ? state.uploadId : undefined,
    format: 'current',
  };
}

async function* listCheckpoints(job: Job): AsyncGenerator<SavedCheckpoint> {
  const store = checkpointsOf(job);
  if (!store.list || !store.peek)
    throw new TransferError('Unsupported', 'This checkpointStore cannot list its checkpoints.');
  for await (const id of store.list()) {
    job.signal.throwIfAborted();
    const found = await store.peek(id);
    if (found)
      yield {
        id,
        ...summarise(found.records, id),
        age: Math.max(0, Date.now() - found.modified.getTime()),
        inUse: found.owned,
      };
  }
}

/** Runs `first` while owning the checkpoint, then deletes it. Says no if a process took it in the meantime. */
async function deleteCheckpoint(job: Job, id: string, first?: () => Promise<void>): Promise<boolean> {
  let checkpoint: Checkpoint | undefined;
  try {
    checkpoint = await checkpointsOf(job).open(id, { create: false });
  } catch (error) {
    ignore('CheckpointLocked')(error);
    return false;
  }
  try {
    await first?.();
    const { header } = decode((await checkpoint?.read()) ?? [], id);
    if (header?.target.startsWith('file:'))
      await discardDownload(header.target.slice('file:'.length), header.state);
    await checkpoint?.remove();
    return true;
  } finally {
    await checkpoint?.release();
  }
}

async function* findUploads(
  job: Job,
  store: Store,
  { bucket, prefix = '' }: UnfinishedUploadsOptions,
): AsyncGenerator<{ upload: UnfinishedUpload; checkpointId?: string }> {
  const description = await store.describe();
  const saved = new Map<string | undefined, SavedCheckpoint>();
  if (checkpointsOf(job).list)
    for await (const checkpoint of listCheckpoints(job)) saved.set(checkpoint.uploadId, checkpoint);
  for await (const entry of listUploads(job, store, { bucket, prefix })) {
    if (entry.type !== 'upload') continue;
    const { key, uploadId, initiated } = entry;
    let size: number | undefined = 0;
    try {
      for await (const part of listParts(
        { ...description, job, store, address: { bucket, key }, options: {} },
        uploadId,
      ))
        size += part.size;
    } catch (error) {
      if (hasCode(error, 'NoSuchUpload')) continue;
      size = ignore('AccessDenied', 'RequestRejected')(error);
    }
    const checkpoint = saved.get(uploadId);
    const inUse = checkpoint?.inUse === true || (await isClaimed(uploadClaim(entry)));
    const age = initiated && Math.max(0, Date.now() - initiated.getTime());
    yield { upload: { bucket, key, uploadId, initiated, age, size, inUse }, checkpointId: checkpoint?.id };
  }
}

function cleanRule({ olderThan, dryRun }: CleanOptions): {
  isDue(item: { age?: number; inUse: boolean }): boolean;
  dryRun: boolean;
} {
  const least = parseDuration(olderThan, 'olderThan');
  return {
    isDue: ({ age, inUse }) => !inUse && age !== undefined && age >= least,
    dryRun: checkFlag(dryRun, 'dryRun', false),
  };
}

export function uploadsApi(runner: Runner): UploadsApi {
  return {
    list: (options) =>
      runner.iterate(options, async function* (job) {
        for await (const { upload } of findUploads(job, runner.storeOf(options), options)) yield upload;
      }),
    clean: (options) =>
      runner.call(options, async (job) => {
        const { isDue, dryRun } = cleanRule(options);
        const store = runner.storeOf(options);
        const cleaned: UnfinishedUpload[] = [];
        for await (const { upload, checkpointId } of findUploads(job, store, options)) {
          if (!isDue(upload)) continue;
          const abort = (): Promise<void> =>
            job.requests
              .run({ operation: 'abortUpload' }, (attempt) => store.abortUpload(upload, attempt))
              .catch(ignore('NoSuchUpload'));
          const isGone =
            dryRun ||
            (checkpointId === undefined
              ? await abort().then(() => true)
              : await deleteCheckpoint(job, checkpointId, abort));
          if (isGone) cleaned.push(upload);
        }
        return cleaned;
      }),
  };
}

export function checkpointsApi(runner: Runner): CheckpointsApi {
  return {
    list: (options = {}) => runner.iterate(options, listCheckpoints),
    clean: (options) =>
      runner.call(options, async (job) => {
        const { isDue, dryRun } = cleanRule(options);
        const cleaned: SavedCheckpoint[] = [];
        for await (const saved of listCheckpoints(job)) {
          if (isDue(saved) && saved.format !== 'newer' && (dryRun || (await deleteCheckpoint(job, saved.id))))
            cleaned.push(saved);
        }
        return cleaned;
      }),
  };
}
