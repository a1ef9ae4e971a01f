import { asTransferError } from '../errors';
import { MiB } from '../units';
import { ConcurrencyController } from './concurrency';
import type { Reader, Task, Writer } from './contracts';
import type { Job } from './job';
import { missingSpans, totalSize } from './layout';
import { Condition } from './waiting';

const REVIEW_GAP = 100;
const LOOKAHEAD = 16;
/** With more at once, all are so slow that a straggler cannot be told apart. */
const LAST_ROUND = 32;
const SMALLEST_RANGE = MiB;
const SMALLEST_SLICE = 64 * 1024;

/** Moves all that is missing, several parts at once. */
export class Scheduler {
  private readonly controller: ConcurrencyController | undefined;
  /** One small part is over before there is anything to measure. */
  private readonly isTiny: boolean;
  private readonly changed = new Condition();
  private running = 0;
  private lanes = 0;
  /** Bytes that no task has been started for; infinite while the size is unknown. */
  private unstarted: number;
  private cancelReview = (): void => {};

  constructor(
    private readonly job: Job,
    private readonly reader: Reader,
    private readonly writer: Writer,
  ) {
    const { size = Number.POSITIVE_INFINITY } = reader;
    this.isTiny = size <= Math.min(SMALLEST_SLICE, writer.layout.shape.partSize);
    const isTuned = job.settings.taskNum === undefined && !writer.isSequential && !this.isTiny;
    this.controller = isTuned ? new ConcurrencyController(job.budget.connections.most) : undefined;
    this.unstarted = size - totalSize(writer.resumed);
  }

  /** A failure stops the job. It returns only when no part is running. */
  async run(): Promise<void> {
    if (!this.isTiny) this.scheduleReview();
    await this.startAll().catch((error: unknown) => this.job.stop(asTransferError(error)));
    await this.changed.until(() => this.running === 0);
    this.cancelReview();
  }

  private get limit(): number {
    return this.writer.isSequential ? 1 : (this.controller?.limit ?? this.job.settings.taskNum ?? 1);
  }

  /** A part's successor starts before the store has answered, or the link would idle while the store commits. */
  private get overlap(): number {
    return this.controller ? Math.min(LOOKAHEAD, this.job.requests.flows.finishing) : 0;
  }

  private get wideLimit(): number {
    return this.limit + Math.min(this.limit, LOOKAHEAD);
  }

  private async startAll(): Promise<void> {
    const { job, reader, writer } = this;
    // Even an empty stream must be read, to see that it is.
    if (reader.size === 0) await reader.load?.({ start: 0, end: 0 });
    for (const span of missingSpans(writer.layout, reader.size ?? Number.POSITIVE_INFINITY, writer.resumed)) {
      const { partNumber } = span;
      for (let { start } = span; start < span.end; ) {
        if (start >= (reader.size ?? Number.POSITIVE_INFINITY)) return;
        const loadedUpTo = await reader.load?.({ start, end: this.loadEnd(start, span.end) });
        if (loadedUpTo === start) return;
        if (reader.load)
          job.progress.setPartSize(partNumber, Math.min(span.end, reader.size ?? span.end) - span.start);
        await this.changed.until(() => this.hasRoom(), job.signal);
        const task = { partNumber, start, end: loadedUpTo ?? start + this.taskSize(span.end - start) };
        this.unstarted -= task.end - start;
        start = task.end;
        void this.move(task);
      }
    }
  }

  /** A stream goes to a file in slices that start small, so that its progress shows from the first bytes. */
  private loadEnd(start: number, end: number): number {
    return this.writer.isDivisible
      ? Math.min(end, start + Math.max(SMALLEST_SLICE, Math.floor(start / 32)))
      : end;
  }

  private hasRoom(): boolean {
    // A local part is hashed while it waits for a lane, so that no lane waits for a hash.
    const isAhead =
      this.controller !== undefined &&
      this.reader.hash !== undefined &&
      !this.reader.load &&
      !this.writer.isDivisible;
    return (
      this.running < Math.max(Math.floor(this.lanes) + this.overlap, isAhead ? this.wideLimit : this.limit)
    );
  }

  /** `shed` is how many lanes may close now. Closed all at once, the parts that remain would finish together and leave the link idle. */
  private setLanes(shed = 0): void {
    const { lanes } = this.job.requests;
    // Parts that cannot be cut finish together if the last of them start together, and the link stays full to the end.
    const isLastRound =
      this.controller !== undefined && this.unstarted === 0 && this.running < this.wideLimit;
    const wanted = isLastRound ? Math.min(this.wideLimit, LAST_ROUND) : 0;
    this.lanes = Math.max(this.limit, wanted, this.lanes - shed);
    lanes.resize(Math.floor(this.lanes) + this.overlap);
  }

  /** Ranges shrink towards the end, so that no connection is left alone with a large one. */
  private taskSize(whole: number): number {
    if (!this.writer.isDivisible || this.job.settings.partSize !== undefined || this.limit === 1)
      return whole;
    const share =
      Math.max(1, Math.round(this.unstarted / (2 * this.limit) / SMALLEST_RANGE)) * SMALLEST_RANGE;
    return whole - share < SMALLEST_RANGE ? whole : share;
  }

  private async move(task: Task): Promise<void> {
    const { start } = task;
    this.running++;
    try {
      await this.writer.write(task);
    } catch (error) {
      this.job.stop(asTransferError(error));
    } finally {
      this.reader.unload?.(start);
      this.running--;
      this.setLanes(0.5);
      this.changed.notify();
    }
  }

  private scheduleReview(): void {
    const { job } = this;
    const { clock } = job.platform;
    const { flows, lanes } = job.requests;
    const running = Math.max(Math.min(lanes.used, this.limit), lanes.used - this.overlap);
    // Under a rate limit, speeds say nothing of the connections.
    if (!job.isRateLimited) flows.review(clock.now(), this.reader.size ?? flows.bytes);

    this.controller?.observe({
      time: clock.now(),
      bytes: flows.bytes,
      running,
      starting: lanes.used - flows.moving,
    });
    job.progress.reportIfDue();
    this.setLanes();
    this.changed.notify();
    // The requests keep the process alive, and a paused transfer must not.
    this.cancelReview = clock.after(REVIEW_GAP, () => this.scheduleReview(), { background: true });
  }
}
