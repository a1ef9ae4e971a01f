// Many small files up and down, by us and by other tools; and memory as a listing grows. Needs Ceph, rclone and GNU time.
//   usage: sync.mjs [small listing] [--runs N] [--ours] [--patient] [--direction up|down]
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startCeph } from '../scripts/ceph.mjs';
import { createBucket } from './lib/bucket.mjs';
import { PEER, rcloneFlags } from './lib/contenders.mjs';
import {
  CLI,
  describeMachine,
  environment,
  measure,
  printHeader,
  printRow,
  withScratch,
} from './lib/measure.mjs';
import { chosen, options, race } from './lib/race.mjs';

const [COUNT, SIZE] = [5000, 16 * 1024];
const LISTING = fileURLToPath(new URL('./listing.mjs', import.meta.url));
const ends = ({ direction, folder, prefix }, scheme) =>
  direction === 'up' ? [folder, `${scheme}bench/${prefix()}`] : [`${scheme}bench/${prefix()}`, folder];
const CONTENDERS = [
  {
    name: 'Partway, defaults',
    isOurs: true,
    command: (task) => [process.execPath, CLI, 'sync', '--quiet', ...ends(task, 's3://')],
  },
  {
    name: 'rclone, 32 transfers and checkers',
    command: (task) => [
      'rclone',
      'copy',
      ...rcloneFlags(task.endpoint),
      '--transfers',
      '32',
      '--checkers',
      '32',
      ...ends(task, ':s3:'),
    ],
  },
  {
    name: 's3-sync-client, defaults',
    command: ({ direction, folder, prefix }) => [
      process.execPath,
      PEER,
      'syncClient',
      direction,
      folder,
      'bench',
      prefix(),
    ],
  },
];

async function small(server, scratch) {
  const [source, copy] = [join(scratch, 'source'), join(scratch, 'copy')];
  for (let index = 0; index < COUNT; index++) {
    mkdirSync(join(source, `${index % 50}`), { recursive: true });
    writeFileSync(join(source, `${index % 50}`, `${index}.bin`), randomBytes(SIZE));
  }
  await createBucket(server, 'bench');
  const env = environment(server, scratch);
  const course = { server, scratch, shape: { latency: 40 } };
  let run = 0;
  const upload = { direction: 'up', folder: source, prefix: () => `run-${run}`, size: COUNT * SIZE };
  if (options.direction !== 'down') {
    // rclone compares the MD5 of every file with its object's.
    const check = () =>
      measure(
        ['rclone', 'check', '--fast-list', ...rcloneFlags(server.endpoint), ...ends(upload, ':s3:')],
        env,
      );
    await race('5,000 files of 16 KiB: upload', CONTENDERS, {
      ...course,
      task: upload,
      prepare: () => run++,
      check,
    });
  }
  if (options.direction === 'up') return;
  run++;
  await measure(CONTENDERS[0].command(upload), env);
  await race('5,000 files of 16 KiB: download', CONTENDERS, {
    ...course,
    task: { ...upload, direction: 'down', folder: copy },
    prepare: () => rmSync(copy, { recursive: true, force: true }),
    check: () => execFileSync('diff', ['--recursive', source, copy]),
  });
}

console.log(describeMachine());
const courses = chosen.length > 0 ? chosen : ['small', 'listing'];
if (courses.includes('small')) {
  const server = await startCeph();
  await withScratch((scratch) => small(server, scratch)).finally(() => server.stop());
}
if (courses.includes('listing')) {
  printHeader('A generated listing', 'Objects', 'Wall s', 'Peak MB');
  for (const count of [100_000, 1_000_000]) {
    const { wall, rss } = await withScratch((scratch) =>
      measure([process.execPath, LISTING, String(count), join(scratch, 'report')], {}),
    );
    printRow(count, wall.toFixed(1), rss.toFixed(0));
  }
}
