import { type Algorithm, compareDigests } from '../digest/digest';
import type { Attempt } from '../engine/attempt';
import type { RequestLabel } from '../engine/requests';
import { hasCode, TransferError } from '../errors';
import type { ObjectVersion } from '../objects';
import { only } from '../only';
import type { CreatedUpload, RequestBody } from '../store';
import { type Destination, enforcedAlgorithms } from './destination';
import type { StagedPart } from './stager';

/** Sends one part until the store holds the right bytes. */
export function sendPart(
  { job, reader, abilities, options }: Destination,
  operation: string,
  part: StagedPart,
  enforced: Algorithm[],
  send: (body: RequestBody, attempt: Attempt) => Promise<ObjectVersion>,
): Promise<ObjectVersion> {
  const { partNumber } = part;
  const size = part.end - part.start;
  const label: RequestLabel = {
    operation,
    partNumber,
    needsReply: operation === 'put' ? 'once sent' : undefined,
    payload: () => ({ size, redo: abilities.resendIsSafe && !options.sequential ? 'whole' : 'never' }),
  };
  return job.requests.run(label, async (attempt) => {
    let counted = 0;
    const count = (sent: number): void => {
      job.progress.advance(partNumber, sent - counted);
      counted = sent;
    };
    async function* chunks(): AsyncGenerator<Uint8Array> {
      let sent = 0;
      for await (const chunk of job.meter(part.read(attempt), attempt)) {
        attempt.stop.throwIfAborted();
        sent += chunk.length;
        attempt.awaitingReply = sent === size;
        count(sent);
        yield chunk;
      }
    }
    const reportSent = (sent: number): void => {
      attempt.delivered(sent);
      attempt.awaitingReply = sent === size;
      count(sent);
    };
    try {
      const reply = await send(
        { size, checksums: only(part.checksums, enforced), chunks, reportSent },
        attempt,
      );
      const verdict =
        job.settings.verify === 'off' ? undefined : compareDigests(reply.digests, part.checksums);
      if (verdict?.agrees === false) {
        const message = `The store's ${verdict.algorithm} of part ${partNumber} is not that of the bytes sent. Something between here and the store alters data.`;
        throw new TransferError('ChecksumMismatch', message, {
          retryable: true,
          requestId: reply.requestId,
        });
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

export function uploadPart(
  destination: Destination,
  { uploadId, checksum }: CreatedUpload,
  partNumber: number,
  part: StagedPart,
): Promise<ObjectVersion> {
  const { job, store, address, options } = destination;
  const upload = { ...address, uploadId, options };
  return sendPart(
    destination,
    'uploadPart',
    part,
    enforcedAlgorithms(destination, checksum),
    async (body, attempt) => {
      // A sequential upload takes each part once, and a try whose reply was lost may have been that once.
      const { entries = [] } =
        options.sequential && attempt.isRepeat
          ? await store.listParts({ ...upload, after: partNumber - 1, pageSize: 1 }, attempt)
          : {};
      const reply =
        entries.find((stored) => stored.partNumber === partNumber) ??
        (await store.uploadPart({ ...upload, partNumber, body }, attempt));
      const isUnchecked =
        checksum?.trust === 'reported' &&
        job.settings.verify !== 'off' &&
        !reply.digests.some(({ algorithm }) => algorithm === checksum.algorithm);
      if (reply.etag && !isUnchecked) return reply;
      throw new TransferError(
        'BadReply',
        `The store took part ${partNumber} without giving its ${isUnchecked ? 'CRC' : 'ETag'}.`,
        { retryable: true },
      );
    },
  );
}
