import { createHash } from 'node:crypto';
import {
  formatRange,
  type Headers,
  parseContentRange,
  parseDate,
  parseLength,
  replyChunks,
} from '@partway/wire';
import { type Digest, type RequestContext, TransferError } from 'partway';
import type { Connection } from './connection';
import { serverDigests } from './digests';
import { fileName } from './file-name';
import { type Reply, refusal } from './link';

/** What a URL holds. */
export interface UrlInfo {
  /** In bytes; unknown when the server does not say. */
  size: number | undefined;
  /** Safe to use as a file's name. */
  name: string;
  contentType: string | undefined;
  lastModified: Date | undefined;
  acceptsRanges: boolean;
  /** A strong ETag or date. Without one, or without ranges, a download is one stream and cannot be resumed. */
  validator: string | undefined;
  digests: Digest[];
}

export interface Probe extends UrlInfo {
  /** A hash of the first bytes. Validators are unique only within one URL, and a download may be given a new one. */
  fingerprint: string;
  /** The reply, unread, of a server that sent everything. */
  whole?: Reply;
}

const FIRST_BYTES = 1024;

/** A date is strong only if the content had been still for a second when it was served. */
function strongValidator({ etag, date = '', 'last-modified': modified = '' }: Headers): string | undefined {
  if (etag) return etag.startsWith('W/') ? undefined : etag;
  return Date.parse(date) - Date.parse(modified) >= 1000 ? modified : undefined;
}

/** By a short ranged GET, because URLs that are signed for GET refuse HEAD. */
export async function probe(
  connection: Connection,
  asked: URL,
  context: RequestContext,
  workedBefore: () => Promise<boolean>,
): Promise<Probe> {
  let reply = await connection.get(
    { range: formatRange({ start: 0, end: FIRST_BYTES }) },
    context,
    workedBefore,
  );
  const range = reply.status === 206 ? parseContentRange(reply.headers['content-range']) : undefined;
  const isRanged = range?.size !== undefined && range.span.start === 0 && range.span.end <= FIRST_BYTES;
  // Empty content has no first byte, and a range of an unknown total is of no use.
  if (!isRanged && reply.status !== 200) {
    reply.body.destroy();
    reply = await connection.get({}, context, workedBefore);
    if (reply.status !== 200) throw refusal(reply);
  }
  const { headers, url } = reply;
  const info = {
    size: isRanged ? range.size : parseLength(headers['content-length']),
    name: fileName(headers['content-disposition'], [url, asked]),
    contentType: headers['content-type'],
    lastModified: parseDate(headers['last-modified']),
    acceptsRanges: isRanged,
    validator: strongValidator(headers),
    digests: serverDigests(headers, !isRanged),
  };
  if (!isRanged) return { ...info, fingerprint: '', whole: reply };

  const hash = createHash('sha256');
  let received = 0;
  for await (const chunk of replyChunks(reply.body, url.origin)) {
    received += chunk.length;
    if (received > FIRST_BYTES) break;
    hash.update(chunk);
  }
  if (received !== range.span.end)
    throw new TransferError(
      'BadReply',
      `${url.origin} sent another number of bytes than its Content-Range says.`,
      { retryable: true },
    );
  return { ...info, fingerprint: hash.digest('hex').slice(0, 16) };
}
