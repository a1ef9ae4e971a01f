import { Hashers } from '../digest/digest';
import { Verifier } from '../digest/verifier';
import type { Outcome, Reader, Target, Task, Writer } from '../engine/contracts';
import type { Job } from '../engine/job';
import { downloadLayout, type Layout } from '../engine/layout';
import { pull } from '../engine/reading';
import { abortable, Condition } from '../engine/waiting';
import { asTransferError } from '../errors';
import { KiB, MiB } from '../units';

/** Somewhere that takes bytes in order. */
export interface Sink {
  /** Called before any bytes, once the source is open. */
  start?(reader: Reader): void;
  /** Resolves when more is wanted. The chunk is the sink's to keep. */
  write(chunk: Uint8Array): Promise<void>;
  end(): Promise<void>;
}

/** Smaller than for a file, because whole ranges wait in memory for their turn. */
const DEFAULT_RANGE = 4 * MiB;
/** What a stream may always fetch outside the budget, so that stalled readers cannot stop the others. */
const LAST_RESORT = 256 * KiB;

/**
 * Fetches ranges in parallel and delivers them in order. A range has its memory before it has a
 * connection, so a slow reader never keeps one busy.
 */
class SinkWriter implements Writer {
  readonly layout: Layout;
  readonly resumed = [];
  private readonly arrived = new Map<number, Uint8Array>();
  private readonly arrival = new Condition();
  /** Bytes of read-ahead to free when delivery reaches an offset. */
  private readonly reservations = new Map<number, number>();
  private readonly delivering: Promise<void>;
  private reservedUpTo = 0;
  private deliveredUpTo = 0;
  private isComplete = false;
  private lastChunk: Uint8Array | undefined;

  constructor(
    private readonly job: Job,
    private readonly reader: Reader,
    private readonly verifier: Verifier,
    private readonly hashers: Hashers,
    private readonly sink: Sink,
  ) {
    this.layout = downloadLayout(reader.size, job.settings.partSize ?? DEFAULT_RANGE);
    this.delivering = this.deliver().catch((error: unknown) =>
      job.stop(asTransferError(error, 'TargetFailed', 'The target stream failed')),
    );
  }

  async write(task: Task): Promise<void> {
    const { job, reader } = this;
    const { partNumber } = task;
    for (let position = task.start; position < task.end; ) {
      const span = { partNumber, start: position, end: await this.reserve(position, task.end) };
      const keep = (chunk: Uint8Array): void => {
        // The chunk is only lent.
        this.arrived.set(position, new Uint8Array(chunk));
        position += chunk.length;
        job.progress.advance(partNumber, chunk.length);
        this.arrival.notify();
      };
      await pull(job, reader, span, keep, true);
    }
    job.progress.finish(partNumber, task.end - task.start);
  }

  async commit(): Promise<Outcome> {
    const { job, sink } = this;
    this.isComplete = true;
    this.arrival.notify();
    await this.delivering;
    job.signal.throwIfAborted();
    await this.reader.confirm?.();
    const size = this.deliveredUpTo;
    const verdict = this.verifier.conclude([{ start: 0, end: size, checksums: this.hashers.digest() }]);
    const finish = async (): Promise<void> => {
      if (this.lastChunk) await sink.write(this.lastChunk);
      await sink.end();
    };
    await abortable(finish(), job.signal).catch((error: unknown) => {
      throw asTransferError(error, 'TargetFailed', 'The target stream failed');
    });
    return { ...verdict, size };
  }

  async close(): Promise<void> {
    await this.delivering;
    this.arrived.clear();
    this.job.budget.memory.releaseAhead(this);
  }

  /** Waits for room, in the order of the bytes, and returns how far it reaches. */
  private async reserve(start: number, end: number): Promise<number> {
    const { memory } = this.job.budget;
    let bytes = 0;
    await memory.changed.until(() => {
      if (this.reservedUpTo !== start) return false;
      bytes = memory.reserveAhead(this, end - start);
      if (bytes > 0) this.reservations.set(start + bytes, bytes);
      else if (this.deliveredUpTo === start) bytes = Math.min(LAST_RESORT, end - start);
      return bytes > 0;
    }, this.job.signal);
    this.reservedUpTo = start + bytes;
    memory.changed.notify();
    return start + bytes;
  }

  private async deliver(): Promise<void> {
    const { job, arrived } = this;
    for (;;) {
      await this.arrival.until(() => arrived.has(this.deliveredUpTo) || this.isComplete, job.signal);
      const chunk = arrived.get(this.deliveredUpTo);
      if (!chunk) return;
      arrived.delete(this.deliveredUpTo);
      this.hashers.update(chunk);
      await this.verifier.update(chunk);
      const end = this.deliveredUpTo + chunk.length;
      // Held back until verified, so that a reader who counts bytes never sees wrong ones add up.
      if (end === this.reader.size) this.lastChunk = chunk;
      else await abortable(this.sink.write(chunk), job.signal);
      this.deliveredUpTo = end;
      if (this.reservations.has(end) || end === this.reservedUpTo)
        job.budget.memory.releaseAhead(this, this.reservations.get(end) ?? 0);
      this.reservations.delete(end);
    }
  }
}

export function sinkTarget(sink: Sink): Target {
  return {
    async plan(job, reader) {
      const { createHasher } = job.platform;
      const verifier = await Verifier.create(reader.expected ?? [], job.settings.verify, createHasher);
      const hashers = await Hashers.create(createHasher, verifier.crcs);
      sink.start?.(reader);
      return {
        needsCheckpoint: false,
        open: async () => new SinkWriter(job, reader, verifier, hashers, sink),
      };
    },
  };
}
