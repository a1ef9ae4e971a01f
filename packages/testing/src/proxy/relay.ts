import { once } from 'node:events';
import type { OutgoingMessage } from 'node:http';
import { type Readable, Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Lane } from './link.js';

export interface RelayOptions {
  lane: Lane;
  signal: AbortSignal;
  /** The body's size in bytes, or 0 if it was not declared. */
  length: number;
  cutAfter: number | undefined;
  flipAt: number | undefined;
  onBytes(count: number): void;
}

/** A shorter wait is carried over to the next slice, which saves a timer. */
const SHORTEST_WAIT_MS = 2;

/** Copies a body at the link's pace, reading no faster than it writes. Ends neither stream. */
export async function relayBody(
  from: Readable,
  to: OutgoingMessage,
  { lane, signal, length, cutAfter = Infinity, flipAt = -1, onBytes }: RelayOptions,
): Promise<'whole' | 'cut'> {
  signal.throwIfAborted();
  if (from.errored) throw from.errored;
  if (cutAfter === 0) return 'cut';
  let passed = 0;
  let booked = 0;

  async function send(chunk: Buffer): Promise<void> {
    if (flipAt >= passed && flipAt < passed + chunk.length) {
      chunk.writeUInt8(chunk.readUInt8(flipAt - passed) ^ 0xff, flipAt - passed);
    }
    for (let offset = 0; offset < chunk.length && passed < cutAfter; ) {
      // Waiting before a write, never after it, lets a request end as soon as its last byte has left.
      if (to.writableNeedDrain) await once(to, 'drain', { signal });
      const inHand = chunk.length - offset;
      if (booked === passed) {
        // Turns must be of equal size to be fair, however the socket happened to cut the chunks.
        const slice = Math.min(lane.sliceSize(), Math.max(inHand, length - passed), cutAfter - passed);
        booked += slice;
        const wait = lane.book(slice);
        if (wait >= SHORTEST_WAIT_MS) await sleep(wait, undefined, { signal });
      }
      const size = Math.min(inHand, booked - passed);
      signal.throwIfAborted();
      to.write(chunk.subarray(offset, offset + size));
      offset += size;
      passed += size;
      onBytes(size);
    }
  }

  lane.enter();
  return new Promise<'whole' | 'cut'>((resolve, reject) => {
    const sink = new Writable({
      write: (chunk: Buffer, _encoding, next) => {
        send(chunk).then(() => (passed < cutAfter ? next() : resolve('cut')), reject);
      },
    });
    sink.on('finish', () => resolve('whole'));
    signal.addEventListener('abort', () => reject(signal.reason), { once: true });
    from.on('error', reject).pipe(sink);
  }).finally(() => {
    from.unpipe();
    lane.leave();
  });
}
