import type { Checksums, CrcAlgorithm } from './digest/digest';
import type {
  AccessOptions,
  ListedObject,
  ListedPrefix,
  ListedUpload,
  ObjectAddress,
  ObjectInfo,
  ObjectVersion,
  ReadOptions,
  Span,
  StoredPart,
  UploadAddress,
  WriteOptions,
} from './objects';

/** Sizes are in bytes. */
export interface StoreLimits {
  /** The last part of an upload may be smaller. */
  minPartSize: number;
  maxPartSize: number;
  maxParts: number;
  maxObjectSize: number;
  /** The most that one PUT takes. */
  maxPutSize: number;
  /** The most that one server-side copy request takes. */
  maxCopySize: number;
  /** In UTF-8. */
  maxKeySize: number;
  /** Names and values of user metadata together. */
  maxMetadataSize: number;
  /** In milliseconds. */
  maxPresignTime: number;
}

export interface StoreAbilities {
  /** The CRC to offer with uploads. `createUpload` says whether the store took the offer. */
  checksum?: CrcAlgorithm;
  /** Request bodies need a checksum even with `verify: 'off'`, because no TLS protects them. */
  needsChecksum: boolean;
  /** All parts of an upload but the last must have one size. */
  equalParts: boolean;
  /** Sending a part again cannot harm a copy of it that arrived. */
  resendIsSafe: boolean;
  /** `copyPart` works. */
  partCopy: boolean;
  /** Characters that `copyPart` misreads in the source's key. Default: none. */
  partCopyMisreads?: string;
  /** `copyPart` honours the source's `ifMatch`. */
  conditionalPartCopy: boolean;
  /** Server-side copies are sound from and to objects under KMS or customer keys. */
  encryptedCopy: boolean;
  /** `completeUpload` with no parts joins all that the store holds. */
  completeAll?: boolean;
  /** Options of a multipart upload that the store takes only on Complete. */
  lateOptions?: readonly (keyof WriteOptions)[];
  /** The options that it honours. Any other is an error before a request is made. */
  supportedOptions: readonly (keyof WriteOptions)[];
}

export interface StoreDescription {
  /** Names the service, without secrets: its endpoint, usually. It is part of checkpoint names. */
  id: string;
  limits: StoreLimits;
  abilities: StoreAbilities;
}

/** Ties one request to the engine. */
export interface RequestContext {
  /** When it fires, drop the connection and reject at once. */
  readonly signal: AbortSignal;
  /** Which try at the request this is, from 1. */
  readonly attempt: number;
  /** Call when bytes arrive that the engine cannot see, such as the padding of a slow reply. */
  touch(): void;
  /** Optionally, call with the count of body bytes that the other end has acknowledged so far. */
  delivered(bytes: number): void;
}

export interface RequestBody {
  /** In bytes. */
  size: number;
  /** Send those that the store can check. */
  checksums: Checksums;
  /** Each call starts over. A chunk's memory is reused as soon as the next one is asked for. */
  chunks(): AsyncIterable<Uint8Array>;
  /** Only for an adapter that sends the same bytes without `chunks`, as a browser must: how many have gone so far. */
  reportSent?(bytes: number): void;
}

/** The CRC that a store agreed to enforce on an upload. */
export interface UploadChecksum {
  algorithm: CrcAlgorithm;
  /** Complete takes the CRC of the whole object as well. */
  wholeObject: boolean;
  /**
   * `enforced`: the store refuses a part whose CRC is wrong. `reported`: it gives each part's CRC for us to compare.
   * `offered`: it may do either or neither, so MD5s are sent as well. Default: `enforced`.
   */
  trust?: 'enforced' | 'reported' | 'offered';
}

export interface CreatedUpload extends Pick<ObjectVersion, 'encryption'> {
  uploadId: string;
  /** Absent when the store checks only MD5s. */
  checksum?: UploadChecksum;
}

export interface ReadReply extends Pick<ObjectVersion, 'etag' | 'versionId'> {
  /** What the reply says it holds, and the size of the whole object. */
  span: Span;
  size: number | undefined;
  /**
   * The stored bytes, never decompressed. A chunk may be reused or freed once the next is asked for.
   * Leaving the iteration early drops the connection.
   */
  body: AsyncIterable<Uint8Array>;
  /** Optionally, where the reply holds the whole object: what `stat` would say. It saves small objects a request. */
  object?(): ObjectInfo;
}

export interface Page<Entry, Cursor> {
  entries: Entry[];
  /** Where the next page starts; absent on the last. */
  next?: Cursor;
}

export interface ListQuery {
  bucket: string;
  /** Only keys that begin with this. Default: all. */
  prefix?: string;
  /** Folds keys that hold this text after the prefix into `prefix` entries. Default: none. */
  delimiter?: string;
  /** The most entries asked for in one request. Default: the store's. */
  pageSize?: number;
}

export interface UploadMarkers {
  /** List only uploads after this key. Default: from the first. */
  keyMarker?: string;
  /** For `keyMarker` itself, list those after this upload id too. Default: none. */
  uploadIdMarker?: string;
}

export interface PutRequest extends ObjectAddress {
  options: WriteOptions;
  body: RequestBody;
}

export interface CreateUploadRequest extends ObjectAddress {
  options: WriteOptions;
  /** Ask the store to enforce this CRC. */
  checksum?: CrcAlgorithm;
}

export interface PartRequest extends UploadAddress {
  partNumber: number;
  options: AccessOptions;
}

export interface CompleteUploadRequest extends UploadAddress {
  /** Those given at `createUpload`; some stores take a few of them only here. */
  options: WriteOptions;
  /** In ascending order. */
  parts: { partNumber: number; etag: string; checksums: Checksums }[];
  /** Of the whole object. */
  checksums: Checksums;
}

export interface PresignRequest extends ObjectAddress {
  method: 'GET' | 'PUT';
  /** In whole seconds; absent for the unsigned URL. */
  expiresInSeconds?: number;
  versionId?: string;
  part?: { uploadId: string; partNumber: number };
  /** Headers that whoever uses the URL must send. */
  headers?: Record<string, string>;
  /** Headers that the reply to a GET is to carry in place of the stored ones. */
  responseHeaders?: Record<string, string>;
}

/**
 * An adapter for one object store. Each method makes a single request and throws a `TransferError`;
 * retries, timeouts and verification belong to the engine. `storeConformance` in `partway/testing`
 * checks an implementation.
 */
export interface Store {
  describe(): Promise<StoreDescription>;
  stat(request: ObjectAddress & ReadOptions, context: RequestContext): Promise<ObjectInfo>;
  /** With `isLikelyWhole`, the span is thought to be all of the object, and an adapter may ask for that instead. */
  read(
    request: ObjectAddress & ReadOptions & { span: Span; isLikelyWhole?: boolean },
    context: RequestContext,
  ): Promise<ReadReply>;
  put(request: PutRequest, context: RequestContext): Promise<ObjectVersion>;
  /** Succeeds when there is no such object. */
  delete(request: ObjectAddress & { versionId?: string }, context: RequestContext): Promise<void>;
  list(
    request: ListQuery & { startAfter?: string; cursor?: string },
    context: RequestContext,
  ): Promise<Page<ListedObject | ListedPrefix, string>>;

  createUpload(request: CreateUploadRequest, context: RequestContext): Promise<CreatedUpload>;
  uploadPart(request: PartRequest & { body: RequestBody }, context: RequestContext): Promise<ObjectVersion>;
  /** The ETag is empty when the store confirmed without giving one. */
  completeUpload(request: CompleteUploadRequest, context: RequestContext): Promise<ObjectVersion>;
  abortUpload(request: UploadAddress, context: RequestContext): Promise<void>;
  listParts(
    request: UploadAddress & { options: AccessOptions; after?: number; pageSize?: number },
    context: RequestContext,
  ): Promise<Page<StoredPart, number>>;
  listUploads(
    request: Omit<ListQuery, 'delimiter'> & UploadMarkers,
    context: RequestContext,
  ): Promise<Page<ListedUpload, UploadMarkers>>;

  /** Server-side copy. The new object gets exactly the given options, and none of the source's. */
  copy?(
    request: ObjectAddress & { options: WriteOptions; source: ObjectAddress & ReadOptions },
    context: RequestContext,
  ): Promise<ObjectVersion>;
  copyPart?(
    request: PartRequest & { source: ObjectAddress & ReadOptions; span?: Span },
    context: RequestContext,
  ): Promise<ObjectVersion>;
  readTags?(request: ObjectAddress & ReadOptions, context: RequestContext): Promise<Record<string, string>>;
  /** Replaces all tags. It repairs those that a store dropped from a multipart upload or a copy. */
  writeTags?(
    request: ObjectAddress & { versionId?: string; tags: Record<string, string> },
    context: RequestContext,
  ): Promise<void>;
  /** Builds a URL without sending anything. */
  presign?(request: PresignRequest): Promise<string>;
  /** Drops idle connections. The store stays usable. */
  close?(): void;
}

/**
 * Finds the store that saved work names, since that holds no credentials. Give the same store for the
 * same name, so that copies within it are server-side.
 */
export type StoreLookup = (name: string) => Store | undefined | Promise<Store | undefined>;
