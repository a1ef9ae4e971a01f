import type { Command } from 'commander';
import { formatSize, type SavedCheckpoint, TransferClient, type UnfinishedUpload } from 'partway';
import { addOutputFlags, durationWithUnit } from '../flags';
import type { Output, OutputFlags } from '../output';
import { parseObjectPlace } from '../places';
import { runSession, type Session } from '../session';
import { addStoreFlags, openOnlyStore, type StoreFlags } from '../stores';
import { formatTime } from '../text';

type UploadsFlags = StoreFlags &
  OutputFlags & { checkpointDir?: string; olderThan?: number; dryRun?: boolean };

const WEEK = 7 * 86_400_000;

function show(output: Output, item: UnfinishedUpload | SavedCheckpoint, outcome?: string): void {
  const isUpload = 'key' in item;
  const size = isUpload ? item.size : item.bytesDone;
  const what = isUpload
    ? `${item.key}  ${item.uploadId}`
    : item.format === 'current'
      ? `${item.source} -> ${item.target}`
      : `${item.id} (${item.format})`;
  const columns = [
    outcome ?? (item.inUse ? 'in use' : 'idle'),
    item.age === undefined ? '?' : formatTime(item.age),
    size === undefined ? '?' : formatSize(size),
  ];
  output.result(
    { type: isUpload ? 'upload' : 'checkpoint', ...item, outcome },
    `${columns.map((column) => column.padEnd(12)).join('')}${what}`,
  );
}

async function run(
  verb: 'list' | 'clean',
  text: string | undefined,
  flags: UploadsFlags,
  { output, signal }: Session,
): Promise<void> {
  const place = text === undefined ? undefined : parseObjectPlace(text);
  const client = new TransferClient({
    store: place && (await openOnlyStore(place.scheme, flags)),
    checkpointDir: flags.checkpointDir,
    signal,
  });
  const where = place && { bucket: place.bucket, prefix: place.key };
  if (verb === 'list') {
    for await (const item of where ? client.uploads.list(where) : client.checkpoints.list())
      show(output, item);
    return;
  }
  const rule = { olderThan: flags.olderThan ?? WEEK, dryRun: flags.dryRun };
  const cleaned = await (where
    ? client.uploads.clean({ ...where, ...rule })
    : client.checkpoints.clean(rule));
  const outcome = flags.dryRun ? 'would go' : 'deleted';
  if (flags.json || !flags.quiet) for (const item of cleaned) show(output, item, outcome);
  const noun = where ? 'unfinished upload(s)' : 'checkpoint(s)';
  output.summary(
    { type: 'done', count: cleaned.length, dryRun: flags.dryRun ?? false },
    `${cleaned.length} ${noun} ${outcome}.`,
  );
}

export function addUploads(program: Command): void {
  const group = program
    .command('uploads')
    .description('find and delete what unfinished transfers left behind');
  const add = (verb: 'list' | 'clean', description: string): Command =>
    group
      .command(verb)
      .description(description)
      .argument('[prefix]', "s3://bucket or s3://bucket/prefix; without it, this machine's checkpoints")
      .option('--checkpoint-dir <dir>', "where checkpoints are kept (default: the user's state folder)")
      .action((text: string | undefined, flags: UploadsFlags) =>
        runSession(flags, (session) => run(verb, text, flags, session)),
      );
  const list = add('list', 'list unfinished uploads, or checkpoints, with age and size');
  const clean = add('clean', 'delete old ones that no live process on this machine is using')
    .option('--older-than <time>', 'such as 12h (default: 7d)', durationWithUnit)
    .option('--dry-run', 'only show what would go');
  for (const command of [list, clean]) addOutputFlags(addStoreFlags(command));
}
