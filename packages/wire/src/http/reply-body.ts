import { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { networkFailure } from './failures';

/** Larger than the slabs that small buffers share. */
const WORTH_FREEING = 16 * 1024;

let nowhere: MessagePort | undefined;

/**
 * Node's HTTP parser allocates every chunk, and V8 answers that much garbage with dozens of full
 * collections a GiB. Handing a chunk's memory to a closed port frees it at once.
 */
function free(chunk: Uint8Array): void {
  if (chunk.length !== chunk.buffer.byteLength || chunk.length < WORTH_FREEING) return;
  if (!nowhere) {
    nowhere = new MessageChannel().port1;
    nowhere.close();
  }
  nowhere.postMessage(undefined, [chunk.buffer]);
}

/**
 * A reply's chunks as they arrived; a stream's own iterator would copy them together.
 * Each is gone once the next is asked for.
 */
export function replyChunks(body: Readable, server: string): AsyncIterable<Uint8Array> {
  const hasArrived =
    body instanceof IncomingMessage &&
    body.complete &&
    !body.destroyed &&
    !body.readableFlowing &&
    body.readableLength > 0;
  // Reading it to its end also frees the connection for the next request.
  return hasArrived ? inOneChunk(body.read()) : arrivingChunks(body, server);
}

async function* inOneChunk(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  yield bytes;
}

async function* arrivingChunks(body: Readable, server: string): AsyncGenerator<Uint8Array> {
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
      if (chunk) {
        yield chunk;
        if (body instanceof IncomingMessage && body.listenerCount('data') <= 1) free(chunk);
      } else if (body.readableEnded) return;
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
