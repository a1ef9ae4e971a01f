import { listUploads } from '../api/multipart';
import type { Runner } from '../api/runner';
import type { InStore } from '../calls';
import type { Job } from '../engine/job';
import { hasCode, ignore } from '../errors';
import type { UploadAddress } from '../objects';
import type { CheckpointOptions, RequestOptions } from '../options';
import type { Store } from '../store';
import { listParts } from '../targets/upload-resume';
import { uploadClaim } from '../targets/upload-state';
import { isClaimed } from './lock';
import {
  type CleanOptions,
  cleanRule,
  deleteCheckpoint,
  listCheckpoints,
  type SavedCheckpoint,
} from './saved-checkpoints';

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

export interface UnfinishedUploadsOptions extends InStore, RequestOptions, CheckpointOptions {
  bucket: string;
  /** Only keys that begin with this. Default: all. */
  prefix?: string;
}

export interface UploadsApi {
  list(options: UnfinishedUploadsOptions): AsyncIterableIterator<UnfinishedUpload>;
  /** Aborts old uploads that are not in use, deletes their checkpoints, and returns them. */
  clean(options: UnfinishedUploadsOptions & CleanOptions): Promise<UnfinishedUpload[]>;
}

async function* findUploads(
  job: Job,
  store: Store,
  { bucket, prefix = '' }: UnfinishedUploadsOptions,
): AsyncGenerator<{ upload: UnfinishedUpload; checkpointId?: string }> {
  const description = await store.describe();
  const saved = new Map<string | undefined, SavedCheckpoint>();
  if (job.checkpoints.list)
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
