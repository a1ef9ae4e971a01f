import { type Command, Option } from 'commander';
import type { SelectionOptions, SyncEntry, SyncOptions } from 'partway/sync';
import { addWriteFlags, refuseOptions, type WriteFlags, writeOptions } from './object-flags';
import type { Output } from './output';
import { type Place, parsePlace, type Scheme } from './places';
import { usageError } from './session';
import {
  addSourceStoreFlags,
  addStoreFlags,
  openStores,
  type SourceStoreFlags,
  type StoreFlags,
} from './stores';

export type SideFlags = StoreFlags &
  SourceStoreFlags &
  WriteFlags &
  SelectionOptions &
  Pick<SyncOptions, 'compare'>;
type Side<Store> = { dir: string } | { store?: Store; bucket: string; prefix: string };

function collect(glob: string, earlier: string[] = []): string[] {
  return [...earlier, glob];
}

export function addSideFlags(command: Command): Command {
  command
    .argument('<source>', 'a folder, or s3://, oss:// or obs://bucket/prefix')
    .argument('<target>', 'the same')
    .option('--include <glob>', 'only keys that match; may be repeated', collect)
    .option('--exclude <glob>', 'no keys that match; may be repeated', collect)
    .addOption(
      new Option('--compare <by>', 'what makes two entries the same (default: size-time)').choices([
        'size-time',
        'size',
        'checksum',
      ]),
    )
    .addOption(
      new Option('--symlinks <policy>', 'in a source folder (default: skip)').choices(['skip', 'follow']),
    )
    .option('--folder-markers', 'store empty folders as keys that end in /');
  addWriteFlags(addSourceStoreFlags(addStoreFlags(command)));
  // It stays known, so that using it gets its reason.
  command.options.find((option) => option.long === '--no-overwrite')?.hideHelp();
  return command;
}

/** What `sync` and `migration plan` both make of their arguments. */
export async function sidesOf<Store>(
  sourceText: string,
  targetText: string,
  flags: SideFlags,
  open: (scheme: Scheme, flags: StoreFlags) => Promise<Store>,
): Promise<
  SelectionOptions & Pick<SyncOptions, 'compare' | 'write'> & { from: Side<Store>; to: Side<Store> }
> {
  const [source, target] = [parsePlace(sourceText), parsePlace(targetText)];
  const stores = await openStores(source, target, flags, open);
  const sideOf = (place: Place, store: Store | undefined): Side<Store> => {
    if (place.kind === 'path') return { dir: place.path };
    if (place.kind === 'object') return { store, bucket: place.bucket, prefix: place.key };
    throw usageError('Each side must be a folder or a prefix in a bucket.');
  };
  const { overwrite, ...write } = writeOptions(flags);
  refuseOptions({ overwrite }, 'does not go with a sync');
  if (target.kind !== 'object') refuseOptions(write, 'needs a target in a bucket');
  const { include, exclude, compare, symlinks, folderMarkers } = flags;
  return {
    from: sideOf(source, stores.source),
    to: sideOf(target, stores.target),
    include,
    exclude,
    compare,
    symlinks,
    folderMarkers,
    write,
  };
}

export function showEntry(output: Output, entry: SyncEntry, isJson: boolean | undefined): void {
  const record = { type: 'entry', ...entry };
  const verb = entry.dryRun ? `would be ${entry.outcome}` : entry.outcome;
  const text = `${verb}: ${entry.key}${entry.reason ? ` (${entry.reason})` : ''}`;
  if (entry.error) output.problem(record, `${text}: ${entry.error.message} [${entry.error.code}]`);
  else if (['missing', 'different', 'extra'].includes(entry.outcome)) output.result(record, text);
  else if (isJson || entry.outcome !== 'unchanged') output.summary(record, text);
}
