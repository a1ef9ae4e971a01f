import type { Journal } from '../checkpoint/journal';
import type { Algorithm, Checksums } from '../digest/digest';
import type { Expectation, Verdict } from '../digest/verifier';
import type { RestartReason } from '../events';
import type { ObjectInfo, ObjectVersion, Span } from '../objects';
import type { Attempt } from './attempt';
import type { Job } from './job';
import type { Layout } from './layout';

export interface Source {
  open(job: Job): Promise<Reader>;
}

/** One version of a source, open for reading. */
export interface Reader {
  /** Names the source in checkpoints, without secrets. */
  id: string;
  size: number;
  /** Changes when the bytes do. A source without one cannot be resumed. */
  version: string | undefined;
  /** What the source says its bytes hash to. Absent when these bytes are the original. */
  expected?: Expectation[];
  object?: ObjectInfo;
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
  /** Checks what can be checked before anything is written. */
  plan(job: Job, reader: Reader): Promise<Plan>;
}

export interface Plan {
  /** Names the target in checkpoints, without secrets. */
  id: string;
  /** `existing` still picks up a checkpoint that an earlier run left, though this one needs none. */
  checkpoint: 'needed' | 'existing' | 'never';
  /** Carries on from the journal if it has begun. Throws `StaleCheckpoint` when that cannot be done. */
  open(journal: Journal): Promise<Writer>;
  /** Deletes the unfinished work that a journal's state describes. */
  discard(state: unknown): Promise<void>;
}

export interface Writer {
  layout: Layout;
  /** What earlier runs finished, in order. */
  resumed: Span[];
  write(task: Task): Promise<void>;
  /** Verifies the bytes and makes them visible. */
  commit(): Promise<Outcome>;
  close?(): Promise<void>;
}

export interface Outcome extends Verdict {
  size: number;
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
