import type { Piece } from '../digest/combine';
import { type Algorithm, type Checksums, compareDigests, hashChunks } from '../digest/digest';
import type { Attempt } from '../engine/attempt';
import type { Task } from '../engine/contracts';
import { hasCode, TransferError } from '../errors';
import type { ObjectVersion } from '../objects';
import type { RequestBody } from '../store';
import type { Destination } from './destination';

/** Checksums go in signed headers, so a part is hashed first and read again to be sent. */
export function hashPart(
  { job, reader }: Destination,
  task: Task,
  algorithms: Algorithm[],
): Promise<Checksums> {
  // CRC32C costs next to nothing, and is what a resume checks the source against.
  const all: Algorithm[] = ['crc32c', ...algorithms];
  if (reader.hash) return reader.hash(task, all);
  return job.requests.run({ operation: 'read', partNumber: task.partNumber }, (attempt) =>
    hashChunks(job.platform.createHasher, all, reader.read(task, attempt)),
  );
}

export function pick(checksums: Checksums, algorithms: Algorithm[]): Checksums {
  return Object.fromEntries(algorithms.map((name) => [name, checksums[name]]));
}

/** Sends one part until the store holds the right bytes. */
export function sendPart(
  { job, reader }: Destination,
  operation: string,
  part: Task & Piece,
  enforced: Algorithm[],
  send: (body: RequestBody, attempt: Attempt) => Promise<ObjectVersion>,
): Promise<ObjectVersion> {
  const { partNumber } = part;
  const size = part.end - part.start;
  return job.requests.run({ operation, partNumber }, async (attempt) => {
    let counted = 0;
    const count = (sent: number): void => {
      job.progress.advance(partNumber, sent - counted);
      counted = sent;
    };
    async function* chunks(): AsyncGenerator<Uint8Array> {
      let sent = 0;
      for await (const chunk of job.meter(reader.read(part, attempt), attempt)) {
        attempt.signal.throwIfAborted();
        sent += chunk.length;
        attempt.awaitingReply = sent === size;
        count(sent);
        yield chunk;
      }
    }
    try {
      const reply = await send({ size, checksums: pick(part.checksums, enforced), chunks }, attempt);
      const verdict =
        job.settings.verify === 'off' ? undefined : compareDigests(reply.digests, part.checksums);
      if (verdict?.agrees === false) {
        const message = `The store's ${verdict.algorithm} of part ${partNumber} is not that of the bytes sent. Something between here and the store alters data.`;
        throw new TransferError('ChecksumMismatch', message, { retryable: true, requestId: reply.requestId });
      }
      count(size);
      return reply;
    } catch (error) {
      count(0);
      // An edit between hashing and sending looks just like damage on the way.
      if (hasCode(error, 'ChecksumMismatch')) await reader.confirm?.();
      throw error;
    }
  });
}

/** Whether a local source still hashes as these pieces did. */
export async function stillMatches({ reader }: Destination, pieces: Piece[]): Promise<boolean> {
  for (const piece of pieces) {
    const now = await reader.hash?.(piece, ['crc32c']);
    if (now && now.crc32c !== piece.checksums.crc32c) return false;
  }
  return true;
}

/** Throws unless the source is still the one that these pieces were read from. */
export async function confirmSource(destination: Destination, pieces: Piece[]): Promise<void> {
  if ((await destination.reader.confirm?.()) === 'suspect' && !(await stillMatches(destination, pieces))) {
    throw new TransferError(
      'SourceChanged',
      'The source was edited during the transfer. Run it again once it is no longer being written.',
    );
  }
}
