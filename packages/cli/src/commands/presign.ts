import { type Command, Option } from 'commander';
import { type PresignOptions, TransferClient } from 'partway';
import { addOutputFlags, count, duration } from '../flags';
import { type AccessFlags, addHeaderFlag, refuseOptions } from '../object-flags';
import type { OutputFlags } from '../output';
import { parseObjectPlace } from '../places';
import { runSession, type Session } from '../session';
import { addStoreFlags, openOnlyStore, type StoreFlags } from '../stores';

type PresignFlags = StoreFlags &
  OutputFlags &
  AccessFlags &
  Omit<PresignOptions, 'bucket' | 'key'> & { unsigned?: boolean };

async function presign(text: string, flags: PresignFlags, { output }: Session): Promise<void> {
  const { scheme, bucket, key } = parseObjectPlace(text);
  const client = new TransferClient({ store: await openOnlyStore(scheme, flags) });
  const { method, expiresIn, versionId, uploadId, partNumber, header: headers } = flags;
  const signing = { method, expiresIn, versionId, uploadId, partNumber, headers };
  if (flags.unsigned) refuseOptions(signing, 'does not go with --unsigned');
  const url = await (flags.unsigned
    ? client.objectUrl({ bucket, key })
    : client.presign({ bucket, key, ...signing }));
  output.result({ type: 'url', url }, url);
}

export function addPresign(program: Command): void {
  const command = program
    .command('presign')
    .description('print a URL that gets or puts an object without credentials')
    .argument('<object>', 's3://bucket/key')
    .addOption(new Option('--method <method>', 'default: GET, or PUT for a part').choices(['GET', 'PUT']))
    .option('--expires-in <time>', 'how long it works (default: 1h)', duration)
    .option('--version-id <id>')
    .option('--upload-id <id>', 'with --part-number, a URL for one part')
    .option('--part-number <n>', '', count)
    .option('--unsigned', 'print the plain URL of a public object');
  addHeaderFlag(command, 'that users of the URL must send');
  addOutputFlags(addStoreFlags(command)).action((text: string, flags: PresignFlags) =>
    runSession(flags, (session) => presign(text, flags, session)),
  );
}
