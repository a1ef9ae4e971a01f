import type { IHasher } from 'hash-wasm';
import { POLYNOMIALS } from './combine';
import { type Algorithm, type Hasher, isCrc } from './digest';

const modules = new Map<Algorithm, Promise<IHasher>>();

async function instantiate(algorithm: Algorithm): Promise<IHasher> {
  const wasm = await import('hash-wasm');
  if (!isCrc(algorithm))
    return { md5: wasm.createMD5, sha1: wasm.createSHA1, sha256: wasm.createSHA256 }[algorithm]();
  const polynomial = POLYNOMIALS[algorithm];
  return polynomial.length === 8
    ? wasm.createCRC32(Number.parseInt(polynomial, 16))
    : wasm.createCRC64(polynomial);
}

/** Hashing in WebAssembly. Throws when `saved` comes from another build of the hash library. */
export async function createPortableHasher(algorithm: Algorithm, saved?: Uint8Array): Promise<Hasher> {
  // An instance is costly and its state is tiny, so all hashers of one algorithm take turns on one.
  const pending = modules.get(algorithm) ?? instantiate(algorithm);
  modules.set(algorithm, pending);
  const module = await pending;
  let state = (saved ? module.load(saved) : module.init()).save();
  return {
    update(bytes) {
      state = module.load(state).update(bytes).save();
    },
    digest: () => module.load(state).digest('hex'),
    save: () => state,
  };
}
