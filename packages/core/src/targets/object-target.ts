import type { Journal } from '../checkpoint/journal';
import { type Plan, StaleCheckpoint, type Target, type Writer } from '../engine/contracts';
import { fitPartSize, growingLayout, Layout } from '../engine/layout';
import { ignore } from '../errors';
import { formatModifiedTime, TIME_ENTRY } from '../modified-time';
import type { ObjectAddress, WriteOptions } from '../objects';
import type { Store } from '../store';
import { formatSize } from '../units';
import { checkAddress, objectId } from '../validate';
import type { Destination } from './destination';
import { createUpload, MultipartWriter } from './multipart-writer';
import { ServerCopy } from './server-copy';
import { oneRequestWriter, putWhole } from './single-put';
import { Stager } from './stager';
import { recoverUpload } from './upload-resume';
import { isPartEntry, isUploadState } from './upload-state';
import { checkSupported, inheritedOptions, refuseExisting } from './write-options';

function chooseLayout({ job, reader, limits, abilities }: Destination): Layout {
  const wanted = job.settings.partSize;
  const partSize = fitPartSize(reader.size ?? 0, wanted, limits);
  if (wanted !== undefined && partSize !== wanted) {
    job.warn(
      'PartSizeAdjusted',
      `This store cannot take this source in parts of ${formatSize(wanted)}; using ${formatSize(partSize)}.`,
    );
  }
  return reader.size === undefined && !abilities.equalParts
    ? growingLayout(partSize, limits)
    : new Layout({ partSize });
}

class ObjectPlan implements Plan {
  readonly needsCheckpoint: boolean;
  readonly address: ObjectAddress;
  private readonly layout: Layout;

  constructor(
    private readonly destination: Destination,
    private readonly copy: ServerCopy | undefined,
  ) {
    const chosen = chooseLayout(destination);
    this.layout = copy?.layout ?? chosen;
    this.needsCheckpoint = !this.fitsOneRequest();
    this.address = destination.address;
  }

  async open(journal: Journal): Promise<Writer> {
    const { destination, copy } = this;
    const { state } = journal;
    const mover = copy ?? (await Stager.create(destination.job, destination.reader));
    if (state === undefined) return this.begin(mover, journal);
    if (!isUploadState(state))
      throw new StaleCheckpoint('CheckpointDamaged', 'The checkpoint describes no upload.');
    const entries = journal.entries.filter(isPartEntry);
    const recovered = await recoverUpload(destination, state, entries, copy !== undefined);
    if (mover instanceof Stager)
      await mover.resume(new Layout(state.shape), entries, recovered.parts.at(-1)?.end ?? 0);
    return new MultipartWriter(destination, mover, journal, state, recovered);
  }

  private fitsOneRequest(): boolean {
    const { reader, limits } = this.destination;
    if (this.copy) return this.copy.layout === undefined;
    return (
      reader.size !== undefined && reader.size <= Math.min(this.layout.shape.partSize, limits.maxPutSize)
    );
  }

  private async begin(mover: Stager | ServerCopy, journal: Journal): Promise<Writer> {
    const { destination, layout } = this;
    const { job, reader, options } = destination;
    if (options.overwrite === false)
      await job.requests.run({ operation: 'stat' }, (attempt) => refuseExisting(destination, attempt));
    // A stream shows only when it is read whether it fits one part.
    if (reader.size === undefined) await reader.load?.(layout.span(1));
    if (!this.fitsOneRequest()) {
      return new MultipartWriter(
        destination,
        mover,
        journal,
        await createUpload(destination, layout, mover instanceof ServerCopy, journal),
      );
    }
    if (mover instanceof ServerCopy)
      return oneRequestWriter(reader.size ?? 0, (task) => mover.copyWhole(task));
    return oneRequestWriter(layout.shape.partSize, (task) => putWhole(destination, mover, task));
  }
}

export interface ObjectTargetOptions {
  options: WriteOptions;
  /** Take what `options` leave out from a source that is an object. */
  inherits: boolean;
  keepsTime: boolean;
  /** The content type to use when there is no other. */
  guessType(): Promise<string | undefined>;
}

export function objectTarget(
  store: Store,
  given: ObjectAddress,
  { options: own, inherits, keepsTime, guessType }: ObjectTargetOptions,
): Target {
  return {
    id: async () => objectId((await store.describe()).id, given),
    async discard(job, state) {
      if (!isUploadState(state)) return;
      const upload = { bucket: given.bucket, key: given.key, uploadId: state.uploadId };
      await job
        .cleanUp('abortUpload', (attempt) => store.abortUpload(upload, attempt))
        .catch(ignore('NoSuchUpload'));
    },
    async plan(job, reader): Promise<Plan> {
      const description = await store.describe();
      const address = checkAddress(given, description.limits);
      const options = {
        ...(inherits ? await inheritedOptions(job, reader, own) : reader.object && { tags: {} }),
        ...own,
      };
      if (keepsTime && reader.modified)
        options.metadata = { [TIME_ENTRY]: formatModifiedTime(reader.modified), ...options.metadata };
      checkSupported(options, description);
      const destination: Destination = {
        job,
        reader,
        store,
        address,
        options,
        chosen: { ...options },
        ...description,
      };
      options.contentType ??= reader.contentType ?? (await guessType());
      return new ObjectPlan(destination, ServerCopy.plan(destination));
    },
  };
}
