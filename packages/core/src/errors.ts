/** The stable reason for a failure; later releases may add some. docs/errors.md gives the remedy for each. */
export type ErrorCode =
  | 'InvalidArgument'
  | 'Unsupported'
  | 'TooLarge'
  | 'FileNotFound'
  | 'NotAFile'
  | 'FileAccessDenied'
  | 'DiskFull'
  | 'FileError'
  | 'NoCredentials'
  | 'InvalidCredentials'
  | 'CredentialsExpired'
  | 'AccessDenied'
  | 'ClockSkew'
  | 'WrongRegion'
  | 'WrongEndpoint'
  | 'NoSuchBucket'
  | 'NoSuchKey'
  | 'NoSuchUpload'
  | 'InvalidPart'
  | 'ObjectArchived'
  | 'AlreadyExists'
  | 'NotModified'
  | 'PreconditionFailed'
  | 'RequestRejected'
  | 'NetworkError'
  | 'TlsError'
  | 'ProxyError'
  | 'CorsNotConfigured'
  | 'Stalled'
  | 'Throttled'
  | 'ServerError'
  | 'BadReply'
  | 'LinkExpired'
  | 'SourceChanged'
  | 'SourceFailed'
  | 'SizeMismatch'
  | 'TargetFailed'
  | 'InvalidRange'
  | 'ChecksumMismatch'
  | 'Unverifiable'
  | 'CheckpointLocked'
  | 'CheckpointTooNew'
  | 'CheckpointFailed'
  | 'UnsafeKey'
  | 'RedisUnavailable'
  | 'QueueLocked'
  | 'NoSuchItem'
  | 'InvalidState'
  | 'Aborted'
  | 'Cancelled'
  | 'ClientClosed'
  | 'Unexpected';

/** After these, the same call can succeed later with nothing changed by the caller. */
const TRANSIENT: ErrorCode[] = [
  'DiskFull',
  'FileError',
  'CredentialsExpired',
  'ClockSkew',
  'NetworkError',
  'Stalled',
  'Throttled',
  'ServerError',
  'BadReply',
  'LinkExpired',
  'SourceFailed',
  'CheckpointLocked',
  'CheckpointFailed',
  'RedisUnavailable',
  'QueueLocked',
  'Aborted',
];

/** What is known of a failure besides its code and message. */
export interface ErrorDetails {
  cause?: unknown;
  /** HTTP status of the reply. */
  status?: number;
  /** The provider's own error code, such as `SlowDown`. */
  providerCode?: string;
  requestId?: string;
  /** Set by adapters: sending the request again may succeed. Default: false. */
  retryable?: boolean;
  /** Set by adapters: how long the server asked us to wait, in milliseconds. */
  retryAfter?: number;
}

// A global symbol, so that `instanceof` holds between the ESM and CommonJS copies of the package.
const BRAND = Symbol.for('partway.TransferError');

/** The one error that Partway throws. */
export class TransferError extends Error {
  override readonly name = 'TransferError';
  readonly code: ErrorCode;
  /** The same call, made again, carries on from whatever was finished. */
  resumable: boolean;
  /** For adapters: the engine may send the request again. Callers want `resumable`. */
  readonly retryable: boolean;
  /** HTTP status of the reply. */
  declare readonly status?: number;
  /** The provider's own error code, such as `SlowDown`. */
  declare readonly providerCode?: string;
  declare readonly requestId?: string;
  /** How long the server asked us to wait, in milliseconds. */
  declare readonly retryAfter?: number;

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    const { cause, retryable = false, ...known } = details;
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.retryable = retryable;
    this.resumable = TRANSIENT.includes(code);
    Object.assign(this, Object.fromEntries(Object.entries(known).filter(([, value]) => value !== undefined)));
    Object.defineProperty(this, BRAND, { value: true });
  }

  static override [Symbol.hasInstance](value: unknown): value is TransferError {
    return typeof value === 'object' && value !== null && BRAND in value;
  }

  toJSON(): Pick<TransferError, 'code' | 'message' | 'resumable' | 'status' | 'providerCode' | 'requestId'> {
    const { code, message, resumable, status, providerCode, requestId } = this;
    return { code, message, resumable, status, providerCode, requestId };
  }
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): error is TransferError {
  return error instanceof TransferError && codes.includes(error.code);
}

/** For `.catch()`: turns the named failures into `undefined`. */
export function ignore(...codes: ErrorCode[]): (error: unknown) => undefined {
  return (error) => {
    if (!hasCode(error, ...codes)) throw error;
    return undefined;
  };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function asTransferError(
  error: unknown,
  code: ErrorCode = 'Unexpected',
  what = 'Unexpected failure',
): TransferError {
  if (error instanceof TransferError) return error;
  return new TransferError(code, `${what}: ${messageOf(error)}`, { cause: error });
}

export function invalid(message: string): TransferError {
  return new TransferError('InvalidArgument', message);
}

/** Shows a caller's value in a message, with control characters escaped and its length bounded. */
export function quote(value: unknown): string {
  if (typeof value !== 'string')
    return typeof value === 'object' && value !== null ? 'an object' : String(value);
  return JSON.stringify(value.length > 300 ? `${value.slice(0, 300)}…` : value);
}

/** Shows a URL in a message: without the user, password and query, where secrets are. */
export function maskUrl(url: string | URL): string {
  const { origin, pathname, search } = new URL(url);
  return `${origin}${pathname}${search && '?…'}`;
}
