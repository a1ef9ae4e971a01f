export { type KeyListOptions, readKeyList } from './key-list';
export type {
  FolderSide,
  PrefixSide,
  SelectionOptions,
  SyncEntry,
  SyncOptions,
  SyncOutcome,
  SyncResult,
  SyncSide,
  SyncTotals,
} from './options';
export { listSource, type SourceEntry } from './sides';
export { sync } from './sync';
