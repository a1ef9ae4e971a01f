import type { ClientRequest } from 'node:http';
import type { Socket } from 'node:net';
import { Readable } from 'node:stream';
import type { RequestBody, RequestContext } from 'partway';
import { canWatchSendQueues, watchSendQueue } from './send-queue';

/** Bytes of the write under way that the kernel has not taken yet. Node keeps the count to itself. */
function unflushed(socket: Socket): number {
  return (
    (socket as { _handle?: { writeQueueSize?: number } })._handle?.writeQueueSize ?? socket.writableLength
  );
}

/**
 * A request body that any HTTP client can take as a stream. Piped into a Node request, it waits for
 * each write to finish, so that one buffer serves the whole body; read in any other way, it copies.
 */
export class BodyStream extends Readable {
  /** What the body's source threw. It is the real reason when the request then fails. */
  failure: unknown;
  isSent = false;
  private request: ClientRequest | undefined;
  private pumping: Promise<void> | undefined;
  private chunks: AsyncIterator<Uint8Array> | undefined;
  private written = 0;
  private stopWatching = (): void => {};

  constructor(
    private readonly body: RequestBody,
    private readonly context: RequestContext,
  ) {
    super();
    this.on('error', () => {});
    // Added before the HTTP client's own listener, which would close the connection gently.
    context.signal.addEventListener('abort', this.reset, { once: true });
  }

  override _read(): void {
    this.chunks ??= this.body.chunks()[Symbol.asyncIterator]();
    this.chunks.next().then(
      ({ done, value }) => {
        this.written += done ? 0 : value.length;
        this.isSent = this.written === this.body.size;
        this.push(done ? null : Buffer.from(value));
      },
      (error: Error) => {
        this.failure = error;
        this.destroy(error);
      },
    );
  }

  override pipe<Destination extends NodeJS.WritableStream>(destination: Destination): Destination {
    if (!('setHeader' in destination)) return super.pipe(destination);
    const request = destination as unknown as ClientRequest;
    this.request = request;
    this.pumping = this.pump(request).catch((error: Error) => {
      this.failure = error;
      request.destroy(error);
    });
    return destination;
  }

  /** Call once the reply is read or the request has failed. Afterwards nothing touches the body's buffer. */
  async settle(): Promise<void> {
    this.stopWatching();
    this.context.signal.removeEventListener('abort', this.reset);
    if (!this.isSent) this.request?.destroy();
    await this.pumping;
  }

  /** After a gentle close the kernel goes on sending the megabytes that it has taken. */
  private readonly reset = (): void => {
    const socket = this.request?.socket;
    // Node can reset only plain connections.
    if (socket && !socket.connecting && !socket.destroyed && !('encrypted' in socket))
      socket.resetAndDestroy();
  };

  private async pump(request: ClientRequest): Promise<void> {
    let wake = (_isOpen: boolean): void => {};
    request.once('close', () => wake(false));
    if (request.socket) this.watch(request.socket);
    else request.once('socket', (socket) => this.watch(socket));
    this.isSent = this.body.size === 0;
    for await (const chunk of this.body.chunks()) {
      if (request.destroyed) return;
      this.written += chunk.length;
      this.isSent = this.written === this.body.size;
      const isOpen = await new Promise<boolean>((resolve) => {
        wake = resolve;
        request.write(chunk, (error) => resolve(!error));
      });
      if (!isOpen) return;
    }
    request.end();
  }

  private watch(socket: Socket): void {
    let before = 0;
    if (canWatchSendQueues()) this.context.delivered(0);
    const stop = watchSendQueue({
      socket,
      prepare: () => {
        const handedOver = this.written - unflushed(socket);
        return (unacknowledged) => {
          if (unacknowledged < before) this.context.touch();
          before = unacknowledged;
          this.context.delivered(Math.max(0, handedOver - unacknowledged));
        };
      },
    });

    this.stopWatching = stop;
    this.request?.once('close', stop);
  }
}
