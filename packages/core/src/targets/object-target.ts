import { type Plan, StaleCheckpoint, type Target } from '../engine/contracts';
import { fitPartSize, Layout } from '../engine/layout';
import { ignore } from '../errors';
import type { ObjectAddress, WriteOptions } from '../objects';
import type { Store } from '../store';
import { formatSize } from '../units';
import { checkAddress, objectId } from '../validate';
import type { Destination } from './destination';
import { createUpload, MultipartWriter } from './multipart-writer';
import { singlePutWriter } from './single-put';
import { recoverUpload } from './upload-resume';
import { isUploadState } from './upload-state';

function chooseLayout({ job, reader, limits }: Destination): Layout {
  const wanted = job.settings.partSize;
  const partSize = fitPartSize(reader.size, wanted, limits);
  if (wanted !== undefined && partSize !== wanted) {
    job.warn(
      'PartSizeAdjusted',
      `This store cannot take this source in parts of ${formatSize(wanted)}; using ${formatSize(partSize)}.`,
    );
  }
  return new Layout({ partSize });
}

export function objectTarget(store: Store, given: ObjectAddress, options: WriteOptions): Target {
  return {
    async plan(job, reader): Promise<Plan> {
      const { id, limits, abilities } = await store.describe();
      const address = checkAddress(given, limits);
      const destination: Destination = { job, reader, store, address, options, limits, abilities };
      const layout = chooseLayout(destination);
      const fitsOnePut = reader.size <= Math.min(layout.shape.partSize, limits.maxPutSize);
      return {
        id: objectId(id, address),
        checkpoint: fitsOnePut ? 'existing' : 'needed',
        async open(journal) {
          const { state } = journal;
          if (isUploadState(state)) {
            return new MultipartWriter(
              destination,
              journal,
              state,
              await recoverUpload(destination, state, journal.entries),
            );
          }
          if (state !== undefined)
            throw new StaleCheckpoint('CheckpointDamaged', 'The checkpoint describes no upload.');
          if (fitsOnePut) return singlePutWriter(destination, layout);
          return new MultipartWriter(destination, journal, await createUpload(destination, layout, journal));
        },
        async discard(state) {
          if (!isUploadState(state)) return;
          await job
            .cleanupRequests()
            .run({ operation: 'abortUpload' }, (attempt) =>
              store.abortUpload({ ...address, uploadId: state.uploadId }, attempt),
            )
            .catch(ignore('NoSuchUpload'));
        },
      };
    },
  };
}
