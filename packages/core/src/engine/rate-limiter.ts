import { FairQueue } from './fair-queue';
import type { Clock } from './platform';
import type { Signal } from './waiting';

/** The most idle time that can be spent later as a burst, in seconds. It also absorbs late timers. */
const BURST = 0.05;
const SLICES_A_SECOND = 50;

/** A token bucket whose rate can change while requests wait on it. */
export class RateLimiter {
  private tokens = 0;
  private filledAt: number;
  private cancelTimer = (): void => {};
  private readonly queue = new FairQueue((bytes) => this.take(bytes));

  constructor(
    private readonly clock: Clock,
    private rate: number | undefined,
  ) {
    this.filledAt = clock.now();
  }

  /** The most bytes to ask for at once if the flow is to be smooth. */
  get slice(): number {
    return this.rate === undefined
      ? Number.POSITIVE_INFINITY
      : Math.min(65_536, Math.ceil(this.rate / SLICES_A_SECOND));
  }

  setRate(rate: number | undefined): void {
    this.fill();
    this.rate = rate;
    this.cancelTimer();
    this.queue.serve();
  }

  async pass(owner: object, bytes: number, signal: Signal): Promise<void> {
    if (this.rate === undefined) return;
    try {
      await this.queue.wait(owner, bytes, signal);
    } finally {
      if (this.queue.isEmpty) this.cancelTimer();
    }
  }

  private fill(): void {
    const now = this.clock.now();
    const rate = this.rate ?? 0;
    this.tokens = Math.min(rate * BURST, this.tokens + (rate * (now - this.filledAt)) / 1000);
    this.filledAt = now;
  }

  // The bucket may go into debt, so that a request of any size passes and the next one pays for it.
  private take(bytes: number): boolean {
    if (this.rate === undefined) return true;
    this.fill();
    if (this.tokens >= 0) {
      this.tokens -= bytes;
      return true;
    }
    this.cancelTimer();
    this.cancelTimer = this.clock.after(Math.ceil((-this.tokens * 1000) / this.rate), () =>
      this.queue.serve(),
    );
    return false;
  }
}
