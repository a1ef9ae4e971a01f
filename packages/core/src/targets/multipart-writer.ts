import type { Journal } from '../checkpoint/journal';
import { wholeChecksums } from '../digest/combine';
import type { Outcome, Task, Writer } from '../engine/contracts';
import { inOrder, Layout, totalSize } from '../engine/layout';
import { TransferError } from '../errors';
import { formatMarker, MARKER_NAME, placeOf } from '../marker';
import { type Destination, enforcedAlgorithms, sendsChecksums } from './destination';
import { confirmSource, hashPart, sendPart } from './part-sender';
import { completeUpload, verifyCompleted } from './upload-complete';
import type { Recovered } from './upload-resume';
import { fingerprint, type Part, type PartEntry, partOf, type UploadState } from './upload-state';

export async function createUpload(
  destination: Destination,
  { shape }: Layout,
  journal: Journal,
): Promise<UploadState> {
  const { job, store, address, abilities } = destination;
  const token = job.settings.marker ? job.platform.token() : undefined;
  const options = { ...destination.options };
  if (token) {
    const place = await placeOf(job.platform.createHasher, address);
    options.metadata = { ...options.metadata, [MARKER_NAME]: formatMarker({ token, place, shape }) };
  }
  const known = { ...address, shape, token, options: await fingerprint(destination) };
  const { uploadId, checksum } = await job.requests.run(
    { operation: 'createUpload', needsReply: true },
    (attempt) =>
      store.createUpload(
        { ...address, options, checksum: sendsChecksums(destination) ? abilities.checksum : undefined },
        attempt,
      ),
  );
  const state = { ...known, uploadId, checksum };
  await journal.begin(state);
  return state;
}

export class MultipartWriter implements Writer {
  readonly layout: Layout;
  readonly resumed: Part[];
  private readonly parts: Part[];

  constructor(
    private readonly destination: Destination,
    private readonly journal: Journal,
    private readonly state: UploadState,
    private readonly recovered: Recovered = { parts: [] },
  ) {
    this.layout = new Layout(state.shape);
    this.resumed = recovered.parts;
    this.parts = [...recovered.parts];
  }

  async write(task: Task): Promise<void> {
    const { destination, journal } = this;
    const { job, store, address, options, reader } = destination;
    const { uploadId, checksum } = this.state;
    const { partNumber } = task;
    const enforced = enforcedAlgorithms(destination, checksum);
    const checksums = await hashPart(destination, task, enforced);
    await reader.confirm?.();
    const entry: PartEntry = { part: partNumber, size: task.end - task.start, checksums };
    await journal.append(entry, false);

    const { etag } = await sendPart(
      destination,
      'uploadPart',
      { ...task, checksums },
      enforced,
      async (body, attempt) => {
        const reply = await store.uploadPart({ ...address, uploadId, partNumber, options, body }, attempt);
        if (reply.etag) return reply;
        throw new TransferError('BadReply', `The store took part ${partNumber} without giving its ETag.`, {
          retryable: true,
        });
      },
    );
    await journal.append({ ...entry, etag });
    this.parts.push(partOf(entry, etag, this.layout));
    job.progress.finish(partNumber, entry.size);
  }

  async commit(): Promise<Outcome> {
    const { destination, state } = this;
    const parts = inOrder(this.parts);
    await confirmSource(destination, parts);
    const stored = this.recovered.completed ?? (await completeUpload(destination, state, parts));
    const isChecked = destination.job.settings.verify !== 'off';
    if (isChecked) await verifyCompleted(destination, parts, stored);
    const integrity = isChecked ? (state.checksum?.algorithm ?? 'md5') : 'none';
    return { size: totalSize(parts), stored, integrity, checksums: wholeChecksums(parts) };
  }
}
