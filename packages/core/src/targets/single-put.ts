import { type Algorithm, compareDigests } from '../digest/digest';
import type { Outcome, Task, Writer } from '../engine/contracts';
import { Layout } from '../engine/layout';
import { confirmSource } from '../engine/reading';
import { hasCode, TransferError } from '../errors';
import { currentObject, type Destination, sendsChecksums } from './destination';
import { sendPart } from './part-sender';
import type { Stager } from './stager';
import { confirmOptions } from './write-options';

/** Stores a source that fits one part. */
export function putWhole(destination: Destination, stager: Stager, task: Task): Promise<Outcome> {
  const { job, store, address, options, abilities } = destination;
  // No Create has shown whether the store enforces its CRC, so the MD5 goes too.
  const offered: Algorithm[] = abilities.checksum ? [abilities.checksum, 'md5'] : ['md5'];
  const enforced = sendsChecksums(destination) ? offered : [];

  return stager.use(task, enforced, async (part) => {
    await confirmSource(destination.reader, [part]);
    const source = stager.conclude([part]);
    const stored = await sendPart(destination, 'put', part, enforced, async (body, attempt) => {
      const reply = await store.put({ ...address, options, body }, attempt).catch(async (error: unknown) => {
        // The object in the way may be that of a try whose reply was lost.
        const current =
          hasCode(error, 'AlreadyExists') && attempt.isRepeat
            ? await currentObject(destination, attempt)
            : undefined;
        if (current && compareDigests(current.digests, part.checksums)?.agrees) return current;
        throw error;
      });
      if (reply.etag) return reply;
      const current = await currentObject(destination, attempt);
      if (current?.size === body.size) return current;
      throw new TransferError(
        'BadReply',
        'The store answered a PUT without an ETag, and the object is not there.',
        { retryable: true },
      );
    });
    await confirmSource(destination.reader, [part]);
    await confirmOptions(destination, stored);
    job.progress.finish(1, task.end);
    const confirmed = compareDigests(stored.digests, part.checksums)?.algorithm;
    const integrity = source?.integrity ?? (job.settings.verify === 'off' ? 'none' : (confirmed ?? 'md5'));
    return { size: task.end, stored, integrity, checksums: { ...part.checksums, ...source?.checksums } };
  });
}

/** A writer for a source that goes in one request. */
export function oneRequestWriter(partSize: number, send: (task: Task) => Promise<Outcome>): Writer {
  let outcome: Outcome | undefined;
  return {
    layout: new Layout({ partSize: Math.max(1, partSize) }),
    resumed: [],
    async write(task) {
      outcome = await send(task);
    },
    isCommitted: () => outcome !== undefined,
    // An empty source has no bytes to move, so `write` was never called.
    commit: async () => outcome ?? send({ partNumber: 1, start: 0, end: 0 }),
  };
}
