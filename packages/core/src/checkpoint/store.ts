/** One transfer's checkpoint, held by one owner. Records are single lines of text that check themselves. */
export interface Checkpoint {
  /** Tells this checkpoint from those of the same id elsewhere: a path or URL, without secrets. */
  readonly location: string;
  /** The records, oldest first. Damaged ones may be among them. */
  read(): Promise<string[]>;
  /** Resolves once the record would outlive the process; with `durable`, a power cut too. Calls may overlap. */
  append(record: string, options: { durable: boolean }): Promise<void>;
  /** Drops all records. */
  clear(): Promise<void>;
  /** Deletes the checkpoint. `release` follows. */
  remove(): Promise<void>;
  /**
   * For a store where ownership can lapse: throws `CheckpointLocked` if it has, as the other methods then must.
   * It is asked before parts are deleted.
   */
  confirm?(): Promise<void>;
  /** Gives up ownership. */
  release(): Promise<void>;
}

/** Storage for checkpoints. The default keeps them in files. */
export interface CheckpointStore {
  /**
   * Takes ownership of a checkpoint. Throws a `TransferError` with the code `CheckpointLocked` while
   * a live owner holds it, and takes it over from a dead one. Resolves to `undefined` when there is
   * none and `create` is false.
   */
  open(id: string, options: { create: boolean }): Promise<Checkpoint | undefined>;
  /** The ids of all checkpoints. Without it they cannot be listed or pruned. */
  list?(): AsyncIterable<string>;
  /** Reads a checkpoint without taking it, and says whether a live owner holds it. */
  peek?(id: string): Promise<{ records: string[]; inUse: boolean; lastModified: Date } | undefined>;
}
