import { stat } from 'node:fs/promises';
import { basename, join, sep } from 'node:path';
import type { Command } from 'commander';
import {
  formatSize,
  type Integrity,
  TransferClient,
  type TransferSource,
  type TransferTarget,
} from 'partway';
import { addOutputFlags, addTransferFlags, clientOptions, size, type TransferFlags } from '../flags';
import {
  type AccessFlags,
  addAccessFlags,
  addReadFlags,
  addWriteFlags,
  type ReadFlags,
  readCustomerKey,
  readOptions,
  refuseOptions,
  type WriteFlags,
  writeOptions,
} from '../object-flags';
import type { OutputFlags } from '../output';
import { formatPlace, type Place, parsePlace } from '../places';
import { runSession, type Session, usageError } from '../session';
import {
  addSourceStoreFlags,
  addStoreFlags,
  openStores,
  type SourceStoreFlags,
  type StoreFlags,
} from '../stores';

type CpFlags = StoreFlags &
  SourceStoreFlags &
  TransferFlags &
  OutputFlags &
  AccessFlags &
  ReadFlags &
  WriteFlags & { tempFile: boolean; size?: number };

function nameOf(source: Place): string {
  if (source.kind === 'path') return basename(source.path);
  const name = source.kind === 'object' ? (source.key.split('/').at(-1) ?? '') : '';
  if (['', '.', '..'].includes(name) || name.includes(sep)) {
    throw usageError(
      `The source ${formatPlace(source)} does not end in a file name, so the target needs one.`,
    );
  }
  return name;
}

/** A target that is a folder gets the source's name. */
async function resolveTarget(source: Place, target: Place): Promise<Place> {
  if (target.kind === 'object' && /(^|\/)$/.test(target.key))
    return { ...target, key: target.key + nameOf(source) };
  if (target.kind !== 'path') return target;
  const isFolder =
    target.path.endsWith('/') ||
    target.path.endsWith(sep) ||
    (await stat(target.path).catch(() => undefined))?.isDirectory();
  return isFolder ? { kind: 'path', path: join(target.path, nameOf(source)) } : target;
}

async function locate(
  source: Place,
  target: Place,
  flags: CpFlags,
): Promise<{ from: TransferSource; to: TransferTarget }> {
  const stores = await openStores(source, target, flags);
  const access = { headers: flags.header, trafficLimit: flags.trafficLimit, customerKey: await readCustomerKey(flags.customerKeyFile) };
  const sourceAccess = { ...(target.kind === 'object' ? {} : access) };
  if (flags.sourceCustomerKeyFile !== undefined)
    sourceAccess.customerKey = await readCustomerKey(flags.sourceCustomerKeyFile);
  const content = { range: flags.range, sha256: flags.sha256 };
  if (source.kind !== 'object')
    refuseOptions({ ...readOptions(flags), ...sourceAccess }, 'needs a source that is an object');
  if (source.kind === 'stdio') refuseOptions(content, 'does not go with standard input');
  else refuseOptions({ size: flags.size }, 'goes only with standard input');
  if (target.kind !== 'object') refuseOptions(writeOptions(flags), 'needs a target that is an object');

  const from = (): TransferSource => {
    if (source.kind === 'stdio') return { body: process.stdin, size: flags.size };
    if (source.kind === 'path') return { file: source.path, ...content };
    return {
      store: stores.source,
      bucket: source.bucket,
      key: source.key,
      ...content,
      ...readOptions(flags),
      ...sourceAccess,
    };
  };
  const to = (): TransferTarget => {
    if (target.kind === 'stdio') return { stream: process.stdout };
    if (target.kind === 'path') return { file: target.path, useTempFile: flags.tempFile };
    return {
      store: stores.target,
      bucket: target.bucket,
      key: target.key,
      ...writeOptions(flags),
      ...access,
    };
  };
  return { from: from(), to: to() };
}

function describeIntegrity(integrity: Integrity): string {
  return integrity === 'none'
    ? 'not verified'
    : integrity === 'size'
      ? 'verified by size only'
      : `verified by ${integrity}`;
}

async function copy(
  sourceText: string,
  targetText: string,
  flags: CpFlags,
  { output, signal }: Session,
): Promise<void> {
  if (targetText === '-') output.results = process.stderr;
  const source = parsePlace(sourceText);
  const target = await resolveTarget(source, parsePlace(targetText));
  const client = new TransferClient({
    ...clientOptions(flags),
    signal,
    onEvent: output.onEvent,
    onProgress: output.onProgress,
  });
  const result = await client.transfer(await locate(source, target, flags));
  const [from, to] = [formatPlace(source), formatPlace(target)];
  const resumed = result.resumedBytes > 0 ? `, ${formatSize(result.resumedBytes)} resumed` : '';
  output.summary(
    { type: 'done', from, to, ...result },
    `${from} -> ${to} (${formatSize(result.size)}${resumed}, ${describeIntegrity(result.integrity)})`,
  );
}

export function addCp(program: Command): void {
  const command = program
    .command('cp')
    .description('copy one file or object; run it again to resume')
    .argument('<source>', 'a path, s3://bucket/key, oss://bucket/key, obs://bucket/key, or - for standard input')
    .argument('<target>', 'the same, or - for standard output; one that ends in / is a folder');
  addTransferFlags(addSourceStoreFlags(addStoreFlags(command))).option(
    '--no-temp-file',
    'download straight into the target file',
  );
  addReadFlags(command).option('--size <size>', 'the length of standard input, if known', size);
  addOutputFlags(addAccessFlags(addWriteFlags(command))).action(
    (source: string, target: string, flags: CpFlags) =>
      runSession(flags, (session) => copy(source, target, flags, session)),
  );
}
