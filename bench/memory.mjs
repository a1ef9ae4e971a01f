// Event-loop delay and peak memory, for small and large files and parts, on the embedded server. Needs 30 GiB of disk.
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startFaultProxy, startServer } from '../dist/testing.js';
import {
  CLI,
  describeMachine,
  environment,
  GiB,
  MiB,
  measure,
  printHeader,
  printRow,
  sha256,
  withScratch,
  writeSample,
} from './lib/measure.mjs';

const CASES = [
  ['1 GiB, defaults', GiB, []],
  ['1 GiB, parts of 512 MiB', GiB, ['--part-size', '512MiB']],
  ['10 GiB, defaults', 10 * GiB, []],
];

const LOAD = fileURLToPath(new URL('./load.mjs', import.meta.url));

/** The library in a process of its own, on a store with only MD5s, which is the most work for the event loop. */
async function load(scratch, name, count, size) {
  const server = await startServer({ dir: join(scratch, 'store'), buckets: ['bench'], checksums: 'ignore' });
  const proxy = await startFaultProxy({ target: server.endpoint });
  try {
    const file = join(scratch, 'sample');
    const expected = await writeSample(file, size);
    const { rss, stdout } = await measure(
      [process.execPath, LOAD, file, String(count)],
      environment({ ...server, endpoint: proxy.endpoint }, scratch),
    );
    for (let index = 0; index < count; index++)
      if ((await sha256(`${file}.${index}`)) !== expected) throw new Error('A file came back changed.');
    printRow(name, stdout.trim(), proxy.peakInFlight, rss.toFixed(0));
  } finally {
    await Promise.all([proxy.close(), server.close()]);
  }
}

console.log(describeMachine());
printHeader(
  'One client, up and then down',
  'Transfers',
  'Event-loop delay p99, ms',
  'Most requests in flight',
  'Peak RSS, MB',
);
await withScratch((scratch) => load(scratch, '1 of 1 GiB', 1, GiB));
await withScratch((scratch) => load(scratch, '200 of 12 MiB at once', 200, 12 * MiB));

printHeader('Peak RSS in MB', 'File', 'Upload', 'Download');
for (const [name, size, flags] of CASES) {
  await withScratch(async (scratch) => {
    const server = await startServer({ dir: join(scratch, 'store'), buckets: ['bench'] });
    try {
      const file = join(scratch, 'sample');
      const expected = await writeSample(file, size);
      const copy = (from, to) =>
        measure([process.execPath, CLI, 'cp', '--quiet', ...flags, from, to], environment(server, scratch));
      const up = await copy(file, 's3://bench/sample');
      await rm(file);
      const down = await copy('s3://bench/sample', file);
      if ((await sha256(file)) !== expected) throw new Error('The file came back changed.');
      printRow(name, up.rss.toFixed(0), down.rss.toFixed(0));
    } finally {
      await server.close();
    }
  });
}
