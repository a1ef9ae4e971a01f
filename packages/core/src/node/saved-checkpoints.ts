import type { Runner } from '../api/runner';
import { decode, isOffset, isRecord } from '../checkpoint/format';
import type { Checkpoint } from '../checkpoint/store';
import type { Job } from '../engine/job';
import { ignore, TransferError } from '../errors';
import type { CheckpointOptions } from '../options';
import { checkFlag } from '../settings';
import { isPartEntry, isUploadState } from '../targets/upload-state';
import { type Duration, parseLongDuration } from '../units';
import { discardDownload } from './file-target';

export interface SavedCheckpoint {
  id: string;
  /** The two ends; absent when the checkpoint is damaged or of a newer format. */
  source?: string;
  target?: string;
  uploadId?: string;
  bytesTotal?: number;
  bytesDone: number;
  /** Milliseconds since it last changed. */
  age: number;
  inUse: boolean;
  format: 'current' | 'newer' | 'damaged';
}

export interface CleanOptions {
  /** Leave alone whatever is younger. */
  olderThan: Duration;
  /** Only report what would go. Default: false. */
  dryRun?: boolean;
}

export interface CheckpointsApi {
  list(options?: CheckpointOptions): AsyncIterableIterator<SavedCheckpoint>;
  /** Deletes old checkpoints that are not in use, with their temporary files, and returns them. */
  clean(options: CheckpointOptions & CleanOptions): Promise<SavedCheckpoint[]>;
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
    bytesTotal: size,
    bytesDone,
    uploadId: isUploadState(state) ? state.uploadId : undefined,
    format: 'current',
  };
}

export async function* listCheckpoints(job: Job): AsyncGenerator<SavedCheckpoint> {
  const store = job.checkpoints;
  if (!store.list || !store.peek)
    throw new TransferError('Unsupported', 'This checkpointStore cannot list its checkpoints.');
  for await (const id of store.list()) {
    job.signal.throwIfAborted();
    const found = await store.peek(id);
    if (found)
      yield {
        id,
        ...summarise(found.records, id),
        age: Math.max(0, Date.now() - found.lastModified.getTime()),
        inUse: found.inUse,
      };
  }
}

/** Runs `first` while owning the checkpoint, then deletes it. Says no if a process took it in the meantime. */
export async function deleteCheckpoint(job: Job, id: string, first?: () => Promise<void>): Promise<boolean> {
  let checkpoint: Checkpoint | undefined;
  try {
    checkpoint = await job.checkpoints.open(id, { create: false });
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

export function cleanRule({ olderThan, dryRun }: CleanOptions): {
  isDue(item: { age?: number; inUse: boolean }): boolean;
  dryRun: boolean;
} {
  const least = parseLongDuration(olderThan, 'olderThan');
  return {
    isDue: ({ age, inUse }) => !inUse && age !== undefined && age >= least,
    dryRun: checkFlag(dryRun, 'dryRun', false),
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
