import { resolve, sep } from 'node:path';
import {
  checkFlag,
  checkObject,
  invalid,
  quote,
  refuseMisplaced,
  refuseMisspelt,
  refuseUnknown,
  writeOptions,
} from '@partway/core';
import type { SyncOptions, SyncSide } from './options';
import { folderPrefix } from './prefix-side';

const OPTIONS = [
  'client',
  'from',
  'to',
  'include',
  'exclude',
  'symlinks',
  'folderMarkers',
  'compare',
  'keys',
  'delete',
  'maxDelete',
  'dryRun',
  'check',
  'write',
  'maxActive',
  'report',
  'onEntry',
  'onProgress',
  'onEvent',
  'signal',
  'verify',
  'checkpointDir',
  'checkpointStore',
] as const satisfies (keyof SyncOptions)[];
const CLIENT_OPTIONS = [
  'partSize',
  'taskNum',
  'rateLimit',
  'retry',
  'stallTimeout',
  'maxConnections',
  'maxMemory',
];

function overlap(from: SyncSide, to: SyncSide): boolean {
  const isSameBucket =
    'bucket' in from && 'bucket' in to && from.store === to.store && from.bucket === to.bucket;
  const paths = isSameBucket
    ? [folderPrefix(from.prefix), folderPrefix(to.prefix)]
    : 'dir' in from && 'dir' in to
      ? [resolve(from.dir) + sep, resolve(to.dir) + sep]
      : undefined;
  const [left = '', right = ''] = paths ?? [];
  return paths !== undefined && (left.startsWith(right) || right.startsWith(left));
}

export function checkOptions(options: SyncOptions): void {
  refuseMisplaced(options, CLIENT_OPTIONS, 'is set on the client of a sync');
  refuseUnknown(options, OPTIONS, 'A sync');
  const { compare = 'size-time', maxDelete = 0, keys, write } = options;
  if (typeof options.client?.transfer !== 'function') throw invalid('client must be a TransferClient.');
  if (!['size-time', 'size', 'checksum'].includes(compare))
    throw invalid(`compare must be "size-time", "size" or "checksum"; got ${quote(compare)}.`);
  if (!Number.isInteger(maxDelete) || maxDelete < 0)
    throw invalid(`maxDelete must be a whole number; got ${quote(maxDelete)}.`);
  for (const name of ['delete', 'dryRun', 'check', 'folderMarkers'] as const)
    checkFlag(options[name], name, false);
  if (options.delete && (keys || options.check))
    throw invalid('delete does not go with a list of keys or with check.');
  if (keys !== undefined) checkObject(keys, 'keys');
  if (write) {
    refuseMisspelt(write);
    refuseMisplaced(write, ['overwrite', 'customerKey'], 'does not go with a sync');
    writeOptions(write);
  }
  if (overlap(options.from, options.to))
    throw invalid('The source and the target must not lie inside one another.');
}
