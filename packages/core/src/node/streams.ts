import { Readable, Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { WritableStream as NodeWebStream } from 'node:stream/web';
import type { StreamLocation } from '../calls';
import type { Target } from '../engine/contracts';
import type { Transfer } from '../engine/transfer';
import { onAbort } from '../engine/waiting';
import { asTransferError, invalid } from '../errors';
import type { ObjectInfo } from '../objects';
import type { DownloadResult } from '../results';
import { sinkTarget } from '../targets/sink-target';

/** An object's bytes. It ends only once they are verified, and fails with a `TransferError`. Destroy it to stop. */
export interface DownloadStream extends Readable {
  /** The object's metadata, known before the first byte. */
  readonly info: Promise<ObjectInfo>;
  /** For its controls and its result. */
  readonly transfer: Transfer<DownloadResult>;
}

function asBuffer(chunk: Uint8Array): Buffer {
  return Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
}

export function downloadStream(start: (target: Target) => Transfer<DownloadResult>): DownloadStream {
  let wantMore = (): void => {};
  const stream = new Readable({
    highWaterMark: 64 * 1024,
    read: () => wantMore(),
    destroy(error, done) {
      transfer.cancel().then(() => done(error), done);
    },
  });
  // A caller who awaits `info` first learns of a failure there, and has no listener on the stream yet.
  stream.on('error', () => {});
  let opened: (object: ObjectInfo) => void;
  const opening = new Promise<ObjectInfo>((resolve) => {
    opened = resolve;
  });
  const transfer = start(
    sinkTarget({
      start: ({ object }) => object && opened(object),
      write: (chunk) =>
        new Promise((resolve) => {
          wantMore = resolve;
          if (stream.push(asBuffer(chunk))) resolve();
        }),
      end: async () => void stream.push(null),
    }),
  );
  const info = Promise.race([opening, transfer.then(({ source }) => source)]);
  info.catch(() => {});
  transfer.catch((error: Error) => stream.destroy(error));
  return Object.assign(stream, { info, transfer });
}

/** Writes into a caller's stream. */
export function streamTarget({ stream: given }: StreamLocation): Target {
  const isWeb = typeof (given as WritableStream | undefined)?.getWriter === 'function';
  const stream = isWeb ? Writable.fromWeb(given as NodeWebStream) : (given as Writable);
  if (typeof stream?.write !== 'function') throw invalid('stream must be a writable stream.');
  const staysOpen = stream === process.stdout || stream === process.stderr;
  const target = sinkTarget({
    write: (chunk) =>
      new Promise((resolve, reject) =>
        stream.write(asBuffer(chunk), (error) => (error ? reject(error) : resolve())),
      ),
    end: async () => (staysOpen ? undefined : finished(stream.end(), { readable: false })),
  });
  return {
    plan: target.plan,
    attach(job) {
      // A failure of stdout shows in the write that meets it.
      if (staysOpen) return;
      finished(stream, { readable: false }).catch((error: unknown) =>
        job.stop(asTransferError(error, 'TargetFailed', 'The target stream failed')),
      );
      onAbort(job.signal, () => stream.destroy(asTransferError(job.signal.reason)));
    },
  };
}
