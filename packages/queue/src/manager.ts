import { EventEmitter } from 'node:events';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  checkPath,
  dialOwner,
  failedTo,
  lock,
  parseCount,
  quote,
  stateFolder,
  type Unlock,
} from '@partway/core';
import { type StoreLookup, TransferClient, TransferError } from 'partway';
import { createItem } from './describe';
import type { Environment } from './execution';
import type { ManagerEvents, NewItem, QueueItem } from './items';
import { type Commands, Queue } from './queue';
import { sendCommand, serveCommand } from './remote-control';

export interface ManagerOptions {
  /** The folder of the queue's state. Default: `partway/queue` in the user's state folder. */
  dir?: string;
  /** The client whose store, options and budgets all items share. Default: a new one, without a store. */
  client?: TransferClient;
  /** Finds the stores that items name. Default: none, so all use the client's. */
  stores?: StoreLookup;
  /** The most items running at once. Default: 3. */
  maxActive?: number;
}

/** A process that holds the queue for one command lets go well within this many tries. */
const TRIES = 20;
const RETRY_GAP = 50;

/**
 * A queue of transfers that outlives its process. One process at a time owns its folder; the commands
 * of any other are carried out by that one. Events are heard only in the owner.
 */
export class TransferManager extends EventEmitter<ManagerEvents> {
  readonly #environment: Environment;
  readonly #maxActive: number;
  #owned: { queue: Queue; unlock: Unlock } | undefined;
  #acquiring: Promise<Queue | undefined> | undefined;
  #closing: Promise<void> | undefined;
  readonly #underWay = new Set<Promise<unknown>>();

  constructor({ dir, client = new TransferClient(), stores, maxActive = 3 }: ManagerOptions = {}) {
    super();
    this.#environment = {
      dir: resolve(checkPath(dir ?? join(stateFolder(), 'queue'), 'dir')),
      client,
      stores,
    };
    this.#maxActive = parseCount(maxActive, 'maxActive');
  }

  /** Starts running queued items, and those that a crash interrupted. Resolves once they are read. */
  async run(): Promise<void> {
    for (let tries = 1; tries <= TRIES; tries++) {
      const queue = await this.#acquire();
      if (queue) return queue.run();
      await sleep(RETRY_GAP);
    }
    throw this.#locked();
  }

  /** After `run`, resolves when nothing is running or queued; without it, at once. */
  async idle(): Promise<void> {
    await this.#owned?.queue.worker.idle();
  }

  /** Stops running items, which stay queued with their progress, and lets go of the folder. */
  close(): Promise<void> {
    this.#closing ??= (async () => {
      await Promise.allSettled([this.#acquiring, ...this.#underWay]);
      await this.#owned?.queue.close();
      await this.#owned?.unlock();
    })();
    return this.#closing;
  }

  async add(item: NewItem): Promise<QueueItem> {
    // Here, so that relative paths are this process's.
    const { from, to } = createItem(item);
    return this.#command('add', { ...item, from, to });
  }

  get(id: string): Promise<QueueItem> {
    return this.#command('get', id);
  }

  /** In the order they were added. */
  list(): Promise<QueueItem[]> {
    return this.#command('list');
  }

  /** Makes a paused or scheduled item due now. */
  start(id: string): Promise<QueueItem> {
    return this.#command('start', id);
  }

  /** Keeps its progress, and frees its place for another. */
  pause(id: string): Promise<QueueItem> {
    return this.#command('pause', id);
  }

  /** Queues an item that is paused or has failed. */
  resume(id: string): Promise<QueueItem> {
    return this.#command('resume', id);
  }

  /** Stops it, and deletes its parts or temporary file. */
  cancel(id: string): Promise<QueueItem> {
    return this.#command('cancel', id);
  }

  /** Queues an item that has failed or was cancelled. */
  retry(id: string): Promise<QueueItem> {
    return this.#command('retry', id);
  }

  /** It does not stop what is running. */
  setPriority(id: string, priority: number): Promise<QueueItem> {
    return this.#command('setPriority', id, priority);
  }

  /** Gives a URL download a new link to the same content, and queues it unless it is paused. The old headers stay only with the old origin. */
  relink(id: string, url: string, headers?: Record<string, string>): Promise<QueueItem> {
    return this.#command('relink', id, url, headers);
  }

  /** Cancels it if need be, and forgets it. `deleteFile` also deletes the file that it downloaded. */
  remove(id: string, options: { deleteFile?: boolean } = {}): Promise<void> {
    return this.#command('remove', id, options);
  }

  /** Forgets completed items, and returns how many. */
  clearCompleted(): Promise<number> {
    return this.#command('clearCompleted');
  }

  get #lockPath(): string {
    return join(this.#environment.dir, 'owner');
  }

  #locked(): TransferError {
    return new TransferError(
      'QueueLocked',
      `Another process has the queue in ${quote(this.#environment.dir)}. Stop it, or use another folder.`,
    );
  }

  #track<Result>(work: Promise<Result>): Promise<Result> {
    this.#underWay.add(work);
    return work.finally(() => this.#underWay.delete(work));
  }

  #acquire(): Promise<Queue | undefined> {
    if (this.#closing)
      return Promise.reject(new TransferError('ClientClosed', 'The manager is closed. Make a new one.'));
    const take = async (): Promise<Queue | undefined> => {
      // A listener that throws must not break off a change half made.
      const emit: TransferManager['emit'] = (...event) => {
        try {
          return this.emit(...event);
        } catch {
          return false;
        }
      };
      const queue = new Queue(this.#environment, this.#maxActive, { emit });
      await queue.open();
      const commands = (): Commands | undefined => (this.#closing ? undefined : this.#owned?.queue.commands);
      const unlock = await lock(
        this.#lockPath,
        (socket) => void this.#track(serveCommand(socket, commands)),
      ).catch(failedTo('lock', this.#lockPath));
      this.#owned = unlock && { queue, unlock };
      return this.#owned?.queue;
    };
    this.#acquiring ??= take().finally(() => {
      if (!this.#owned) this.#acquiring = undefined;
    });
    return this.#acquiring;
  }

  async #command<Name extends keyof Commands>(
    name: Name,
    ...parameters: Parameters<Commands[Name]>
  ): Promise<Awaited<ReturnType<Commands[Name]>>> {
    type Result = Awaited<ReturnType<Commands[Name]>>;
    for (let tries = 1; tries <= TRIES; tries++) {
      const owner = this.#acquiring || this.#closing ? undefined : await dialOwner(this.#lockPath);
      const answer = typeof owner === 'object' ? await sendCommand(owner, name, parameters) : undefined;
      if (answer) return answer.result as Result;
      const queue = owner ? undefined : await this.#acquire();
      if (queue)
        return this.#track((queue.commands[name] as (...given: unknown[]) => Promise<Result>)(...parameters));
      await sleep(RETRY_GAP);
    }
    throw this.#locked();
  }
}
