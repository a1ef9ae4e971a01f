import type { Digest } from './digest/digest';
import type { Size } from './units';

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
  /** The Cache-Control header. Default: none. */
  cacheControl?: string;
  /** The Content-Disposition header. Default: none. */
  contentDisposition?: string;
  /** A label only: bytes are never compressed or decompressed. Default: none. */
  contentEncoding?: string;
  /** The Content-Language header. Default: none. */
  contentLanguage?: string;
  /** The Expires header, for caches; it deletes nothing. Default: none. */
  expires?: Date;
  /** Names are case-insensitive and come back in lower case. Values may hold any script. Default: none. */
  metadata?: Record<string, string>;
  /** Where the store's website endpoint sends readers of this object. Default: none. */
  websiteRedirect?: string;
}

/** Options of every request about one object. */
export interface AccessOptions {
  /** The object's own encryption key (SSE-C): 32 bytes, or their base64. It is never saved. Default: none. */
  customerKey?: Uint8Array | string;
  /**
   * OSS only: have the store itself hold each request to this many bytes a second, from 30 KiB to 100 MiB.
   * Default: no limit.
   */
  trafficLimit?: Size;
  /** Extra request headers, sent as they are. Default: none. */
  headers?: Record<string, string>;
}

/** A request that the store makes to your server once it has the object. */
export interface UploadCallback {
  /** Up to five, joined by `;`, which are tried in turn. */
  url: string;
  /** A template, with the store's own variables such as `${object}` and yours as `${x:name}`. */
  body: string;
  /** Default: `application/x-www-form-urlencoded`. */
  bodyType?: string;
  /** The Host header. Default: that of the URL. */
  host?: string;
  /** Send the server name in the TLS handshake. Default: false. */
  sni?: boolean;
  /** Names are lower case. Default: none. */
  variables?: Record<string, string>;
}

export interface CallbackReply {
  /** False when the object is stored and only the callback failed. */
  succeeded: boolean;
  /** What your server answered, or the store's account of the failure. */
  body: string;
}

/** How a new object is stored. An option that the store cannot honour is an `Unsupported` error. */
export interface WriteOptions extends ObjectAttributes, AccessOptions {
  /**
   * Up to 10, with names of up to 128 characters and values of up to 256. Default: none, or in a copy those
   * of the source.
   */
  tags?: Record<string, string>;
  /** A canned ACL in the store's own words, such as `public-read`. Default: the bucket's. */
  acl?: string;
  /** A storage class in the store's own words, such as `STANDARD_IA`. Default: the bucket's. */
  storageClass?: string;
  /** Encrypt with keys that the store manages, or with its key service. Default: the bucket's setting. */
  encryption?: 'managed' | 'kms';
  /** The key for `encryption: 'kms'`, which it implies. Default: the store's own key. */
  kmsKeyId?: string;
  /**
   * OSS only: encrypt with SM4 in place of AES. It implies `encryption: 'managed'`, unless that is `'kms'`.
   * Default: AES.
   */
  cipher?: 'sm4';
  /** OSS only. Its reply is the result's `callback`. Default: none. */
  callback?: UploadCallback;
  /** OSS only: send parts one at a time, in order, so that the store can give the object an MD5. Default: false. */
  sequential?: boolean;
  /** OBS only: have the store delete the object after this many days. Default: never. */
  deleteAfterDays?: number;
  /** With `false`, an existing object is an `AlreadyExists` error. Default: true. */
  overwrite?: boolean;
}

/** Which version of an object is read, and on what condition. */
export interface ReadOptions extends AccessOptions {
  /** Default: the latest. */
  versionId?: string;
  /** Fail with `PreconditionFailed` unless the object has this ETag. Default: none. */
  ifMatch?: string;
  /** Fail with `NotModified` if the object has this ETag. Default: none. */
  ifNoneMatch?: string;
  /** Fail with `NotModified` unless the object changed after this time. Default: none. */
  ifModifiedSince?: Date;
  /** Fail with `PreconditionFailed` if the object changed after this time. Default: none. */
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
  callback?: CallbackReply;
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
