import { Journal } from '../checkpoint/journal';
import { asTransferError, type ErrorCode, messageOf, type TransferError } from '../errors';
import type { TransferResult } from '../results';
import { type Plan, type Reader, type Source, StaleCheckpoint, type Target, type Writer } from './contracts';
import type { Job } from './job';
import { totalSize } from './layout';
import { moveParts } from './scheduler';

/** After these, carrying on from the same parts would only fail again. */
const SPOILS_PROGRESS: ErrorCode[] = [
  'Cancelled',
  'SourceChanged',
  'SizeMismatch',
  'ChecksumMismatch',
  'Unverifiable',
  'NoSuchUpload',
  'InvalidPart',
  'AlreadyExists',
  'TooLarge',
];

/** One run of a transfer: open, resume or start, move, commit. It alone decides what a failure leaves behind. */
export class Run {
  private reader: Reader | undefined;
  private plan: Plan | undefined;
  private journal: Journal | undefined;
  private writer: Writer | undefined;
  private leftUnfinishedWork = false;

  constructor(
    private readonly job: Job,
    private readonly source: Source,
    private readonly target: Target,
  ) {}

  async execute(): Promise<TransferResult> {
    try {
      return await this.transfer();
    } catch (thrown) {
      this.job.stop(asTransferError(thrown));
      throw await this.fail(this.job.signal.reason as TransferError);
    } finally {
      await this.quietly(this.reader?.close?.());
      await this.quietly(this.journal?.release());
    }
  }

  /** Deletes what a failed run kept. Throws when the target cannot be reached. */
  async discardLeftovers(): Promise<void> {
    const { job, reader, plan } = this;
    if (!this.leftUnfinishedWork || !reader || !plan || !this.journal) return;
    const journal = this.journal.isSaved
      ? await Journal.open(job, reader, { ...plan, checkpoint: 'existing' })
      : this.journal;
    try {
      await this.discard(plan, journal);
    } finally {
      await journal.release();
    }
  }

  private async transfer(): Promise<TransferResult> {
    const { job } = this;
    job.signal.throwIfAborted();
    const reader = await this.source.open(job);
    this.reader = reader;
    const plan = await this.target.plan(job, reader);
    this.plan = plan;
    job.signal.throwIfAborted();
    const journal = await Journal.open(job, reader, plan);
    this.journal = journal;
    const writer = await this.openWriter(plan, journal);
    this.writer = writer;

    const resumedBytes = totalSize(writer.resumed);
    job.emit({ type: 'start', size: reader.size, partSize: writer.layout.shape.partSize, resumedBytes });
    if (resumedBytes > 0) job.emit({ type: 'resume', resumedBytes });
    job.progress.begin(writer.layout, reader.size, writer.resumed);
    await moveParts(job, reader, writer);
    const { stored, ...outcome } = await writer.commit();

    await this.quietly(writer.close?.());
    await this.quietly(journal.remove());
    job.progress.end(outcome.size);
    const { etag, versionId, requestId } = stored ?? reader.object ?? {};
    return { ...outcome, resumedBytes, etag, versionId, requestId, source: reader.object };
  }

  private async openWriter(plan: Plan, journal: Journal): Promise<Writer> {
    try {
      if (journal.stale) throw journal.stale;
      return await plan.open(journal);
    } catch (error) {
      if (!(error instanceof StaleCheckpoint)) throw error;
      this.job.emit({ type: 'restart', reason: error.reason, message: `${error.message} Starting afresh.` });
      if (journal.state !== undefined) await this.quietly(plan.discard(journal.state));
      await journal.clear();
      return plan.open(journal);
    }
  }

  private async fail(error: TransferError): Promise<TransferError> {
    const { job, plan, journal } = this;
    await this.quietly(this.writer?.close?.());
    const spoiled = job.settings.discardOnFailure || SPOILS_PROGRESS.includes(error.code);
    const canResume =
      job.settings.checkpoint && !spoiled && (!plan || Journal.isPossible(job, this.reader, plan));
    // A run that was refused outright has nothing worth keeping.
    const keep = canResume && journal?.isSaved === true && (error.resumable || journal.hasRecords);
    error.resumable = keep || (canResume && error.resumable);
    this.leftUnfinishedWork = journal?.state !== undefined;
    if (plan && journal && !keep)
      await this.quietly(this.discard(plan, journal, spoiled && error.code !== 'Cancelled'));
    else if (journal?.isBlank) await this.quietly(journal.remove());
    return error;
  }

  private async discard(plan: Plan, journal: Journal, forgetAnyway = false): Promise<void> {
    try {
      if (journal.state !== undefined) await plan.discard(journal.state);
    } catch (error) {
      // A checkpoint that led to wrong bytes must go even if its parts cannot.
      if (forgetAnyway) await journal.remove();
      throw error;
    }
    await journal.remove();
    this.leftUnfinishedWork = false;
  }

  /** A failed clean-up must not hide how the transfer itself ended. */
  private async quietly(work: Promise<void> | undefined): Promise<void> {
    await work?.catch((error: unknown) =>
      this.job.warn('CleanupFailed', `Could not clean up: ${messageOf(error)}`),
    );
  }
}
