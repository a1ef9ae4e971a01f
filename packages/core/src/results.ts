import type { Checksums, Integrity } from './digest/digest';
import type { CallbackReply, ObjectInfo } from './objects';

export interface TransferResult {
  /** In bytes. */
  size: number;
  /** Bytes that earlier runs had moved, and this one did not move again. */
  resumedBytes: number;
  /** Which check the bytes passed. */
  integrity: Integrity;
  /** Hashes of all the bytes, as far as the transfer came to know them. */
  checksums: Checksums;
  /** Of the object written, or else of the object read; as the store spells it, quotes included. */
  etag?: string;
  versionId?: string;
  requestId?: string;
  /** Where the object was written, when the target is one. */
  bucket?: string;
  key?: string;
  /** The absolute path of the file written, when the target is one. */
  file?: string;
  /** The name that a URL gave its content, which a target that is a folder gets. */
  name?: string;
  /** The reply to an upload's `callback`; absent if the store's own reply was lost. */
  callback?: CallbackReply;
  /** The full metadata of the object read, when the source is one. */
  source?: ObjectInfo;
}

export interface UploadResult extends TransferResult {
  bucket: string;
  key: string;
  etag: string;
}

export interface DownloadResult extends TransferResult {
  etag: string;
  source: ObjectInfo;
}

export interface DownloadFileResult extends DownloadResult {
  /** The absolute path of the file. */
  file: string;
}
