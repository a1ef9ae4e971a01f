import type { Duration, ObjectAddress, Size, Store, WriteOptions } from 'partway';
import type { DeclaredFile } from '../../browser/src/protocol';

export type { DeclaredFile };

/** What `authorize` is asked. */
export interface UploadQuestion {
  /** For its cookies and headers. Its body has been read. */
  request: Request;
  /** `plan` and `start` come before the upload exists; the others act on `upload`. */
  action: 'plan' | 'start' | 'sign' | 'list' | 'complete' | 'confirm' | 'abort';
  /** The caller's claim. On an upload that exists, it is the claim made at `start`. */
  file: DeclaredFile;
  upload?: ObjectAddress;
}

export const GRANT_OPTIONS = [
  'contentType',
  'cacheControl',
  'contentDisposition',
  'metadata',
  'encryption',
  'kmsKeyId',
] as const satisfies (keyof UploadGrant)[];

/** Leave to upload. All but `maxSize` and `owner` are fixed at `start`. */
export interface UploadGrant
  extends ObjectAddress,
    Pick<
      WriteOptions,
      'contentType' | 'cacheControl' | 'contentDisposition' | 'metadata' | 'encryption' | 'kmsKeyId'
    > {
  /** The largest file allowed. */
  maxSize: Size;
  /** Who is asking, such as a user id. The upload then answers only to the same owner. Default: to whoever holds its ticket and is authorized. */
  owner?: string;
}

export interface CompletedUpload extends ObjectAddress {
  request: Request;
  file: DeclaredFile;
  etag: string;
  versionId?: string;
}

export interface UploadHandlerOptions {
  store: Store;
  /** Seals tickets. At least 32 characters; the same on all servers and across restarts, or uploads start afresh. */
  secret: string;
  /** Called on every request. Return nothing to refuse it. */
  authorize(
    question: UploadQuestion,
  ): UploadGrant | undefined | false | Promise<UploadGrant | undefined | false>;
  /**
   * Awaited before the browser hears of success. If it throws, or the reply is lost, it is called again.
   * Default: none.
   */
  onComplete?(upload: CompletedUpload): void | Promise<void>;
  /** Hears of failures of the store and of your functions, whose text the browser is not shown. Default: `console.error`. */
  onError?(error: unknown): void;
  /** Moved to the nearest size that the store can take. Default: as for `uploadFile`. */
  partSize?: Size;
  /** How long a part's URL is good for. Default: 15 min. */
  expiresIn?: Duration;
}
