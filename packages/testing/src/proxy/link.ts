/** The network that the proxy imitates. Each rate applies to each direction separately, and to bodies only. */
export interface LinkShape {
  /** Bytes a second on one connection. Default: unlimited. */
  connectionRate?: number;
  /** Bytes a second on all connections together, shared evenly. Default: unlimited. */
  totalRate?: number;
  /** Milliseconds added before the first byte of each request. Default 0. */
  latency?: number;
  /** Makes every Nth client connection slow. Needs `connectionRate`. Default: none is. */
  slowEvery?: number;
  /** How many times slower than `connectionRate` a slow connection is. Default 8. */
  slowFactor?: number;
}

export type Direction = 'up' | 'down';

/** One direction of one client connection. */
export interface Lane {
  /** Brackets a body, so that time spent idle earns no burst. */
  enter(): void;
  leave(): void;
  /** The most bytes to send in one go. */
  sliceSize(): number;
  /** Books the link for some bytes, and returns the milliseconds to wait before sending them. */
  book(bytes: number): number;
}

const SLICE_SECONDS = 0.02;
const SMALLEST_SLICE = 256;
const LARGEST_SLICE = 128 * 1024;
/** Timers fire late on a busy machine. Making up that much lost time keeps the average rate exact. */
const CATCH_UP_MS = 50;

/** A timetable: bookings queue behind each other, so senders that book one slice at a time take turns. */
class Pacer {
  senders = 0;
  #freeAt = 0;

  enter(now: number): void {
    if (this.senders++ === 0) this.#freeAt = now;
  }

  book(bytes: number, rate: number, now: number): number {
    if (rate === Infinity) return 0;
    this.#freeAt = Math.max(this.#freeAt, now - CATCH_UP_MS) + (bytes / rate) * 1000;
    return this.#freeAt - now;
  }
}

export class Link {
  readonly #shared = { up: new Pacer(), down: new Pacer() };
  readonly #now: () => number;
  #shape: LinkShape = {};
  #connections = 0;

  constructor(shape: LinkShape, now: () => number = () => performance.now()) {
    this.#now = now;
    this.reshape(shape);
  }

  get latency(): number {
    return this.#shape.latency ?? 0;
  }

  reshape(shape: LinkShape): void {
    for (const name of ['connectionRate', 'totalRate', 'slowEvery', 'slowFactor'] as const) {
      const value = shape[name];
      if (value !== undefined && !(value > 0)) throw new RangeError(`${name} must be above 0, not ${value}`);
    }
    if (shape.slowEvery !== undefined && shape.connectionRate === undefined) {
      throw new RangeError('slowEvery needs a connectionRate to slow down from');
    }
    this.#shape = { ...shape };
  }

  /** Makes the next connection the first as far as `slowEvery` goes, so that runs can be compared. */
  restartCount(): void {
    this.#connections = 0;
  }

  connect(): Record<Direction, Lane> {
    const ordinal = ++this.#connections;
    return { up: this.#lane(ordinal, this.#shared.up), down: this.#lane(ordinal, this.#shared.down) };
  }

  #lane(ordinal: number, shared: Pacer): Lane {
    const own = new Pacer();
    const totalRate = (): number => this.#shape.totalRate ?? Infinity;
    const ownRate = (): number => {
      const { connectionRate = Infinity, slowEvery, slowFactor = 8 } = this.#shape;
      return slowEvery && ordinal % slowEvery === 0 ? connectionRate / slowFactor : connectionRate;
    };
    return {
      enter: () => {
        own.enter(this.#now());
        shared.enter(this.#now());
      },
      leave: () => {
        own.senders--;
        shared.senders--;
      },
      sliceSize: () => {
        const rate = Math.min(ownRate(), totalRate() / shared.senders);
        return Math.min(LARGEST_SLICE, Math.max(SMALLEST_SLICE, Math.floor(rate * SLICE_SECONDS)));
      },
      book: (bytes) => {
        const now = this.#now();
        return Math.max(own.book(bytes, ownRate(), now), shared.book(bytes, totalRate(), now));
      },
    };
  }
}
