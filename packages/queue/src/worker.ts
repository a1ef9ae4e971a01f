import { rm } from 'node:fs/promises';
import { asTransferError, Condition, messageOf } from '@partway/core';
import type { Progress, Transfer, TransferEvent } from 'partway';
import { isFolder } from './describe';
import { Dispatcher } from './dispatcher';
import { checkpointFolder, type Environment, prepare } from './execution';
import type { SavedItem } from './items';

export interface Bookkeeping {
  /** Changes an item at once, and resolves when that is saved. */
  update(item: SavedItem, changes: Partial<SavedItem>): Promise<void>;
  progress(id: string, progress: Progress): void;
  warn(message: string): void;
}

interface Activity {
  stop: AbortController;
  transfer?: Transfer;
  ended: Promise<void>;
}

/** Runs queued items. An item has one activity at a time, however quickly its state is changed. */
export class Worker {
  isStarted = false;
  private readonly dispatcher = new Dispatcher();
  private readonly active = new Map<string, Activity>();
  private readonly changed = new Condition();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly environment: Environment,
    private readonly maxActive: number,
    private readonly books: Bookkeeping,
  ) {}

  /** Brings what is running in line with an item's state. */
  notice(item: SavedItem): void {
    const activity = this.active.get(item.id);
    if (item.state !== 'running') activity?.stop.abort();
    if (item.state === 'queued' && !activity) this.dispatcher.offer(item);
    else this.dispatcher.withdraw(item.id);
    this.fill();
  }

  progressOf(id: string): Progress | undefined {
    return this.active.get(id)?.transfer?.progress;
  }

  idle(): Promise<void> {
    return this.changed.until(
      () => this.active.size === 0 && (this.dispatcher.size === 0 || !this.isStarted),
    );
  }

  async stop(): Promise<void> {
    this.isStarted = false;
    this.fill();
    for (const { stop } of this.active.values()) stop.abort();
    await this.idle();
  }

  /** Deletes a cancelled item's parts or temporary file, once it has stopped. */
  async cleanUp(item: SavedItem): Promise<void> {
    for (let activity = this.active.get(item.id); activity; activity = this.active.get(item.id))
      await activity.ended;
    if (!item.needsCleanup) return;
    await this.occupy(item, async () => {
      const start = await prepare(item, this.environment);
      await start({}, () => {}).cancel();
      await this.forgetCheckpoint(item);
      await this.books.update(item, { needsCleanup: undefined });
    });
  }

  fill(): void {
    clearTimeout(this.timer);
    while (this.isStarted && this.active.size < this.maxActive) {
      const item = this.dispatcher.take(Date.now());
      if (!item) {
        const wait = this.dispatcher.wait(Date.now());
        if (wait !== undefined) this.timer = setTimeout(() => this.fill(), wait);
        break;
      }
      void this.occupy(item, (activity) => this.run(item, activity));
    }
    this.changed.notify();
  }

  private occupy(item: SavedItem, work: (activity: Activity) => Promise<void>): Promise<void> {
    const activity: Activity = {
      stop: new AbortController(),
      ended: Promise.resolve()
        .then(() => work(activity))
        .catch((error: unknown) => this.books.warn(`Item ${item.id}: ${messageOf(error)}`))
        .then(() => {
          this.active.delete(item.id);
          this.notice(item);
        }),
    };
    this.active.set(item.id, activity);
    return activity.ended;
  }

  private async run(item: SavedItem, activity: Activity): Promise<void> {
    const { books } = this;
    const { signal } = activity.stop;
    if (signal.aborted) return;
    let isCheckpointDone = false;
    let outcome: Partial<SavedItem>;
    try {
      await books.update(item, {
        state: 'running',
        startedAt: item.startedAt ?? new Date(),
        finishedAt: undefined,
        needsCleanup: undefined,
      });
      const start = await prepare(item, this.environment);
      const hooks = {
        signal,
        onEvent: (event: TransferEvent) => this.learn(item, event),
        onProgress: (progress: Progress) => books.progress(item.id, progress),
      };
      activity.transfer = start(hooks, () => {
        isCheckpointDone = true;
      });
      const { size, integrity } = await activity.transfer;
      // Even if it was paused or cancelled a moment ago: the bytes are in place.
      outcome = {
        state: 'completed',
        bytesDone: size,
        bytesTotal: size,
        integrity,
        error: undefined,
        finishedAt: new Date(),
        needsCleanup: undefined,
      };
    } catch (thrown) {
      const { code, message } = asTransferError(thrown);
      const isOurs = item.state === 'running';
      const bytesDone =
        isCheckpointDone || item.state === 'cancelled'
          ? 0
          : Math.max(item.bytesDone, activity.transfer?.progress.bytesDone ?? 0);
      const failed = {
        state: code === 'LinkExpired' ? 'link-expired' : 'failed',
        error: { code, message },
        finishedAt: new Date(),
      } as const;
      outcome = { bytesDone, ...(isOurs && (signal.aborted ? { state: 'queued' } : failed)) };
    }
    activity.transfer = undefined;
    await books.update(item, outcome);
    if (isCheckpointDone || outcome.state === 'completed') await this.forgetCheckpoint(item);
  }

  /** From its first start, an item that a server named keeps that name. */
  private learn(item: SavedItem, event: TransferEvent): void {
    if (event.type !== 'start') return;
    const { to } = item;
    const { name, size: bytesTotal, contentType, resumedBytes: bytesDone } = event;
    const named = name &&
      isFolder(to) && {
        name,
        to:
          'file' in to
            ? { ...to, file: to.file + name, followSymlink: false }
            : { ...to, key: to.key + name },
      };
    this.books
      .update(item, { bytesTotal, bytesDone, contentType, ...named })
      .catch((error: unknown) => this.books.warn(messageOf(error)));
  }

  private forgetCheckpoint({ id }: SavedItem): Promise<void> {
    return rm(checkpointFolder(this.environment.dir, id), { recursive: true, force: true });
  }
}
