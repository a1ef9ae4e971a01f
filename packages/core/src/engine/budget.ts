import type { BudgetOptions } from '../options';
import { parseRate } from '../settings';
import { KiB, MiB, parseCount, parseSize, type Size } from '../units';
import { Connections } from './connections';
import { Slots } from './fair-queue';
import { Memory } from './memory';
import type { Clock } from './platform';
import { RateLimiter } from './rate-limiter';

const SMALLEST_BLOCK = 16 * KiB;
const LARGEST_BLOCK = 512 * KiB;

/** What all transfers of one client share. */
export class Budget {
  readonly connections: Connections;
  /** Turns at hashing a part. Few at once, so that the first is sent while the rest are still to be hashed. */
  readonly hashing = new Slots(2);
  readonly memory: Memory;
  readonly rate: RateLimiter;

  constructor(options: BudgetOptions & { rateLimit?: Size }, clock: Clock) {
    const maxMemory = parseSize(options.maxMemory ?? 96 * MiB, 'maxMemory', MiB);
    // Each connection owns one block, out of a third of the memory; the rest holds whole parts.
    const share = maxMemory / 3;
    const wanted = parseCount(options.maxConnections ?? 64, 'maxConnections');
    const connections = Math.min(wanted, Math.floor(share / SMALLEST_BLOCK));
    const blockSize = Math.min(LARGEST_BLOCK, 2 ** Math.floor(Math.log2(share / connections)));
    this.connections = new Connections(connections);
    this.memory = new Memory(blockSize, maxMemory - connections * blockSize);
    this.rate = new RateLimiter(clock, parseRate(options.rateLimit));
  }
}
