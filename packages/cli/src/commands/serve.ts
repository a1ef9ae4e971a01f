import { once } from 'node:events';
import { type Command, InvalidArgumentError } from 'commander';
import { TransferError } from 'partway';
import { addOutputFlags } from '../flags';
import type { OutputFlags } from '../output';
import { runSession, type Session } from '../session';

interface ServeFlags extends OutputFlags {
  port: number;
  dir?: string;
  bucket?: string[];
}

function port(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('It must be from 0 to 65535.');
  return Number(text);
}

async function serve(
  { port, dir, bucket: buckets = ['demo'], json }: ServeFlags,
  { output, signal }: Session,
): Promise<void> {
  const { startServer } = await import('partway/testing');
  const server = await startServer({ port, dir, buckets }).catch((cause: Error) => {
    throw new TransferError(
      'InvalidArgument',
      `The server could not start: ${cause.message}. Check --port, --dir and --bucket.`,
      { cause },
    );
  });
  // These keys are public defaults of a test double, not secrets.
  const { endpoint, region, credentials } = server;
  output.result(
    { type: 'listening', endpoint, region, buckets, ...credentials },
    `Test server on ${endpoint} with bucket ${buckets.join(', ')}. Ctrl-C stops it.`,
  );
  const variables = `AWS_ENDPOINT_URL=${endpoint} AWS_REGION=${region} AWS_ACCESS_KEY_ID=${credentials.accessKeyId} AWS_SECRET_ACCESS_KEY=${credentials.secretAccessKey}`;
  if (!json) output.summary({ type: 'variables' }, `In another terminal: export ${variables}`);
  if (!signal.aborted) await once(signal, 'abort');
  await server.close();
}

export function addServe(program: Command): void {
  const command = program
    .command('serve')
    .description('start the embedded test server on 127.0.0.1')
    .option('--port <n>', '0 takes any free port', port, 9000)
    .option('--dir <dir>', 'where objects are kept (default: a temporary folder, deleted on exit)')
    .option('--bucket <name...>', 'buckets to create (default: demo)');
  addOutputFlags(command).action((flags: ServeFlags) =>
    runSession(flags, (session) => serve(flags, session)),
  );
}
