import type { CheckpointStore } from './checkpoint/store';
import type { Progress, TransferEvent } from './events';
import type { Duration, Size } from './units';

/** `auto` runs the best check on offer; `require` fails rather than settle for a size check; `off` skips checks. */
export type VerifyMode = 'auto' | 'require' | 'off';

export interface RetryOptions {
  /** The most tries in a row that one request gets without making headway, the first included. Default: 8. */
  maxAttempts?: number;
  /** The wait before the first retry; it doubles each time, less up to half in jitter. Default: 150 ms. */
  baseDelay?: Duration;
  /** The longest wait, which also caps a server's Retry-After. Default: 10 s. */
  maxDelay?: Duration;
}

/** Options of every call that talks to a store. Each can be set on the client and per call. */
export interface RequestOptions {
  /** `false` gives each request one try. Default: as `RetryOptions` says. */
  retry?: RetryOptions | false;
  /** A request on which no byte moves for this long is dropped and retried. Default: 30 s. */
  stallTimeout?: Duration;
  /**
   * Hears of resumes, restarts, finished parts, retries and warnings. What it throws is ignored. Default:
   * none.
   */
  onEvent?: (event: TransferEvent) => void;
  /** Stops the call with an `Aborted` error. A transfer keeps its progress. Default: none. */
  signal?: AbortSignal;
}

/** Where checkpoints are kept. */
export interface CheckpointOptions {
  /** The folder for checkpoints. Default: `partway/checkpoints` in the user's state folder. */
  checkpointDir?: string;
  /** One file for this transfer's checkpoint, in place of a folder. Default: none. */
  checkpointFile?: string;
  /** Your own storage for checkpoints, in place of files. Default: none. */
  checkpointStore?: CheckpointStore;
}

/** Options of every transfer. Each can be set on the client and per call. */
export interface TransferOptions extends RequestOptions, CheckpointOptions {
  /**
   * Default: 8 MiB, and what fits that goes in one request; 5 MiB for sources from there to 1 GiB; more where
   * the store's part count needs it. A size that the store cannot take becomes the nearest legal one, with a
   * warning. A resumed upload keeps the size it began with.
   */
  partSize?: Size;
  /** The most parts in flight. Default: tuned automatically. */
  taskNum?: number;
  /** Save progress, so that the same call resumes after a failure or crash. Default: true. */
  checkpoint?: boolean;
  /** On resume, hash finished local parts again to catch a power cut or a hidden edit. Default: true. */
  recheck?: boolean;
  /** Default: `'auto'`. */
  verify?: VerifyMode;
  /**
   * Write the metadata entry `partway` on multipart objects. It settles a lost Complete reply
   * and lets later downloads check the ETag. Default: true.
   */
  marker?: boolean;
  /** On failure or abort, delete the parts, checkpoint and temporary file as `cancel()` does. Default: false. */
  discardOnFailure?: boolean;
  /** Bytes a second. On the client, it is shared by all its transfers. Default: no limit. */
  rateLimit?: Size;
  /** What it throws is reported once as a warning, and is otherwise ignored. Default: none. */
  onProgress?: (progress: Progress) => void;
  /** The least gap between reports: a time (`250` or `'1s'`) or bytes (`'4MiB'`). Default: 100 ms. */
  progressInterval?: Duration | Size;
}

/** Limits that all transfers of a client share. */
export interface BudgetOptions {
  /** The most requests in flight. Default: 64. */
  maxConnections?: number;
  /** The most bytes held in transfer buffers; at least 1 MiB. Default: 96 MiB. */
  maxMemory?: Size;
}
