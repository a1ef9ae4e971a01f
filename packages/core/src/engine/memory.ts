import type { Span } from '../objects';
import { FairQueue } from './fair-queue';
import { Condition, type Signal } from './waiting';

/** Read-ahead may fill this share of the memory, which leaves room for an upload that it feeds. */
const AHEAD_SHARE = 0.75;

/** A part's bytes, in blocks from the pool. */
export class HeldBytes {
  size = 0;
  private blocks: Uint8Array[] = [];
  private isReleased = false;

  constructor(
    private readonly memory: Memory,
    private readonly onRelease: () => void,
  ) {}

  append(bytes: Uint8Array): void {
    const { blockSize } = this.memory;
    for (let rest = bytes; rest.length > 0; ) {
      const used = this.size % blockSize;
      if (used === 0) this.blocks.push(this.memory.takeBlock());
      const fitting = rest.subarray(0, blockSize - used);
      this.blocks.at(-1)?.set(fitting, used);
      this.size += fitting.length;
      rest = rest.subarray(fitting.length);
    }
  }

  *chunks({ start, end }: Span = { start: 0, end: this.size }): Generator<Uint8Array> {
    const { blockSize } = this.memory;
    for (let position = start; position < end; ) {
      const offset = position % blockSize;
      const chunk = this.blocks[Math.floor(position / blockSize)]?.subarray(offset, offset + end - position);
      if (!chunk) throw new RangeError('These bytes are not held.');
      position += chunk.length;
      yield chunk;
    }
  }

  release(): void {
    if (this.isReleased) return;
    this.isReleased = true;
    for (const block of this.blocks.splice(0)) this.memory.returnBlock(block);
    this.onRelease();
  }
}

/** A client's buffer memory: a pool of equal blocks, and an account of who may fill how many. */
export class Memory {
  /** Notified when read-ahead may have become possible. */
  readonly changed = new Condition();
  private readonly spare: Uint8Array[] = [];
  private readonly readers = new Map<object, number>();
  private held = 0;
  private ahead = 0;
  // One part is always let in. Otherwise a part larger than the budget, or an upload whose
  // source is a download stream of the same client, would wait for ever.
  private readonly queue = new FairQueue((bytes) => {
    if (this.held > 0 && this.held + this.ahead + bytes > this.capacity) return false;
    this.held += bytes;
    return true;
  });

  constructor(
    readonly blockSize: number,
    /** In bytes, not counting the block that each connection has. */
    readonly capacity: number,
  ) {}

  takeBlock(): Uint8Array {
    return this.spare.pop() ?? new Uint8Array(this.blockSize);
  }

  /** Only for a block that nothing can still write to. */
  returnBlock(block: Uint8Array): void {
    if (this.spare.length * this.blockSize < this.capacity) this.spare.push(block);
  }

  dropSpare(): void {
    this.spare.length = 0;
  }

  /** Waits its turn for room to hold a whole part. */
  async hold(owner: object, size: number, signal: Signal): Promise<HeldBytes> {
    const reserved = Math.ceil(size / this.blockSize) * this.blockSize;
    await this.queue.wait(owner, reserved, signal);
    return new HeldBytes(this, () => {
      this.held -= reserved;
      this.freed();
    });
  }

  /** Grants `wanted` bytes of read-ahead, or the owner's fair share if that is less, or none for now. */
  reserveAhead(owner: object, wanted: number): number {
    const own = this.readers.get(owner) ?? 0;
    this.readers.set(owner, own);
    const most = this.capacity * AHEAD_SHARE;
    const share = Math.floor(most / this.readers.size);
    const bytes = Math.min(wanted, share);
    const fits = own + bytes <= share && this.ahead + bytes <= Math.min(most, this.capacity - this.held);
    if (!fits || !this.queue.isEmpty) return 0;
    this.readers.set(owner, own + bytes);
    this.ahead += bytes;
    return bytes;
  }

  /** Without `bytes`, frees all that the owner has and forgets it. */
  releaseAhead(owner: object, bytes?: number): void {
    const own = this.readers.get(owner) ?? 0;
    this.ahead -= bytes ?? own;
    if (bytes === undefined) this.readers.delete(owner);
    else this.readers.set(owner, own - bytes);
    this.freed();
  }

  private freed(): void {
    this.queue.serve();
    this.changed.notify();
  }
}
