import {
  createPortableHasher,
  type Integrity,
  invalid,
  only,
  type Platform,
  Runner,
  systemClock,
  type TransferControls,
  toHex,
} from '@partway/core/portable';
import { blobSource } from './blob-source';
import { indexedDbCheckpoints } from './checkpoints';
import type { HandlerOptions } from './handler-client';
import { type BrowserUploadOptions, SHARED, type UploaderOptions } from './options';
import { presignedTarget } from './presigned-target';

export {
  type Algorithm,
  type CrcAlgorithm,
  type Duration,
  type ErrorCode,
  type ErrorDetails,
  formatSize,
  type Integrity,
  type PartProgress,
  type Progress,
  type RestartReason,
  type RetryOptions,
  type Size,
  type TransferControls,
  TransferError,
  type TransferEvent,
  type TransferState,
  type WarningCode,
} from '@partway/core/portable';

export type { BrowserTransferOptions, BrowserUploadOptions, UploaderOptions } from './options';
export type { HandlerOptions };

export interface BrowserUploadResult {
  /** The key that the server chose. */
  key: string;
  /** In bytes. */
  size: number;
  /** Bytes that earlier runs had sent, and this one did not send again. */
  resumedBytes: number;
  /** Which check the bytes passed. */
  integrity: Integrity;
  etag: string;
  versionId?: string;
}

/** An upload that has started. Await it for the result. */
export interface BrowserUpload extends Promise<BrowserUploadResult>, Omit<TransferControls, 'setRateLimit'> {}

const platform: Platform = {
  clock: systemClock,
  random: Math.random,
  token: () => toHex(crypto.getRandomValues(new Uint8Array(10))),
  createHasher: createPortableHasher,
  claim: async () => async () => {},
  checkpoints: () => indexedDbCheckpoints,
};

/** Uploads files straight to a bucket, through the application's `createUploadHandler`. */
export class Uploader {
  readonly #runner: Runner;
  readonly #handler: HandlerOptions;

  constructor(options: UploaderOptions) {
    if (!options?.url) throw invalid('url must say where the upload handler is.');
    const { url, headers, credentials, retry, maxConnections = 5 } = options;
    this.#handler = { url, headers, credentials };
    this.#runner = new Runner(
      {
        ...only(options, SHARED),
        maxConnections,
        retry: retry === false ? retry : { maxAttempts: 30, ...retry },
      },
      platform,
    );
  }

  /** After a failure or a reload, the same call with the same file carries on. */
  upload(blob: Blob, options: BrowserUploadOptions = {}): BrowserUpload {
    return this.#runner.transfer(only(options, SHARED), () => {
      if (typeof blob?.arrayBuffer !== 'function') throw invalid('Give a File or a Blob to upload.');
      const { name = (blob as File).name ?? 'blob', data = {} } = options;
      let key = '';
      return {
        source: blobSource(blob, name),
        target: presignedTarget(
          this.#handler,
          blob,
          { name, size: blob.size, type: blob.type, data },
          (object) => {
            key = object.key;
          },
        ),
        result: ({ size, resumedBytes, integrity, etag = '', versionId }) => ({
          key,
          size,
          resumedBytes,
          integrity,
          etag,
          versionId,
        }),
      };
    });
  }

  /** Stops all uploads. They keep their progress. */
  close(): Promise<void> {
    return this.#runner.close();
  }
}
