import { ServiceError } from '../errors';
import type { Reply, ReplyHeaders } from '../http/reply';
import { parseWholeNumber, type Request } from '../http/request';
import { sliceExtents } from '../storage/blobs';
import type { Checksum, StoredObject } from '../storage/records';
import { attributeHeaders, CONTENT_HEADERS, refuseArchived } from './attributes';
import { checksumHeaders } from './checksums';
import { checkReadConditions } from './conditions';
import { type Context, requestedObject, versionHeader } from './context';
import { checkCustomerKey } from './encryption';

interface Span {
  start: number;
  length: number;
}

/** As in S3, a malformed range or a list of ranges is ignored. */
function spanOfRange(range: string, size: number): Span | undefined {
  const [, first = '', last = ''] = /^bytes=(\d*)-(\d*)$/.exec(range) ?? [];
  if ((!first && !last) || (first && last && Number(last) < Number(first))) return undefined;
  const start = first ? Number(first) : Math.max(size - Number(last), 0);
  const end = first && last ? Math.min(Number(last) + 1, size) : size;
  if (start < size) return { start, length: end - start };
  throw new ServiceError(
    'InvalidRange',
    'The requested range is not satisfiable.',
    { RangeRequested: range, ActualObjectSize: size },
    { 'content-range': `bytes */${size}` },
  );
}

function spanOfPart({ parts }: StoredObject, number: number): Span | undefined {
  if (number === 0) throw new ServiceError('InvalidArgument', 'Part numbers start at 1.');
  const part = parts[number - 1];
  if (!part) {
    throw new ServiceError('InvalidPartNumber', 'The requested part number is not satisfiable.', {
      ActualPartCount: parts.length,
    });
  }
  return { start: parts.slice(0, number - 1).reduce((sum, { size }) => sum + size, 0), length: part.size };
}

/** A span has a checksum only where it coincides with one part. */
function checksumOfSpan({ checksum, parts }: StoredObject, span: Span | undefined): Checksum | undefined {
  if (!span || !checksum) return checksum;
  let start = 0;
  for (const { size, digests } of parts) {
    const value = digests[checksum.algorithm];
    if (value && start === span.start && size === span.length) return { ...checksum, value };
    start += size;
  }
  return undefined;
}

function overriddenHeaders({ query }: Request): ReplyHeaders {
  const headers: ReplyHeaders = {};
  for (const name of CONTENT_HEADERS) {
    const value = query.get(`response-${name}`);
    if (value === undefined) continue;
    if (/[^\t -~\xa0-\xff]/.test(value)) {
      throw new ServiceError('InvalidArgument', `response-${name} cannot be represented in ISO-8859-1.`);
    }
    headers[name] = value;
  }
  return headers;
}

/** Serves GET and HEAD. */
export function getObject(context: Context): Reply {
  const { request } = context;
  const object = requestedObject(context);
  checkCustomerKey(request, object.attributes.encryption);
  const identity = {
    etag: object.etag,
    'last-modified': new Date(object.modified).toUTCString(),
    ...versionHeader(context, object),
  };
  if (!checkReadConditions(request, object)) return { status: 304, headers: identity };
  if (request.method === 'GET') refuseArchived(object);

  const range = request.headers.get('range');
  const partNumber = parseWholeNumber(request.query.get('partNumber'), 'partNumber');
  if (range && partNumber !== undefined) {
    throw new ServiceError('InvalidRequest', 'Cannot specify both a Range header and a partNumber.');
  }
  const span =
    partNumber === undefined ? spanOfRange(range ?? '', object.size) : spanOfPart(object, partNumber);
  const { start, length } = span ?? { start: 0, length: object.size };
  const partial = span !== undefined && length > 0;
  const wantsChecksum =
    context.checksums === 'enforce' &&
    request.headers.get('x-amz-checksum-mode')?.toUpperCase() === 'ENABLED';
  const headers: ReplyHeaders = {
    ...identity,
    ...attributeHeaders(object.attributes, request),
    ...overriddenHeaders(request),
    ...checksumHeaders(wantsChecksum ? checksumOfSpan(object, request.vendor ? undefined : span) : undefined),
    'accept-ranges': 'bytes',
    'content-length': length,
    'content-range': partial ? `bytes ${start}-${start + length - 1}/${object.size}` : undefined,
    'x-amz-mp-parts-count': partNumber && object.multipart ? object.parts.length : undefined,
  };
  const extents = request.method === 'GET' ? sliceExtents(object.parts, start, length) : [];
  context.storage.blobs.retain(extents);
  return { status: partial ? 206 : 200, headers, extents };
}
