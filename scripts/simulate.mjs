// Runs 100,000 schedules of the simulation, shared among the cores; or with PARTWAY_SEED, that one.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';

const SCHEDULES = 100_000;
const BATCH = 10_000;

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const firstSeeds = process.env.PARTWAY_SEED
  ? [1]
  : Array.from({ length: SCHEDULES / BATCH }, (_, index) => 1 + index * BATCH);

async function work() {
  for (let first = firstSeeds.shift(); first; first = firstSeeds.shift()) {
    const env = {
      ...process.env,
      PARTWAY_TEST_SERVERS: 'embedded',
      PARTWAY_FIRST_SEED: first,
      PARTWAY_SCHEDULES: BATCH,
    };
    const args = ['node_modules/vitest/vitest.mjs', 'run', 'simulation', '--reporter', 'verbose'];
    const [code] = await once(
      spawn(process.execPath, args, { env, stdio: ['ignore', 'inherit', 'inherit'] }),
      'exit',
    );
    if (code !== 0) process.exitCode = 1;
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, work));
console.log(process.exitCode ? 'Some schedules failed; their seeds are above.' : 'All schedules passed.');
