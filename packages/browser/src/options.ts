import type { Duration, Progress, RetryOptions, Size, TransferEvent } from '@partway/core/portable';
import type { HandlerOptions } from './handler-client';

/** Options that can be set on the uploader and per upload. */
export interface BrowserTransferOptions {
  /** The most parts in flight. Default: tuned automatically. */
  taskNum?: number;
  /** Save progress in IndexedDB, so that the same file carries on after a reload. Default: true. */
  checkpoint?: boolean;
  /** `false` gives each request one try. Default: 30 tries, because a browser can be cut off and not know it. */
  retry?: RetryOptions | false;
  /** A request on which no byte moves for this long is dropped and retried. Default: 30 s. */
  stallTimeout?: Duration;
  /** What it throws is reported once as a warning, and is otherwise ignored. Default: none. */
  onProgress?: (progress: Progress) => void;
  /** The least gap between reports: a time (`250` or `'1s'`) or bytes (`'4MiB'`). Default: 100 ms. */
  progressInterval?: Duration | Size;
  /** Hears of resumes, restarts, finished parts, retries and warnings. Default: none. */
  onEvent?: (event: TransferEvent) => void;
  /** Stops with an `Aborted` error, and keeps the progress. Default: none. */
  signal?: AbortSignal;
}

export const SHARED = [
  'taskNum',
  'checkpoint',
  'retry',
  'stallTimeout',
  'onProgress',
  'progressInterval',
  'onEvent',
  'signal',
] as const satisfies (keyof BrowserTransferOptions)[];

export interface UploaderOptions extends HandlerOptions, BrowserTransferOptions {
  /** The most requests in flight, over all files. A browser opens six to one host, and more would only wait. Default: 5. */
  maxConnections?: number;
}

export interface BrowserUploadOptions extends BrowserTransferOptions {
  /** Default: the File's name, or `blob`. */
  name?: string;
  /** Handed to the server's `authorize`. It is part of what makes two uploads the same one. Default: none. */
  data?: Record<string, string>;
}
