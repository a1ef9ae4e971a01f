import { type Signal, waitFor } from './waiting';

interface Waiter {
  amount: number;
  done(): void;
}

/** Waiters for a shared resource. Owners take turns, and each owner's waiters go in order. */
export class FairQueue {
  private readonly lines = new Map<object, Waiter[]>();

  /** `take` claims an amount of the resource if it is there. */
  constructor(private readonly take: (amount: number) => boolean) {}

  get isEmpty(): boolean {
    return this.lines.size === 0;
  }

  wait(owner: object, amount: number, signal: Signal): Promise<void> {
    return waitFor(signal, (done) => {
      const waiter = { amount, done };
      const line = this.lines.get(owner) ?? [];
      line.push(waiter);
      this.lines.set(owner, line);
      this.serve();
      return () => {
        const place = line.indexOf(waiter);
        if (place < 0) return;
        line.splice(place, 1);
        if (line.length === 0) this.lines.delete(owner);
        // Later, so that waiters on the same signal have withdrawn too.
        queueMicrotask(() => this.serve());
      };
    });
  }

  /** Call when more of the resource may be there. */
  serve(): void {
    for (const [owner, line] of this.lines) {
      const waiter = line[0];
      if (!waiter || !this.take(waiter.amount)) return;
      line.shift();
      this.lines.delete(owner);
      if (line.length > 0) this.lines.set(owner, line);
      waiter.done();
    }
  }
}

/** A fixed number of places, shared fairly. */
export class Slots {
  used = 0;
  private readonly queue = new FairQueue(() => {
    if (this.used >= this.capacity) return false;
    this.used++;
    return true;
  });

  constructor(protected capacity: number) {}

  resize(capacity: number): void {
    this.capacity = capacity;
    this.queue.serve();
  }

  async use<Result>(owner: object, signal: Signal, work: () => Promise<Result>): Promise<Result> {
    signal.throwIfAborted();
    if (this.queue.isEmpty && this.used < this.capacity) this.used++;
    else await this.queue.wait(owner, 1, signal);
    try {
      return await work();
    } finally {
      this.used--;
      this.queue.serve();
    }
  }
}
