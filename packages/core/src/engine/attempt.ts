import { TransferError } from '../errors';
import type { RequestContext } from '../store';
import type { Memory } from './memory';
import type { Clock } from './platform';
import { onAbort, Stop } from './waiting';

/** One try at one request: it can be interrupted, and it interrupts itself when nothing moves. */
export class Attempt implements RequestContext {
  /** It finished bytes that the next try need not repeat. */
  madeHeadway = false;
  /** Interrupting now would risk repeating a request that the server has carried out. */
  awaitingReply = false;
  /** Payload bytes that it has sent or received. */
  passed = 0;

  readonly stop = new Stop();
  private controller: AbortController | undefined;
  readonly startedAt: number;
  private movedAt: number;
  private acknowledged: number | undefined;
  private localWaits = 0;
  private block: Uint8Array | undefined;
  private cancelWatch: () => void;

  constructor(
    /** From 1. */
    readonly attempt: number,
    private readonly patience: number,
    private readonly clock: Clock,
    private readonly memory: Memory,
  ) {
    this.startedAt = clock.now();
    this.movedAt = this.startedAt;
    this.cancelWatch = clock.after(patience, () => this.watch());
  }

  /** `stop` for other people's code, made only if it is asked for. */
  get signal(): AbortSignal {
    if (!this.controller) {
      const controller = new AbortController();
      onAbort(this.stop, () => controller.abort(this.stop.reason));
      this.controller = controller;
    }
    return this.controller.signal;
  }

  get isRepeat(): boolean {
    return this.attempt > 1;
  }

  /** Scratch memory for this attempt alone. */
  get buffer(): Uint8Array {
    this.block ??= this.memory.takeBlock();
    return this.block;
  }

  touch(): void {
    this.movedAt = this.clock.now();
  }

  delivered(bytes: number): void {
    if (bytes > (this.acknowledged ?? 0)) this.touch();
    this.acknowledged = Math.max(bytes, this.acknowledged ?? 0);
  }

  /** Payload bytes that are past the local buffers, as far as the adapter can tell. */
  get moved(): number {
    return this.acknowledged ?? this.passed;
  }

  /** Waits for something on our side, such as the disk or a rate limit, which is no stall. */
  async locally<Result>(work: Promise<Result>): Promise<Result> {
    this.localWaits++;
    try {
      return await work;
    } finally {
      this.localWaits--;
      this.touch();
    }
  }

  interrupt(reason: unknown): void {
    this.stop.abort(reason);
  }

  end(succeeded: boolean): void {
    this.cancelWatch();
    // After a failure, a read that nobody waits for may still land in the block.
    if (this.block && succeeded) this.memory.returnBlock(this.block);
    if (!succeeded) this.interrupt(new TransferError('Aborted', 'The request is over.'));
  }

  private watch(): void {
    // A body that was slow to leave is still draining through buffers along the way.
    const draining = this.awaitingReply ? Math.min(this.movedAt - this.startedAt, 4 * this.patience) : 0;
    const left =
      this.localWaits > 0 ? this.patience : this.movedAt + this.patience + draining - this.clock.now();
    if (left > 0) {
      this.cancelWatch = this.clock.after(left, () => this.watch());
      return;
    }
    const message = `No byte moved for ${this.patience / 1000} s. Check the network and the server, or raise stallTimeout.`;
    this.interrupt(new TransferError('Stalled', message, { retryable: true }));
  }
}
