import { checkSide, invalid, quote } from '@partway/core';
import type { TransferClient } from 'partway';
import { createFilter } from './filter';
import { folderSide } from './folder-side';
import type { SelectionOptions, SyncSide } from './options';
import { prefixSide } from './prefix-side';
import type { Side } from './side';

export function openSide(
  role: 'from' | 'to',
  side: SyncSide,
  options: SelectionOptions & { client: TransferClient },
  signal: AbortSignal,
): Side {
  checkSide(side, role);
  const { symlinks = 'skip', folderMarkers } = options;
  if (symlinks !== 'skip' && symlinks !== 'follow')
    throw invalid(`symlinks must be "skip" or "follow"; got ${quote(symlinks)}.`);
  if ('bucket' in side) return prefixSide(options.client, side, signal);
  const isTarget = role === 'to';
  return folderSide(side.dir, {
    filter: createFilter(options),
    isTarget,
    folderMarkers,
    symlinks: isTarget ? 'skip' : symlinks,
  });
}

export interface SourceEntry {
  key: string;
  /** In bytes. */
  size: number;
  /** Changes when the entry does. */
  version: string;
}

/** What a sync of this side would look at, in key order: for dividing a migration among workers. */
export async function* listSource(
  options: SelectionOptions & { client: TransferClient; from: SyncSide; signal?: AbortSignal },
): AsyncGenerator<SourceEntry> {
  const filter = createFilter(options);
  for await (const { key, kind, size, etag, time, error } of openSide(
    'from',
    options.from,
    options,
    options.signal ?? new AbortController().signal,
  ).list()) {
    if (error && key.endsWith('/')) throw error;
    if (kind !== 'leftover' && filter.admits(key))
      yield { key, size, version: etag || String(time?.getTime()) };
  }
}
