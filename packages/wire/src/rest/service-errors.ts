import { type ErrorCode, TransferError } from 'partway';
import { parseRetryAfter } from '../http/failures';
import type { Headers, RestRequest } from './protocol';

/** A server's refusal, with its text already safe to show. */
export interface Refusal {
  status: number;
  code: string | undefined;
  message: string | undefined;
  requestId: string | undefined;
  region: string | undefined;
  /** The endpoint that the server says to use instead. */
  endpoint: string | undefined;
  headers: Headers;
}

const BY_PROVIDER_CODE: Partial<Record<ErrorCode, string[]>> = {
  NoSuchBucket: ['NoSuchBucket'],
  NoSuchKey: ['NoSuchKey', 'NoSuchVersion'],
  NoSuchUpload: ['NoSuchUpload'],
  InvalidPart: ['InvalidPart', 'InvalidPartOrder', 'EntityTooSmall'],
  TooLarge: ['EntityTooLarge'],
  InvalidArgument: [
    'InvalidBucketName',
    'KeyTooLongError',
    'KeyTooLong',
    'InvalidObjectName',
    'XMinioInvalidObjectName',
    'XMinioInvalidResourceName',
    'MetadataTooLarge',
  ],
  InvalidCredentials: [
    'InvalidAccessKeyId',
    'SignatureDoesNotMatch',
    'InvalidToken',
    'InvalidSecurityToken',
    'InvalidTokenId',
  ],
  CredentialsExpired: ['ExpiredToken', 'TokenRefreshRequired', 'SecurityTokenExpired'],
  ClockSkew: ['RequestTimeTooSkewed'],
  WrongRegion: [
    'PermanentRedirect',
    'TemporaryRedirect',
    'AuthorizationHeaderMalformed',
    'IllegalLocationConstraintException',
    'InvalidRegion',
  ],
  WrongEndpoint: ['SecondLevelDomainForbidden', 'VirtualHostDomainRequired', 'PublicEndpointForbidden'],
  ObjectArchived: ['InvalidObjectState'],
  AlreadyExists: ['FileAlreadyExists'],
  ChecksumMismatch: [
    'BadDigest',
    'InvalidDigest',
    'XAmzContentChecksumMismatch',
    'XAmzContentSHA256Mismatch',
  ],
  Throttled: ['SlowDown', 'SlowDownRead', 'SlowDownWrite'],
  NetworkError: ['RequestTimeout', 'IncompleteBody'],
  ServerError: ['InternalError', 'ServiceUnavailable', 'OperationAborted', 'ConditionalRequestConflict'],
  Unsupported: ['NotImplemented'],
  DiskFull: ['XMinioStorageFull', 'QuotaExceeded'],
};

const BY_STATUS: Record<number, ErrorCode> = {
  301: 'WrongRegion',
  304: 'NotModified',
  307: 'WrongRegion',
  401: 'InvalidCredentials',
  403: 'AccessDenied',
  404: 'NoSuchKey',
  408: 'NetworkError',
  412: 'PreconditionFailed',
  413: 'TooLarge',
  429: 'Throttled',
  501: 'Unsupported',
  503: 'Throttled',
  507: 'DiskFull',
};

const RETRYABLE: ErrorCode[] = ['BadReply', 'Throttled', 'NetworkError', 'ServerError', 'ChecksumMismatch'];

const ADVICE: Partial<Record<ErrorCode, string>> = {
  BadReply: 'That is no reply of an object store. Check the endpoint.',
  NoSuchBucket: 'There is no such bucket. Check its name and the endpoint, or create it.',
  NoSuchKey: 'There is no such object. Keys are taken literally and are case-sensitive.',
  NoSuchUpload: 'The upload was aborted, completed or has expired. Start it again.',
  InvalidPart: 'The store does not hold these parts as they were named. Start the upload again.',
  InvalidCredentials: 'The store does not accept these credentials. Check the access key and secret.',
  CredentialsExpired: 'The credentials have expired. Renew them and run it again.',
  AccessDenied: 'Access is denied. Check the permissions of these credentials.',
  ClockSkew: "This machine's clock is far from the store's. Set the clock.",
  WrongRegion: 'The bucket is in another region. Set the region and endpoint to match.',
  WrongEndpoint:
    'The store refuses this way of addressing the bucket. Turn path style off, or use an internal endpoint or a custom domain.',
  ObjectArchived: 'The object is archived. Restore it first.',
  AlreadyExists: 'The object exists, and overwrite is false.',
  NotModified: 'The object is not modified.',
  PreconditionFailed: 'The object does not meet the given condition.',
  ChecksumMismatch:
    'The bytes that arrived are not those that were hashed. Something on the way alters data.',
  Throttled: 'The store is overloaded. Run it again later, or with a lower taskNum.',
  ServerError: 'The store had an internal failure. Run it again later.',
  Unsupported: 'The store does not support this request or one of its options.',
  DiskFull: 'The store is out of space or quota. Make room and run it again.',
};

function classify({ status, code, message, endpoint, headers }: Refusal, request: RestRequest): ErrorCode {
  // OSS and OBS have no code of their own for a bucket that is elsewhere.
  if (endpoint || (code === 'InvalidArgument' && /signing region/i.test(message ?? ''))) return 'WrongRegion';
  const named = Object.entries(BY_PROVIDER_CODE).find(([, codes]) => codes.includes(code ?? ''))?.[0] as
    | ErrorCode
    | undefined;
  // A store names what is missing. A bare 404 is a gateway's, and must not cost a transfer its progress.
  if (status === 404 && !code && request.operation !== 'HeadObject') return 'BadReply';
  const isDeleteMarker =
    status === 405 && Object.keys(headers).some((name) => name.endsWith('-delete-marker'));
  // An error inside a 200 that we cannot name is the server failing late.
  const byStatus = BY_STATUS[status] ?? (status >= 500 || status < 300 ? 'ServerError' : 'RequestRejected');
  const found = named ?? (isDeleteMarker ? 'NoSuchKey' : byStatus);
  // Ceph calls an unknown upload a missing key.
  if (found === 'NoSuchKey' && request.query?.uploadId && request.operation !== 'UploadPartCopy')
    return 'NoSuchUpload';
  const isWrite = request.operation !== 'GetObject' && request.operation !== 'HeadObject';
  return found === 'PreconditionFailed' && isWrite && request.headers?.['if-none-match'] === '*'
    ? 'AlreadyExists'
    : found;
}

export function subjectOf({ operation, bucket, key }: RestRequest): string {
  return `${operation} on ${JSON.stringify(key === undefined ? bucket : `${bucket}/${key}`)}`;
}

/** `correct` is told the code, and says whether it changed something that makes another try worthwhile. */
export function refusalError(
  refusal: Refusal,
  request: RestRequest,
  correct: (code: ErrorCode) => ErrorCode | undefined,
): TransferError {
  const { status, code: providerCode, message, requestId, region = refusal.endpoint, headers } = refusal;
  const found = classify(refusal, request);
  const corrected = correct(found);
  const code = corrected ?? found;
  const answer =
    [status, providerCode].filter(Boolean).join(' ') +
    (message && message !== providerCode ? `: ${message}` : '');
  const advice =
    code === 'WrongRegion' && region
      ? `The bucket is in ${region}. Set the region and endpoint to match.`
      : providerCode === 'EntityTooSmall'
        ? "A part before the last is below the store's smallest size, 5 MiB on S3. Use larger parts."
        : ADVICE[code];
  // The whole-object checksum is wrong however often it is sent.
  const isFinal = code === 'ChecksumMismatch' && request.operation === 'CompleteMultipartUpload';
  return new TransferError(
    code,
    `${subjectOf(request)} failed (${answer}). ${advice ?? 'The store refused the request.'}`,
    {
      status,
      providerCode,
      requestId,
      cause: Object.assign(new Error(message ?? answer), { name: providerCode ?? 'HttpError' }),
      retryable: corrected !== undefined || (RETRYABLE.includes(code) && !isFinal),
      retryAfter: parseRetryAfter(headers['retry-after']),
    },
  );
}
