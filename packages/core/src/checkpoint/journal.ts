import { sha256Text } from '../digest/digest';
import { StaleCheckpoint } from '../engine/contracts';
import type { Job } from '../engine/job';
import { asTransferError } from '../errors';
import { decode, encodeEntry, encodeHeader, type Header } from './format';
import type { Checkpoint } from './store';

export type JournalEnds = Pick<Header, 'source' | 'target' | 'size' | 'version'>;

function storageFailed(error: unknown): never {
  throw asTransferError(error, 'CheckpointFailed', 'The checkpoint store failed');
}

/** A transfer's record of its progress. With checkpoints off it still holds `state`, for cleaning up. */
export class Journal {
  /** The target's account of its unfinished work; set once the journal has begun. */
  state: unknown;
  /** What earlier runs recorded, oldest first. */
  entries: unknown[] = [];
  /** Set when a checkpoint was found that cannot be used. */
  stale: StaleCheckpoint | undefined;
  hasRecords = false;
  /** `state` is that of an earlier run. */
  wasResumed = false;
  private released = false;
  private isHeaderSaved = false;

  private constructor(
    private readonly header: Header,
    private readonly checkpoint: Checkpoint | undefined,
  ) {}

  /** `existing` opens a checkpoint only if an earlier run of this very transfer left one. */
  static async open(job: Job, ends: JournalEnds, mode: 'create' | 'existing' | 'unsaved'): Promise<Journal> {
    const { platform } = job;
    const header = { nonce: platform.token(), state: undefined, ...ends };
    if (mode === 'unsaved') return new Journal(header, undefined);

    const id = (await sha256Text(platform.createHasher, JSON.stringify([ends.source, ends.target]))).slice(
      0,
      32,
    );
    const checkpoint = await job.checkpoints.open(id, { create: mode === 'create' }).catch(storageFailed);
    const journal = new Journal(header, checkpoint);
    try {
      if (checkpoint) journal.load(await checkpoint.read(), checkpoint.location, job);
    } catch (error) {
      await journal.release();
      storageFailed(error);
    }
    if (mode === 'create' || journal.stale?.reason !== 'CheckpointForeign') return journal;
    await journal.release();
    return new Journal(header, undefined);
  }

  /** A later run will find `state`. */
  get isSaved(): boolean {
    return this.isHeaderSaved;
  }

  get canBeResumed(): boolean {
    return this.checkpoint !== undefined;
  }

  get isBlank(): boolean {
    return this.state === undefined;
  }

  /** The same in every run that uses this checkpoint, and in no other transfer. Absent without a checkpoint. */
  get identity(): string | undefined {
    const { source, target } = this.header;
    return this.checkpoint && JSON.stringify([source, target, this.checkpoint.location]);
  }

  async begin(state: object): Promise<void> {
    this.state = state;
    await this.checkpoint
      ?.append(encodeHeader({ ...this.header, state }), { durable: true })
      .catch(storageFailed);
    this.isHeaderSaved = this.checkpoint !== undefined;
  }

  /** `isProgress` is false for a note of intent, which alone is not worth keeping. */
  async append(entry: object, isProgress = true): Promise<void> {
    this.hasRecords ||= isProgress;
    await this.checkpoint
      ?.append(encodeEntry(entry, this.header.nonce), { durable: false })
      .catch(storageFailed);
  }

  /** Throws if another owner has taken over. */
  async confirmOwnership(): Promise<void> {
    await this.checkpoint?.confirm?.().catch(storageFailed);
  }

  async clear(): Promise<void> {
    await this.checkpoint?.clear().catch(storageFailed);
    this.state = this.stale = undefined;
    this.entries = [];
    this.hasRecords = this.isHeaderSaved = this.wasResumed = false;
  }

  async remove(): Promise<void> {
    await this.checkpoint?.remove().catch(storageFailed);
  }

  async release(): Promise<void> {
    if (this.released) return;
    this.released = true;
    await this.checkpoint?.release();
  }

  private load(records: string[], location: string, job: Job): void {
    if (records.length === 0) return;
    const { header: saved, entries, damaged } = decode(records, location);
    const { header } = this;
    this.isHeaderSaved = saved !== undefined;
    if (!saved) {
      this.stale = new StaleCheckpoint('CheckpointDamaged', `The checkpoint ${location} is damaged.`);
    } else if (saved.source !== header.source || saved.target !== header.target) {
      this.stale = new StaleCheckpoint(
        'CheckpointForeign',
        `The checkpoint ${location} belongs to another transfer.`,
      );
    } else if (saved.size !== header.size || saved.version !== header.version) {
      this.state = saved.state;
      this.stale = new StaleCheckpoint('SourceChanged', 'The source has changed since the last run.');
    } else {
      header.nonce = saved.nonce;
      this.state = saved.state;
      this.entries = entries;
      this.wasResumed = true;
      this.hasRecords = entries.length > 0;
      if (damaged > 0)
        job.warn('CheckpointRepaired', `Passed over ${damaged} damaged record(s) in ${location}.`);
    }
  }
}
