import { createCipheriv, createHash } from 'node:crypto';
import { writeFile } from 'node:fs/promises';

export const MiB = 2 ** 20;

export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

function keystream(seed) {
  const key = createHash('sha256').update(String(seed)).digest();
  const cipher = createCipheriv('aes-256-ctr', key, Buffer.alloc(16));
  return (size) => cipher.update(Buffer.alloc(size));
}

const KEPT = 32 * MiB;
let kept: Buffer | undefined;

/** Bytes that look random and depend only on the seed. Most tests use the first seed, so its bytes are made once. */
export function randomBytes(size, seed = 1) {
  if (seed !== 1 || size > KEPT) return keystream(seed)(size);
  kept ??= keystream(seed)(KEPT);
  return Buffer.copyBytesFrom(kept, 0, size);
}

/** Writes `randomBytes(size, seed)` without holding them in memory, and returns their SHA-256. */
export async function writeRandomFile(path, size, seed = 1) {
  const next = keystream(seed);
  const hash = createHash('sha256');
  function* chunks() {
    for (let left = size; left > 0; left -= MiB) {
      const chunk = next(Math.min(left, MiB));
      hash.update(chunk);
      yield chunk;
    }
  }
  await writeFile(path, chunks());
  return hash.digest('hex');
}
