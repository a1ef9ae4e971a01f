import { expect, test, vi } from 'vitest';
import { createPortableHasher } from '../src/digest/portable.js';
import { createHasher } from '../src/node/hashing.js';
import { Schedule } from './simulation/schedule.js';

const current = vi.hoisted(() => ({ disk: undefined }));
vi.mock('node:fs/promises', () => {
  const names = ['access', 'copyFile', 'lstat', 'mkdir', 'open', 'realpath', 'rename', 'rm', 'stat'];
  return Object.fromEntries(names.map((name) => [name, (...args) => current.disk.call(name, ...args)]));
});
vi.mock('node:fs', async (importOriginal) => {
  const real = await importOriginal();
  const names = [
    'close',
    'fchmod',
    'fdatasync',
    'fstat',
    'fsync',
    'ftruncate',
    'lstat',
    'open',
    'read',
    'rename',
    'stat',
    'write',
  ];
  const withCallback =
    (name) =>
    (...args) => {
      const done = args.pop();
      current.disk.callByDescriptor(name, ...args).then((result) => done(null, result), done);
    };
  return { ...real, default: Object.fromEntries(names.map((name) => [name, withCallback(name)])) };
});
// One process runs at a time, and a lock ends with its process.
vi.mock('../src/node/lock.js', () => ({
  lock: async () => async () => {},
  claim: async () => async () => {},
}));

const { PARTWAY_SEED: only, PARTWAY_FIRST_SEED: first = 1, PARTWAY_SCHEDULES: count = 1000 } = process.env;
const seeds = only
  ? [Number(only)]
  : Array.from({ length: Number(count) }, (_, index) => Number(first) + index);

// Most schedules make many errors, and the runner's deep stacks take longer than the engine does.
if (!only) Error.stackTraceLimit = 0;

async function play(seed) {
  const schedule = new Schedule(seed);
  current.disk = schedule.disk;
  await schedule.play().catch((error) => {
    const { kind, size, world } = schedule;
    error.message = `PARTWAY_SEED=${seed} (${kind} of ${size} bytes, ${JSON.stringify(world.struck)}): ${error.message}`;
    throw error;
  });
  return schedule.world;
}

// Loading a hash takes real time, which a virtual clock would take for a hang.
await Promise.all([createPortableHasher('md5'), createPortableHasher('crc32c'), createHasher('crc32c')]);

test(`the promises hold in ${seeds.length} schedules of faults, from seed ${seeds[0]}`, {
  timeout: 60_000 + 50 * seeds.length,
}, async () => {
  const kinds = new Set();
  const failures = [];
  for (const seed of seeds) {
    const world = await play(seed).catch((error) => void failures.push(error.message.split('\n')[0]));
    for (const fault of Object.keys(world?.struck ?? {})) kinds.add(fault);
    if (failures.length === 10) break;
  }
  expect(failures).toEqual([]);
  if (!only) expect(kinds.size).toBe(11);
});

test('a seed replays exactly', async () => {
  for (const seed of [1, 2, 3, 4, 5]) {
    const [first, second] = [await play(seed), await play(seed)];
    expect([second.state, second.clock.time]).toEqual([first.state, first.clock.time]);
  }
});
