import { Slots } from './fair-queue';

/**
 * A client's connections. When a store says to slow down, the number is halved for all its transfers
 * together, and it grows back by one for each round of requests that get through.
 */
export class Connections extends Slots {
  /** Goes up with each cut, so that the refusals of one burst count once. */
  epoch = 0;
  private successes = 0;

  constructor(readonly most: number) {
    super(most);
  }

  /** `epoch` is what it was when the refused request was sent. */
  throttled(epoch: number): void {
    if (epoch !== this.epoch) return;
    this.epoch++;
    this.successes = 0;
    this.resize(Math.max(1, Math.floor(Math.min(this.used, this.capacity) / 2)));
  }

  succeeded(): void {
    if (this.capacity === this.most || ++this.successes < this.capacity) return;
    this.successes = 0;
    this.resize(this.capacity + 1);
  }
}
