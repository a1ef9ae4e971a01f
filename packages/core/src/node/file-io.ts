import { type Algorithm, type Checksums, Hashers } from '../digest/digest';
import type { Job } from '../engine/job';
import { quote, TransferError } from '../errors';
import type { Span } from '../objects';
import { Descriptor } from './descriptor';
import { failedTo } from './file-errors';

export function fileChanged(path: string): TransferError {
  return new TransferError(
    'SourceChanged',
    `The file ${quote(path)} changed during the transfer. Run it again once it is no longer being written.`,
  );
}

/** An open file that is read and written by position. */
export class OpenFile {
  private writing: Promise<void> = Promise.resolve();

  constructor(
    readonly handle: Descriptor,
    readonly path: string,
  ) {}

  async *read({ start, end }: Span, buffer: Uint8Array): AsyncGenerator<Uint8Array> {
    for (let position = start; position < end; ) {
      const length = Math.min(buffer.length, end - position);
      const bytesRead = await this.handle.read(buffer, length, position).catch(failedTo('read', this.path));
      if (bytesRead === 0) throw fileChanged(this.path);
      position += bytesRead;
      yield buffer.subarray(0, bytesRead);
    }
  }

  /** One at a time: the kernel locks the file for each write, and threads that wait for it burn CPU. */
  write(bytes: Uint8Array, position: number): Promise<void> {
    const written = this.writing.then(() => this.writeNow(bytes, position));
    this.writing = written.catch(() => {});
    return written;
  }

  private async writeNow(bytes: Uint8Array, position: number): Promise<void> {
    for (let done = 0; done < bytes.length; ) {
      done += await this.handle.write(bytes, done, position + done).catch(failedTo('write', this.path));
    }
  }

  /** Passes a span to `consume` during one of the client's turns at hashing. */
  scan(job: Job, span: Span, consume: (chunk: Uint8Array) => void | Promise<void>): Promise<void> {
    const { hashing, memory } = job.budget;
    return hashing.use(job, job.signal, async () => {
      const block = memory.takeBlock();
      for await (const chunk of this.read(span, block)) {
        job.signal.throwIfAborted();
        await consume(chunk);
      }
      memory.returnBlock(block);
    });
  }

  async hash(job: Job, span: Span, algorithms: Algorithm[]): Promise<Checksums> {
    const hashers = await Hashers.create(job.platform.createHasher, algorithms);
    await this.scan(job, span, (chunk) => hashers.update(chunk));
    return hashers.digest();
  }
}

/** Makes a new name in a folder outlive a power cut, where the system can. */
export async function syncFolder(path: string): Promise<void> {
  const folder = await Descriptor.open(path, 'r').catch(() => undefined);
  await folder?.sync().catch(() => {});
  await folder?.close();
}

const syncsOf = new WeakMap<object, Map<string, { running: Promise<void>; next?: Promise<void> }>>();

/** The same, but files of one `owner` that end while their folder is being synced share the next sync. */
export function syncFolderTogether(path: string, owner: object): Promise<void> {
  const syncs = syncsOf.get(owner) ?? new Map<string, { running: Promise<void>; next?: Promise<void> }>();
  syncsOf.set(owner, syncs);
  const current = syncs.get(path);
  if (current) {
    current.next ??= current.running.then(() => syncFolderTogether(path, owner));
    return current.next;
  }
  const running = syncFolder(path).then(() => void syncs.delete(path));
  syncs.set(path, { running });
  return running;
}
