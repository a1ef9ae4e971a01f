import { abortable } from '@partway/core';
import { type ErrorCode, type RequestContext, TransferError } from 'partway';
import { BodyStream } from '../http/body-stream';
import { networkFailure, scrub } from '../http/failures';
import { replyChunks } from '../http/reply-body';
import { checkHeaders, decodeHeaders } from './headers';
import type { Call, Headers, RestReply, RestRequest, Transport } from './protocol';
import { type Refusal, refusalError, subjectOf } from './service-errors';
import { parseXml, XmlElement } from './xml';

/** A page of 1,000 of the longest keys, fully escaped, is about 7 MiB. */
const LARGEST_REPLY = 16 * 1024 * 1024;
/** Stores allow 15 minutes. Not all of them name the cause when they refuse. */
const SUSPECT_SKEW = 4 * 60_000;
const NO_XML = new XmlElement();

function defined(values: Record<string, string | number | undefined> = {}): Record<string, string> {
  const kept: Record<string, string> = {};
  for (const name of Object.keys(values)) if (values[name] !== undefined) kept[name] = String(values[name]);
  return kept;
}

export function badReply(request: RestRequest, problem: string, retryable = true): TransferError {
  return new TransferError(
    'BadReply',
    `The reply to ${subjectOf(request)} ${problem}. Check that the endpoint is an object store.`,
    { retryable },
  );
}

async function readText(
  chunks: AsyncIterable<Uint8Array>,
  request: RestRequest,
  context: RequestContext,
): Promise<string> {
  const collected: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    context.touch();
    size += chunk.length;
    if (size > LARGEST_REPLY) throw badReply(request, 'is larger than the 16 MiB that we accept', false);
    collected.push(Buffer.from(chunk));
  }
  return Buffer.concat(collected).toString();
}

/** Makes single requests, turns refusals into errors, and corrects what a refusal shows to be wrong. */
export class RestClient {
  private offset = 0;
  private refreshes = 0;
  private refreshing: Promise<void> | undefined;

  constructor(private readonly transport: Transport) {}

  /** Milliseconds to add to our clock to get the server's. */
  get clockOffset(): number {
    return this.offset;
  }

  readonly call: Call = async (request, context) => {
    const { operation, bucket, key } = request;
    const { server } = this.transport;
    const headers = checkHeaders(defined(request.headers));
    const stream = typeof request.body === 'object' ? new BodyStream(request.body, context) : undefined;
    if (request.body !== undefined) {
      headers['content-length'] = String(
        typeof request.body === 'string' ? Buffer.byteLength(request.body) : request.body.size,
      );
    }
    // A server that refuses a request and hangs up while the body is on its way looks like a broken network.
    if (stream && context.attempt > 1 && headers['content-length'] !== '0') headers.expect = '100-continue';
    const body = typeof request.body === 'string' ? request.body : stream;
    try {
      if (this.refreshing) await this.awaitRefresh(this.refreshing, context.signal);
      const sentWith = { offset: this.offset, refreshes: this.refreshes };
      const outgoing = {
        operation,
        bucket,
        key,
        query: defined(request.query),
        headers,
        body,
        clockOffset: this.offset,
      };
      const raw = await this.transport.send(outgoing, context);
      context.touch();
      const reply: RestReply = {
        status: raw.status,
        headers: decodeHeaders(raw.headers),
        xml: NO_XML,
        text: '',
      };
      const chunks = replyChunks(raw.body, server);
      const isSuccess = raw.status >= 200 && raw.status < 300;
      if (isSuccess && operation === 'GetObject') return { chunks, ...reply };

      reply.text = await readText(chunks, request, context);
      const root = reply.text.trimStart().startsWith('<') ? parseXml(reply.text) : undefined;
      if (!isSuccess || (root?.name === 'Error' && raw.status === 200)) {
        const refusal = this.refusalOf(reply, root ?? NO_XML, raw.sent);
        throw refusalError(refusal, request, (code) => this.correct(code, refusal, bucket, sentWith));
      }
      if (stream && !stream.isSent) throw badReply(request, 'came before the whole body was sent');
      if (request.root && root?.name !== request.root)
        throw badReply(request, `is not a whole ${request.root} document`);
      reply.xml = root ?? NO_XML;
      return reply;
    } catch (error) {
      throw stream?.failure ?? networkFailure(error, server);
    } finally {
      await stream?.settle();
    }
  };

  private async awaitRefresh(refreshing: Promise<void>, signal: AbortSignal): Promise<void> {
    // Once is enough: a refresh that hangs must not hold up every later request.
    await abortable(refreshing, signal).finally(() => {
      if (this.refreshing === refreshing) this.refreshing = undefined;
    });
  }

  private refusalOf({ status, headers }: RestReply, xml: XmlElement, sent: Headers): Refusal {
    const { prefix } = this.transport;
    const secrets = Object.entries(sent).flatMap(([name, value]) =>
      /key$|token|authorization/.test(name) ? [value] : [],
    );
    const field = (element: string, header: string): string | undefined =>
      scrub(xml.text(element) ?? headers[prefix + header] ?? '', secrets) || undefined;
    const region = field('Region', 'bucket-region');
    return {
      status,
      headers,
      code: field('Code', 'error-code'),
      message: field('Message', 'error-message'),
      endpoint: field('Endpoint', 'endpoint'),
      requestId: field('RequestId', 'request-id'),
      region: /^[a-z0-9-]{1,40}$/i.test(region ?? '') ? region : undefined,
    };
  }

  private correct(
    code: ErrorCode,
    refusal: Refusal,
    bucket: string,
    sentWith: { offset: number; refreshes: number },
  ): ErrorCode | undefined {
    const skew = Date.parse(refusal.headers.date ?? '') - Date.now();
    const isAuthFailure = code === 'AccessDenied' || code === 'InvalidCredentials';
    if (
      Number.isFinite(skew) &&
      (code === 'ClockSkew' || (isAuthFailure && Math.abs(skew - sentWith.offset) > SUSPECT_SKEW))
    ) {
      this.offset = skew;
      return 'ClockSkew';
    }
    if (code === 'CredentialsExpired') {
      // All requests that went out with the old credentials share one refresh.
      if (sentWith.refreshes === this.refreshes) {
        this.refreshes++;
        this.refreshing = this.transport.refreshCredentials().catch(() => {});
      }
      return code;
    }
    return code === 'WrongRegion' && refusal.region && this.transport.relocate(bucket, refusal.region)
      ? code
      : undefined;
  }
}
