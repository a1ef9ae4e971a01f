import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { formatSize, TransferClient, TransferError } from 'partway';
import type { KeyListOptions, SyncOptions, SyncTotals } from 'partway/sync';
import { addOutputFlags, addTransferFlags, clientOptions, count, type TransferFlags } from '../flags';
import type { OutputFlags } from '../output';
import { EXIT, runSession, type Session, usageError } from '../session';
import { openStore } from '../stores';
import { addSideFlags, type SideFlags, showEntry, sidesOf } from '../sync-flags';

type SyncFlags = SideFlags &
  TransferFlags &
  OutputFlags &
  Pick<SyncOptions, 'delete' | 'maxDelete' | 'dryRun' | 'check' | 'report' | 'maxActive'> & {
    filesFrom?: string;
    filesFromFormat?: KeyListOptions['format'];
    keyColumn?: string;
  };

function formatTotals(totals: SyncTotals): string {
  const outcomes = ['unchanged', 'skipped', 'deleted', 'failed', 'missing', 'different', 'extra'] as const;
  return [
    `${totals.copied} copied (${formatSize(totals.bytes)})`,
    ...outcomes.filter((name) => totals[name] > 0).map((name) => `${totals[name]} ${name}`),
  ].join(', ');
}

async function run(
  sourceText: string,
  targetText: string,
  flags: SyncFlags,
  { output, signal }: Session,
): Promise<void> {
  const { readKeyList, sync } = await import('partway/sync');
  const { filesFrom, report, dryRun, check, maxDelete, maxActive } = flags;
  if (filesFrom !== undefined && report !== undefined && resolve(filesFrom) === resolve(report))
    throw usageError('--report would overwrite the file of --files-from. Name another.');
  const result = await sync({
    ...(await sidesOf(sourceText, targetText, flags, openStore)),
    ...{ signal, report, dryRun, check, maxDelete, maxActive, delete: flags.delete },
    client: new TransferClient(clientOptions(flags)),
    keys:
      filesFrom === undefined
        ? undefined
        : readKeyList(filesFrom, {
            format: flags.filesFromFormat,
            column: flags.keyColumn,
          }),
    onEntry: (entry) => showEntry(output, entry, flags.json),
    onEvent: (event) => (event.type === 'warning' || event.type === 'restart') && output.onEvent(event),
    onProgress: flags.json ? undefined : (totals) => output.status(formatTotals(totals), undefined, false),
  });
  const { problems: _problems, ...summary } = result;
  output.summary({ type: 'done', ...summary }, `${dryRun ? 'Dry run: ' : ''}${formatTotals(result)}.`);
  if (result.deleteWithheld) output.note(`partway: ${result.deleteWithheld}`);
  if (result.error) throw new TransferError(result.error.code, result.error.message);
  if (!result.ok) process.exitCode = EXIT.failed;
}

export function addSync(program: Command): void {
  const command = program
    .command('sync')
    .description('make a folder or prefix hold what another holds; run it again to resume')
    .option('--delete', 'at the end, if nothing failed, delete what only the target has')
    .option('--max-delete <n>', 'delete nothing if more would go', (text) => (text === '0' ? 0 : count(text)))
    .option('--dry-run', 'only show what would be done')
    .option('--check', 'only compare both sides by checksum, and name every difference')
    .option(
      '--files-from <file>',
      'only these keys: lines, CSV with a key column, or the failures in a report; - is standard input',
    )
    .addOption(
      new Option('--files-from-format <format>', 'default: told from the file').choices([
        'lines',
        'csv',
        'report',
      ]),
    )
    .option('--key-column <heading>', 'the CSV column that holds the keys')
    .option('--report <file>', "write every entry's outcome as JSON Lines")
    .option('--max-active <n>', 'the most entries at once (default: 256)', count);
  addOutputFlags(addTransferFlags(addSideFlags(command))).action(
    (source: string, target: string, flags: SyncFlags) =>
      runSession(flags, (session) => run(source, target, flags, session)),
  );
}
