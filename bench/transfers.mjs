// One large file up and down, by us and by other tools. Needs Ceph, rclone and GNU time.
//   usage: transfers.mjs [even uneven slow far narrow loopback crc] [--runs N] [--ours] [--patient] [--direction up|down]
import { execFileSync } from 'node:child_process';
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { startServer } from '../dist/testing.js';
import { startCeph } from '../scripts/ceph.mjs';
import { createBucket } from './lib/bucket.mjs';
import { AWS_DEFAULTS, PEERS, partway } from './lib/contenders.mjs';
import {
  describeMachine,
  environment,
  GiB,
  MiB,
  measure,
  sha256,
  withScratch,
  writeSample,
} from './lib/measure.mjs';
import { chosen, LINKS, options, race } from './lib/race.mjs';

const OURS = partway('Partway, defaults');
const UNVERIFIED = { ...partway('Partway, verify off', '--verify', 'off'), only: 'down' };
const COURSES = {
  ...Object.fromEntries(
    Object.entries(LINKS).map(([name, link]) => [name, { ...link, contenders: [OURS, ...PEERS] }]),
  ),
  loopback: { size: GiB, contenders: [OURS, UNVERIFIED, ...PEERS], yardstick: AWS_DEFAULTS },
  // Ceph ignores CRCs, so the embedded server stands in for a store that checks them.
  crc: { size: GiB, contenders: [OURS, UNVERIFIED, AWS_DEFAULTS], yardstick: AWS_DEFAULTS, isEmbedded: true },
};

async function runCourse(name, server, scratch) {
  const { size, shape, contenders, yardstick } = COURSES[name];
  const [sample, folder, bucket, key] = [join(scratch, 'sample'), join(scratch, 'out'), 'bench', 'sample'];
  const [expected, store] = [await writeSample(sample, size), await createBucket(server, bucket)];
  const expectSample = (hash, who) => {
    if (hash !== expected) throw new Error(`${who} gave wrong bytes.`);
  };
  const upload = { direction: 'up', file: sample, bucket, key, size };
  const download = { ...upload, direction: 'down', file: join(folder, 'copy') };
  const course = { server, shape, scratch, yardstick };

  if (options.direction !== 'down') {
    const check = async (who) => expectSample(await store.sha256(key), who);
    await race(`${name}: upload of ${size / MiB} MiB`, contenders, {
      ...course,
      task: upload,
      prepare: () => store.remove(key),
      check,
    });
  }
  if (options.direction === 'up') return;
  await store.remove(key);
  await measure(OURS.command(upload), environment(server, scratch));
  const prepare = async () => {
    await rm(folder, { recursive: true, force: true });
    await mkdir(folder);
    // So that nobody waits for the disk work of the run before.
    execFileSync('sync');
  };
  const check = async (who) => expectSample(await sha256(download.file), who);
  await race(`${name}: download of ${size / MiB} MiB`, contenders, {
    ...course,
    task: download,
    prepare,
    check,
  });
}

console.log(describeMachine());
for (const name of chosen.length > 0 ? chosen : Object.keys(COURSES)) {
  if (!COURSES[name])
    throw new Error(`There is no course "${name}". There are: ${Object.keys(COURSES).join(', ')}.`);
  await withScratch(async (scratch) => {
    const server = await (COURSES[name].isEmbedded
      ? startServer({ dir: join(scratch, 'store') })
      : startCeph());
    await runCourse(name, server, scratch).finally(() => (server.stop ? server.stop() : server.close()));
  });
}
