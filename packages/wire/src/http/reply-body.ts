import type { Readable } from 'node:stream';
import { networkFailure } from './failures';

/** A reply's chunks as they arrived; a stream's own iterator would copy them together. */
export async function* replyChunks(body: Readable, server: string): AsyncGenerator<Uint8Array> {
  const arrived: Uint8Array[] = [];
  let failure: unknown =
    body.errored ?? (body.destroyed && !body.readableEnded ? new Error('aborted') : undefined);
  let wake = (): void => {};
  body.on('data', (chunk: Uint8Array) => {
    if (arrived.push(chunk) > 1) body.pause();
    wake();
  });
  body.once('end', () => wake());
  body.once('error', (error) => {
    failure = error;
    wake();
  });
  body.once('close', () => {
    if (!body.readableEnded) failure ??= new Error('aborted');
    wake();
  });
  try {
    for (;;) {
      const chunk = arrived.shift();
      if (chunk) yield chunk;
      else if (body.readableEnded) return;
      else if (failure) throw networkFailure(failure, server);
      else {
        await new Promise<void>((resolve) => {
          wake = resolve;
          body.resume();
        });
      }
    }
  } finally {
    if (!body.readableEnded) body.destroy();
  }
}
