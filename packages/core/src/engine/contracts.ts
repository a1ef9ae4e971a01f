import type { Journal } from '../checkpoint/journal';
import type { Algorithm, Checksums } from '../digest/digest';
import type { Expectation, Verdict } from '../digest/verifier';
import type { RestartReason } from '../events';
import type { ObjectAddress, ObjectInfo, ObjectVersion, ReadOptions, Span } from '../objects';
import type { Store } from '../store';
import type { Attempt } from './attempt';
import type { Job } from './job';
import type { Layout } from './layout';

export interface Source {
  /** Names the source in checkpoints, without secrets. */
  id(): Promise<string>;
  /** `hasProgress` says whether an earlier run left some. */
  open(job: Job, hasProgress: () => Promise<boolean>): Promise<Reader>;
}

/** One version of a source, open for reading. */
export interface Reader {
  name?: string;
  modified?: Date;
  contentType?: string;
  /** Set when it cannot be resumed and yet has a checkpoint, so that the next run cleans up and says why. */
  startsOver?: StaleCheckpoint;
  /** The local file that is read, if one is. */
  path?: string;
  /** A stream's may be unknown until `load` has reached its end. */
  size: number | undefined;
  /** Changes when the bytes do. A source without one cannot be resumed. */
  version: string | undefined;
  /** What the source says its bytes hash to. Absent when these bytes are the original. */
  expected?: Expectation[];
  object?: ObjectInfo;
  /** Where an object is, for a copy that its store makes by itself. */
  origin?: { store: Store; pinned: ObjectAddress & ReadOptions };
  readTags?(): Promise<Record<string, string>>;
  /** All of it, where opening the source has brought that. */
  bytes?: Uint8Array;
  /** Only on a source that must be read forwards: keeps a span for `read`, and returns where it really ended. */
  load?(span: Span): Promise<number>;
  unload?(start: number): void;
  /** Yields exactly the span or throws. A chunk's memory is reused as soon as the next one is asked for. */
  read(span: Span, attempt: Attempt): AsyncIterable<Uint8Array>;
  /** Only on a local source, which is cheap to read twice. */
  hash?(span: Span, algorithms: Algorithm[]): Promise<Checksums>;
  /** Throws `SourceChanged` if it has. `suspect` means that only hashing it again can tell. */
  confirm?(): Promise<'unchanged' | 'suspect'>;
  close?(): Promise<void>;
}

/** Bytes to move, all within one part. */
export interface Task extends Span {
  readonly partNumber: number;
}

export interface Target {
  /** Called first of all, for a target that the caller has already opened and must hear of any failure. */
  attach?(job: Job): void;
  /** Names the target in checkpoints, without secrets. Absent when it cannot be resumed. */
  id?(): Promise<string>;
  /** Deletes the unfinished work that a journal's state describes. */
  discard?(job: Job, state: unknown): Promise<void>;
  /** Checks what can be checked before anything is written. */
  plan(job: Job, reader: Reader): Promise<Plan>;
}

export interface Plan {
  /** Without the need, a checkpoint that an earlier run left is still picked up. */
  needsCheckpoint: boolean;
  /** The object that is written, if one is. */
  address?: ObjectAddress;
  /** Carries on from the journal if it has begun. Throws `StaleCheckpoint` when that cannot be done. */
  open(journal: Journal): Promise<Writer>;
  /** In the place of `open`, for bytes that are all in memory and have no checkpoint. A failure leaves nothing behind. */
  writeWhole?: (bytes: Uint8Array) => Promise<Outcome>;
}

export interface Writer {
  layout: Layout;
  /** What earlier runs finished, in order. */
  resumed: Span[];
  /** `write` takes any run of bytes, not only whole parts. */
  isDivisible?: boolean;
  /** Parts must be written one after another. */
  isSequential?: boolean;
  write(task: Task): Promise<void>;
  /** A `write` has already made the bytes visible, so it is too late to stop. */
  isCommitted?(): boolean;
  /** Verifies the bytes and makes them visible. */
  commit(): Promise<Outcome>;
  close?(): Promise<void>;
}

export interface Outcome extends Verdict {
  size: number;
  /** The file that was written, if one was. */
  file?: string;
  /** The object that was written, if one was. */
  stored?: ObjectVersion;
}

export class StaleCheckpoint extends Error {
  constructor(
    readonly reason: RestartReason,
    message: string,
  ) {
    super(message);
  }
}

export function sourceEdited(): StaleCheckpoint {
  return new StaleCheckpoint(
    'SourceChanged',
    'The source has other bytes than in the last run, though its size and date are the same.',
  );
}
