const START = 8;
/** On a link this fast, in bytes a millisecond, parts finish so soon that this many are worth it without a trial. */
const FAST = { rate: 24_000, limit: 16 };
/** More connections are kept if they bring this share of the gain that a limit on each connection would give. */
const WORTHWHILE = 0.2;
/** With this share, connections are still the limit, and the next step follows at once. */
const PROMISING = 0.7;
/** Milliseconds of steady flow that one measurement takes. */
const WINDOW = 400;
/** New connections first fill buffers along the way, which looks like speed. */
const SETTLING = 150;
/** How long new connections may take to get going before they are measured anyway. */
const LONGEST_WARM_UP = 2000;
const FIRST_REST = 3000;
const LONGEST_REST = 60_000;

export interface LinkSample {
  time: number;
  /** All that the transfer has moved so far. */
  bytes: number;
  /** How many parts it has under way, and how many of those have not moved a byte yet. */
  running: number;
  starting: number;
}

/**
 * Finds how many parts to keep in flight. Stores cap each connection, so it doubles the number while
 * that makes the transfer faster, then steps back. Links change, so it tries again now and then.
 */
export class ConcurrencyController {
  limit: number;
  /** The level that the present one is on trial against. */
  private before: { limit: number; rate: number } | undefined;
  private window: LinkSample | undefined;
  private fullSince: number | undefined;
  private warmSince: number | undefined;
  private lastIdle = 0;
  private restUntil = 0;
  private rest = FIRST_REST;

  constructor(private readonly most: number) {
    this.limit = Math.min(START, most);
  }

  observe(sample: LinkSample): void {
    if (this.jump(sample)) return;
    const rate = this.measure(sample);
    if (rate === undefined) return;
    const { before, limit } = this;
    const gain = before && (rate / before.rate - 1) / (limit / before.limit - 1);
    if (limit === this.most || (gain !== undefined && gain < PROMISING)) {
      if (before && gain !== undefined && gain < WORTHWHILE) this.limit = before.limit;
      this.before = undefined;
      this.restUntil = sample.time + this.rest;
      this.rest = Math.min(LONGEST_REST, 2 * this.rest);
    } else {
      this.before = { limit, rate };
      this.limit = Math.min(this.most, 2 * limit);
    }
  }

  private jump(sample: LinkSample): boolean {
    if (sample.bytes === 0) this.lastIdle = sample.time;
    const limit = Math.min(FAST.limit, this.most);
    if (this.limit >= limit && !(this.before && this.before.limit < limit)) return false;
    if (sample.bytes <= FAST.rate * (sample.time - this.lastIdle)) return false;
    this.limit = Math.max(limit, this.limit);
    this.before = this.window = this.warmSince = this.fullSince = undefined;
    return true;
  }

  /** Bytes a millisecond, once the present limit has been in use for a whole window. */
  private measure(sample: LinkSample): number | undefined {
    const { time, bytes, running, starting } = sample;
    // With fewer parts than allowed something else is the limit, and with more an old trial is still draining.
    if (time < this.restUntil || running < this.limit * 0.75 || running > this.limit) {
      this.window = this.warmSince = this.fullSince = undefined;
      return undefined;
    }
    this.fullSince ??= time;
    if (starting <= running / 4 || time - this.fullSince >= LONGEST_WARM_UP) this.warmSince ??= time;
    if (!this.window) {
      if (time - (this.warmSince ?? time) >= SETTLING) this.window = sample;

      return undefined;
    }
    if (time - this.window.time < WINDOW || bytes === this.window.bytes) return undefined;
    const rate = (bytes - this.window.bytes) / (time - this.window.time);
    this.window = this.warmSince = this.fullSince = undefined;
    return rate;
  }
}
