/** A request that is moving a part's bytes. */
export interface Flow {
  readonly size: number;
  /** Whether giving it up loses what it has moved, as with an upload; `never` where a second copy is unsafe. */
  readonly redo: 'rest' | 'whole' | 'never';
  readonly startedAt: number;
  /** Bytes that have reached the other end, as far as we can tell. */
  moved(): number;
  /** Drops the connection, and runs the request again on another. */
  retire(): void;
}

/** Acknowledgements come in bursts, so a flow is judged by at least this many milliseconds, and by more when it has them. */
const WINDOW = 600;
const LONGEST_WINDOW = 2000;
/** It is slow at under this share of its peers' speed. */
const SLOW = 0.45;
/** Finished flows count as peers for this long. */
const MEMORY = 3000;
const FINISHING = 0.7;
const FEWEST_PEERS = 6;
/** Bytes that may be sent in vain, as a share of all; the first flow to be retired is always allowed. */
const WASTE_SHARE = 0.04;
/** What dropping a download loses in buffers along the way, roughly. */
const DROP_COST = 64 * 1024;

interface Watched {
  samples: { time: number; bytes: number }[];
  /** From its start to its first byte, in milliseconds. */
  latency?: number;
}

function quantile(values: number[], share: number): number {
  return (
    values.sort((left, right) => left - right)[
      Math.min(values.length - 1, Math.floor(values.length * share))
    ] ?? 0
  );
}

/** Watches one transfer's flows, and retires those that are far slower than the rest, when starting over is quicker. */
export class Stragglers {
  private readonly active = new Map<Flow, Watched>();
  private finished: { time: number; rate: number; duration: number }[] = [];
  private endedBytes = 0;
  private wasted = 0;
  private reviewedAt = 0;

  /** All that has been moved, in vain or not. */
  get bytes(): number {
    return [...this.active.keys()].reduce((sum, flow) => sum + flow.moved(), this.endedBytes);
  }

  get moving(): number {
    return [...this.active.keys()].filter((flow) => flow.moved() > 0).length;
  }

  /** Uploads that will soon leave the link to wait for the store's reply. */
  get finishing(): number {
    return [...this.active.keys()].filter(
      (flow) => flow.redo !== 'rest' && flow.moved() >= FINISHING * flow.size,
    ).length;
  }

  add(flow: Flow): void {
    this.active.set(flow, { samples: [] });
  }

  remove(flow: Flow, time: number, succeeded: boolean): void {
    if (!this.active.delete(flow)) return;
    this.endedBytes += succeeded ? flow.size : flow.moved();
    const duration = Math.max(1, time - flow.startedAt);
    if (succeeded)
      this.finished = [...this.finished.slice(-31), { time, duration, rate: flow.size / duration }];
  }

  /** Call several times a second. `total` is the size of the transfer, or as much of it as is known. */
  review(time: number, total: number): void {
    const rates = this.measure(time);
    const current = [...rates.values()].map((rate) => rate.recent);
    // Finished flows met another load on the link, so they count only when too few are left to compare.
    const finished =
      rates.size < FEWEST_PEERS ? this.finished.filter((each) => time - each.time <= MEMORY) : [];
    const peers = Math.max(
      quantile(current, 0.6),
      quantile(
        finished.map((each) => each.rate),
        0.5,
      ),
    );
    const slow = [...rates]
      .map(([flow, { recent, longer }]) => [flow, Math.max(recent, longer)] as const)
      .filter(([, rate]) => rate < peers * SLOW);

    // When most are slow, it is the link that has slowed down.
    if (slow.length > 3 && slow.length > this.active.size / 2) return;

    const latency = quantile(
      [...this.active.values()].flatMap((watched) => watched.latency ?? []),
      0.5,
    );
    const usual = quantile(
      this.finished.map((each) => each.duration),
      0.9,
    );
    for (const [flow, rate] of slow) {
      const moved = flow.moved();
      const left = flow.size - moved;
      const afresh = latency + (flow.redo === 'rest' ? left : flow.size) / peers;
      // With nothing left to send, only its age shows that it is stuck in a buffer on the way.
      const isHopeless =
        left > 0
          ? left / rate > 1.5 * afresh + WINDOW / 2
          : usual > 0 && time - flow.startedAt > 2 * Math.max(usual, afresh, WINDOW);
      const waste = flow.redo === 'rest' ? DROP_COST : moved;
      const isAffordable = this.wasted === 0 || this.wasted + waste <= total * WASTE_SHARE;
      if (flow.redo === 'never' || !isHopeless || !isAffordable) continue;
      this.wasted += Math.max(waste, DROP_COST);
      this.remove(flow, time, false);
      flow.retire();
    }
  }

  /** Bytes a millisecond, of each flow that has been going for a whole window. */
  private measure(time: number): Map<Flow, { recent: number; longer: number }> {
    const rates = new Map<Flow, { recent: number; longer: number }>();
    for (const [flow, watched] of this.active) {
      const bytes = flow.moved();
      // A request that gets no answer at all is for the stall watch.
      if (bytes === 0) continue;
      watched.latency ??= time - flow.startedAt;
      const { samples } = watched;
      // While our own process was held up, no flow could be fed or seen to move.
      if (time - this.reviewedAt > WINDOW) samples.length = 0;
      else if (samples.length === 0)
        samples.push({ time: Math.max(flow.startedAt, this.reviewedAt), bytes: 0 });
      samples.push({ time, bytes });
      while (time - (samples[1]?.time ?? time) >= LONGEST_WINDOW) samples.shift();
      const [first] = samples;
      const last = samples.findLast((sample) => time - sample.time >= WINDOW);
      if (first && last)
        rates.set(flow, {
          recent: (bytes - last.bytes) / (time - last.time),
          longer: (bytes - first.bytes) / (time - first.time),
        });
    }
    this.reviewedAt = time;
    return rates;
  }
}
