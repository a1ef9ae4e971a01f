import { Journal, type JournalEnds } from '../checkpoint/journal';
import { asTransferError, type ErrorCode, messageOf, type TransferError } from '../errors';
import type { Span } from '../objects';
import type { TransferResult } from '../results';
import {
  type Outcome,
  type Plan,
  type Reader,
  type Source,
  StaleCheckpoint,
  type Target,
  type Writer,
} from './contracts';
import type { Job } from './job';
import { Layout, totalSize } from './layout';
import { Scheduler } from './scheduler';

/** After these, carrying on from the same parts would only fail again. */
const SPOILS_PROGRESS: ErrorCode[] = [
  'SourceChanged',
  'SizeMismatch',
  'ChecksumMismatch',
  'Unverifiable',
  'NoSuchUpload',
  'InvalidPart',
  'AlreadyExists',
  'TooLarge',
  'Unsupported',
];

/** One run of a transfer: open, resume or start, move, commit. It alone decides what a failure leaves behind. */
export class Run {
  private reader: Reader | undefined;
  private journal: Journal | undefined;
  private writer: Writer | undefined;
  private mayHaveLeftovers = true;
  private names: { source: string; target: string } | undefined;

  constructor(
    private readonly job: Job,
    private readonly source: Source,
    private readonly target: Target,
  ) {}

  async execute(): Promise<TransferResult> {
    const { job } = this;
    job.publish('partway:transfer', { phase: 'start' });
    try {
      const result = await this.transfer();
      const { size, resumedBytes, integrity } = result;
      job.publish('partway:transfer', { phase: 'end', ...this.names, size, resumedBytes, integrity });
      return result;
    } catch (thrown) {
      job.stop(asTransferError(thrown));
      const error = await this.fail(job.signal.reason as TransferError);
      job.publish('partway:transfer', { phase: 'end', ...this.names, error: error.code });
      throw error;
    } finally {
      await this.quietly(this.reader?.close?.());
      await this.quietly(this.journal?.release());
    }
  }

  /** Deletes what this run or an earlier one kept. Throws when the target cannot be reached. */
  async discardLeftovers(): Promise<void> {
    if (!this.mayHaveLeftovers) return;
    const own = this.journal?.isSaved ? undefined : this.journal;
    const journal = own ?? (await this.openEarlierJournal());
    try {
      await this.discard(journal);
    } finally {
      await journal.release();
    }
  }

  private async transfer(): Promise<TransferResult> {
    const { job } = this;
    this.target.attach?.(job);
    const reader = await this.source.open(job, () => this.hasProgress());
    this.reader = reader;
    job.signal.throwIfAborted();
    const plan = await this.target.plan(job, reader);
    job.signal.throwIfAborted();
    const { stored, size, integrity, checksums, file } =
      (await this.moveWhole(reader, plan)) ?? (await this.moveParts(reader, plan));
    const callback = stored?.callback;
    if (callback?.succeeded === false)
      job.warn('CallbackFailed', 'The object is stored, but its callback failed.');
    job.progress.end(size);
    const { etag, versionId, requestId } = stored ?? reader.object ?? {};
    return {
      size,
      integrity,
      checksums,
      ...(file !== undefined && { file }),
      ...plan.address,
      resumedBytes: totalSize(this.writer?.resumed ?? []),
      etag,
      versionId,
      requestId,
      callback,
      name: reader.name,
      source: reader.object,
    };
  }

  private async moveParts(reader: Reader, plan: Plan): Promise<Outcome> {
    const { job } = this;
    const mode = !this.canBeSaved() ? 'unsaved' : plan.needsCheckpoint ? 'create' : 'existing';
    const journal = await Journal.open(job, await this.ends(), mode);
    this.journal = journal;
    const writer = await this.openWriter(plan, journal);
    this.writer = writer;

    this.announce(reader, writer.layout, writer.resumed);
    await new Scheduler(job, reader, writer).run();
    if (!writer.isCommitted?.()) job.signal.throwIfAborted();
    const outcome = await writer.commit();

    this.mayHaveLeftovers = false;
    await this.quietly(writer.close?.());
    await this.quietly(journal.remove());
    return outcome;
  }

  /** For a small source that opening has brought, where a journal and a scheduler would take longer than the writing. */
  private async moveWhole(reader: Reader, plan: Plan): Promise<Outcome | undefined> {
    const { progress, isRateLimited } = this.job;
    const { bytes } = reader;
    if (!bytes?.length || !plan.writeWhole || this.canBeSaved() || isRateLimited) return undefined;
    // It names the transfer for diagnostics.
    await this.ends();
    this.mayHaveLeftovers = false;
    this.announce(reader, new Layout({ partSize: bytes.length }), []);
    const outcome = await plan.writeWhole(bytes);
    progress.advance(1, bytes.length);
    progress.finish(1, bytes.length);
    return outcome;
  }

  private announce(reader: Reader, layout: Layout, resumed: Span[]): void {
    const { job } = this;
    const resumedBytes = totalSize(resumed);
    job.emit({
      type: 'start',
      name: reader.name,
      contentType: reader.contentType ?? reader.object?.contentType,
      size: reader.size,
      partSize: layout.shape.partSize,
      resumedBytes,
    });
    if (resumedBytes > 0) job.emit({ type: 'resume', resumedBytes });
    job.progress.begin(layout, reader.size, resumed);
  }

  private async hasProgress(): Promise<boolean> {
    const journal = await this.openEarlierJournal();
    await journal.release();
    return journal.isSaved;
  }

  private async openEarlierJournal(): Promise<Journal> {
    return Journal.open(this.job, await this.ends(), this.canBeSaved() ? 'existing' : 'unsaved');
  }

  private canBeSaved(): boolean {
    const { job, target, reader } = this;
    return job.settings.checkpoint && target.id !== undefined && (!reader || reader.version !== undefined);
  }

  private async ends(): Promise<JournalEnds> {
    const [source, target = ''] = await Promise.all([this.source.id(), this.target.id?.()]);
    this.names = { source, target };
    return { source, target, size: this.reader?.size, version: this.reader?.version ?? '' };
  }

  private async openWriter(plan: Plan, journal: Journal): Promise<Writer> {
    try {
      if (journal.state !== undefined && this.reader?.startsOver) throw this.reader.startsOver;
      if (journal.stale) throw journal.stale;
      return await plan.open(journal);
    } catch (error) {
      if (!(error instanceof StaleCheckpoint)) throw error;
      this.job.emit({ type: 'restart', reason: error.reason, message: `${error.message} Starting afresh.` });
      await this.quietly(this.target.discard?.(this.job, journal.state));
      await journal.clear();
      return plan.open(journal);
    }
  }

  private async fail(error: TransferError): Promise<TransferError> {
    const { job, journal } = this;
    await this.quietly(this.writer?.close?.());
    // A retryable mismatch is one part damaged on the way, which says nothing against the others.
    const isSpoiled = SPOILS_PROGRESS.includes(error.code) && !error.retryable;
    const isUnwanted = error.code === 'Cancelled' || job.settings.discardOnFailure;
    const canResume = this.canBeSaved() && !this.reader?.startsOver && !isSpoiled && !isUnwanted;
    // A run that was refused outright has nothing worth keeping.
    const keep =
      canResume && journal?.isSaved === true && !journal.isBlank && (error.resumable || journal.hasRecords);
    error.resumable = keep || (canResume && error.resumable);
    if (journal && !keep) await this.quietly(this.discard(journal, isSpoiled));
    return error;
  }

  private async discard(journal: Journal, forgetAnyway = false): Promise<void> {
    await journal.confirmOwnership();
    try {
      await this.target.discard?.(this.job, journal.state);
    } catch (error) {
      // A checkpoint that led to wrong bytes must go even if its parts cannot.
      if (forgetAnyway || !journal.isSaved) await journal.remove();
      throw error;
    }
    await journal.remove();
    this.mayHaveLeftovers = false;
  }

  /** A failed clean-up must not hide how the transfer itself ended. */
  private quietly(work: Promise<void> | undefined): Promise<void> | undefined {
    return work?.catch((error: unknown) =>
      this.job.warn('CleanupFailed', `Could not clean up: ${messageOf(error)}`),
    );
  }
}
