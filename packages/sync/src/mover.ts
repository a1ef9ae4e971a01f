import type { Progress, TransferTarget } from 'partway';
import type { Entry } from './entries';
import { unsafeKey } from './folder-side';
import type { SyncEntry, SyncOptions } from './options';
import type { Side } from './side';

type Verdict = Omit<SyncEntry, 'key'>;
type Findings = Pick<Verdict, 'integrity' | 'reason'> & { same: boolean };

/** A checkpoint costs more than fetching this much again. */
const SMALL = 1024 * 1024;
/** Times are kept to the millisecond, and rounded on the way. */
const TIME_TOLERANCE = 1;

function isSameTime(left: Date | undefined, right: Date | undefined): boolean {
  return (
    left !== undefined && right !== undefined && Math.abs(left.getTime() - right.getTime()) <= TIME_TOLERANCE
  );
}

/** Decides about one entry of the source, and copies it if need be. */
export class Mover {
  constructor(
    private readonly options: SyncOptions,
    private readonly from: Side,
    private readonly to: Side,
    private readonly signal: AbortSignal,
    private readonly onBytes: (bytes: number) => void,
  ) {}

  async settle(source: Entry, listed: Entry | undefined): Promise<Verdict> {
    const { check, dryRun } = this.options;
    const { key, size } = source;
    if (source.error) throw source.error;
    if (source.kind === 'symlink' || source.kind === 'special')
      return { outcome: 'skipped', reason: source.kind === 'symlink' ? 'a symlink' : 'not a regular file' };
    // A folder with something in it is in no listing, and yet it is there.
    const target =
      listed ?? (source.kind === 'folder' && this.to.isFolder ? await this.to.find(key) : undefined);
    if (target?.error) throw target.error;

    const { same, integrity, reason }: Findings = target
      ? await this.compare(source, target)
      : { same: false };
    if (same) return { outcome: 'unchanged', size, integrity, reason };
    if (check) return { outcome: target ? 'different' : 'missing', size, integrity, reason };
    await this.to.checkWritable(key);
    if (dryRun) return { outcome: 'copied', size, dryRun: true };
    if (source.kind === 'file') return this.copy(source);
    await this.to.makeFolder(key);
    return { outcome: 'copied', size };
  }

  private async compare(source: Entry, target: Entry): Promise<Findings> {
    const { from, to, signal } = this;
    const { client, check, compare = 'size-time' } = this.options;
    if (source.kind !== target.kind) return { same: false, reason: `the target has a ${target.kind}` };
    if (source.size !== target.size)
      return { same: false, reason: `${source.size} bytes, and ${target.size} in the target` };
    if (source.kind === 'folder') return { same: true };
    if (check || compare === 'checksum') {
      const { same, integrity } = await client.compare({
        left: from.locate(source.key),
        right: to.locate(source.key),
        signal,
      });
      return { same, integrity, reason: same ? undefined : `the ${integrity} differs` };
    }
    if (compare === 'size' || (source.etag && source.etag === target.etag)) return { same: true };
    // A file has the time that its object was written unless the object keeps another, which takes a request to learn.
    if (to.isFolder && isSameTime(source.time, target.time)) return { same: true };
    const [ours, theirs] = await Promise.all([from.timeOf(source), to.timeOf(target)]);
    // An object that was rewritten after it was copied may have kept its old time.
    const isNewer = !from.isFolder && !to.isFolder && (source.time ?? 0) > (target.time ?? 0);
    return { same: isSameTime(ours, theirs) && !isNewer };
  }

  private async copy({ key, size }: Entry): Promise<Verdict> {
    const { client, write, verify, onEvent, checkpointDir, checkpointStore } = this.options;
    const place = this.to.locate(key);
    if ('file' in place && key.endsWith('/')) throw unsafeKey(key, 'it ends in "/" and yet holds bytes');

    const to: TransferTarget = Object.assign(place, 'file' in place ? { followSymlink: false } : write, {
      keepModifiedTime: true,
    });
    let counted = 0;
    const onProgress = ({ bytesDone }: Pick<Progress, 'bytesDone'>): void => {
      this.onBytes(bytesDone - counted);
      counted = bytesDone;
    };
    const tracking = size > SMALL ? { onProgress } : { checkpoint: false };
    try {
      const result = await client.transfer({
        from: Object.assign(this.from.locate(key), this.to.isFolder && { sizeHint: size }),
        to,
        signal: this.signal,
        verify,
        onEvent,
        checkpointDir,
        checkpointStore,
        ...tracking,
      });
      onProgress({ bytesDone: result.size });
      return {
        outcome: 'copied',
        size: result.size,
        integrity: result.integrity,
        resumedBytes: result.resumedBytes,
      };
    } catch (error) {
      onProgress({ bytesDone: 0 });
      throw error;
    }
  }
}
