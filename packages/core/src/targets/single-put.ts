import { type Algorithm, compareDigests } from '../digest/digest';
import type { Outcome, Task, Writer } from '../engine/contracts';
import type { Layout } from '../engine/layout';
import { TransferError } from '../errors';
import { currentObject, type Destination, sendsChecksums } from './destination';
import { confirmSource, hashPart, sendPart } from './part-sender';

/** Stores a source that fits one part. */
export async function putWhole(destination: Destination, task: Task): Promise<Outcome> {
  const { job, store, address, options, abilities } = destination;
  // No Create has shown whether the store enforces its CRC, so the MD5 goes too.
  const offered: Algorithm[] = abilities.checksum ? [abilities.checksum, 'md5'] : ['md5'];
  const enforced = sendsChecksums(destination) ? offered : [];
  const part = { ...task, checksums: await hashPart(destination, task, enforced) };
  await confirmSource(destination, [part]);

  const stored = await sendPart(destination, 'put', part, enforced, async (body, attempt) => {
    const reply = await store.put({ ...address, options, body }, attempt);
    if (reply.etag) return reply;
    const current = await currentObject(destination, attempt);
    if (current?.size === body.size) return current;
    throw new TransferError(
      'BadReply',
      'The store answered a PUT without an ETag, and the object is not there.',
      { retryable: true },
    );
  });
  await confirmSource(destination, [part]);
  job.progress.finish(1, task.end);
  const confirmed = compareDigests(stored.digests, part.checksums)?.algorithm;
  const integrity = job.settings.verify === 'off' ? 'none' : (confirmed ?? 'md5');
  return { size: task.end, stored, integrity, checksums: part.checksums };
}

export function singlePutWriter(destination: Destination, layout: Layout): Writer {
  let outcome: Outcome | undefined;
  return {
    layout,
    resumed: [],
    async write(task) {
      outcome = await putWhole(destination, task);
    },
    // An empty source has no bytes to move, so `write` was never called.
    commit: async () => outcome ?? putWhole(destination, { partNumber: 1, start: 0, end: 0 }),
  };
}
