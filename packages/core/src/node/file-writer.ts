import type { Journal } from '../checkpoint/journal';
import type { Piece } from '../digest/combine';
import { Hashers } from '../digest/digest';
import type { Verifier } from '../digest/verifier';
import type { Attempt } from '../engine/attempt';
import type { Outcome, Reader, Task, Writer } from '../engine/contracts';
import type { Job } from '../engine/job';
import { downloadLayout, inOrder, type Layout, totalSize } from '../engine/layout';
import { confirmSource, readLabel } from '../engine/reading';
import { asTransferError } from '../errors';
import { MiB } from '../units';
import { failedTo } from './file-errors';
import type { OpenFile } from './file-io';
import { type FinalFile, publish, seal } from './final-file';

/** Progress within a part is recorded after this many bytes, or this long; huge files take longer steps. */
const RECORD_BYTES = MiB;
const RECORD_TIME = 1000;
const MOST_RECORDS = 50_000;
/** Flushing as we go leaves little for the last sync to wait on. */
const FLUSH_BYTES = 32 * MiB;

/** Writes ranges in place into one file, which gets its final name once it is verified. */
export class FileWriter implements Writer {
  readonly layout: Layout;
  readonly isDivisible = true;
  onClose: (() => Promise<void>) | undefined;
  /** By their start. */
  private readonly pieces: Map<number, Piece>;
  private readonly recordBytes: number;
  private verifiedUpTo = 0;
  private readingBack: Promise<void> = Promise.resolve();
  private unflushed = 0;
  private flushing: Promise<void> | undefined;

  constructor(
    private readonly job: Job,
    private readonly reader: Reader,
    private readonly verifier: Verifier,
    private readonly journal: Journal,
    private readonly file: OpenFile,
    private readonly final: FinalFile,
    readonly resumed: Piece[],
  ) {
    this.layout = downloadLayout(reader.size, job.settings.partSize);
    this.pieces = new Map(resumed.map((piece) => [piece.start, piece]));
    this.recordBytes = Math.max(RECORD_BYTES, (reader.size ?? 0) / MOST_RECORDS);
    this.readBack();
  }

  write(task: Task): Promise<void> {
    return this.job.requests.run(
      readLabel(task.partNumber, () => task.end - task.start),
      (attempt) => this.fetch(task, attempt),
    );
  }

  async commit(): Promise<Outcome> {
    const { job, file, final, reader } = this;
    const pieces = inOrder(this.pieces.values());
    const size = totalSize(pieces);
    // A file that an earlier run left may be too long.
    const trimming = this.journal.wasResumed || reader.load ? file.handle.truncate(size) : Promise.resolve();
    const sealing = trimming.then(() => seal(file.handle, final)).catch(failedTo('write', final.path));
    await Promise.all([this.readingBack, this.flushing, sealing]);
    await confirmSource(reader, pieces);
    job.signal.throwIfAborted();
    const verdict = this.verifier.conclude(pieces);
    await file.handle.close().catch(failedTo('write', final.path));
    await publish(job, file.path, final, () => this.journal.append({ verified: true }));
    return { size, file: final.path, ...verdict };
  }

  async close(): Promise<void> {
    await Promise.all([this.readingBack, this.flushing]);
    await this.file.handle.close().finally(this.onClose);
  }

  /** Moves `task.start` on as bytes are recorded, so that a retry asks only for the rest. */
  private async fetch(task: Task, attempt: Attempt): Promise<void> {
    const { job } = this;
    const { clock, createHasher } = job.platform;
    // Chunks are gathered into one block, because each write costs a trip to another thread.
    const block = attempt.buffer;
    let gathered = 0;
    let written = task.start;
    let hashers: Hashers | undefined;
    let recordedAt = clock.now();
    const flush = async (mustRecord: boolean): Promise<void> => {
      const bytes = block.subarray(0, gathered);
      gathered = 0;
      hashers ??= await Hashers.create(createHasher, ['crc32c', ...this.verifier.crcs]);
      await this.file.write(bytes, written);
      hashers.update(bytes);
      written += bytes.length;
      if (written - task.start < (mustRecord ? 1 : this.recordBytes)) return;
      const piece = { start: task.start, end: written, checksums: hashers.digest() };
      hashers = undefined;
      task.start = written;
      recordedAt = clock.now();
      attempt.madeHeadway = true;
      await this.keep(piece, task.partNumber, bytes);
    };
    try {
      for await (const chunk of job.meter(this.reader.read({ ...task }, attempt), attempt)) {
        job.progress.advance(task.partNumber, chunk.length);
        for (let rest = chunk; rest.length > 0; ) {
          const fitting = rest.subarray(0, block.length - gathered);
          block.set(fitting, gathered);
          gathered += fitting.length;
          rest = rest.subarray(fitting.length);
          const isDue = clock.now() - recordedAt >= RECORD_TIME;
          if (gathered === block.length || isDue) await attempt.locally(flush(isDue));
        }
      }
    } finally {
      if (gathered > 0 || written > task.start) await attempt.locally(flush(true));
    }
  }

  private async keep(piece: Piece, partNumber: number, lastBytes: Uint8Array): Promise<void> {
    // A file that came in one block need not be read back.
    if (lastBytes.length === this.reader.size && this.verifier.needsOrder) {
      this.verifiedUpTo = piece.end;
      await this.verifier.update(lastBytes);
    }
    await this.journal.append(piece);
    this.pieces.set(piece.start, piece);
    this.job.progress.finish(partNumber, piece.end - piece.start);
    this.readBack();
    this.unflushed += piece.end - piece.start;
    if (this.unflushed < FLUSH_BYTES || this.flushing) return;
    this.unflushed = 0;
    this.flushing = this.inBackground(
      this.file.handle.datasync().catch(failedTo('write', this.final.path)),
    ).then(() => {
      this.flushing = undefined;
    });
  }

  /** Hashes that need bytes in order follow behind the download, reading what it has just written. */
  private readBack(): void {
    const { job, file, verifier, pieces } = this;
    if (!verifier.needsOrder) return;
    for (let piece = pieces.get(this.verifiedUpTo); piece; piece = pieces.get(this.verifiedUpTo)) {
      const span = piece;
      this.verifiedUpTo = span.end;
      this.readingBack = this.inBackground(
        this.readingBack.then(() => file.scan(job, span, (chunk) => verifier.update(chunk))),
      );
    }
  }

  private inBackground(work: Promise<void>): Promise<void> {
    return work.catch((error: unknown) => this.job.stop(asTransferError(error)));
  }
}
