import type { Body } from '../calls';
import { abortable, type Signal } from '../engine/waiting';
import { asTransferError, invalid, type TransferError } from '../errors';

/** As much of a Node stream as we need, without importing one. */
interface NodeStream extends AsyncIterable<unknown> {
  on(event: string, listener: (error?: unknown) => void): unknown;
  destroy(): unknown;
  readableEnded: boolean;
  /** Set on a request that a server is receiving. */
  method?: string;
}

interface Chunks {
  next(): Promise<{ done?: boolean; value?: unknown }>;
  stop(): unknown;
}

function sourceFailed(error: unknown): TransferError {
  return asTransferError(error, 'SourceFailed', 'The source stream failed');
}

/** `onFailure` hears of an error at once, even while nothing is being read. */
function chunksOf(body: Body, onFailure: (error: unknown) => void): Chunks {
  if (typeof body === 'string' || body instanceof Uint8Array) return chunksOf([body], onFailure);
  if (typeof body !== 'object' || body === null)
    throw invalid('body must be a stream, an iterable or bytes.');
  if ('getReader' in body) {
    const reader = body.getReader();
    reader.closed.catch(onFailure);
    return { next: () => reader.read(), stop: () => reader.cancel() };
  }
  const iterator = Symbol.asyncIterator in body ? body[Symbol.asyncIterator]() : body[Symbol.iterator]?.();
  if (!iterator) throw invalid('body must be a stream, an iterable or bytes.');
  const stream = 'readableEnded' in body ? (body as NodeStream) : undefined;
  if (stream?.readableEnded) throw invalid('body has already been read to its end. Give a new stream.');
  stream?.on('error', onFailure);
  stream?.on('close', () => stream.readableEnded || onFailure(new Error('it was destroyed before its end')));
  // Destroying a server's request would drop the connection that its error reply needs.
  return {
    next: async () => iterator.next(),
    stop: () => (stream && !stream.method ? stream.destroy() : iterator.return?.()),
  };
}

/** Reads any kind of body forwards, in amounts of the caller's choosing. */
export class BodyCursor {
  private readonly chunks: Chunks;
  private rest: Uint8Array = new Uint8Array();
  private isOver = false;

  constructor(
    body: Body,
    public position: number,
    private readonly signal: Signal,
    onFailure: (error: TransferError) => void,
  ) {
    this.chunks = chunksOf(body, (error) => this.isOver || onFailure(sourceFailed(error)));
  }

  async isAtEnd(): Promise<boolean> {
    while (this.rest.length === 0 && !this.isOver) {
      const { done, value } = await abortable(this.chunks.next(), this.signal).catch((error: unknown) => {
        throw sourceFailed(error);
      });
      if (done) this.isOver = true;
      else if (value instanceof Uint8Array) this.rest = value;
      else if (typeof value === 'string') this.rest = new TextEncoder().encode(value);
      else throw invalid('body must yield bytes or strings.');
    }
    return this.rest.length === 0;
  }

  /** What is at hand, after `isAtEnd` said that something is. */
  take(most: number): Uint8Array {
    const bytes = this.rest.subarray(0, most);
    this.rest = this.rest.subarray(bytes.length);
    this.position += bytes.length;
    return bytes;
  }

  close(): void {
    if (this.isOver) return;
    this.isOver = true;
    // Not awaited: a generator that is stuck would hold the transfer up.
    void (async () => this.chunks.stop())().catch(() => {});
  }
}
