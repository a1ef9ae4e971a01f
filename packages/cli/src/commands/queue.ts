import { type Command, InvalidArgumentError } from 'commander';
import { formatSize, TransferClient } from 'partway';
import type { ItemSource, ItemTarget, QueueItem, TransferManager } from 'partway/queue';
import { type CopyFlags, locate, resolveTarget } from '../ends';
import {
  addBudgetFlags,
  addOutputFlags,
  addTuningFlags,
  clientOptions,
  count,
  type TransferFlags,
} from '../flags';
import { type AccessFlags, addHeaderFlag, addReadFlags, addWriteFlags, date } from '../object-flags';
import type { Output, OutputFlags } from '../output';
import { parsePlace } from '../places';
import { showQueue } from '../queue-screen';
import { EXIT, runSession, type Session, usageError } from '../session';
import { addSourceStoreFlags, addStoreFlags, namedStores, storeName } from '../stores';
import { formatProgress } from '../text';

type QueueFlags = OutputFlags & { dir?: string };
type AddFlags = CopyFlags & TransferFlags & { priority?: number; startAt?: Date; paused?: boolean };
type RunFlags = TransferFlags & OutputFlags & { maxActive?: number; watch?: boolean };

function priority(text: string): number {
  if (!/^-?\d{1,9}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

function itemText(item: QueueItem): string {
  const amount =
    item.bytesTotal === undefined ? '' : `${formatSize(item.bytesDone)} of ${formatSize(item.bytesTotal)}`;
  const source = 'url' in item.from ? `  ${item.from.url}` : '';
  const isEarly = item.state === 'queued' && item.startAt && item.startAt.getTime() > Date.now();
  const wait = isEarly ? `  waits until ${item.startAt?.toISOString()}` : '';
  const failure =
    item.error && ['failed', 'link-expired'].includes(item.state) ? `  ${item.error.message}` : '';
  return `${item.id}  ${item.state.padEnd(12)} ${item.kind.padEnd(8)} ${item.category.padEnd(8)} ${(item.progress ? formatProgress(item.progress) : amount).padEnd(22)} ${item.name}${source}${wait}${failure}`;
}

function show(output: Output, item: QueueItem): void {
  output.summary({ type: 'item', ...item }, itemText(item));
}

async function add(
  manager: TransferManager,
  sourceText: string,
  targetText: string,
  flags: AddFlags,
): Promise<QueueItem> {
  const source = parsePlace(sourceText);
  const target = await resolveTarget(source, parsePlace(targetText));
  if (source.kind === 'stdio' || target.kind === 'stdio')
    throw usageError('Standard input and output cannot be queued.');
  const { from, to } = await locate(source, target, flags, storeName);
  return manager.add({
    from: from as ItemSource,
    to: to as ItemTarget,
    options: clientOptions(flags),
    priority: flags.priority,
    startAt: flags.startAt,
    paused: flags.paused,
  });
}

async function run(manager: TransferManager, flags: RunFlags, { output, signal }: Session): Promise<void> {
  const isInteractive = process.stdin.isTTY && process.stderr.isTTY && !flags.json && !flags.quiet;
  const touched = new Map<string, QueueItem>();
  let wake = (): void => {};
  let isQuitting = false;
  const quit = (): void => {
    isQuitting = true;
    wake();
  };
  manager.on('state', (item) => {
    if (!isInteractive && touched.get(item.id)?.state !== item.state) show(output, item);
    touched.set(item.id, item);
    wake();
  });
  manager.on('removed', (id) => touched.delete(id) && wake());
  if (flags.json)
    manager.on('progress', (id, { parts: _parts, ...figures }) =>
      output.result({ type: 'progress', id, ...figures }, ''),
    );
  if (!isInteractive) manager.on('warning', (message) => output.note(`Warning: ${message}`));
  await manager.run();
  signal.addEventListener('abort', quit);
  if (!isInteractive)
    for (const item of await manager.list()) if (item.state === 'queued' && item.startAt) show(output, item);
  const hide = isInteractive ? showQueue(manager, await manager.list(), quit) : undefined;
  const keepAlive = setInterval(() => {}, 60_000);

  // Someone may still resume what was paused while we ran; on a terminal, also what was paused before.
  const wasPaused = isInteractive && (await manager.list()).filter((item) => item.state === 'paused');
  for (const item of wasPaused || []) touched.set(item.id, touched.get(item.id) ?? item);
  const isWaiting = (): boolean =>
    flags.watch === true ||
    [...touched.values()].some((item) => ['paused', 'queued', 'running'].includes(item.state));
  const stopped = new Promise((done) => signal.addEventListener('abort', done));
  while (!isQuitting && !signal.aborted) {
    const woken = new Promise<void>((done) => {
      wake = () => (isQuitting ? done() : void manager.idle().then(done));
    });
    await Promise.race([manager.idle(), woken, stopped]);
    if (isQuitting || !isWaiting()) break;
    await Promise.race([woken, stopped]);
  }
  clearInterval(keepAlive);
  await manager.close();
  hide?.();
  if (isInteractive) for (const item of touched.values()) show(output, item);
  if (signal.aborted) throw signal.reason;
  if ([...touched.values()].some((item) => ['failed', 'link-expired'].includes(item.state)))
    process.exitCode = EXIT.failed;
}

export function addQueue(program: Command): void {
  const group = program
    .command('queue')
    .description('a persistent queue of transfers, with a download manager for the terminal');
  const define = <Flags>(
    usage: string,
    description: string,
    work: (manager: TransferManager, values: string[], flags: Flags, session: Session) => Promise<unknown>,
    configure: (command: Command) => Command = (command) => command,
  ): void => {
    const command = group
      .command(usage)
      .description(description)
      .option('--dir <dir>', "the queue's folder (default: in the user's state folder)");
    addOutputFlags(configure(command)).action(() => {
      const flags = command.opts<Flags & QueueFlags & RunFlags>();
      return runSession(flags, async (session) => {
        const { TransferManager } = await import('partway/queue');
        const client = new TransferClient(usage === 'run' ? clientOptions(flags) : {});
        const manager = new TransferManager({
          dir: flags.dir,
          client,
          stores: namedStores(),
          maxActive: flags.maxActive,
        });
        if (usage !== 'run') manager.on('warning', (message) => session.output.note(`Warning: ${message}`));
        await work(manager, command.args, flags, session).finally(() => manager.close());
      });
    });
  };

  define<AddFlags>(
    'add <source> [target]',
    'queue a copy, as cp takes it; the target defaults to the working folder',
    async (manager, [source = '', target = './'], flags, { output }) => {
      const item = await add(manager, source, target, flags);
      output.result({ type: 'item', ...item }, item.id);
    },
    (command) => {
      command
        .option('--priority <n>', 'higher goes first (default: 0)', priority)
        .option('--start-at <date>', 'wait until then', date)
        .option('--paused', 'add it paused');
      return addWriteFlags(
        addReadFlags(addTuningFlags(addSourceStoreFlags(addStoreFlags(addHeaderFlag(command, 'to send'))))),
      );
    },
  );
  define('list', 'show all items', async (manager, _values, _flags, { output }) => {
    for (const item of await manager.list()) show(output, item);
  });
  define<RunFlags>(
    'run',
    'run the queue; on a terminal, with live bars and keys',
    (manager, _values, flags, session) => run(manager, flags, session),
    (command) =>
      addBudgetFlags(
        addTuningFlags(
          command
            .option('--max-active <n>', 'the most items at once (default: 3)', count)
            .option('--watch', 'keep waiting for new items'),
        ),
      ),
  );
  const verbs = {
    start: 'make a paused or scheduled item due now',
    pause: 'stop an item and keep its progress',
    resume: 'queue a paused or failed item',
    retry: 'queue a failed or cancelled item',
    cancel: 'stop an item and delete its progress',
  };
  for (const [verb, description] of Object.entries(verbs) as [keyof typeof verbs, string][]) {
    define(`${verb} <id>`, description, async (manager, [id = ''], _flags, { output }) =>
      show(output, await manager[verb](id)),
    );
  }
  define(
    'priority <id> <n>',
    'change its priority; put -- before a negative one',
    async (manager, [id = '', text = ''], _flags, { output }) =>
      show(output, await manager.setPriority(id, Number(text))),
  );
  define<AccessFlags>(
    'relink <id> <url>',
    'give a download a new link to the same content',
    async (manager, [id = '', url = ''], { header }, { output }) =>
      show(output, await manager.relink(id, url, header)),
    (command) => addHeaderFlag(command, 'to send'),
  );
  define<{ deleteFile?: boolean }>(
    'remove <id>',
    'cancel an item if need be, and forget it',
    (manager, [id = ''], { deleteFile }) => manager.remove(id, { deleteFile }),
    (command) => command.option('--delete-file', 'also delete the file that it downloaded'),
  );
  define('clear', 'forget completed items', async (manager, _values, _flags, { output }) => {
    const cleared = await manager.clearCompleted();
    output.summary({ type: 'done', count: cleared }, `${cleared} completed item(s) cleared.`);
  });
}
