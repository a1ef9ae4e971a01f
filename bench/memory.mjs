// Peak memory of the command for small and large files and parts, on the embedded server. Needs 30 GiB of disk.
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { startServer } from '../dist/testing.js';
import {
  CLI,
  describeMachine,
  environment,
  GiB,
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

console.log(describeMachine());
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
