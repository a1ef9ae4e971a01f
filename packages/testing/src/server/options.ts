export interface ServerCredentials {
  accessKeyId: string;
  secretAccessKey: string;
  /** When set, requests signed with this key must carry the token. Default: none. */
  sessionToken?: string;
}

export interface ServerLimits {
  /** Smallest part other than the last, in bytes. Default: 5 MiB. */
  minPartSize: number;
  /** Largest part, in bytes. Default: 5 GiB. */
  maxPartSize: number;
  /** Highest part number. Default: 10,000. */
  maxParts: number;
  /** Largest single PUT, in bytes. Default: 5 GiB. */
  maxPutSize: number;
  /** Largest source of a CopyObject, in bytes. Default: 5 GiB. */
  maxCopySize: number;
  /** Most keys, parts or uploads on one page of a listing. Default: 1,000. */
  pageSize: number;
}

export type ChecksumSupport = 'enforce' | 'ignore' | 'refuse';

export interface ServerOptions {
  /**
   * Folder that keeps objects and unfinished uploads across restarts, for one server at a time.
   * Default: a temporary folder, removed on close.
   */
  dir?: string;
  /** Port on 127.0.0.1. Default: 0, which picks a free one. */
  port?: number;
  /** Default: `testkey`. */
  accessKeyId?: string;
  /** Default: `testsecret123`. */
  secretAccessKey?: string;
  /** Region of buckets that name no other. Default: `us-east-1`. */
  region?: string;
  /** Buckets to create at start, unless they exist. Default: none. */
  buckets?: string[];
  /** PEM key and certificate with which to serve HTTPS. Default: plain HTTP. */
  tls?: { key: string | Buffer; cert: string | Buffer };
  /** Default: the limits of S3. */
  limits?: Partial<ServerLimits>;
  /**
   * What becomes of `x-amz-checksum-*` headers: `enforce` checks, stores and echoes them as S3 does,
   * `ignore` accepts and drops them as Ceph 16 does, `refuse` answers 501. Default: `enforce`.
   */
  checksums?: ChecksumSupport;
  /** How far the server's clock runs ahead of this machine's, in milliseconds. Default: 0. */
  clockOffset?: number;
  /** Origins of pages that may use every bucket and read ETags; `*` is any. Default: none. */
  corsOrigins?: string[];
}

export interface BucketOptions {
  /** Default: the server's region. */
  region?: string;
  /** Whether overwritten and deleted objects are kept as versions. Default: false. */
  versioning?: boolean;
}

export interface TestServer {
  /** Such as `http://127.0.0.1:41234`. */
  readonly endpoint: string;
  readonly port: number;
  readonly region: string;
  readonly credentials: { accessKeyId: string; secretAccessKey: string };
  /** Creates a bucket at once. One that exists keeps its objects and takes the options given. */
  createBucket(name: string, options?: BucketOptions): void;
  /** Accepts another key, or renews an expired one. Every key may use every bucket. */
  addCredentials(credentials: ServerCredentials): void;
  /** From now on, requests signed with this key get 400 `ExpiredToken`. */
  expireCredentials(accessKeyId: string): void;
  /** Cuts open connections and stops. Safe to call twice. */
  close(): Promise<void>;
}

const MiB = 1024 ** 2;
const GiB = 1024 ** 3;

export function resolveLimits(given: Partial<ServerLimits> = {}): ServerLimits {
  const limits: ServerLimits = {
    minPartSize: given.minPartSize ?? 5 * MiB,
    maxPartSize: given.maxPartSize ?? 5 * GiB,
    maxParts: given.maxParts ?? 10_000,
    maxPutSize: given.maxPutSize ?? 5 * GiB,
    maxCopySize: given.maxCopySize ?? 5 * GiB,
    pageSize: given.pageSize ?? 1000,
  };
  for (const [name, value] of Object.entries(limits)) {
    const least = name === 'minPartSize' ? 0 : 1;
    if (!Number.isSafeInteger(value) || value < least) {
      throw new RangeError(`limits.${name} must be a whole number of at least ${least}, not ${value}.`);
    }
  }
  return limits;
}
