// The engine without Node, for the browser entry. It is bundled into that, and is no public API.
export { Runner } from './api/runner';
export type { Checkpoint, CheckpointStore } from './checkpoint/store';
export {
  type Algorithm,
  type CrcAlgorithm,
  hashChunks,
  type Integrity,
  sha256Text,
  toHex,
} from './digest/digest';
export { createPortableHasher } from './digest/portable';
export type { Source, Target } from './engine/contracts';
export { type Platform, systemClock } from './engine/platform';
export type { TransferControls } from './engine/transfer';
export { abortable, onAbort, type Signal } from './engine/waiting';
export { type ErrorCode, type ErrorDetails, invalid, TransferError } from './errors';
export type {
  PartProgress,
  Progress,
  RestartReason,
  TransferEvent,
  TransferState,
  WarningCode,
} from './events';
export { MARKER_NAME, parseMarker } from './marker';
export type { ObjectVersion, Span, StoredPart } from './objects';
export { only } from './only';
export type { RetryOptions } from './options';
export type { Page, RequestBody, RequestContext, Store, StoreDescription } from './store';
export { objectTarget } from './targets/object-target';
export { type Duration, formatSize, type Size } from './units';
