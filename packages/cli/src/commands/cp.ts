import { stat } from 'node:fs/promises';
import { basename, join, sep } from 'node:path';
import type { Command } from 'commander';
import { formatSize, type Integrity, TransferClient, type TransferSource } from 'partway';
import { addOutputFlags, addTransferFlags, clientOptions, type TransferFlags } from '../flags';
import type { OutputFlags } from '../output';
import { formatPlace, type Place, parsePlace } from '../places';
import { runSession, type Session, usageError } from '../session';
import { addStoreFlags, openStore, type StoreFlags } from '../stores';

type CpFlags = StoreFlags & TransferFlags & OutputFlags & { tempFile: boolean };

function nameOf(source: Place): string {
  const name = source.kind === 'path' ? basename(source.path) : (source.key.split('/').at(-1) ?? '');
  if (source.kind !== 'path' && (['', '.', '..'].includes(name) || name.includes(sep))) {
    throw usageError(
      `${formatPlace(source)} does not end in a file name. Name one object, and the file to write.`,
    );
  }
  return name;
}

/** A target that is a folder gets the source's name. */
async function resolveTarget(source: Place, target: Place): Promise<Place> {
  if (target.kind === 'object')
    return /(^|\/)$/.test(target.key) ? { ...target, key: target.key + nameOf(source) } : target;
  const isFolder =
    target.path.endsWith('/') ||
    target.path.endsWith(sep) ||
    (await stat(target.path).catch(() => undefined))?.isDirectory();
  return isFolder ? { kind: 'path', path: join(target.path, nameOf(source)) } : target;
}

async function locate(place: Place, flags: StoreFlags): Promise<TransferSource> {
  return place.kind === 'path'
    ? { file: place.path }
    : { bucket: place.bucket, key: place.key, store: await openStore(place.scheme, flags) };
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
  const source = parsePlace(sourceText);
  const target = await resolveTarget(source, parsePlace(targetText));
  const client = new TransferClient({
    ...clientOptions(flags),
    signal,
    onEvent: output.onEvent,
    onProgress: output.onProgress,
  });
  const result = await client.transfer({
    from: await locate(source, flags),
    to: { ...(await locate(target, flags)), useTempFile: flags.tempFile },
  });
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
    .argument('<source>', 'a path or s3://bucket/key')
    .argument('<target>', 'the same; one that ends in / is a folder');
  addTransferFlags(addStoreFlags(command)).option('--no-temp-file', 'download straight into the target file');
  addOutputFlags(command).action((source: string, target: string, flags: CpFlags) =>
    runSession(flags, (session) => copy(source, target, flags, session)),
  );
}
