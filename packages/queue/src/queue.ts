import type { EventEmitter } from 'node:events';
import { rm } from 'node:fs/promises';
import { failedTo, invalid, messageOf, quote } from '@partway/core';
import { TransferError } from 'partway';
import { urlSource } from 'partway/http';
import { checkPriority, createItem, describeItem, isFolder } from './describe';
import { checkpointFolder, type Environment } from './execution';
import { ItemFiles } from './item-files';
import type { ItemState, ManagerEvents, NewItem, QueueItem, SavedItem } from './items';
import { Worker } from './worker';

const UNFINISHED: ItemState[] = ['queued', 'running', 'paused', 'failed', 'link-expired'];
const READS_AT_ONCE = 32;

/** The queue itself, in the one process that owns its folder. Items are read when they are first needed. */
export class Queue {
  readonly worker: Worker;
  private readonly files: ItemFiles;
  private readonly items = new Map<string, Promise<SavedItem | undefined>>();
  private readonly removed = new WeakSet<SavedItem>();

  constructor(
    private readonly environment: Environment,
    maxActive: number,
    private readonly events: Pick<EventEmitter<ManagerEvents>, 'emit'>,
  ) {
    this.files = new ItemFiles(environment.dir);
    this.worker = new Worker(environment, maxActive, {
      update: (item, changes) => this.update(item, changes),
      progress: (id, progress) => events.emit('progress', id, progress),
      warn: (message) => events.emit('warning', message),
    });
  }

  open(): Promise<void> {
    return this.files.create();
  }

  async run(): Promise<void> {
    for (const item of await this.all()) {
      if (item.needsCleanup) void this.worker.cleanUp(item);
      else this.worker.notice(item);
    }
    this.worker.isStarted = true;
    this.worker.fill();
  }

  async close(): Promise<void> {
    await this.worker.stop();
    await this.files.settled();
  }

  /** What other processes may ask for too. */
  readonly commands = {
    add: async (given: NewItem): Promise<QueueItem> => {
      const item = createItem(given);
      if ('file' in item.to && isFolder(item.to)) item.to.overwrite ??= false;
      await this.files.save(item);
      this.items.set(item.id, Promise.resolve(item));
      this.announce(item);
      return this.describe(item);
    },
    get: async (id: string): Promise<QueueItem> => this.describe(await this.find(id)),
    list: async (): Promise<QueueItem[]> =>
      (await this.all())
        .sort((left, right) => left.sequence - right.sequence)
        .map((item) => this.describe(item)),
    start: (id: string) =>
      this.change(id, 'start', ['queued', 'paused'], () => ({ state: 'queued', startAt: undefined })),
    pause: (id: string) =>
      this.change(id, 'pause', ['queued', 'running', 'paused'], () => ({ state: 'paused' })),
    resume: (id: string) =>
      this.change(id, 'resume', UNFINISHED, ({ state }) => (state === 'running' ? {} : { state: 'queued' })),
    retry: async (id: string) => {
      await this.worker.cleanUp(await this.find(id));
      return this.change(id, 'retry', ['failed', 'link-expired', 'cancelled'], () => ({ state: 'queued' }));
    },
    setPriority: (id: string, priority: number) =>
      this.change(id, 'reorder', UNFINISHED, () => ({ priority: checkPriority(priority) })),
    relink: (id: string, url: string, headers?: Record<string, string> | null) =>
      this.change(id, 'relink', UNFINISHED, ({ from, state }) => {
        if (!('url' in from))
          throw new TransferError(
            'InvalidState',
            `Item ${id} is not a download from a URL, so it has no link.`,
          );
        urlSource({ url, headers: headers ?? undefined });
        const kept = new URL(url).origin === new URL(from.url).origin ? from.headers : undefined;
        return {
          from: { ...from, url: String(url), headers: headers ?? kept },
          state: state === 'paused' ? state : 'queued',
        };
      }),
    cancel: async (id: string): Promise<QueueItem> => {
      await this.change(id, 'cancel', [...UNFINISHED, 'cancelled'], ({ startedAt }) => ({
        state: 'cancelled',
        bytesDone: 0,
        finishedAt: new Date(),
        needsCleanup: startedAt !== undefined,
      }));
      const item = await this.find(id);
      await this.worker.cleanUp(item);
      return this.describe(item);
    },
    remove: async (id: string, { deleteFile = false } = {}): Promise<void> => {
      const item = await this.find(id);
      const file = 'file' in item.to ? item.to.file : undefined;
      if (deleteFile && file === undefined)
        throw invalid(`Item ${id} writes no local file, so there is none to delete.`);
      if (item.state !== 'completed') await this.commands.cancel(id);
      if (item.needsCleanup)
        throw new TransferError(
          'InvalidState',
          `The parts of item ${id} could not be deleted, so it stays in the queue as cancelled.`,
        );
      // Before it completed, a file of that name is not this item's.
      if (deleteFile && file && item.state === 'completed')
        await rm(file, { force: true }).catch(failedTo('delete', file));
      await this.forget(item);
    },
    clearCompleted: async (): Promise<number> => {
      const completed = (await this.all()).filter((item) => item.state === 'completed');
      for (const item of completed) await this.forget(item);
      return completed.length;
    },
  };

  private describe(item: SavedItem): QueueItem {
    return describeItem(item, item.state === 'running' ? this.worker.progressOf(item.id) : undefined);
  }

  private load(id: string): Promise<SavedItem | undefined> {
    const loading =
      this.items.get(id) ??
      this.files.read(id).then((item) => {
        if (!item) this.items.delete(id);
        // Whoever was running it is gone, or we would not own the folder.
        else if (item.state === 'running') item.state = 'queued';
        return item;
      });
    this.items.set(id, loading);
    return loading;
  }

  private async find(id: string): Promise<SavedItem> {
    const item = /^[0-9a-f]{10}$/.test(id) ? await this.load(id) : undefined;
    if (item && !this.removed.has(item)) return item;
    throw new TransferError('NoSuchItem', `The queue has no item ${quote(id)}.`);
  }

  private async all(): Promise<SavedItem[]> {
    const ids = await this.files.ids();
    const items: SavedItem[] = [];
    const read = async (): Promise<void> => {
      for (let id = ids.pop(); id !== undefined; id = ids.pop()) {
        const item = await this.load(id).catch(
          (error: unknown) => void this.events.emit('warning', messageOf(error)),
        );
        if (item && !this.removed.has(item)) items.push(item);
      }
    };
    await Promise.all(Array.from({ length: READS_AT_ONCE }, read));
    return items;
  }

  private async change(
    id: string,
    verb: string,
    allowed: ItemState[],
    decide: (item: SavedItem) => Partial<SavedItem>,
  ): Promise<QueueItem> {
    const item = await this.find(id);
    if (!allowed.includes(item.state))
      throw new TransferError('InvalidState', `Cannot ${verb} item ${id}: it is ${item.state}.`);
    await this.update(item, decide(item));
    return this.describe(item);
  }

  private async update(item: SavedItem, changes: Partial<SavedItem>): Promise<void> {
    if (this.removed.has(item)) return;
    Object.assign(item, changes, { updatedAt: new Date() });
    const saved = this.files.save(item);
    this.announce(item);
    await saved;
  }

  private announce(item: SavedItem): void {
    this.worker.notice(item);
    this.events.emit('state', this.describe(item));
  }

  private async forget(item: SavedItem): Promise<void> {
    this.removed.add(item);
    await rm(checkpointFolder(this.environment.dir, item.id), { recursive: true, force: true });
    await this.files.delete(item.id);
    this.items.delete(item.id);
    this.events.emit('removed', item.id);
  }
}

export type Commands = Queue['commands'];
