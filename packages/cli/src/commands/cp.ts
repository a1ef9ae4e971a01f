import type { Command } from 'commander';
import {
  formatSize,
  type Integrity,
  TransferClient,
  type TransferSource,
  type TransferTarget,
} from 'partway';
import type { UrlSourceOptions } from 'partway/http';
import { type CopyFlags, locate, resolveTarget } from '../ends';
import { addOutputFlags, addTransferFlags, clientOptions, size, type TransferFlags } from '../flags';
import { addAccessFlags, addReadFlags, addWriteFlags } from '../object-flags';
import type { OutputFlags } from '../output';
import { formatPlace, parsePlace } from '../places';
import { runSession, type Session } from '../session';
import { addSourceStoreFlags, addStoreFlags, openStore, readCaBundle } from '../stores';

type CpFlags = CopyFlags & TransferFlags & OutputFlags;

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
  const ends = await locate(source, target, flags, openStore);
  const url =
    source.kind === 'url' &&
    (await import('partway/http')).urlSource({
      ...(ends.from as UrlSourceOptions),
      ca: await readCaBundle(flags),
    });
  const result = await client.transfer({
    from: (url ? { ...ends.from, source: url } : ends.from) as TransferSource,
    to: ends.to as TransferTarget,
  });
  const [from, to] = [
    formatPlace(source),
    formatPlace(target).replace(/[/\\]$/, (slash) => slash + (result.name ?? '')),
  ];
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
    .argument(
      '<source>',
      'a path, s3://bucket/key, oss://bucket/key, obs://bucket/key, an http(s) URL, or - for standard input',
    )
    .argument('<target>', 'the same but a URL, or - for standard output; one that ends in / is a folder');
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
