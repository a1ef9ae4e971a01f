// A download from nginx, by us and by aria2; and the cost of changing a queue as it grows. Needs nginx, aria2 and GNU time.
//   usage: urls.mjs [even uneven queue] [--runs N]
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { TransferManager } from '../dist/queue.js';
import { startNginx } from '../scripts/nginx.mjs';
import {
  CLI,
  describeMachine,
  measure,
  printHeader,
  printRow,
  sha256,
  withScratch,
  writeSample,
} from './lib/measure.mjs';
import { chosen, LINKS, race } from './lib/race.mjs';

const CONTENDERS = [
  {
    name: 'Partway, defaults',
    isOurs: true,
    command: ({ endpoint, folder }) => [process.execPath, CLI, 'cp', '--quiet', `${endpoint}/sample`, folder],
  },
  {
    name: 'aria2c -x16 -s16',
    command: ({ endpoint, folder }) => [
      'aria2c',
      '--no-conf',
      '--quiet',
      '-x16',
      '-s16',
      '--dir',
      folder,
      `${endpoint}/sample`,
    ],
  },
];

async function download(name, scratch) {
  const { size, shape } = LINKS[name];
  const [expected, folder, nginx] = [
    await writeSample(join(scratch, 'sample'), size),
    join(scratch, 'out'),
    await startNginx(scratch),
  ];
  await race(`${name}: download from nginx`, CONTENDERS, {
    server: { endpoint: nginx.endpoint, credentials: { accessKeyId: 'unused', secretAccessKey: 'unused' } },
    shape,
    scratch,
    task: { direction: 'down', folder, size },
    prepare: () => rm(folder, { recursive: true, force: true }).then(() => mkdir(folder)),
    async check(who) {
      if ((await sha256(join(folder, 'sample'))) !== expected) throw new Error(`${who} gave wrong bytes.`);
    },
  }).finally(() => nginx.stop());
}

async function queue(dir) {
  const item = (index) => ({
    from: { url: `http://127.0.0.1:1/${index}` },
    to: { file: join(dir, `${index}`) },
  });
  printHeader('A queue as it grows', 'Items', 'Add, pause and resume one, ms', '`partway queue pause`, s');
  for (const [from, to] of [
    [0, 1000],
    [1000, 100_000],
  ]) {
    const manager = new TransferManager({ dir });
    for (let index = from; index < to; index += 100)
      await Promise.all(Array.from({ length: 100 }, (_, offset) => manager.add(item(index + offset))));
    const started = performance.now();
    let id;
    for (let round = 0; round < 500; round++) {
      ({ id } = await manager.add(item(-1)));
      await manager.pause(id).then(() => manager.resume(id));
    }
    const each = (performance.now() - started) / 500;
    await manager.close();
    printRow(
      to,
      each.toFixed(2),
      (
        await measure([process.execPath, CLI, 'queue', 'pause', id, '--dir', dir], { PATH: process.env.PATH })
      ).wall.toFixed(2),
    );
  }
}

console.log(describeMachine());
for (const name of chosen.length > 0 ? chosen : ['even', 'uneven', 'queue'])
  await withScratch((scratch) => (name === 'queue' ? queue(scratch) : download(name, scratch)));
