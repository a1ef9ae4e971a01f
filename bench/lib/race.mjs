import { parseArgs } from 'node:util';
import { startFaultProxy } from '../../dist/testing.js';
import { environment, MiB, measure, median, printHeader, printRow } from './measure.mjs';

export const { values: options, positionals: chosen } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '3' },
    ours: { type: 'boolean', default: false },
    patient: { type: 'boolean', default: false },
    direction: { type: 'string' },
  },
});

/** A peer that is this much slower than the best so far cannot win, and is stopped unless --patient is given. */
const CUT_OFF = 1.25;

const EVEN = { connectionRate: 8 * MiB, totalRate: 80 * MiB, latency: 40 };
export const LINKS = {
  even: { size: 512 * MiB, shape: EVEN },
  uneven: { size: 512 * MiB, shape: { ...EVEN, slowEvery: 8, slowFactor: 8 } },
  slow: { size: 12 * MiB, shape: { totalRate: 2 * MiB, latency: 40 } },
  far: { size: 256 * MiB, shape: { ...EVEN, latency: 200 } },
  narrow: {
    size: 192 * MiB,
    shape: { connectionRate: 2 * MiB, totalRate: 60 * MiB, latency: 20, slowEvery: 5, slowFactor: 4 },
  },
};

async function runOnce(contender, { server, shape, scratch, task, prepare, check }, patience) {
  await prepare();
  // A new proxy each time, so that every contender meets the same connections.
  const proxy = shape && (await startFaultProxy({ target: server.endpoint, link: shape }));
  try {
    const endpoint = proxy?.endpoint ?? server.endpoint;
    const result = await measure(
      contender.command({ ...task, endpoint }),
      environment({ ...server, endpoint }, scratch),
      patience,
    );
    if (!result) return undefined;
    await check(contender.name);
    const moved = proxy && (task.direction === 'up' ? proxy.bytesUp : proxy.bytesDown);
    return { ...result, extra: proxy ? (moved / task.size - 1) * 100 : 0 };
  } finally {
    await proxy?.close();
  }
}

/** Runs every contender once, then us and the best peer until each has its runs. Prints medians. */
export async function race(title, contenders, course) {
  const entries = contenders
    .filter(
      ({ only, isOurs }) =>
        (only ?? course.task.direction) === course.task.direction && (isOurs || !options.ours),
    )
    .map((contender) => ({ contender, runs: [] }));
  const figure = ({ runs }, name) => median(runs.map((run) => run[name]));
  const bestPeer = () =>
    entries
      .filter(({ contender, runs }) => !contender.isOurs && runs.length > 0)
      .sort((left, right) => figure(left, 'wall') - figure(right, 'wall'))[0];

  for (const entry of entries) {
    const best = course.shape && !options.patient ? bestPeer() : undefined;
    entry.patience = best && CUT_OFF * figure(best, 'wall');
    const run = await runOnce(entry.contender, course, entry.patience);
    if (run) entry.runs.push(run);
  }
  const isDue = (entry) =>
    entry.runs.length < Number(options.runs) &&
    (entry.contender.isOurs || entry.contender === course.yardstick || entry === bestPeer());
  for (let due = entries.filter(isDue); due.length > 0; due = entries.filter(isDue)) {
    for (const entry of due) entry.runs.push(await runOnce(entry.contender, course));
  }

  printHeader(title, 'Tool', 'Runs', 'Wall s', 'Over ours', 'CPU s', 'Peak MB', 'Extra bytes');
  for (const entry of entries) {
    const { contender, runs, patience } = entry;
    const of = (name, digits) => figure(entry, name).toFixed(digits);
    if (runs.length === 0) printRow(contender.name, 1, `> ${patience.toFixed(1)}`, '', '', '', '');
    else
      printRow(
        contender.name,
        runs.length,
        of('wall', 2),
        (figure(entry, 'wall') / figure(entries[0], 'wall')).toFixed(2),
        of('cpu', 2),
        of('rss', 0),
        course.shape ? `${of('extra', 1)}%` : '',
      );
  }
}
