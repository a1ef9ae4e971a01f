import type { PartProgress, Progress, TransferEvent } from '../events';
import type { Span } from '../objects';
import type { Settings } from '../settings';
import { type Layout, totalSize } from './layout';
import type { Clock } from './platform';

const SPEED_WINDOW = 3000;
const SAMPLE_GAP = 100;

/** Turns bytes moved into reports that never go backwards and end exactly on the total. */
export class ProgressTracker {
  // Entries are replaced, never changed, so a shallow copy is a snapshot.
  private readonly parts: PartProgress[] = [];
  /** Bytes of each part that no retry will repeat. */
  private readonly finished: number[] = [];
  private readonly samples: { time: number; bytes: number }[] = [];
  private total: number | undefined;
  private resumed = 0;
  private moved = 0;
  private highest = 0;
  private hasUnreportedPart = false;
  private reported = { time: Number.NEGATIVE_INFINITY, bytes: Number.NEGATIVE_INFINITY };
  private startedAt: number;
  private stoppedAt: number | undefined;

  constructor(
    private readonly interval: Settings['progressInterval'],
    private readonly clock: Clock,
    private readonly report: ((progress: Progress) => void) | undefined,
    private readonly emit: (event: TransferEvent) => void,
  ) {
    this.startedAt = clock.now();
  }

  begin(layout: Layout, size: number | undefined, done: Span[]): void {
    this.total = size;
    const known = size ?? done.at(-1)?.end ?? 0;
    for (let partNumber = 1; known > 0 && partNumber <= layout.count(known); partNumber++) {
      const { start, end } = layout.span(partNumber);
      this.setPartSize(partNumber, Math.min(end, known) - start);
    }
    for (const span of done) {
      for (let start = span.start; start < span.end; ) {
        const partNumber = layout.numberAt(start);
        const end = Math.min(span.end, layout.span(partNumber).end);
        this.change(partNumber, end - start, this.settle(partNumber, end - start) ? 'done' : 'waiting');
        start = end;
      }
    }
    this.resumed = this.moved = this.highest = totalSize(done);
    this.samples.push({ time: this.elapsed, bytes: this.highest });
    this.reportIfDue();
  }

  /** A stream's parts become known as it is read. */
  setPartSize(partNumber: number, bytesTotal: number): void {
    this.parts[partNumber - 1] = {
      partNumber,
      state: 'waiting',
      bytesDone: 0,
      ...this.parts[partNumber - 1],
      bytesTotal,
    };
  }

  /** `bytes` is negative when an attempt failed and its bytes must go again. */
  advance(partNumber: number, bytes: number): void {
    this.change(partNumber, bytes, bytes < 0 ? 'waiting' : 'active');
    this.moved += bytes;
    this.highest = Math.max(this.highest, this.moved);
    if (bytes > 0) this.reportIfDue();
  }

  /** Bytes already counted by `advance` are now safe at the target. */
  finish(partNumber: number, bytes: number): void {
    if (!this.settle(partNumber, bytes)) return;
    this.change(partNumber, 0, 'done');
    this.hasUnreportedPart = true;
    this.emit({ type: 'part', partNumber, size: this.finished[partNumber - 1] ?? 0 });
  }

  stopClock(): void {
    this.stoppedAt ??= this.clock.now();
  }

  startClock(): void {
    this.startedAt += this.clock.now() - (this.stoppedAt ?? this.clock.now());
    this.stoppedAt = undefined;
  }

  end(size: number): void {
    this.total = this.highest = size;
    this.stopClock();
    this.report?.(this.snapshot());
  }

  snapshot(): Progress {
    const { total, highest: bytesDone, elapsed, samples } = this;
    if (elapsed - (samples.at(-1)?.time ?? elapsed) >= SAMPLE_GAP)
      samples.push({ time: elapsed, bytes: bytesDone });
    while (elapsed - (samples[1]?.time ?? elapsed) > SPEED_WINDOW) samples.shift();
    const rate = (bytes: number, time: number): number => (time > 0 ? (bytes * 1000) / time : 0);
    const [oldest = { time: 0, bytes: bytesDone }] = samples;
    const speed = rate(bytesDone - oldest.bytes, elapsed - oldest.time);
    const left = total === undefined ? undefined : total - bytesDone;
    return {
      bytesDone,
      bytesTotal: total,
      percent: total === undefined ? undefined : total === 0 ? 100 : (bytesDone / total) * 100,
      speed,
      averageSpeed: rate(bytesDone - this.resumed, elapsed),
      timeLeft: left === 0 ? 0 : left && speed > 0 ? (left / speed) * 1000 : undefined,
      elapsed,
      parts: this.parts.slice(),
    };
  }

  private get elapsed(): number {
    return (this.stoppedAt ?? this.clock.now()) - this.startedAt;
  }

  private settle(partNumber: number, bytes: number): boolean {
    const finished = (this.finished[partNumber - 1] ?? 0) + bytes;
    this.finished[partNumber - 1] = finished;
    return finished === this.parts[partNumber - 1]?.bytesTotal;
  }

  private change(partNumber: number, bytes: number, state: PartProgress['state']): void {
    const part = this.parts[partNumber - 1];
    if (part)
      this.parts[partNumber - 1] = {
        partNumber,
        state,
        bytesDone: part.bytesDone + bytes,
        bytesTotal: part.bytesTotal,
      };
  }

  /** Also called on a timer, so that what came too soon after a report is shown even if nothing more arrives. */
  reportIfDue(): void {
    // The report that shows the total is kept for `end`, when the bytes are verified.
    if (!this.report || this.highest === this.total) return;
    const time = this.clock.now();
    if (time - this.reported.time < this.interval.time) return;
    const fewest = Math.max(this.hasUnreportedPart ? 0 : 1, this.interval.bytes);
    if (this.highest - this.reported.bytes < fewest) return;
    this.hasUnreportedPart = false;
    this.reported = { time, bytes: this.highest };
    this.report(this.snapshot());
  }
}
