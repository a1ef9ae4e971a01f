import type {
  ContentOptions,
  ErrorCode,
  FileWriteOptions,
  Integrity,
  ObjectAddress,
  ObjectTarget,
  Progress,
  ReadOptions,
  TransferOptions,
} from 'partway';
import type { FileCategory } from './category';

export type ItemState =
  'queued' | 'running' | 'paused' | 'completed' | 'failed' | 'cancelled' | 'link-expired';
export type ItemKind = 'upload' | 'download' | 'copy' | 'url';

export interface NamedStore {
  /** A name that the manager's `stores` turns into a store, since credentials are never saved. Default: the client's store. */
  store?: string;
}

export interface QueuedUrl {
  url: string;
  /** Sent to the URL's own origin. They are saved, readable by the owner only. Default: none. */
  headers?: Record<string, string>;
  /** With `false`, it is read as one stream. Default: true. */
  ranges?: boolean;
}

export type ItemSource = ContentOptions &
  ({ file: string } | QueuedUrl | (ObjectAddress & NamedStore & Omit<ReadOptions, 'customerKey'>));

/** For a URL, a `file` or `key` that ends in `/` is a folder. A file that the server names never replaces one unless `overwrite` is true. */
export type ItemTarget =
  ({ file: string } & FileWriteOptions) | (NamedStore & Omit<ObjectTarget, 'store' | 'customerKey'>);

export type ItemOptions = Pick<
  TransferOptions,
  'partSize' | 'taskNum' | 'verify' | 'rateLimit' | 'stallTimeout' | 'retry' | 'marker' | 'recheck'
>;

export interface NewItem {
  from: ItemSource;
  to: ItemTarget;
  /** Default: those of the manager's client. */
  options?: ItemOptions;
  /** Higher goes first; equals go in the order they were added. Default: 0. */
  priority?: number;
  /** It waits until then. Default: at once. */
  startAt?: Date;
  /** Add it paused. Default: false. */
  paused?: boolean;
}

/** An item of the queue. Its URL's query and its header values are masked. */
export interface QueueItem {
  id: string;
  kind: ItemKind;
  state: ItemState;
  from: ItemSource;
  to: ItemTarget;
  options: ItemOptions;
  priority: number;
  /** The file's name, as far as it is known yet. */
  name: string;
  contentType?: string;
  category: FileCategory;
  createdAt: Date;
  updatedAt: Date;
  startAt?: Date;
  startedAt?: Date;
  finishedAt?: Date;
  bytesDone: number;
  bytesTotal?: number;
  /** Speed, time left and parts, while it is running. */
  progress?: Progress;
  /** The last failure. */
  error?: { code: ErrorCode; message: string };
  integrity?: Integrity;
}

/** An item as it is saved, with its secrets. */
export interface SavedItem extends Omit<QueueItem, 'progress' | 'category'> {
  /** Orders items of equal priority. */
  sequence: number;
  /** It was cancelled, and its parts or temporary file may still be there. */
  needsCleanup?: boolean;
}

export interface ManagerEvents {
  /** An item was added, or changed state, priority or link. */
  state: [item: QueueItem];
  progress: [id: string, progress: Progress];
  removed: [id: string];
  /** Something could not be read, saved or cleaned up. The queue carries on. */
  warning: [message: string];
}
