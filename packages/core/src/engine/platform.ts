import type { CheckpointStore } from '../checkpoint/store';
import type { CreateHasher } from '../digest/digest';
import type { WarningCode } from '../events';
import type { CheckpointOptions } from '../options';

export interface Clock {
  /** Milliseconds that never run backwards. */
  now(): number;
  /** Returns a function that cancels the timer. One in the `background` does not keep the process alive. */
  after(delay: number, callback: () => void, options?: { background: boolean }): () => void;
}

export type Warn = (code: WarningCode, message: string) => void;

/** All that the engine needs of the world, so that it runs in Node, in a browser and under a virtual clock. */
export interface Platform {
  clock: Clock;
  /** From 0 up to 1. */
  random(): number;
  /** Hex that no other transfer will draw. */
  token(): string;
  createHasher: CreateHasher;
  /** Shows other processes of this machine that this one works on `name`, until the returned function is called. Absent if another does. */
  claim(name: string): Promise<(() => Promise<void>) | undefined>;
  checkpoints(options: CheckpointOptions, warn: Warn): CheckpointStore;
  /** Hands a message to whoever traces this process. It is built only if someone does. */
  publish?(channel: string, message: () => object): void;
}

// Timers fire at once when asked to wait longer than this.
const LONGEST_TIMER = 2 ** 31 - 1;

export const systemClock: Clock = {
  now: () => performance.now(),
  after(delay, callback, options) {
    const timer = setTimeout(callback, Math.min(delay, LONGEST_TIMER));
    // Browsers return a number.
    if (options?.background) timer.unref?.();
    return () => clearTimeout(timer);
  },
};
