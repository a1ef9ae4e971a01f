import { randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { open, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Content, Extent } from './records';

const BUFFER_SIZE = 1024 * 1024;
const BLOB_NAME = /^[0-9a-f-]{36}\.blob$/;

export function extentsOf(parts: Iterable<Content>): Extent[] {
  return [...parts].flatMap((part) => part.extents);
}

/** The extents that hold `length` bytes of the parts, from `start` on. */
export function sliceExtents(parts: Content[], start: number, length: number): Extent[] {
  const slice: Extent[] = [];
  let position = 0;
  for (const part of parts) {
    if (position >= start + length) break;
    for (const extent of part.extents) {
      const from = Math.max(start - position, 0);
      const to = Math.min(start + length - position, extent.length);
      if (from < to) slice.push({ blob: extent.blob, offset: extent.offset + from, length: to - from });
      position += extent.length;
    }
  }
  return slice;
}

/** Immutable files with random names, each removed once no object, upload or request holds it. */
export class Blobs {
  private readonly holders = new Map<string, number>();
  private readonly removals = new Set<Promise<void>>();
  // While the journal is replayed, a blob that nothing holds may yet be claimed by a later copy.
  private collecting = false;

  constructor(private readonly dir: string) {}

  /** Removes what a killed server left behind, and from now on whatever loses its last holder. */
  async startCollecting(): Promise<void> {
    this.collecting = true;
    for (const name of await readdir(this.dir)) {
      if (BLOB_NAME.test(name) && !this.holders.has(name)) this.remove(name);
    }
    await this.settle();
  }

  async settle(): Promise<void> {
    await Promise.all(this.removals);
  }

  retain(extents: Extent[]): void {
    for (const { blob } of extents) this.holders.set(blob, (this.holders.get(blob) ?? 0) + 1);
  }

  release(extents: Extent[]): void {
    for (const { blob } of extents) {
      const remaining = (this.holders.get(blob) ?? 0) - 1;
      if (remaining > 0) this.holders.set(blob, remaining);
      else if (this.holders.delete(blob) && this.collecting) this.remove(blob);
    }
  }

  async holding<T>(extents: Extent[], use: () => Promise<T>): Promise<T> {
    this.retain(extents);
    try {
      return await use();
    } finally {
      this.release(extents);
    }
  }

  /** Stores the chunks. They are dropped again unless `use` commits something that holds them. */
  write<T>(chunks: AsyncIterable<Buffer>, use: (extent: Extent) => T): Promise<T> {
    const extent: Extent = { blob: `${randomUUID()}.blob`, offset: 0, length: 0 };
    return this.holding([extent], async () => {
      const handle = await open(join(this.dir, extent.blob), 'wx');
      const file = createWriteStream('', { fd: handle, highWaterMark: BUFFER_SIZE });
      await pipeline(chunks, file);
      return use({ ...extent, length: file.bytesWritten });
    });
  }

  /** Yields one buffer again and again: finish with a chunk before asking for the next. */
  async *read(extents: Extent[]): AsyncGenerator<Buffer> {
    const longest = extents.reduce((most, extent) => Math.max(most, extent.length), 0);
    const buffer = Buffer.allocUnsafe(Math.min(longest, BUFFER_SIZE));
    for (const { blob, offset, length } of extents) {
      const file = await open(join(this.dir, blob), 'r');
      try {
        for (let done = 0; done < length; ) {
          const wanted = Math.min(buffer.length, length - done);
          const { bytesRead } = await file.read(buffer, 0, wanted, offset + done);
          if (bytesRead === 0) throw new Error(`The stored file ${blob} is shorter than recorded.`);
          done += bytesRead;
          yield buffer.subarray(0, bytesRead);
        }
      } finally {
        await file.close();
      }
    }
  }

  private remove(blob: string): void {
    const removal: Promise<void> = rm(join(this.dir, blob), { force: true })
      // The next start sweeps up a file that cannot be removed now.
      .catch(() => undefined)
      .then(() => void this.removals.delete(removal));
    this.removals.add(removal);
  }
}
