import { TransferError } from '../errors';
import type { Span } from '../objects';
import type { StoreLimits } from '../store';
import { formatSize, MiB } from '../units';

const DEFAULT_PART_SIZE = 8 * MiB;
/** Below 1 GiB the start and the end of a transfer matter, and smaller parts shorten both. */
const SMALL_PART_SIZE = 5 * MiB;

/** How bytes are cut into parts. Parts of a stream of unknown length double `doublings` times, once in `every` parts. */
export interface LayoutShape {
  partSize: number;
  every?: number;
  doublings?: number;
}

export class Layout {
  constructor(readonly shape: LayoutShape) {}

  /** Where a part lies when the source is long enough to fill it. Parts count from 1. */
  span(partNumber: number): Span {
    const { partSize, every = 1, doublings = 0 } = this.shape;
    const step = Math.min(doublings, Math.floor((partNumber - 1) / every));
    const size = partSize * 2 ** step;
    const start = every * (size - partSize) + (partNumber - 1 - step * every) * size;
    return { start, end: start + size };
  }

  numberAt(offset: number): number {
    const { every = 1, doublings = 0 } = this.shape;
    let step = 0;
    while (step < doublings && this.span((step + 1) * every + 1).start <= offset) step++;
    const first = this.span(step * every + 1);
    return step * every + 1 + Math.floor((offset - first.start) / (first.end - first.start));
  }

  equals({ shape }: Layout): boolean {
    const { partSize, every, doublings = 0 } = this.shape;
    return (
      partSize === shape.partSize &&
      doublings === (shape.doublings ?? 0) &&
      (doublings === 0 || every === shape.every)
    );
  }

  count(size: number): number {
    return size === 0 ? 1 : this.numberAt(size - 1);
  }
}

type PartLimits = Pick<StoreLimits, 'minPartSize' | 'maxPartSize' | 'maxParts' | 'maxObjectSize'>;

/** The legal part size nearest to `wanted`, or to the default. */
export function fitPartSize(size: number, wanted: number | undefined, limits: PartLimits): number {
  const most = Math.min(limits.maxObjectSize, limits.maxPartSize * limits.maxParts);
  if (size > most) {
    throw new TransferError(
      'TooLarge',
      `The source has ${size} bytes, and this store's objects hold at most ${formatSize(most)}.`,
    );
  }
  const needed = Math.ceil(size / limits.maxParts);
  // A size that we choose is a whole number of MiB, which other tools can guess when they check the ETag.
  const usual = size > DEFAULT_PART_SIZE && size < 1024 * MiB ? SMALL_PART_SIZE : DEFAULT_PART_SIZE;
  const chosen = wanted ?? Math.max(usual, Math.ceil(needed / MiB) * MiB);
  return Math.min(limits.maxPartSize, Math.max(chosen, limits.minPartSize, needed));
}

/** Parts for a stream of unknown length: they double with each tenth of the parts allowed, so that only a huge stream needs huge ones. */
export function growingLayout(partSize: number, limits: PartLimits): Layout {
  const doublings = Math.min(9, Math.floor(Math.log2(limits.maxPartSize / partSize)));
  return new Layout({ partSize, every: Math.ceil(limits.maxParts / 10), doublings });
}

/** What `done`, which is sorted, leaves uncovered between 0 and `size`, cut at part boundaries. */
export function* missingSpans(
  layout: Layout,
  size: number,
  done: Span[],
): Generator<Span & { partNumber: number }> {
  let start = 0;
  for (const next of [...done, { start: size, end: size }]) {
    while (start < next.start) {
      const partNumber = layout.numberAt(start);
      const end = Math.min(layout.span(partNumber).end, next.start);
      yield { partNumber, start, end };
      start = end;
    }
    start = next.end;
  }
}

export function inOrder<Item extends Span>(spans: Iterable<Item>): Item[] {
  return [...spans].sort((left, right) => left.start - right.start);
}

export function totalSize(spans: Span[]): number {
  return spans.reduce((sum, span) => sum + span.end - span.start, 0);
}

const DOWNLOAD_LIMITS: PartLimits = {
  minPartSize: 1,
  maxPartSize: Number.POSITIVE_INFINITY,
  // No store asks for this; it bounds the list of parts in progress reports.
  maxParts: 100_000,
  maxObjectSize: Number.POSITIVE_INFINITY,
};

export function downloadLayout(size: number | undefined, wanted: number | undefined): Layout {
  return new Layout({ partSize: fitPartSize(size ?? 0, wanted, DOWNLOAD_LIMITS) });
}
