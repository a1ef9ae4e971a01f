import { createHash } from 'node:crypto';
import type { Algorithm, Hasher } from '../digest/digest';
import { createPortableHasher } from '../digest/portable';

type NativeCrcs = typeof import('@node-rs/crc32');
let native: Promise<NativeCrcs | undefined> | undefined;

/** Native code where this platform has it, else WebAssembly. */
export async function createHasher(algorithm: Algorithm): Promise<Hasher> {
  if (algorithm === 'md5' || algorithm === 'sha1' || algorithm === 'sha256') {
    try {
      const hash = createHash(algorithm);
      return { update: (bytes) => void hash.update(bytes), digest: () => hash.digest('hex') };
    } catch {
      // OpenSSL in FIPS mode has no MD5.
    }
  } else if (algorithm === 'crc32' || algorithm === 'crc32c') {
    native ??= import('@node-rs/crc32').catch(() => undefined);
    const next = (await native)?.[algorithm];
    if (next) {
      let crc = 0;
      return {
        update(bytes) {
          crc = next(bytes, crc);
        },
        digest: () => crc.toString(16).padStart(8, '0'),
      };
    }
  }
  return createPortableHasher(algorithm);
}
