import type { Outcome, Target, Task } from '../engine/contracts';
import { confirmSource } from '../engine/reading';
import { invalid, TransferError } from '../errors';
import type { AccessOptions, UploadAddress } from '../objects';
import type { Store } from '../store';
import { formatSize } from '../units';
import { checkPartNumber, checkUpload } from '../validate';
import { type Destination, enforcedAlgorithms } from './destination';
import { uploadPart } from './part-sender';
import { oneRequestWriter } from './single-put';
import { Stager } from './stager';

/** One part of an upload that the caller manages. */
export function partTarget(
  store: Store,
  given: UploadAddress & { partNumber: number },
  options: AccessOptions,
): Target {
  return {
    async plan(job, reader) {
      const description = await store.describe();
      const { uploadId, ...address } = checkUpload(given, description.limits);
      const partNumber = checkPartNumber(given.partNumber, description.limits);
      const { size } = reader;
      if (size === undefined) throw invalid('A part that comes from a stream needs its size.');
      const { maxPartSize } = description.limits;
      if (size > maxPartSize)
        throw new TransferError('TooLarge', `A part holds at most ${formatSize(maxPartSize)} in this store.`);

      const destination: Destination = {
        job,
        reader,
        store,
        address,
        options,
        chosen: options,
        ...description,
      };
      const enforced = enforcedAlgorithms(destination, undefined);
      const stager = await Stager.create(job, reader);
      const send = (task: Task): Promise<Outcome> =>
        stager.use(task, enforced, async (part) => {
          const stored = await uploadPart(destination, { uploadId }, partNumber, part);
          await confirmSource(destination.reader, [part]);
          job.progress.finish(1, size);
          return {
            size,
            stored,
            checksums: part.checksums,
            integrity: job.settings.verify === 'off' ? 'none' : 'md5',
          };
        });
      return { needsCheckpoint: false, open: async () => oneRequestWriter(size, send) };
    },
  };
}
