import type { Span } from '../objects';
import {
  type Algorithm,
  type Checksums,
  type CrcAlgorithm,
  type CreateHasher,
  type Digest,
  fromHex,
  isCrc,
} from './digest';

/** A run of bytes with its hashes. */
export interface Piece extends Span {
  checksums: Checksums;
}

/** In reflected form: the top bit is x^0. */
export const POLYNOMIALS: Record<CrcAlgorithm, string> = {
  crc32: 'edb88320',
  crc32c: '82f63b78',
  crc64nvme: '9a6c9329ac4bc9b5',
  crc64ecma: 'c96c5795d7870f42',
};

/**
 * The CRC of pieces laid end to end, from their own CRCs. Appending n bytes multiplies
 * the CRC so far by x^(8n) modulo the polynomial, and the new piece's CRC is added to that.
 */
export function combineCrcs(
  algorithm: CrcAlgorithm,
  pieces: Iterable<{ crc: string; size: number }>,
): string {
  const digits = POLYNOMIALS[algorithm].length;
  const polynomial = BigInt(`0x${POLYNOMIALS[algorithm]}`);
  const one = 1n << BigInt(digits * 4 - 1);

  const multiply = (left: bigint, right: bigint): bigint => {
    let product = 0n;
    let term = right;
    for (let bit = one; bit > 0n; bit >>= 1n) {
      if (left & bit) product ^= term;
      term = term & 1n ? (term >> 1n) ^ polynomial : term >> 1n;
    }
    return product;
  };

  const shifts = new Map<number, bigint>([
    [0, one],
    [1, one >> 8n],
  ]);
  const shift = (size: number): bigint => {
    let power = shifts.get(size);
    if (power === undefined) {
      const half = size % 2 === 0 ? size / 2 : 1;
      power = multiply(shift(half), shift(size - half));
      shifts.set(size, power);
    }
    return power;
  };

  let whole = 0n;
  for (const { crc, size } of pieces) whole = multiply(whole, shift(size)) ^ BigInt(`0x${crc}`);
  return whole.toString(16).padStart(digits, '0');
}

function sharedAlgorithms(pieces: Piece[]): Algorithm[] {
  const names = Object.keys(pieces[0]?.checksums ?? {}) as Algorithm[];
  return names.filter((name) => pieces.every((piece) => piece.checksums[name] !== undefined));
}

/** Every hash of the whole that follows from its pieces, which are in order. */
export function wholeChecksums(pieces: Piece[]): Checksums {
  if (pieces.length === 1) return { ...pieces[0]?.checksums };
  const whole: Checksums = {};
  for (const name of sharedAlgorithms(pieces).filter(isCrc)) {
    const crcs = pieces.map(({ start, end, checksums }) => ({
      crc: checksums[name] ?? '',
      size: end - start,
    }));
    whole[name] = combineCrcs(name, crcs);
  }
  return whole;
}

/** Every digest that a store could report for an object made of these parts. */
export async function multipartDigests(createHasher: CreateHasher, parts: Piece[]): Promise<Digest[]> {
  const digests = Object.entries(wholeChecksums(parts)).map(
    ([algorithm, value]) => ({ algorithm, value }) as Digest,
  );
  for (const algorithm of sharedAlgorithms(parts)) {
    const hasher = await createHasher(algorithm);
    for (const part of parts) hasher.update(fromHex(part.checksums[algorithm] ?? ''));
    digests.push({ algorithm, value: hasher.digest(), parts: parts.length });
  }
  return digests;
}
