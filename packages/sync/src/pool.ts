import { Condition } from '@partway/core';

const LARGE_AT_ONCE = 4;
const MOST_WAITING = 1000;

/** Runs many small jobs beside a few large ones. Large ones wait in a line of their own, so they hold up no small ones. */
export class Pool {
  private readonly changed = new Condition();
  private readonly waiting: (() => Promise<void>)[] = [];
  private small = 0;
  private large = 0;

  constructor(private readonly most: number) {}

  /** Resolves once there is room for the next. `job` must not reject. */
  async add(job: () => Promise<void>, isLarge: boolean): Promise<void> {
    if (isLarge && this.most > LARGE_AT_ONCE) {
      this.waiting.push(job);
      this.startLarge();
    } else {
      this.small++;
      void job().then(() => {
        this.small--;
        this.changed.notify();
      });
    }
    const mostSmall = this.most > LARGE_AT_ONCE ? this.most - LARGE_AT_ONCE : this.most;
    await this.changed.until(() => this.small < mostSmall && this.waiting.length < MOST_WAITING);
  }

  drain(): Promise<void> {
    return this.changed.until(() => this.small + this.large === 0);
  }

  private startLarge(): void {
    const job = this.large < LARGE_AT_ONCE ? this.waiting.shift() : undefined;
    if (!job) return;
    this.large++;
    void job().then(() => {
      this.large--;
      this.startLarge();
      this.changed.notify();
    });
  }
}
