import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';

/** The S3 call that a request makes. */
export type ProxiedOperation =
  | 'PutObject'
  | 'GetObject'
  | 'HeadObject'
  | 'CreateMultipartUpload'
  | 'UploadPart'
  | 'UploadPartCopy'
  | 'CopyObject'
  | 'CompleteMultipartUpload'
  | 'AbortMultipartUpload'
  | 'ListParts'
  | 'ListObjects'
  | 'ListMultipartUploads'
  | 'DeleteObject'
  | 'Other';

/** One entry of the proxy's log. It is updated in place while the request runs. */
export interface ProxiedRequest {
  readonly method: string;
  /** As sent: still percent-encoded, without the query. */
  readonly path: string;
  /** Decoded. A name with no value maps to the empty string. */
  readonly query: Readonly<Record<string, string>>;
  /** As sent, with lower-case names. */
  readonly headers: Readonly<IncomingHttpHeaders>;
  readonly operation: ProxiedOperation;
  readonly partNumber: number | undefined;
  /** From `Range` or a part copy's source range. `end` is exclusive, as in a `Span`, and undefined in an open range. */
  readonly range: { start: number; end: number | undefined } | undefined;
  /** Which client connection carried it, counted from 1. */
  readonly connection: number;
  /** The status sent to the client, if any was. */
  status: number | undefined;
  /** The status that the target answered, even if the client never got it. */
  storeStatus: number | undefined;
  /** Request body bytes passed on to the target. */
  bytesUp: number;
  /** Reply body bytes passed on from the target to the client. */
  bytesDown: number;
  /** True once the proxy will do nothing more for this request, whatever the outcome. */
  finished: boolean;
}

const BUCKET_IN_HOST = /^(.+?)\.(?:s3|oss|obs)[.-]/;
const OBJECT_SUBRESOURCES = ['acl', 'attributes', 'legal-hold', 'restore', 'retention', 'select', 'tagging'];
const LISTING_PARAMETER =
  /^(list-type|prefix|delimiter|marker|max-keys|encoding-type|continuation-token|start-after|fetch-owner|x-.*)$/i;

export function describeRequest(message: IncomingMessage, connection: number): ProxiedRequest {
  // `URL` would collapse dot segments, which are legal in keys.
  const [path = '/', ...search] = (message.url ?? '/').split('?');
  const query = Object.fromEntries(new URLSearchParams(search.join('?')));
  const { method = 'GET', headers } = message;
  const hosted = BUCKET_IN_HOST.exec(headers.host ?? '')?.[1];
  const resource = hosted ? `/${hosted}${path}` : path;
  const hasKey = /^\/[^/]+\/./.test(resource);
  return {
    method,
    path,
    query,
    headers,
    operation: hasKey ? objectOperation(method, query, headers) : bucketOperation(method, resource, query),
    partNumber: query.partNumber === undefined ? undefined : Number(query.partNumber),
    range: parseRange(String(headers.range ?? copyHeader(headers, '-range'))),
    connection,
    status: undefined,
    storeStatus: undefined,
    bytesUp: 0,
    bytesDown: 0,
    finished: false,
  };
}

function copyHeader(headers: IncomingHttpHeaders, suffix = ''): string | string[] | undefined {
  return ['amz', 'oss', 'obs'].map((vendor) => headers[`x-${vendor}-copy-source${suffix}`]).find(Boolean);
}

function bucketOperation(method: string, path: string, query: Record<string, string>): ProxiedOperation {
  if (method !== 'GET' || path === '/') return 'Other';
  if ('uploads' in query) return 'ListMultipartUploads';
  return Object.keys(query).every((name) => LISTING_PARAMETER.test(name)) ? 'ListObjects' : 'Other';
}

function objectOperation(
  method: string,
  query: Record<string, string>,
  headers: IncomingHttpHeaders,
): ProxiedOperation {
  if (OBJECT_SUBRESOURCES.some((name) => name in query)) return 'Other';
  const inUpload = 'uploadId' in query;
  switch (method) {
    case 'HEAD':
      return 'HeadObject';
    case 'GET':
      return inUpload ? 'ListParts' : 'GetObject';
    case 'DELETE':
      return inUpload ? 'AbortMultipartUpload' : 'DeleteObject';
    case 'PUT':
      if (copyHeader(headers)) return inUpload ? 'UploadPartCopy' : 'CopyObject';
      return inUpload ? 'UploadPart' : 'PutObject';
    case 'POST':
      if ('uploads' in query) return 'CreateMultipartUpload';
      return inUpload ? 'CompleteMultipartUpload' : 'Other';
    default:
      return 'Other';
  }
}

function parseRange(header: string): ProxiedRequest['range'] {
  const match = /^bytes=(\d+)-(\d*)$/.exec(header);
  return match ? { start: Number(match[1]), end: match[2] ? Number(match[2]) + 1 : undefined } : undefined;
}
