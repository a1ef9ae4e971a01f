import type { Command } from 'commander';
import { TransferClient } from 'partway';
import { addOutputFlags } from '../flags';
import type { OutputFlags } from '../output';
import { parseObjectPlace } from '../places';
import { runSession, type Session } from '../session';
import { addStoreFlags, openOnlyStore, type StoreFlags } from '../stores';

type LsFlags = StoreFlags & OutputFlags & { recursive?: boolean };

async function list(text: string, flags: LsFlags, { output, signal }: Session): Promise<void> {
  const { scheme, bucket, key: prefix } = parseObjectPlace(text);
  const client = new TransferClient({ store: await openOnlyStore(scheme, flags), signal });
  for await (const entry of client.list({ bucket, prefix, delimiter: flags.recursive ? undefined : '/' })) {
    const [time, size, name] =
      entry.type === 'prefix'
        ? ['', 'PREFIX', entry.prefix]
        : [entry.lastModified?.toISOString().replace(/\.\d+/, '') ?? '', entry.size, entry.key];
    output.result({ ...entry }, `${time.padEnd(20)} ${String(size).padStart(14)}  ${name}`);
    if (!(await output.isStillRead())) return;
  }
}

export function addLs(program: Command): void {
  const command = program
    .command('ls')
    .description('list objects')
    .argument('<prefix>', 's3://bucket or s3://bucket/prefix')
    .option('-r, --recursive', 'list every key, not one level');
  addOutputFlags(addStoreFlags(command)).action((text: string, flags: LsFlags) =>
    runSession(flags, (session) => list(text, flags, session)),
  );
}
