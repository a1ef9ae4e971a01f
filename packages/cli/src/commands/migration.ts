import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Command, Option } from 'commander';
import { formatSize, TransferClient, TransferError } from 'partway';
import type { Migration, MigrationLocation, MigrationStatus } from 'partway/bullmq';
import {
  addBudgetFlags,
  addOutputFlags,
  addTuningFlags,
  clientOptions,
  count,
  duration,
  type TransferFlags,
} from '../flags';
import type { Output, OutputFlags } from '../output';
import { EXIT, runSession, type Session } from '../session';
import { namedStores, storeName } from '../stores';
import { addSideFlags, type SideFlags, showEntry, sidesOf } from '../sync-flags';

type MigrationFlags = MigrationLocation & OutputFlags;
type WorkerFlags = MigrationFlags &
  TransferFlags & { maxActive?: number; leaseTime?: number; untilDone?: boolean };

const POLL_GAP = 500;

async function loadBullmq(): Promise<typeof import('partway/bullmq')> {
  try {
    return await import('partway/bullmq');
  } catch (cause) {
    if (!/'(bullmq|ioredis)'/.test(String(cause))) throw cause;
    throw new TransferError(
      'Unsupported',
      'This needs two packages that are not installed. Run: npm install bullmq@5 ioredis@5',
      { cause },
    );
  }
}

function addRedisFlags(command: Command): Command {
  return command
    .addOption(
      new Option('--redis <url>', 'such as redis://host:6379; with a password, use the variable')
        .env('PARTWAY_REDIS_URL')
        .makeOptionMandatory(),
    )
    .requiredOption('--name <name>', 'the name of the migration');
}

function showStatus(output: Output, status: MigrationStatus): void {
  const { planned, done, failed, jobs, listed } = status;
  const amounts = `${done.objects} of ${planned.objects}${listed ? '' : '+'} objects, ${formatSize(done.bytes)} of ${formatSize(planned.bytes)}`;
  output.summary(
    { type: 'status', ...status },
    `${amounts}; ${failed} failed; jobs: ${jobs.waiting} waiting, ${jobs.active} running.`,
  );
}

async function withMigration(
  flags: MigrationFlags,
  work: (migration: Migration) => Promise<void>,
): Promise<void> {
  const migration = await (await loadBullmq()).Migration.open(flags);
  await work(migration).finally(() => migration.close());
}

/** Ends when the migration is over, with exit code 1 if anything failed. It waits out a Redis that is down. */
async function follow(
  migration: Migration,
  signal: AbortSignal,
  onStatus: (status: MigrationStatus) => void,
): Promise<void> {
  for (; ; await sleep(POLL_GAP)) {
    signal.throwIfAborted();
    const status = await migration
      .status()
      .catch((error: TransferError) =>
        ['RedisUnavailable', 'NoSuchItem'].includes(error.code) ? undefined : Promise.reject(error),
      );
    if (status) onStatus(status);
    if (!status?.finished) continue;
    if (status.failed + status.jobs.failed > 0) process.exitCode = EXIT.failed;
    return;
  }
}

async function work(flags: WorkerFlags, { output, signal }: Session): Promise<void> {
  const { redis, name, maxActive, leaseTime } = flags;
  const worker = await (await loadBullmq()).startWorker({
    ...{ redis, name, maxActive, leaseTime },
    client: new TransferClient(clientOptions(flags)),
    stores: namedStores(),
    onEntry: (entry) => showEntry(output, entry, flags.json),
    onWarning: (message) => output.note(`Warning: ${message}`),
  });
  try {
    if (!flags.quiet) output.note(`Waiting for jobs of the migration "${name}".`);
    if (flags.untilDone) await withMigration(flags, (migration) => follow(migration, signal, () => {}));
    else if (!signal.aborted) await once(signal, 'abort');
  } finally {
    await worker.close();
  }
}

export function addMigration(program: Command): void {
  const group = program
    .command('migration')
    .description('share a sync among workers on many machines, through Redis');
  const define = <Flags>(
    command: Command,
    run: (migration: Migration, flags: Flags & MigrationFlags, session: Session) => Promise<void>,
  ): void => {
    addOutputFlags(command).action(() => {
      const flags = command.opts<Flags & MigrationFlags>();
      return runSession(flags, (session) =>
        withMigration(flags, (migration) => run(migration, flags, session)),
      );
    });
  };
  const subcommand = (name: string, description: string): Command =>
    addRedisFlags(group.command(name).description(description));

  const plan = addSideFlags(
    subcommand('plan', 'list the source into jobs').option(
      '--max-waiting <n>',
      'pause while this many jobs wait (default: 10000)',
      count,
    ),
  );
  define<SideFlags & { maxWaiting?: number }>(plan, async (migration, flags, { output, signal }) => {
    const sides = await sidesOf(plan.args[0] ?? '', plan.args[1] ?? '', flags, storeName);
    showStatus(
      output,
      await migration.plan({
        ...sides,
        client: new TransferClient(),
        stores: namedStores(),
        maxWaiting: flags.maxWaiting,
        signal,
      }),
    );
  });
  define<{ watch?: boolean }>(
    subcommand('status', 'show overall progress').option('--watch', 'until it is over'),
    async (migration, { watch }, { output, signal }) => {
      showStatus(output, await migration.status());
      if (watch) await follow(migration, signal, (status) => showStatus(output, status));
    },
  );
  define(subcommand('failures', 'list the objects that failed'), async (migration, _flags, { output }) => {
    for await (const { key, error } of migration.failures())
      output.result(
        { key, outcome: 'failed', type: 'entry', error },
        `${key}: ${error.message} [${error.code}]`,
      );
  });
  define(
    subcommand('retry', 'queue the jobs that ran out of tries again'),
    async (migration, _flags, { output }) => {
      await migration.retry();
      showStatus(output, await migration.status());
    },
  );

  const worker = addRedisFlags(program.command('worker').description("run a migration's jobs"))
    .option('--max-active <n>', 'the most jobs at once (default: 4)', count)
    .option('--lease-time <time>', 'how long a silent worker keeps its work (default: 15s)', duration)
    .option('--until-done', 'exit when the migration is over');
  addOutputFlags(addBudgetFlags(addTuningFlags(worker))).action((flags: WorkerFlags) =>
    runSession(flags, (session) => work(flags, session)),
  );
}
