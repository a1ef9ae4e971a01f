import type { Journal } from '../checkpoint/journal';
import { wholeChecksums } from '../digest/combine';
import type { Outcome, Task, Writer } from '../engine/contracts';
import { inOrder, Layout, totalSize } from '../engine/layout';
import { confirmSource } from '../engine/reading';
import { TransferError } from '../errors';
import { formatMarker, MARKER_NAME, placeOf } from '../marker';
import type { ObjectVersion } from '../objects';
import { type Destination, enforcedAlgorithms, sendsChecksums } from './destination';
import { uploadPart } from './part-sender';
import { ServerCopy } from './server-copy';
import type { Stager } from './stager';
import { completeUpload, verifyCompleted } from './upload-complete';
import type { Recovered } from './upload-resume';
import {
  fingerprint,
  type Part,
  type PartEntry,
  partOf,
  type UploadState,
  uploadClaim,
} from './upload-state';
import { confirmOptions, hasRoomForMarker } from './write-options';

export async function createUpload(
  destination: Destination,
  { shape }: Layout,
  isCopy: boolean,
  journal: Journal,
): Promise<UploadState> {
  const { job, store, address, abilities } = destination;
  const options = { ...destination.options };
  const token =
    job.settings.marker && hasRoomForMarker(options, destination) ? job.platform.token() : undefined;
  if (token) {
    const place = await placeOf(job.platform.createHasher, address);
    options.metadata = { ...options.metadata, [MARKER_NAME]: formatMarker({ token, place, shape }) };
  }
  const known = { ...address, shape, token, options: await fingerprint(destination, isCopy) };
  // MinIO demands a declared checksum of every part, and gives a copied part none.
  const offered = sendsChecksums(destination) && !isCopy ? abilities.checksum : undefined;
  const created = await job.requests.run({ operation: 'createUpload', needsReply: 'always' }, (attempt) =>
    store.createUpload({ ...address, options, checksum: offered }, attempt),
  );
  const state = { ...known, ...created };
  await journal.begin(state);
  return state;
}

export class MultipartWriter implements Writer {
  readonly layout: Layout;
  readonly resumed: Part[];
  readonly isSequential: boolean;
  private readonly parts: Part[];
  private readonly destination: Destination;
  private readonly claim: Promise<(() => Promise<void>) | undefined>;

  constructor(
    destination: Destination,
    private readonly mover: Stager | ServerCopy,
    private readonly journal: Journal,
    private readonly state: UploadState,
    private readonly recovered: Recovered = { parts: [] },
  ) {
    // Under a bucket's default KMS key ETags are no MD5s, and not every reply repeats that.
    this.destination =
      state.encryption === 'kms'
        ? { ...destination, options: { ...destination.options, encryption: 'kms' } }
        : destination;
    this.layout = new Layout(state.shape);
    this.isSequential = destination.options.sequential ?? false;
    this.resumed = recovered.parts;
    this.parts = [...recovered.parts];
    this.claim = destination.job.platform.claim(uploadClaim(state));
  }

  async write(task: Task): Promise<void> {
    const { destination, journal, mover } = this;
    const { uploadId, checksum } = this.state;
    const { maxParts } = destination.limits;
    if (task.partNumber > maxParts) {
      throw new TransferError(
        'TooLarge',
        `The stream does not fit this store's ${maxParts} parts. Give its size, or a larger partSize.`,
      );
    }
    const entry: PartEntry = { part: task.partNumber, size: task.end - task.start, checksums: {} };
    let etag: string;
    if (mover instanceof ServerCopy) {
      await journal.append(entry, false);
      etag = await mover.copyPart(uploadId, task);
    } else {
      const enforced = enforcedAlgorithms(destination, checksum);
      etag = await mover.use(task, enforced, async (part) => {
        await destination.reader.confirm?.();
        Object.assign(entry, { checksums: part.checksums, sourceHash: part.sourceHash });
        await journal.append(entry, false);
        return (await uploadPart(destination, this.state, part.partNumber, part)).etag;
      });
    }
    await journal.append({ ...entry, sourceHash: undefined, etag });
    this.parts.push(partOf(entry, etag, this.layout));
    destination.job.progress.finish(task.partNumber, entry.size);
  }

  async commit(): Promise<Outcome> {
    const { destination, state, mover } = this;
    const parts = inOrder(this.parts);
    const size = totalSize(parts);
    const complete = async (): Promise<ObjectVersion> => {
      const stored = this.recovered.completed ?? (await completeUpload(destination, state, parts));
      await confirmOptions(destination, stored);
      return stored;
    };
    if (mover instanceof ServerCopy) {
      await mover.confirmSource();
      const stored = await complete();
      return { size, stored, checksums: {}, integrity: await mover.verify(stored, this.layout) };
    }

    await confirmSource(destination.reader, parts);
    const source = mover.conclude(parts);
    const stored = await complete();
    const isChecked = destination.job.settings.verify !== 'off';
    const agreed = isChecked ? await verifyCompleted(destination, parts, stored) : [];
    const { algorithm = 'md5', trust } = state.checksum ?? {};
    const integrity = !isChecked
      ? 'none'
      : trust !== 'offered' || agreed.includes(algorithm)
        ? algorithm
        : 'md5';
    return { size, stored, integrity, checksums: wholeChecksums(parts), ...source };
  }

  async close(): Promise<void> {
    await (await this.claim)?.();
  }
}
