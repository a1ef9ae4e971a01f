import type { Expectation } from '../digest/verifier';
import type { Reader, Source } from '../engine/contracts';
import { TransferError } from '../errors';
import type { ByteRange, Span } from '../objects';
import { parseSize } from '../units';
import { checkObject } from '../validate';

/** Where a range lies in a source of this size. */
export function resolveRange({ offset, length }: ByteRange, size: number): Span {
  const start = parseSize(offset, 'range.offset', 0);
  if (start > 0 && start >= size) {
    throw new TransferError(
      'InvalidRange',
      `The range starts at byte ${start}, and the source has only ${size}.`,
    );
  }
  return {
    start,
    end: length === undefined ? size : Math.min(size, start + parseSize(length, 'range.length', 0)),
  };
}

function slice(reader: Reader, { start, end }: Span): Reader {
  if (start === 0 && end === reader.size) return reader;
  const shift = (span: Span): Span => ({ start: start + span.start, end: start + span.end });
  const { hash } = reader;
  return {
    ...reader,
    size: end - start,
    // What the whole hashes to says nothing of a piece.
    expected: reader.expected && [],
    origin: undefined,
    bytes: reader.bytes?.subarray(start, end),
    read: (span, attempt) => reader.read(shift(span), attempt),
    hash: hash && ((span, algorithms) => hash(shift(span), algorithms)),
  };
}

/** Narrows a source of known size to a range, and adds the hashes that the caller expects of what is read. */
export function narrow(source: Source, range: ByteRange | undefined, demanded: Expectation[]): Source {
  if (range !== undefined) checkObject(range, 'range');
  return {
    id: async () => (await source.id()) + (range ? `\0${range.offset}+${range.length ?? ''}` : ''),
    async open(job, hasProgress): Promise<Reader> {
      const whole = await source.open(job, hasProgress);
      try {
        if (range && whole.load)
          throw new TransferError('Unsupported', 'This source cannot be read by range.');
        const reader = range ? slice(whole, resolveRange(range, whole.size ?? 0)) : whole;
        if (demanded.length > 0) reader.expected = demanded;
        return reader;
      } catch (error) {
        await whole.close?.();
        throw error;
      }
    },
  };
}
