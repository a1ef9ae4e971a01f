// Kills an upload and a download halfway with SIGKILL, and shows both carrying on.  usage: demo.mjs [FILE]
import { spawn } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { appendFile, mkdtemp, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { formatSize } from 'partway';
import { startServer } from 'partway/testing';

const MiB = 1024 * 1024;
const CLI = fileURLToPath(new URL('../dist/cli.cjs', import.meta.url));
/** Seconds that a whole transfer is slowed to, so that there is a halfway to catch. */
const PACE = 2;

async function generateFile(path) {
  for (let written = 0; written < 128; written += 8) await appendFile(path, randomBytes(8 * MiB));
  return path;
}

async function sha256(path) {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest('hex');
}

/** Runs `partway cp`, and returns its last event. With `killAt`, kills it once that many bytes are done. */
async function copy(args, env, killAt = Number.POSITIVE_INFINITY) {
  const child = spawn(process.execPath, [CLI, 'cp', '--json', ...args], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'close');
  let last;
  for await (const line of createInterface({ input: child.stdout })) {
    last = JSON.parse(line);
    if (last.bytesDone >= killAt && last.percent < 100 && child.kill('SIGKILL')) break;
  }
  const [code] = await exited;
  if (code) throw new Error('partway cp failed.');
  return last;
}

async function killAndResume(title, ends, size, env) {
  console.log(`\n${title}`);
  const args = [...ends, '--part-size', '5MiB', '--task-num', size > 40 * MiB ? '2' : '1'];
  const first = await copy([...args, '--rate-limit', String(Math.ceil(size / PACE) || 1)], env, size / 2);
  if (first.type === 'done') console.log('  It was too small to catch halfway.');
  else console.log(`  Killed with SIGKILL at ${Math.floor(first.percent)}%. Running the same copy again.`);
  const { resumedBytes, integrity } = first.type === 'done' ? first : await copy(args, env);
  console.log(
    `  Saved ${formatSize(resumedBytes)} of ${formatSize(size)} (${resumedBytes} bytes) by resuming. Verified by ${integrity}.`,
  );
}

const scratch = await mkdtemp(join(tmpdir(), 'partway-demo-'));
const server = await startServer({ dir: join(scratch, 'store'), buckets: ['demo'] });
try {
  const given = process.argv[2];
  // npm runs scripts from the project's root, and INIT_CWD is where the user was.
  const file = given
    ? resolve(process.env.INIT_CWD ?? '.', given)
    : await generateFile(join(scratch, 'sample.bin'));
  const { size } = await stat(file);
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^AWS_|_proxy$/i.test(name))),
    AWS_EC2_METADATA_DISABLED: 'true',
    AWS_ENDPOINT_URL_S3: server.endpoint,
    AWS_REGION: server.region,
    AWS_ACCESS_KEY_ID: server.credentials.accessKeyId,
    AWS_SECRET_ACCESS_KEY: server.credentials.secretAccessKey,
    XDG_STATE_HOME: join(scratch, 'state'),
  };
  const [object, back] = [`s3://demo/${basename(file)}`, join(scratch, 'downloaded')];
  console.log(`Embedded test server on ${server.endpoint}`);
  await killAndResume(`Uploading ${basename(file)} (${formatSize(size)})`, [file, object], size, env);
  await killAndResume('Downloading it', [object, back], size, env);

  const [before, after] = await Promise.all([sha256(file), sha256(back)]);
  console.log(`\nSHA-256 of the original: ${before}\nSHA-256 of the download: ${after}`);
  if (before !== after) throw new Error('The files differ.');
  console.log('Identical.');
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  await server.close();
  await rm(scratch, { recursive: true, force: true });
}
