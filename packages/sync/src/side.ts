import type { FileLocation, ObjectLocation } from 'partway';
import type { Entry } from './entries';

/** A folder or a prefix, as a sync needs it. Keys are relative to it. */
export interface Side {
  readonly isFolder: boolean;
  /** In the order of `compareKeys`. It throws if it cannot be read to its end. */
  list(): AsyncIterable<Entry>;
  find(key: string): Promise<Entry | undefined>;
  /** The modification time that was kept for an entry, which may take a request. */
  timeOf(entry: Entry): Promise<Date | undefined>;
  locate(key: string): FileLocation | ObjectLocation;
  /** Throws `UnsafeKey` unless the key can be written here. */
  checkWritable(key: string): Promise<void>;

  makeFolder(key: string): Promise<void>;
  delete(key: string): Promise<void>;
}
