import { hashChunks, type Signal, type Source, type Span, TransferError } from '@partway/core/portable';

const CHUNK = 512 * 1024;

export function readBytes(blob: Blob, { start, end }: Span): Promise<Uint8Array> {
  return blob
    .slice(start, end)
    .arrayBuffer()
    .then(
      (buffer) => new Uint8Array(buffer),
      (cause: unknown) => {
        throw new TransferError(
          'SourceChanged',
          'The file was changed or removed after it was picked. Pick it again.',
          { cause },
        );
      },
    );
}

async function* read(blob: Blob, { start, end }: Span, signal: Signal): AsyncGenerator<Uint8Array> {
  for (let position = start; position < end; position += CHUNK) {
    signal.throwIfAborted();
    yield await readBytes(blob, { start: position, end: Math.min(end, position + CHUNK) });
  }
}

/** Name, size and date only find the checkpoint. The engine then hashes the finished parts again, which tells files apart. */
export function blobSource(blob: Blob, name: string): Source {
  return {
    id: async () => `blob:${JSON.stringify([name, blob.size, (blob as File).lastModified])}`,
    open: async (job) => ({
      name,
      size: blob.size,
      version: '',
      read: (span, attempt) => read(blob, span, attempt.signal),
      hash: (span, algorithms) =>
        job.budget.hashing.use(job, job.signal, () =>
          hashChunks(job.platform.createHasher, algorithms, read(blob, span, job.signal)),
        ),
    }),
  };
}
