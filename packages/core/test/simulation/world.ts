import { VirtualClock } from '../virtual-clock.js';

/** Time and chance for one schedule. All I/O ends on a timer, so dropping the timers kills the process. */
export class World {
  clock = new VirtualClock();
  /** Requests that are on their way to a store, and outlive the process that sent them. */
  detached = new Set();
  /** The kinds of fault that may strike now, and how often each has. */
  faults = new Set();
  struck = {};
  /** How many processes have been started. */
  runs = 0;

  constructor(seed) {
    this.state = Math.imul(seed, 0x9e3779b1);
  }

  /** Mulberry32. */
  random = () => {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };

  below = (limit) => Math.floor(this.random() * limit);
  pick = (choices) => choices[this.below(choices.length)];
  bytes = (size) => Buffer.from(Array.from({ length: size }, () => this.below(256)));

  strikes(fault, chance) {
    if (!this.faults.has(fault) || this.random() >= chance) return false;
    this.struck[fault] = (this.struck[fault] ?? 0) + 1;
    return true;
  }

  wait(longest, signal?) {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const abort = () => reject(signal.reason);
      signal?.addEventListener('abort', abort);
      this.clock.after(1 + this.below(longest), () => resolve(signal?.removeEventListener('abort', abort)));
    });
  }

  detach(delay, callback) {
    this.detached.add(callback);
    this.clock.after(delay, callback);
  }

  kill() {
    for (const timer of this.clock.timers)
      if (!this.detached.has(timer.callback)) this.clock.timers.delete(timer);
  }
}
