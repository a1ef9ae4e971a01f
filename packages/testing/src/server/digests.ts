import { createHash } from 'node:crypto';
import { crc32, crc32c } from '@node-rs/crc32';
import { createCRC64, type IHasher } from 'hash-wasm';

export const CHECKSUM_ALGORITHMS = ['CRC32', 'CRC32C', 'CRC64NVME', 'CRC64ECMA', 'SHA1', 'SHA256'] as const;
export type ChecksumAlgorithm = (typeof CHECKSUM_ALGORITHMS)[number];
export type DigestName = ChecksumAlgorithm | 'MD5';
/** Base64 values. */
export type Digests = Partial<Record<DigestName, string>>;

export const DIGEST_BYTES: Record<DigestName, number> = {
  CRC32: 4,
  CRC32C: 4,
  CRC64NVME: 8,
  CRC64ECMA: 8,
  MD5: 16,
  SHA1: 20,
  SHA256: 32,
};

const REFLECTED_POLYNOMIALS = {
  CRC32: 0xedb88320n,
  CRC32C: 0x82f63b78n,
  CRC64NVME: 0x9a6c9329ac4bc9b5n,
  CRC64ECMA: 0xc96c5795d7870f42n,
};
type CrcName = keyof typeof REFLECTED_POLYNOMIALS;

export function isCrc(name: DigestName): name is CrcName {
  return name in REFLECTED_POLYNOMIALS;
}

interface Hasher {
  update(chunk: Buffer): unknown;
  digest(): Buffer;
}

function toBytes(value: bigint, name: CrcName): Buffer {
  return Buffer.from(value.toString(16).padStart(DIGEST_BYTES[name] * 2, '0'), 'hex');
}

// A WebAssembly instance costs more to create than a small object does to hash.
const idleCrc64: Record<'CRC64NVME' | 'CRC64ECMA', IHasher[]> = { CRC64NVME: [], CRC64ECMA: [] };

async function createHasher(name: DigestName): Promise<Hasher> {
  if (!isCrc(name)) return createHash(name);
  if (name === 'CRC64NVME' || name === 'CRC64ECMA') {
    const instance = idleCrc64[name].pop() ?? (await createCRC64(REFLECTED_POLYNOMIALS[name].toString(16)));
    instance.init();
    return {
      update: (chunk) => instance.update(chunk),
      digest: () => {
        const value = Buffer.from(instance.digest('hex'), 'hex');
        idleCrc64[name].push(instance);
        return value;
      },
    };
  }
  const extend = name === 'CRC32' ? crc32 : crc32c;
  let value = 0;
  return {
    update: (chunk) => {
      value = extend(chunk, value);
    },
    digest: () => toBytes(BigInt(value), name),
  };
}

export interface Digester {
  update(chunk: Buffer): void;
  /** To be called once. */
  finish(): Digests;
}

/** Computes several digests in one pass, each once however often it is named. */
export async function createDigester(names: (DigestName | undefined)[]): Promise<Digester> {
  const hashers = new Map<DigestName, Hasher>();
  for (const name of new Set(names)) if (name) hashers.set(name, await createHasher(name));
  return {
    update(chunk) {
      for (const hasher of hashers.values()) hasher.update(chunk);
    },
    finish: () =>
      Object.fromEntries([...hashers].map(([name, hasher]) => [name, hasher.digest().toString('base64')])),
  };
}

export async function digestOf(name: DigestName, bytes: Buffer): Promise<string> {
  const hasher = await createHasher(name);
  hasher.update(bytes);
  return hasher.digest().toString('base64');
}

/** The CRC of pieces laid end to end: each piece multiplies the CRC so far by x^(its bits). */
export function combineCrcs(name: CrcName, pieces: { value: string; size: number }[]): string {
  const polynomial = REFLECTED_POLYNOMIALS[name];
  const one = 1n << BigInt(DIGEST_BYTES[name] * 8 - 1);

  function multiply(left: bigint, right: bigint): bigint {
    let product = 0n;
    for (let bit = one, term = right; bit > 0n; bit >>= 1n) {
      if (left & bit) product ^= term;
      term = term & 1n ? (term >> 1n) ^ polynomial : term >> 1n;
    }
    return product;
  }

  function shiftBy(bytes: number): bigint {
    let shift = one;
    for (let rest = bytes, square = one >> 8n; rest > 0; rest = Math.floor(rest / 2)) {
      if (rest % 2) shift = multiply(shift, square);
      square = multiply(square, square);
    }
    return shift;
  }

  const shifts = new Map<number, bigint>();
  let combined = 0n;
  for (const { value, size } of pieces) {
    const shift = shifts.get(size) ?? shiftBy(size);
    shifts.set(size, shift);
    combined = multiply(combined, shift) ^ BigInt(`0x${Buffer.from(value, 'base64').toString('hex')}`);
  }
  return toBytes(combined, name).toString('base64');
}
