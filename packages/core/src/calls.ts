import type { ByteRange, ObjectAddress, ReadOptions, WriteOptions } from './objects';
import type { BudgetOptions, RequestOptions, TransferOptions } from './options';
import type { RemoteSource } from './remote';
import type { ListQuery, Store } from './store';
import type { Duration, Size } from './units';

export interface ClientOptions extends TransferOptions, BudgetOptions {
  /** The store of every object that does not name its own, such as `s3()`. Default: none. */
  store?: Store;
}

export interface InStore {
  /** Default: the client's. */
  store?: Store;
}

export interface ObjectLocation extends ObjectAddress, InStore {}

export interface FileLocation {
  /** A path, absolute or from the working folder. */
  file: string;
}

/** A Node or web stream, an iterable of chunks, or bytes. Text is sent as UTF-8. */
export type Body =
  | AsyncIterable<Uint8Array | string>
  | Iterable<Uint8Array | string>
  | ReadableStream<Uint8Array>
  | Uint8Array
  | string;

export interface BodyLocation {
  /**
   * The bytes. A stream is read once, and destroyed if the transfer fails. For crash resume, give `version`
   * and a function that opens the source at an offset.
   */
  body: Body | ((offset: number) => Body | Promise<Body>);
  /** The length. A body of another length is a `SizeMismatch` error. Default: unknown. */
  size?: Size;
  /**
   * Any text that changes whenever the bytes do. It is saved in the checkpoint. Default: none, and no crash
   * resume.
   */
  version?: string;
}

export interface StreamLocation {
  /** A Node or web stream. It is ended on success and destroyed on failure, unless it is stdout or stderr. */
  stream: NodeJS.WritableStream | WritableStream<Uint8Array>;
}

/** Which bytes of a file or object are read, and what they must be. */
export interface ContentOptions {
  /** Default: all. A store's checksums cannot vouch for part of an object. */
  range?: ByteRange;
  /**
   * The SHA-256 that the bytes read must have, in hex or base64. It is checked in every `verify` mode.
   * Default: none.
   */
  sha256?: string;
  /** Like `sha256`, for SHA-1. Default: none. */
  sha1?: string;
  /** Like `sha256`, for MD5. Default: none. */
  md5?: string;
}

export interface FileWriteOptions {
  /** With `false`, bytes go straight to the file, which is partial until the transfer ends. Default: true. */
  useTempFile?: boolean;
  /** With `false`, an existing file is an `AlreadyExists` error. Default: true. */
  overwrite?: boolean;
  /** With `false`, a symlink in the file's place is replaced, not written through. Default: true, unless the source names the file. */
  followSymlink?: boolean;
  /** Give the file the source's modification time. Default: false. */
  keepModifiedTime?: boolean;
}

export interface ObjectSource extends ObjectLocation, ReadOptions, ContentOptions {
  /** The size in bytes that a listing gave. Up to 64 KiB, it saves a request; a wrong one costs one. Default: none. */
  sizeHint?: number;
}

export interface ObjectTarget extends ObjectLocation, WriteOptions {
  /**
   * In a copy, take the source's content headers, metadata and tags wherever no option replaces them.
   * Default: true.
   */
  keepAttributes?: boolean;
  /** Save the source's modification time as the metadata entry `mtime`. Default: false. */
  keepModifiedTime?: boolean;
}

export interface RemoteLocation extends ContentOptions {
  /** Such as `urlSource()`. A target that ends in `/` gets the name that it gives its content. */
  source: RemoteSource;
}

/** What a transfer reads. */
export type TransferSource = (FileLocation & ContentOptions) | ObjectSource | BodyLocation | RemoteLocation;

/** What a transfer writes. */
export type TransferTarget = (FileLocation & FileWriteOptions) | ObjectTarget | StreamLocation;

export interface GeneralTransferOptions extends TransferOptions {
  from: TransferSource;
  to: TransferTarget;
}

export interface UploadFileOptions
  extends FileLocation,
    ContentOptions,
    Omit<ObjectTarget, 'keepAttributes'>,
    TransferOptions {}

export interface UploadStreamOptions extends BodyLocation, ObjectLocation, WriteOptions, TransferOptions {}

export interface DownloadFileOptions extends ObjectSource, FileWriteOptions, TransferOptions {
  /** The path to write; one that ends in `/` is a folder. Default: the key's last segment. */
  file?: string;
}

export interface DownloadStreamOptions extends ObjectSource, TransferOptions {}

export interface CopyObjectOptions extends TransferOptions {
  from: ObjectSource;
  /** When both ends have the very same `store`, that store copies by itself. */
  to: ObjectTarget;
}

export interface CompareOptions extends RequestOptions {
  left: FileLocation | Omit<ObjectSource, keyof ContentOptions>;
  right: FileLocation | Omit<ObjectSource, keyof ContentOptions>;
}

export interface StatOptions extends ObjectLocation, ReadOptions, RequestOptions {}

export interface DeleteOptions extends ObjectLocation, RequestOptions {
  /** Delete this version for good. Default: the latest, which on a versioned bucket leaves a delete marker. */
  versionId?: string;
}

export interface ListOptions extends ListQuery, InStore, RequestOptions {
  /** List only keys after this one. Default: from the first. */
  startAfter?: string;
}

export interface PresignOptions extends ObjectLocation {
  /** Default: `'PUT'` for a part, else `'GET'`. */
  method?: 'GET' | 'PUT';
  /** From 1 s to the store's limit, which is 7 days on S3. Temporary credentials end it sooner. Default: 1 h. */
  expiresIn?: Duration;
  /** For a GET. Default: the latest. */
  versionId?: string;
  /** With `partNumber`, makes a URL that uploads one part. Default: none. */
  uploadId?: string;
  /** From 1; it goes with `uploadId`. Default: none. */
  partNumber?: number;
  /** Headers that whoever uses the URL must send. Default: none. */
  headers?: Record<string, string>;
  /**
   * For a GET: `content-type`, `content-disposition`, `content-encoding`, `content-language`,
   * `cache-control` or `expires`. Default: none.
   */
  responseHeaders?: Record<string, string>;
}
