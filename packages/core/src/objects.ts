import type { Digest } from './digest/digest';

/** Where an object is within a store. */
export interface ObjectAddress {
  bucket: string;
  /** Taken literally: nothing is decoded or normalised. */
  key: string;
}

/** Bytes from `start` up to, and not including, `end`. */
export interface Span {
  start: number;
  end: number;
}

/** A part of a file or object. */
export interface ByteRange {
  /** The first byte, from 0. */
  offset: number;
  /** In bytes; it stops at the end of the source. Default: all the rest. */
  length?: number;
}

/** What is stored with an object and served back with it. */
export interface ObjectAttributes {
  /** Default on upload: from the extension of the file or key, else `application/octet-stream`. */
  contentType?: string;
  cacheControl?: string;
  contentDisposition?: string;
  /** A label only: bytes are never compressed or decompressed. */
  contentEncoding?: string;
  contentLanguage?: string;
  expires?: Date;
  /** Names are case-insensitive and come back in lower case. Values may hold any script. */
  metadata?: Record<string, string>;
  /** Where the store's website endpoint sends readers of this object. */
  websiteRedirect?: string;
}

/** Options of every request about one object. */
export interface AccessOptions {
  /** The object's own encryption key (SSE-C): 32 bytes, or their base64. It is never saved. */
  customerKey?: Uint8Array | string;
  /** Extra request headers, sent as they are. */
  headers?: Record<string, string>;
}

/** How a new object is stored. An option that the store cannot honour is an `Unsupported` error. */
export interface WriteOptions extends ObjectAttributes, AccessOptions {
  tags?: Record<string, string>;
  /** A canned ACL in the store's own words, such as `public-read`. */
  acl?: string;
  /** A storage class in the store's own words, such as `STANDARD_IA`. */
  storageClass?: string;
  /** Encrypt with keys that the store manages, or with its key service. Default: the bucket's setting. */
  encryption?: 'managed' | 'kms';
  /** The key for `encryption: 'kms'`, which it implies. */
  kmsKeyId?: string;
  /** With `false`, an existing object is an `AlreadyExists` error. Default: true. */
  overwrite?: boolean;
}

/** Which version of an object is read, and on what condition. */
export interface ReadOptions extends AccessOptions {
  /** Default: the latest. */
  versionId?: string;
  /** Fail with `PreconditionFailed` unless the object has this ETag. */
  ifMatch?: string;
  /** Fail with `NotModified` if the object has this ETag. */
  ifNoneMatch?: string;
  /** Fail with `NotModified` unless the object changed after this time. */
  ifModifiedSince?: Date;
  /** Fail with `PreconditionFailed` if the object changed after this time. */
  ifUnmodifiedSince?: Date;
}

/** What a store says of an object that it holds or has just written. */
export interface ObjectVersion {
  /** As the store spells it, quotes included. */
  etag: string;
  versionId?: string;
  requestId?: string;
  /** What the bytes are known to hash to. The ETag is among them where it is built from MD5s. */
  digests: Digest[];
  encryption?: 'managed' | 'kms' | 'customer';
}

/** An object's full metadata. */
export interface ObjectInfo extends ObjectAddress, ObjectVersion, ObjectAttributes {
  /** In bytes. */
  size: number;
  lastModified?: Date;
  metadata: Record<string, string>;
  storageClass?: string;
  kmsKeyId?: string;
  /** It is in an archive class, and has not been restored. */
  archived: boolean;
}

/** An object in a listing. */
export interface ListedObject {
  type: 'object';
  key: string;
  /** In bytes. */
  size: number;
  etag: string;
  lastModified?: Date;
  storageClass?: string;
}

/** The keys that a delimiter folded into one entry of a listing. */
export interface ListedPrefix {
  type: 'prefix';
  prefix: string;
}

/** An unfinished multipart upload. */
export interface UploadAddress extends ObjectAddress {
  uploadId: string;
}

/** An unfinished multipart upload in a listing. */
export interface ListedUpload extends UploadAddress {
  type: 'upload';
  initiated?: Date;
}

/** A part that a store holds. */
export interface StoredPart {
  /** From 1. */
  partNumber: number;
  etag: string;
  /** In bytes. */
  size: number;
  /** What the store says the part hashes to. */
  digests: Digest[];
}
