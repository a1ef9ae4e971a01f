import { constants } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { Reader, Source } from '../engine/contracts';
import { quote, TransferError } from '../errors';
import { Descriptor } from './descriptor';
import { failedTo, fileError } from './file-errors';
import { fileChanged, OpenFile } from './file-io';

export function notAFile(path: string, isFolder: boolean): TransferError {
  const what = isFolder
    ? 'a folder, not a file. Name a file, or use sync for a folder'
    : 'not a regular file. Use a stream for pipes and devices';
  return new TransferError('NotAFile', `${quote(path)} is ${what}.`);
}

/** By the very arithmetic of `fs.stat`, or a time just under half a millisecond would round the other way. */
function timeOf(nanoseconds: bigint): Date {
  const second = 1_000_000_000n;
  return new Date(Math.round(Number(nanoseconds / second) * 1000 + Number(nanoseconds % second) / 1e6));
}

/** `path` is absolute. */
export function fileSource(path: string): Source {
  return {
    id: async () => `file:${path}`,
    async open(job): Promise<Reader> {
      // Without O_NONBLOCK, opening a named pipe waits for a writer.
      const handle = await Descriptor.open(path, constants.O_RDONLY | constants.O_NONBLOCK).catch(
        failedTo('read', path),
      );
      const file = new OpenFile(handle, path);
      try {
        const first = await handle.stat();
        if (!first.isFile()) throw notAFile(path, first.isDirectory());
        // Files under /proc and the like have no size and yet hold bytes.
        if (first.size === 0n && (await handle.read(new Uint8Array(1), 1, 0)) > 0)
          throw notAFile(path, false);
        return {
          path,
          modified: timeOf(first.mtimeNs),
          size: Number(first.size),
          version: String(first.mtimeNs),
          read: (span, attempt) => file.read(span, attempt.buffer),
          hash: (span, algorithms) => file.hash(job, span, algorithms),
          async confirm() {
            const now = await stat(path, { bigint: true }).catch(() => handle.stat());
            if (now.size !== first.size || now.mtimeNs !== first.mtimeNs || now.ino !== first.ino)
              throw fileChanged(path);
            // The change time moves on an edit that restored the date, but also on a mere chmod.
            return now.ctimeNs === first.ctimeNs ? 'unchanged' : 'suspect';
          },
          close: () => handle.close(),
        };
      } catch (error) {
        await handle.close();
        throw fileError(error, 'read', path);
      }
    },
  };
}
