import { spawn } from 'node:child_process';
import { createCipheriv, createHash } from 'node:crypto';
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { mkdtemp, open, rm } from 'node:fs/promises';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

const TIMED_OUT = 124;

export const MiB = 1024 * 1024;
export const GiB = 1024 * MiB;
export const CLI = fileURLToPath(new URL('../../dist/cli.cjs', import.meta.url));

export function describeMachine() {
  return `${cpus().length} cores (${cpus()[0].model}), ${Math.round(totalmem() / GiB)} GiB, Node ${process.version}`;
}

/** Runs `work` with a folder that is removed afterwards. */
export async function withScratch(work) {
  const scratch = await mkdtemp(join(tmpdir(), 'partway-bench-'));
  try {
    return await work(scratch);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

/** A child's environment, in which nothing can lead anywhere but to the given loopback server. */
export function environment({ endpoint, region, credentials }, scratch) {
  return {
    PATH: process.env.PATH,
    HOME: scratch,
    AWS_EC2_METADATA_DISABLED: 'true',
    AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
    AWS_ENDPOINT_URL: endpoint,
    AWS_REGION: region,
    AWS_ACCESS_KEY_ID: credentials.accessKeyId,
    AWS_SECRET_ACCESS_KEY: credentials.secretAccessKey,
  };
}

/** Writes incompressible bytes, and returns their SHA-256. */
export async function writeSample(path, size) {
  const cipher = createCipheriv('aes-128-ctr', Buffer.alloc(16, 1), Buffer.alloc(16));
  const [hash, zeros, file] = [createHash('sha256'), Buffer.alloc(8 * MiB), await open(path, 'w')];
  for (let left = size; left > 0; left -= zeros.length) {
    const chunk = cipher.update(zeros.subarray(0, left));
    hash.update(chunk);
    await file.appendFile(chunk);
  }
  await file.sync();
  await file.close();
  return hash.digest('hex');
}

export async function sha256(source) {
  const hash = createHash('sha256');
  for await (const chunk of typeof source === 'string'
    ? createReadStream(source, { highWaterMark: MiB })
    : source)
    hash.update(chunk);
  return hash.digest('hex');
}

/** A whole process under GNU time: wall and CPU in seconds, and peak RSS in MB. Nothing if it outlasts `patience` seconds. */
export async function measure(command, env, patience = 0) {
  const started = performance.now();
  const child = spawn(
    '/usr/bin/time',
    ['-f', '\n%U %S %M', 'timeout', '--foreground', String(patience), ...command],
    {
      env,
      stdio: ['ignore', 'pipe', 'pipe'],
    },
  );
  const [stdout, stderr, [code]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  const wall = (performance.now() - started) / 1000;
  if (code === TIMED_OUT) return undefined;
  if (code !== 0) throw new Error(`${command.join(' ')} failed:\n${stdout}${stderr}`);
  const [user, system, kibibytes] = stderr.trim().split('\n').at(-1).split(' ').map(Number);
  return { wall, cpu: user + system, rss: (kibibytes * 1024) / 1e6, stdout };
}

export function median(values) {
  const sorted = values.toSorted((left, right) => left - right);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function printRow(...cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHeader(title, ...names) {
  console.log(`\n### ${title}\n`);
  printRow(...names);
  console.log(`|${'---|'.repeat(names.length)}`);
}
