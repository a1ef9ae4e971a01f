import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { asTransferError, checkObject, checkPath, onAbort, parseCount, quote } from '@partway/core';
import { TransferError } from 'partway';
import { checkOptions } from './check-options';
import { Ancestors, type Entry, type Pair, pairUp } from './entries';
import { createFilter, type Filter } from './filter';
import { unsafeKey } from './folder-side';
import { LineFile } from './line-file';
import { Mover } from './mover';
import type { SyncEntry, SyncOptions, SyncResult, SyncTotals } from './options';
import { Pool } from './pool';
import type { Side } from './side';
import { openSide } from './sides';

const LARGE = 64 * 1024 * 1024;
const MOST_PROBLEMS = 1000;
const PROGRESS_GAP = 100;
const PROBLEMS = ['failed', 'missing', 'different', 'extra'];
/** These would fail every entry, one by one. */
const FATAL = ['NoCredentials', 'InvalidCredentials', 'NoSuchBucket', 'ClientClosed'];
const FOLDS_CASE = process.platform === 'darwin' || process.platform === 'win32';

class SyncRun {
  private readonly totals: SyncTotals = {
    copied: 0,
    unchanged: 0,
    skipped: 0,
    deleted: 0,
    failed: 0,
    missing: 0,
    different: 0,
    extra: 0,
    bytes: 0,
  };
  private readonly problems: SyncEntry[] = [];
  private readonly stop = new AbortController();
  private readonly startedAt = new Date();
  private readonly from: Side;
  private readonly to: Side;
  private readonly filter: Filter;
  private readonly pool: Pool;
  private readonly mover: Mover;
  private report: LineFile | undefined;
  private isSourceEmpty = true;
  /** Keys to delete wait on disk, as there may be millions. */
  private doomed: { dir: string; keys: LineFile; count: number } | undefined;

  constructor(private readonly options: SyncOptions) {
    const { signal } = this.stop;
    this.from = openSide('from', options.from, options, signal);
    this.to = openSide('to', options.to, options, signal);
    checkOptions(options);
    this.filter = createFilter(options);
    this.pool = new Pool(parseCount(options.maxActive ?? 256, 'maxActive'));
    this.mover = new Mover(options, this.from, this.to, signal, (bytes) => {
      this.totals.bytes += bytes;
    });
  }

  async execute(): Promise<SyncResult> {
    const { options, totals, stop } = this;
    const stopListening =
      options.signal &&
      onAbort(options.signal, () => stop.abort(new TransferError('Aborted', 'Stopped by its abort signal.')));
    const timer = options.onProgress && setInterval(() => this.reportProgress(), PROGRESS_GAP);
    try {
      if (options.report !== undefined)
        this.report = await LineFile.create(checkPath(options.report, 'report'));
      const failure = await (options.keys ? this.walkKeys(options.keys) : this.walkListings()).catch(
        asTransferError,
      );
      await this.pool.drain();
      stop.signal.throwIfAborted();
      const deleteWithheld = await this.deleteExtras(
        failure ? 'a listing failed' : this.obstacleToDeleting(),
      );
      stop.signal.throwIfAborted();
      this.reportProgress();
      const ok = !failure && !deleteWithheld && this.problems.length === 0;
      return {
        ...totals,
        ok,
        problems: this.problems,
        error: failure ? { code: failure.code, message: failure.message } : undefined,
        deleteWithheld,
      };
    } finally {
      stopListening?.();
      clearInterval(timer);
      await Promise.all([this.report?.close(), this.doomed?.keys.close()]);
      if (this.doomed) await rm(this.doomed.dir, { recursive: true, force: true });
    }
  }

  private async walkListings(): Promise<void> {
    const [files, unseen, folded] = [new Ancestors(), new Ancestors(), new Map<string, string>()];
    for await (const pair of pairUp(this.from.list(), this.to.list())) {
      this.stop.signal.throwIfAborted();
      const { key, source, target } = pair;
      if (source) this.isSourceEmpty = false;
      const [fileAbove, unseenAbove] = [files.above(key), unseen.above(key)];
      // What lies beneath a symlink that was skipped is not known to be absent from the source.
      if (source && source.kind !== 'file' && source.kind !== 'folder') unseen.add(key);
      if (target?.kind === 'leftover') await this.sweep(target);
      // A folder that could not be read may hold what the filters admit.
      const isUnreadFolder = (source ?? target)?.kind === 'unreadable' && key.endsWith('/');
      if ((source ?? target)?.kind === 'leftover' || !(isUnreadFolder || this.filter.admits(key))) continue;
      if (!source) {
        if (unseenAbove === undefined) await this.noteExtra(pair);
        continue;
      }
      const foldedKey = FOLDS_CASE && this.to.isFolder ? key.normalize().toLowerCase() : undefined;
      const rival = this.to.isFolder ? (fileAbove ?? folded.get(foldedKey ?? '')) : undefined;
      if (source.kind === 'file' && rival === undefined) files.add(key);
      if (foldedKey && rival === undefined) folded.set(foldedKey, key);
      await this.start(key, source.size > LARGE, () =>
        rival === undefined
          ? this.mover.settle(source, target)
          : Promise.reject(unsafeKey(key, `it collides with the key ${quote(rival)}`)),
      );
    }
  }

  private async walkKeys(keys: AsyncIterable<string> | Iterable<string>): Promise<void> {
    const underWay = new Set<string>();
    for await (const given of keys) {
      this.stop.signal.throwIfAborted();
      // As `find .` writes them.
      const key = this.from.isFolder ? given.replace(/^\.\/(?=.)/s, '') : given;
      if (underWay.has(key) || !this.filter.admits(key)) continue;
      underWay.add(key);
      await this.start(key, false, async () => {
        try {
          // Lists that people keep have stray spaces, and keys can have real ones.
          const source =
            (await this.from.find(key)) ??
            (key.trim() === key ? undefined : await this.from.find(key.trim()));
          if (!source)
            throw new TransferError(
              this.from.isFolder ? 'FileNotFound' : 'NoSuchKey',
              `The source has no ${quote(key)}.`,
            );
          if (source.kind === 'folder' && this.from.isFolder && !this.options.folderMarkers)
            throw new TransferError(
              'NotAFile',
              `${quote(key)} is a folder. List its files, or name it in include.`,
            );
          return { key: source.key, ...(await this.mover.settle(source, await this.to.find(source.key))) };
        } finally {
          underWay.delete(key);
        }
      });
    }
  }

  private async noteExtra({ key, target }: Pair): Promise<void> {
    const { options } = this;
    const error = target?.error;
    if (error) return this.start(key, false, () => Promise.reject(error));
    // A folder cannot show that it has no use for a marker, unless empty folders are being kept.
    if (
      target?.kind === 'special' ||
      (target?.kind === 'folder' &&
        this.from.isFolder &&
        (!options.folderMarkers || (await this.from.find(key))))
    )
      return;
    if (options.check) await this.record({ key, outcome: 'extra', size: target?.size });
    if (!options.delete) return;
    if (!this.doomed) {
      const dir = await mkdtemp(join(tmpdir(), 'partway-sync-'));
      this.doomed = { dir, keys: await LineFile.create(join(dir, 'keys')), count: 0 };
    }
    this.doomed.count++;
    await this.doomed.keys.add(key);
  }

  private obstacleToDeleting(): string | undefined {
    const { from, maxDelete } = this.options;
    if (this.totals.failed > 0) return `${this.totals.failed} failed`;
    // A mistyped folder or bucket is an error, but a mistyped prefix is just empty.
    const mayBeMistyped = this.isSourceEmpty && 'bucket' in from && from.prefix && maxDelete === undefined;
    return mayBeMistyped
      ? "the source's prefix holds nothing. If that is right, allow it with a cap on deletions"
      : undefined;
  }

  /** Returns why it deleted nothing, if it should have. */
  private async deleteExtras(obstacle: string | undefined): Promise<string | undefined> {
    const { doomed } = this;
    const { maxDelete = Number.POSITIVE_INFINITY, dryRun } = this.options;
    if (!doomed) return undefined;
    if (obstacle || doomed.count > maxDelete)
      return `${doomed.count} not deleted, because ${obstacle ?? `the most allowed is ${maxDelete}`}.`;
    try {
      for await (const key of doomed.keys.values() as AsyncIterable<string>) {
        this.stop.signal.throwIfAborted();
        await this.start(key, false, async () => {
          if (!dryRun) await this.to.delete(key);
          return { outcome: 'deleted', dryRun: dryRun || undefined };
        });
      }
    } finally {
      await this.pool.drain();
    }
    return undefined;
  }

  /** A temporary file without a checkpoint, from before this run, is what a killed run left of a small file. */
  private async sweep({ key, time }: Entry): Promise<void> {
    const { dryRun, check } = this.options;
    const place = this.to.locate(key);
    if (!dryRun && !check && 'file' in place && time && time < this.startedAt)
      await rm(place.file, { force: true }).catch(() => {});
  }

  private start(key: string, isLarge: boolean, work: () => Promise<Omit<SyncEntry, 'key'>>): Promise<void> {
    const { stop } = this;
    const job = async (): Promise<void> => {
      if (stop.signal.aborted) return;
      const verdict = await work().catch((thrown: unknown): Omit<SyncEntry, 'key'> => {
        const error = asTransferError(thrown);
        if (stop.signal.aborted || FATAL.includes(error.code)) throw error;
        return { outcome: 'failed', error: { code: error.code, message: error.message } };
      });
      await this.record({ key, ...verdict });
    };
    return this.pool.add(() => job().catch((error: unknown) => stop.abort(asTransferError(error))), isLarge);
  }

  private async record(entry: SyncEntry): Promise<void> {
    this.totals[entry.outcome]++;
    if (entry.dryRun && entry.outcome === 'copied') this.totals.bytes += entry.size ?? 0;
    if (PROBLEMS.includes(entry.outcome) && this.problems.length < MOST_PROBLEMS) this.problems.push(entry);
    await this.report?.add(entry);
    await this.options.onEntry?.(entry);
  }

  private reportProgress(): void {
    try {
      this.options.onProgress?.({ ...this.totals });
    } catch {
      // As with a transfer, a progress listener cannot stop the work.
    }
  }
}

/**
 * Makes a folder or prefix hold what another holds. After a failure or a crash, the same call skips what is
 * done and resumes inside large files. It rejects for bad options, an abort, or a failure to copy that every entry
 * would meet. A side that cannot be listed gives a result with `error`, so look at `ok`.
 */
export async function sync(options: SyncOptions): Promise<SyncResult> {
  checkObject(options, 'options');
  return new SyncRun(options).execute();
}
