import type {
  CheckpointOptions,
  ErrorCode,
  Integrity,
  RequestOptions,
  Store,
  TransferClient,
  TransferOptions,
  WriteOptions,
} from 'partway';

export interface FolderSide {
  dir: string;
}

export interface PrefixSide {
  bucket: string;
  /** Taken as a folder: `photos` and `photos/` are the same. Default: the whole bucket. */
  prefix?: string;
  /** Default: the client's. */
  store?: Store;
}

export type SyncSide = FolderSide | PrefixSide;

/** Which entries of a side count. */
export interface SelectionOptions {
  /** Globs; a key must match one. One without `/` matches a name at any depth, and one that matches a folder matches all in it. Default: all. */
  include?: string[];
  /** Globs, which win over `include`. Default: none. */
  exclude?: string[];
  /** What becomes of symlinks in a source folder. Default: `'skip'`, which reports them. */
  symlinks?: 'skip' | 'follow';
  /** Store empty folders as keys that end in `/`. Default: false. */
  folderMarkers?: boolean;
}

export interface SyncOptions
  extends SelectionOptions,
    Pick<RequestOptions, 'signal' | 'onEvent'>,
    Omit<CheckpointOptions, 'checkpointFile'>,
    Pick<TransferOptions, 'verify'> {
  /** Its options and budgets apply to every transfer. */
  client: TransferClient;
  from: SyncSide;
  to: SyncSide;
  /** What makes two entries the same. Default: `'size-time'`. */
  compare?: 'size-time' | 'size' | 'checksum';
  /** Only these keys, relative to both sides, which are then not listed. Default: all. */
  keys?: AsyncIterable<string> | Iterable<string>;
  /** Delete what only the target has, at the end, if nothing failed. Default: false. */
  delete?: boolean;
  /** The most entries to delete; if more would go, none does. Default: no limit, but nothing is deleted when the source is an empty prefix. */
  maxDelete?: number;
  /** Report what would be done, and change nothing. Default: false. */
  dryRun?: boolean;
  /** Change nothing; compare both sides by checksum and report every difference. Default: false. */
  check?: boolean;
  /** Options of every object written. Default: none. */
  write?: Omit<WriteOptions, 'overwrite' | 'customerKey'>;
  /** The most entries being compared or moved at once. Default: 256. */
  maxActive?: number;
  /** A file to write every entry's outcome to, as JSON Lines. Default: none. */
  report?: string;
  /**
   * Hears of every entry. The sync waits for a promise that it returns, and ends if it throws. Default:
   * none.
   */
  onEntry?: (entry: SyncEntry) => unknown;
  /** Called about ten times a second. Default: none. */
  onProgress?: (totals: SyncTotals) => void;
}

/**
 * `skipped` is a symlink or special file. `missing`, `different` and `extra` are the findings of a check.
 * In a dry run, `copied` and `deleted` say what would happen.
 */
export type SyncOutcome =
  'copied' | 'unchanged' | 'skipped' | 'deleted' | 'failed' | 'missing' | 'different' | 'extra';

export interface SyncEntry {
  /** Relative to both sides. */
  key: string;
  outcome: SyncOutcome;
  /** In bytes. */
  size?: number;
  resumedBytes?: number;
  /** The check that the copy passed, or the hash that was compared. */
  integrity?: Integrity;
  reason?: string;
  error?: { code: ErrorCode; message: string };
  dryRun?: true;
}

export interface SyncTotals extends Record<SyncOutcome, number> {
  /** Of copies that are done or under way. */
  bytes: number;
}

export interface SyncResult extends SyncTotals {
  /** Both sides were read in full, nothing failed, a check found no difference, and no deletion was withheld. */
  ok: boolean;
  /** The first 1,000 failures and differences. `report` and `onEntry` have all entries. */
  problems: SyncEntry[];
  /** Why the sync ended early, if a listing failed. */
  error?: { code: ErrorCode; message: string };
  /** Why nothing was deleted, if something would have been. */
  deleteWithheld?: string;
}
