import { hasCode, messageOf, parseCount } from '@partway/core';
import { DelayedError, type Job, UnrecoverableError, Worker } from 'bullmq';
import { type Duration, parseDuration, TransferError } from 'partway';
import { type SyncEntry, sync } from 'partway/sync';
import { DEFAULT_LEASE, redisCheckpointStore } from './checkpoints';
import { checkFormat, isJobData, type JobData, Ledger, type MigrationFailure } from './ledger';
import { checkName, connect, createRedis, type MigrationLocation, unavailable } from './redis';
import { resolveSide, type StoreAccess } from './sides';

export interface WorkerOptions extends MigrationLocation, StoreAccess {
  /** The most jobs running at once. They share the client's budgets. Default: 4. */
  maxActive?: number;
  /** How long a silent worker keeps its jobs and checkpoints. Default: 15 s. */
  leaseTime?: Duration;
  /** Hears of every object. Default: none. */
  onEntry?: (entry: SyncEntry) => void;
  /** Hears of what holds the worker up, such as Redis being down. It keeps trying. Default: none. */
  onWarning?: (message: string) => void;
}

export interface MigrationWorker {
  /** Stops its transfers, and hands their jobs to other workers with their progress. */
  close(): Promise<void>;
}

/** These say nothing against an object, so they use up none of its job's tries. */
const NOT_ITS_FAULT = ['Aborted', 'CheckpointLocked', 'RedisUnavailable'] as const;
/** Another try would fail in the same way. */
const HOPELESS = ['UnsafeKey', 'NoSuchKey', 'FileNotFound', 'ObjectArchived', 'InvalidArgument'];
const WARNING_GAP = 5000;

/** Runs a migration's jobs until it is closed. Start as many as you like, on any machines. */
export async function startWorker(options: WorkerOptions): Promise<MigrationWorker> {
  const { client, onEntry, onWarning } = options;
  const name = checkName(options.name);
  const concurrency = parseCount(options.maxActive ?? 4, 'maxActive');
  const leaseTime = parseDuration(options.leaseTime ?? DEFAULT_LEASE, 'leaseTime', 100);
  const redis = await connect(options.redis);
  const ledger = new Ledger(redis, name);
  const checkpointStore = redisCheckpointStore(redis, { prefix: `${ledger.prefix}:checkpoint`, leaseTime });
  const stop = new AbortController();
  const redisFailed = (error: unknown): never => {
    throw unavailable(redis, error);
  };

  const work = async ({ id = '', data }: Job<JobData>): Promise<MigrationFailure[]> => {
    checkFormat(data.format);
    const spec = await ledger.spec().catch(redisFailed);
    const [from, to] = await Promise.all([resolveSide(spec.from, options), resolveSide(spec.to, options)]);
    const entries: SyncEntry[] = [];
    await sync({
      ...spec,
      client,
      from,
      to,
      keys: data.keys,
      checkpointStore,
      signal: stop.signal,
      onEntry: (entry) => entries.push(entry) && onEntry?.(entry),
    });
    const failures = entries.flatMap(({ key, error }) => (error ? [{ key, error }] : []));
    const blameless = failures.find(({ error }) => NOT_ITS_FAULT.some((code) => code === error.code))?.error;
    if (blameless) throw new TransferError(blameless.code, blameless.message);
    const done = entries.filter((entry) => !entry.error);
    await ledger
      .settle(
        done.map((entry) => entry.key),
        failures,
      )
      .catch(redisFailed);
    const bytes =
      failures.length === 0 ? data.bytes : done.reduce((sum, entry) => sum + (entry.size ?? 0), 0);
    await ledger.count('done', id, { objects: done.length, bytes }).catch(redisFailed);
    return failures;
  };

  const process = async (job: Job<JobData>, token?: string): Promise<void> => {
    // A sync without keys would take the whole source.
    if (!isJobData(job.data)) {
      const message = `Job ${job.id} is damaged, or was planned by a later release.`;
      onWarning?.(message);
      throw new UnrecoverableError(message);
    }
    const failures = await work(job).catch(async (error: unknown) => {
      if (!hasCode(error, ...NOT_ITS_FAULT)) {
        const code = error instanceof TransferError ? error.code : 'Unexpected';
        onWarning?.(messageOf(error));
        await ledger.settle(
          [],
          job.data.keys.map((key) => ({ key, error: { code, message: messageOf(error) } })),
        );
        throw error;
      }
      await job.moveToDelayed(Date.now() + (error.code === 'Aborted' ? 0 : leaseTime / 2), token);
      throw new DelayedError();
    });
    const isHopeless = failures.every(({ error }) => HOPELESS.includes(error.code));
    if (failures[0])
      throw new (isHopeless ? UnrecoverableError : Error)(
        `${failures.length} failed. The first: ${failures[0].error.message}`,
      );
  };

  // BullMQ's own connection waits for Redis to come back.
  const connection = createRedis(options.redis, { maxRetriesPerRequest: null });
  const timing = { lockDuration: leaseTime, stalledInterval: leaseTime / 2, maxStalledCount: 1000 };
  const worker = new Worker<JobData>(name, process, {
    connection,
    prefix: 'partway-jobs',
    concurrency,
    ...timing,
  });
  let warnedAt = Number.NEGATIVE_INFINITY;
  worker.on('error', (error) => {
    if (performance.now() - warnedAt < WARNING_GAP) return;
    warnedAt = performance.now();
    onWarning?.(
      connection.status === 'ready'
        ? messageOf(error)
        : `Redis cannot be reached (${messageOf(error)}). Waiting for it; nothing is lost.`,
    );
  });
  return {
    async close() {
      stop.abort();
      await worker.close(connection.status !== 'ready');
      for (const each of [connection, redis]) each.disconnect();
    },
  };
}
