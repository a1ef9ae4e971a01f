import { maskUrl } from '@partway/core';
import { formatRange, parseContentRange, parseLength, replyChunks } from '@partway/wire';
import {
  type RangedContent,
  type RemoteSource,
  type RequestContext,
  type Span,
  type StreamedContent,
  TransferError,
} from 'partway';
import { Connection, type UrlOptions } from './connection';
import { parseLink, type Reply, refusal } from './link';
import { type Probe, probe } from './probe';

export interface UrlSourceOptions extends UrlOptions {
  /** With `false`, the content is read as one stream even if the server offers ranges. Default: true. */
  ranges?: boolean;
}

function badReply({ body, url }: Reply, problem: string): TransferError {
  body.destroy();
  return new TransferError('BadReply', `${maskUrl(url)} ${problem}. If it keeps doing so, turn ranges off.`, {
    retryable: true,
  });
}

function changed({ body, url }: Reply): TransferError {
  body.destroy();
  return new TransferError(
    'SourceChanged',
    `The content of ${maskUrl(url)} changed during the download. Run it again for the current version.`,
  );
}

/** The bytes that a reply holds, if they are the ones asked for and of the version that was probed. */
function spanOf(reply: Reply, asked: Span, size: number, validator: string): Span {
  const { status, headers } = reply;
  const named = validator.endsWith(' GMT') ? headers['last-modified'] : headers.etag;
  if (status === 416 || (named !== undefined && named !== validator)) throw changed(reply);
  if (named === undefined) throw badReply(reply, 'did not say which version a range is of');
  const whole = { span: { start: 0, end: size }, size: parseLength(headers['content-length']) };
  const range = status === 206 ? parseContentRange(headers['content-range']) : whole;
  if ((range?.size ?? size) !== size) throw changed(reply);
  if (range?.span.start !== asked.start)
    throw badReply(reply, 'answered with other bytes than the range that was asked for');
  return range.span;
}

function rangedContent(
  connection: Connection,
  found: Probe,
  size: number,
  validator: string,
): Pick<RangedContent, 'size' | 'version' | 'read'> {
  async function* read({ start, end }: Span, context: RequestContext): AsyncGenerator<Uint8Array> {
    // A reply may hold less than was asked for, or more.
    for (let position = start; position < end; ) {
      const asked = { start: position, end };
      const isEverything = position === 0 && end === size;
      const reply = await connection.get(
        isEverything ? {} : { range: formatRange(asked), 'if-range': validator },
        context,
      );
      const held = spanOf(reply, asked, size, validator);
      const stop = Math.min(end, held.end);
      for await (const chunk of replyChunks(reply.body, reply.url.origin)) {
        if (position + chunk.length > held.end) throw badReply(reply, 'sent more bytes than it said');
        const wanted = chunk.subarray(0, stop - position);
        position += wanted.length;
        yield wanted;
        if (position === stop && stop < held.end) break;
      }
      if (position < stop) throw badReply(reply, `ended ${stop - position} bytes early`);
    }
  }
  return { size, version: `${validator} ${found.fingerprint}`, read };
}

function streamedContent(connection: Connection, found: Probe): Pick<StreamedContent, 'reason' | 'stream'> {
  let first = found.whole;
  async function* stream(context: RequestContext): AsyncGenerator<Uint8Array> {
    // The probe's own reply comes first, as some links work only once.
    const reply = first ?? (await connection.get({}, context));
    first = undefined;
    if (reply.status !== 200) throw refusal(reply);
    const drop = (): void => void reply.body.destroy();
    context.signal.addEventListener('abort', drop, { once: true });
    let received = 0;
    for await (const chunk of replyChunks(reply.body, reply.url.origin)) {
      received += chunk.length;
      yield chunk;
    }
    if (received < (found.size ?? 0) && reply.headers['content-length'] === undefined)
      throw badReply(reply, 'ended early');
  }
  return {
    reason: found.acceptsRanges && found.validator === undefined ? 'NoValidator' : 'NoRanges',
    stream,
  };
}

/** A URL as the `source` of `client.transfer`. */
export function urlSource(options: UrlSourceOptions): RemoteSource {
  const { url } = parseLink(options?.url, options?.headers);
  return {
    // The URL is no part of it: it may be secret, and a new link to the same content must find the checkpoint.
    id: 'url:',
    async open({ request, hasProgress }) {
      const connection = new Connection(options);
      const found = await request('probe', (context) => probe(connection, url, context, hasProgress)).catch(
        (error: unknown) => {
          connection.http.close();
          throw error;
        },
      );
      const { size, name, contentType, lastModified, digests, validator } = found;
      const close = (): void => {
        found.whole?.body.destroy();
        connection.http.close();
      };
      const isRanged =
        found.acceptsRanges && options.ranges !== false && size !== undefined && validator !== undefined;
      return {
        size,
        name,
        contentType,
        lastModified,
        digests,
        close,
        ...(isRanged
          ? rangedContent(connection, found, size, validator)
          : streamedContent(connection, found)),
      };
    },
  };
}
