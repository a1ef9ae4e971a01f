import type { Piece } from '../digest/combine';
import { type Algorithm, type Checksums, hashChunks } from '../digest/digest';
import { TransferError } from '../errors';
import type { Span } from '../objects';
import type { Reader } from './contracts';
import type { Job } from './job';
import type { RequestLabel } from './requests';
import { sleep } from './waiting';

const BYTES_BETWEEN_BREAKS = 512 * 1024;

/** Bytes that are already in memory, with breaks so that hashing them does not hold up the event loop. */
export async function* withBreaks(job: Job, chunks: Iterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let sinceBreak = 0;
  for (const chunk of chunks) {
    if (sinceBreak >= BYTES_BETWEEN_BREAKS) {
      sinceBreak = 0;
      await sleep(job.platform.clock, 0, job.signal);
    }
    sinceBreak += chunk.length;
    yield chunk;
  }
}

export function hashInMemory(
  job: Job,
  chunks: Iterable<Uint8Array>,
  algorithms: Algorithm[],
): Promise<Checksums> {
  return job.budget.hashing.use(job, job.signal, () =>
    hashChunks(job.platform.createHasher, algorithms, withBreaks(job, chunks)),
  );
}

export function readLabel(partNumber: number, bytesLeft: () => number): RequestLabel {
  return { operation: 'read', partNumber, payload: () => ({ size: bytesLeft(), redo: 'rest' }) };
}

/** Gives `consume` each byte of a span exactly once: a retry carries on from where the last try ended. */
export function pull(
  job: Job,
  reader: Reader,
  span: Span & { partNumber: number },
  consume: (chunk: Uint8Array) => void | Promise<void>,
  isMetered = false,
): Promise<void> {
  let { start } = span;
  return job.requests.run(
    readLabel(span.partNumber, () => span.end - start),
    async (attempt) => {
      const chunks = reader.read({ start, end: span.end }, attempt);
      for await (const chunk of isMetered ? job.meter(chunks, attempt) : chunks) {
        await attempt.locally(Promise.resolve(consume(chunk)));
        start += chunk.length;
        if (!isMetered) attempt.passed += chunk.length;
        attempt.madeHeadway = true;
      }
    },
  );
}

/** Whether a local source still hashes as these pieces did. */
export async function stillMatches(reader: Reader, pieces: Piece[]): Promise<boolean> {
  // A stream's earlier bytes are gone.
  if (reader.load) return true;
  for (const piece of pieces) {
    const now = await reader.hash?.(piece, ['crc32c']);
    if (now && now.crc32c !== piece.checksums.crc32c) return false;
  }
  return true;
}

/** Throws unless the source is still the one that these pieces were read from. */
export async function confirmSource(reader: Reader, pieces: Piece[]): Promise<void> {
  if ((await reader.confirm?.()) === 'suspect' && !(await stillMatches(reader, pieces))) {
    throw new TransferError(
      'SourceChanged',
      'The source was edited during the transfer. Run it again once it is no longer being written.',
    );
  }
}
