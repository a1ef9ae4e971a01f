import { invalid } from '../errors';
import type { ByteRange } from '../objects';
import { parseCount, parseSize, type Size } from '../units';

const MOST_PARTS = 1_000_000;

export interface PartRange {
  /** From 1. */
  partNumber: number;
  range: Required<ByteRange>;
}

/**
 * Cuts a size into parts, of `partSize` each or into `partCount` that differ by a byte at most.
 * It knows no store's limits. An empty source is one empty part.
 */
export function splitParts(size: Size, by: { partSize: Size } | { partCount: number }): PartRange[] {
  const total = parseSize(size, 'size', 0);
  const { partSize: wanted, partCount }: { partSize?: Size; partCount?: number } = by ?? {};
  if ((wanted === undefined) === (partCount === undefined))
    throw invalid('Give either partSize or partCount.');
  const partSize = wanted === undefined ? undefined : parseSize(wanted, 'partSize');
  const count = partSize
    ? Math.max(1, Math.ceil(total / partSize))
    : parseCount(partCount, 'partCount', Math.max(1, total));
  if (count > MOST_PARTS) throw invalid(`That makes ${count} parts, and the most is ${MOST_PARTS}.`);
  const startOf = (index: number): number =>
    partSize
      ? Math.min(total, index * partSize)
      : index * Math.floor(total / count) + Math.min(index, total % count);
  return Array.from({ length: count }, (_, index) => ({
    partNumber: index + 1,
    range: { offset: startOf(index), length: startOf(index + 1) - startOf(index) },
  }));
}
