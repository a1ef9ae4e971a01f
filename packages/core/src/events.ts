import type { ErrorCode } from './errors';

export type TransferState = 'running' | 'paused' | 'completed' | 'failed' | 'cancelled';

export interface PartProgress {
  /** From 1. */
  readonly partNumber: number;
  readonly state: 'waiting' | 'active' | 'done';
  readonly bytesDone: number;
  readonly bytesTotal: number;
}

export interface Progress {
  /** Includes what earlier runs moved. It never falls, and reaches the total only in the last report. */
  bytesDone: number;
  /** Unknown for a stream of undeclared length, until it ends. */
  bytesTotal: number | undefined;
  /** From 0 to 100. */
  percent: number | undefined;
  /** Bytes a second over the last few seconds. */
  speed: number;
  /** Bytes a second in this run, not counting pauses. */
  averageSpeed: number;
  /** In milliseconds; unknown while nothing moves. */
  timeLeft: number | undefined;
  /** Milliseconds since this run began, not counting pauses. */
  elapsed: number;
  parts: readonly PartProgress[];
}

/** Why a transfer starts over. */
export type RestartReason =
  | 'CheckpointDamaged'
  | 'CheckpointForeign'
  | 'SourceChanged'
  | 'OptionsChanged'
  | 'UploadExpired'
  | 'TempFileMissing'
  | 'NoRanges'
  | 'NoValidator';

export type WarningCode =
  | 'PartSizeAdjusted'
  | 'CheckpointMoved'
  | 'CheckpointRepaired'
  | 'ListPartsDenied'
  | 'TagsNotCopied'
  | 'CallbackFailed'
  | 'CleanupFailed'
  | 'ListenerFailed';

/** Later releases may add types, so ignore those that you do not know. Sizes are bytes and times milliseconds. */
export type TransferEvent =
  | {
      type: 'start';
      name?: string;
      contentType?: string;
      size: number | undefined;
      partSize: number;
      resumedBytes: number;
    }
  | { type: 'resume'; resumedBytes: number }
  | { type: 'restart'; reason: RestartReason; message: string }
  | { type: 'part'; partNumber: number; size: number }
  | {
      type: 'retry';
      operation: string;
      partNumber?: number;
      attempt: number;
      delay: number;
      code: ErrorCode;
      message: string;
    }
  | { type: 'warning'; code: WarningCode; message: string }
  | { type: 'state'; state: TransferState };
