import { once } from 'node:events';
import type { ClientRequest, IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { finished } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Delay, Ending, FaultPlan } from './faults.js';
import { headersOf, valuesOf, withChanges } from './headers.js';
import type { Direction, Lane } from './link.js';
import { relayBody } from './relay.js';
import type { ProxiedRequest } from './request.js';
import { resign } from './resign.js';

export interface ExchangeContext {
  request: IncomingMessage;
  response: ServerResponse;
  entry: ProxiedRequest;
  faults: FaultPlan;
  lanes: Record<Direction, Lane>;
  latency: number;
  openUpstream(): ClientRequest;
  onBytes(direction: Direction, count: number): void;
  onStatus(): void;
}

const NOTHING = Buffer.alloc(0);
/** Made once, because every exchange ends with it and an error is costly to make. */
const OVER = new Error('The exchange is over.');

/** One request and its reply on their way through the proxy. */
export class Exchange {
  readonly #context: ExchangeContext;
  readonly #clientGone = new AbortController();
  readonly #stopSending = new AbortController();
  #upstream: ClientRequest | undefined;
  #requestWasCut = false;

  constructor(context: ExchangeContext) {
    this.#context = context;
    context.response.once('close', () => {
      this.#clientGone.abort(OVER);
      this.#stopSending.abort(OVER);
    });
  }

  /** Resolves when nothing is left to do. Any failure reaches the client as a reset. */
  async run(): Promise<void> {
    const { request, response, faults, latency } = this.#context;
    try {
      if (latency > 0) await this.#wait({ ms: latency });
      await this.#wait(faults.delayRequest);
      if (faults.answer) await this.#answer(faults.answer);
      else if (faults.cutRequest?.after === 0) this.#cutRequest(faults.cutRequest.how);
      else await this.#passReply(await this.#forward());
    } catch {
      if (!this.#requestWasCut) this.#fail('reset');
    } finally {
      this.#stopSending.abort(OVER);
      // After an early reply the client may still be sending. Reading on keeps its connection usable.
      if (response.writableEnded) request.unpipe().resume();
      if (!response.writableEnded || !this.#upstream?.writableEnded) this.#upstream?.destroy();
    }
  }

  async #wait(delay: Delay | undefined): Promise<void> {
    if (!delay) return;
    const { signal } = this.#clientGone;
    if ('ms' in delay) await sleep(delay.ms, undefined, { signal });
    else await Promise.race([delay.until, this.#untilClientGone()]);
    signal.throwIfAborted();
  }

  async #untilClientGone(): Promise<void> {
    if (!this.#clientGone.signal.aborted) await once(this.#clientGone.signal, 'abort');
  }

  async #answer(answer: NonNullable<FaultPlan['answer']>): Promise<void> {
    const { request, response, entry, faults, onStatus } = this.#context;
    if (!answer.early) {
      if (request.headers.expect) response.writeContinue();
      await finished(request.resume());
    }
    await this.#wait(faults.delayReply);
    response.statusCode = answer.status;
    if (answer.code) response.setHeader('content-type', 'application/xml');
    for (const [name, value] of Object.entries(answer.headers ?? {})) response.setHeader(name, value);
    response.end(answer.body ?? errorDocument(answer));
    entry.status = answer.status;
    onStatus();
  }

  /** Resolves with the reply, which may come before the whole request has been sent. */
  #forward(): Promise<IncomingMessage> {
    const { request, response, entry, faults, openUpstream } = this.#context;
    const { headers: changes, signWith } = faults.rewriteRequest ?? {};
    let headers = headersOf(request, changes);
    if (signWith) headers = resign(entry, headers, signWith.secretAccessKey);

    const upstream = openUpstream();
    this.#upstream = upstream;
    for (const [name, value] of headers) upstream.appendHeader(name, value);
    if (upstream.hasHeader('expect'))
      upstream.once('continue', () => response.writeContinue()).flushHeaders();
    else if (request.headers.expect) response.writeContinue();

    return new Promise((resolve, reject) => {
      upstream.on('error', reject).once('response', resolve);
      this.#sendBody(upstream).catch(reject);
    });
  }

  /** Once the target has the whole request it is left to finish, even if the client goes away. */
  async #sendBody(upstream: ClientRequest): Promise<void> {
    const { request, faults, lanes, onBytes } = this.#context;
    if (request.complete && request.readableLength === 0 && request.rawTrailers.length === 0)
      return void upstream.end();
    const outcome = await relayBody(request, upstream, {
      lane: lanes.up,
      signal: this.#stopSending.signal,
      length: Number(request.headers['content-length'] ?? 0),
      cutAfter: faults.cutRequest?.after,
      flipAt: faults.flipRequestByte?.at,
      onBytes: (count) => onBytes('up', count),
    });
    if (outcome === 'cut' && faults.cutRequest) {
      this.#cutRequest(faults.cutRequest.how);
      upstream.destroy();
    } else {
      upstream.addTrailers(request.trailers);
      upstream.end();
    }
  }

  /** A socket that is not read never shows that the client has left, so silence is not waited out here. */
  #cutRequest(how: Ending): void {
    this.#requestWasCut = true;
    this.#fail(how);
  }

  async #passReply(reply: IncomingMessage): Promise<void> {
    const { request, response, entry, faults, lanes, onBytes, onStatus } = this.#context;
    const { cutReply, dropReply, rewriteReply } = faults;
    entry.storeStatus = reply.statusCode;
    onStatus();
    await this.#wait(faults.delayReply);
    if (dropReply) {
      // A store may send its status first and do the work while the body trickles out.
      await finished(reply.resume());
      return this.#cutReply(dropReply.how);
    }

    let body: Readable = reply;
    let headers = headersOf(reply, rewriteReply?.headers);
    if (rewriteReply?.body && request.method !== 'HEAD') {
      const rewritten = Buffer.from(rewriteReply.body(await buffer(reply)));
      body = Readable.from([rewritten]);
      headers = withChanges(headers, { 'Content-Length': `${rewritten.length}`, 'Transfer-Encoding': null });
    }
    this.#clientGone.signal.throwIfAborted();
    entry.status = rewriteReply?.status ?? reply.statusCode ?? 502;
    response.sendDate = false;
    response.writeHead(entry.status, rewriteReply?.status ? undefined : reply.statusMessage, headers.flat());
    // Sends the headers now. Unlike flushHeaders(), it leaves bytes above 127 as they are.
    response.write(NOTHING);
    onStatus();

    const outcome = await relayBody(body, response, {
      lane: lanes.down,
      signal: this.#clientGone.signal,
      length: Number(valuesOf(headers, 'content-length')[0]) || 0,
      cutAfter: cutReply?.after,
      flipAt: faults.flipReplyByte?.at,
      onBytes: (count) => onBytes('down', count),
    });
    if (outcome === 'cut' && cutReply) {
      const flushed = new Promise((resolve) => request.socket.write(NOTHING, resolve));
      await Promise.race([flushed, this.#untilClientGone()]);
      return this.#cutReply(cutReply.how);
    }
    response.addTrailers(reply.trailers);
    response.end();
  }

  async #cutReply(how: Ending): Promise<void> {
    this.#stopSending.abort(OVER);
    this.#upstream?.destroy();
    this.#fail(how);
    if (how !== 'silence') return;
    this.#context.request.unpipe().resume();
    await this.#untilClientGone();
  }

  #fail(how: Ending): void {
    const { request } = this.#context;
    if (how === 'silence' || !request.socket.writable) return;
    if (how === 'reset') {
      request.socket.resetAndDestroy();
    } else {
      // Closing with input unread would turn the close into a reset.
      request.unpipe().resume();
      request.socket.end();
    }
  }
}

function errorDocument({ code, message, padding = 0 }: NonNullable<FaultPlan['answer']>): string {
  if (!code) return '';
  const text = (message ?? 'Injected by the fault proxy').replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  const fields = `<Code>${code}</Code><Message>${text}</Message><RequestId>fault-proxy</RequestId>`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n${' '.repeat(padding)}<Error>${fields}</Error>`;
}
