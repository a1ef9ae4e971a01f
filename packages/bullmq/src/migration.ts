import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { checkSide, invalid, parseCount, refuseUnknown } from '@partway/core';
import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { TransferError } from 'partway';
import { listSource, type SelectionOptions, type SourceEntry, sync } from 'partway/sync';
import {
  FORMAT,
  type JobData,
  Ledger,
  type MigrationFailure,
  type MigrationSide,
  type MigrationSpec,
  type Tally,
} from './ledger';
import { checkName, connect, type MigrationLocation, unavailable } from './redis';
import { resolveSide, type StoreAccess } from './sides';

export interface PlanOptions extends MigrationSpec, SelectionOptions, StoreAccess {
  /** The most jobs that wait for a worker; planning pauses at that. Default: 10,000. */
  maxWaiting?: number;
  /** Stops planning with an `Aborted` error. Default: none. */
  signal?: AbortSignal;
}

export interface MigrationStatus {
  planned: Tally;
  done: Tally;
  /** Objects whose last try failed. */
  failed: number;
  jobs: { waiting: number; active: number; completed: number; failed: number };
  /** The source has been listed to its end. */
  listed: boolean;
  /** It is listed, and no job is waiting or running. */
  finished: boolean;
}

/** An object above this size is a job of its own. */
const LARGE = 8 * 1024 * 1024;
const USUAL_BATCH = 128;
const LARGEST_BATCH = 512;
const PLAN_OPTIONS = [
  'client',
  'stores',
  'from',
  'to',
  'include',
  'exclude',
  'symlinks',
  'folderMarkers',
  'compare',
  'verify',
  'write',
  'maxWaiting',
  'signal',
] as const satisfies (keyof PlanOptions)[];
const WAIT_GAP = 250;
const JOB_OPTIONS = { attempts: 5, backoff: { type: 'exponential', delay: 1000 } };

function hashOf(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}

/** A batch ends where a key's hash says so. An object added to the source then changes one batch, and not all after it. */
async function* batches(entries: AsyncIterable<SourceEntry>): AsyncGenerator<SourceEntry[]> {
  let batch: SourceEntry[] = [];
  for await (const entry of entries) {
    if (entry.size > LARGE) yield [entry];
    else if (batch.push(entry) === LARGEST_BATCH || hashOf(entry.key).readUInt32BE() % USUAL_BATCH === 0) {
      yield batch;
      batch = [];
    }
  }
  if (batch.length > 0) yield batch;
}

function specOf({ from, to, compare, verify, symlinks, folderMarkers, write }: MigrationSpec): MigrationSpec {
  const secret = ['headers', 'callback', 'customerKey', 'expires'].find(
    (name) => (write as Record<string, unknown> | undefined)?.[name] !== undefined,
  );
  if (secret) throw invalid(`A migration cannot save the option ${secret} in Redis.`);
  const saved = (side: MigrationSide, name: string): MigrationSide => {
    checkSide(side, name);
    return 'dir' in side
      ? { dir: resolve(side.dir) }
      : { store: side.store, bucket: side.bucket, prefix: side.prefix };
  };
  return { from: saved(from, 'from'), to: saved(to, 'to'), compare, verify, symlinks, folderMarkers, write };
}

/** A migration that workers on many machines share. */
export class Migration {
  readonly #redis: Redis;
  readonly #ledger: Ledger;
  readonly #queue: Queue<JobData>;

  private constructor(redis: Redis, name: string) {
    this.#redis = redis;
    this.#ledger = new Ledger(redis, name);
    this.#queue = new Queue<JobData>(name, { connection: redis, prefix: 'partway-jobs' }).on(
      'error',
      () => {},
    );
  }

  static async open({ redis, name }: MigrationLocation): Promise<Migration> {
    checkName(name);
    return new Migration(await connect(redis), name);
  }

  /** Lists the source into jobs. Planning again adds jobs only for what has changed. */
  plan(options: PlanOptions): Promise<MigrationStatus> {
    return this.#guard(async () => {
      const { client, signal } = options;
      refuseUnknown(options, PLAN_OPTIONS, 'A plan');
      const spec = specOf(options);
      const maxWaiting = parseCount(options.maxWaiting ?? 10_000, 'maxWaiting');
      const [from, to] = await Promise.all([resolveSide(spec.from, options), resolveSide(spec.to, options)]);
      // A sync of nothing refuses bad options here, and not in every worker.
      await sync({ ...spec, client, from, to, keys: [] });
      await this.#ledger.saveSpec(spec);
      await this.#ledger.setListed(false);
      for await (const batch of batches(listSource({ ...options, from }))) {
        const jobId = `job-${hashOf(JSON.stringify(batch)).toString('hex', 0, 16)}`;
        while (!signal?.aborted && (await this.#queue.getWaitingCount()) >= maxWaiting) await sleep(WAIT_GAP);
        if (signal?.aborted) throw new TransferError('Aborted', 'Stopped by its abort signal.');
        const bytes = batch.reduce((sum, entry) => sum + entry.size, 0);
        await this.#ledger.count('planned', jobId, { objects: batch.length, bytes });
        await this.#queue.add(
          'sync',
          { format: FORMAT, keys: batch.map((entry) => entry.key), bytes },
          { ...JOB_OPTIONS, jobId },
        );
      }
      await this.#ledger.setListed(true);
      return this.status();
    });
  }

  status(): Promise<MigrationStatus> {
    return this.#guard(async () => {
      const ledger = this.#ledger;
      await ledger.spec();
      const listed = await ledger.isListed();
      const {
        waiting = 0,
        delayed = 0,
        active = 0,
        completed = 0,
        failed = 0,
      } = await this.#queue.getJobCounts();
      const [planned, done, failures] = await Promise.all([
        ledger.tally('planned'),
        ledger.tally('done'),
        ledger.failureCount(),
      ]);
      const jobs = { waiting: waiting + delayed, active, completed, failed };
      return {
        planned,
        done,
        failed: failures,
        jobs,
        listed,
        finished: listed && jobs.waiting + active === 0,
      };
    });
  }

  async *failures(): AsyncGenerator<MigrationFailure> {
    try {
      await this.#ledger.spec();
      yield* this.#ledger.failures();
    } catch (error) {
      throw unavailable(this.#redis, error);
    }
  }

  /** Queues the jobs that ran out of tries again. */
  retry(): Promise<void> {
    return this.#guard(() => this.#queue.retryJobs({ state: 'failed' }));
  }

  async close(): Promise<void> {
    this.#redis.disconnect();
    await this.#queue.close();
  }

  #guard<Result>(work: () => Promise<Result>): Promise<Result> {
    return work().catch((error: unknown) => {
      throw unavailable(this.#redis, error);
    });
  }
}
