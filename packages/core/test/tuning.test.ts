import { describe, expect, it } from 'vitest';
import { ConcurrencyController } from '../src/engine/concurrency.js';
import { Connections } from '../src/engine/connections.js';
import { RateLimiter } from '../src/engine/rate-limiter.js';
import { Stragglers } from '../src/engine/stragglers.js';
import { VirtualClock } from './virtual-clock.js';

const MB = 1e6;
const TICK = 100;

describe('automatic concurrency', () => {
  /** The limit at every tick, on a link that gives `rate(connections, time)` bytes a second. */
  function drive(rate, duration, { most = 64, parts = Number.POSITIVE_INFINITY } = {}) {
    const controller = new ConcurrencyController(most);
    const limits = [];
    for (let time = 0, bytes = 0; time < duration; time += TICK) {
      const running = Math.min(parts, controller.limit);
      controller.observe({ time, bytes, running, starting: 0 });
      bytes += (rate(running, time) * TICK) / 1000;
      limits.push(controller.limit);
    }
    return limits;
  }
  const link = (each, total) => (connections) => Math.min(each * connections, total);
  const shareAt = (limits, limit) => limits.filter((each) => each === limit).length / limits.length;

  it('fills a link of capped connections within two seconds', () => {
    expect(drive(link(MB, 60 * MB), 2500).at(20)).toBe(64);
  });

  it.each([
    [8 * MB, 80 * MB, 16],
    [2 * MB, 2 * MB, 8],
    [2 * MB, 60 * MB, 32],
  ])('settles where more stops helping (%i each, %i in all)', (each, total, limit) => {
    expect(shareAt(drive(link(each, total), 120_000), limit)).toBeGreaterThan(0.9);
  });

  it('finds out that the link has widened', () => {
    expect(
      drive((connections, time) => Math.min(MB * connections, time < 5000 ? 8 * MB : 32 * MB), 30_000).at(-1),
    ).toBe(32);
  });

  it("never passes the client's budget, nor rises while parts are short", () => {
    expect(Math.max(...drive(link(10 * MB, 1e12), 10_000, { most: 5 }))).toBe(5);
    expect(Math.max(...drive(link(MB, 1e12), 10_000, { parts: 3 }))).toBe(8);
  });
});

describe('throttling', () => {
  it('halves the connections of all transfers once for each burst, and gives them back one by one', async () => {
    const connections = new Connections(16);
    const ends = [];
    for (let index = 0; index < 100; index++)
      void connections.use({}, new AbortController().signal, () => new Promise((end) => ends.push(end)));
    const endAll = async () => {
      await new Promise(setImmediate);
      for (const end of ends.splice(0)) end();
      await new Promise(setImmediate);
      return ends.length;
    };
    for (let refusal = 0; refusal < 16; refusal++) connections.throttled(0);
    expect(await endAll()).toBe(8);
    connections.throttled(connections.epoch);
    expect(await endAll()).toBe(4);
    for (let success = 0; success < 4; success++) connections.succeeded();
    expect(await endAll()).toBe(5);
  });
});

describe('stragglers', () => {
  /** Which of these flows are retired, and when. Each is a function from time to bytes moved. */
  function retired(curves, { redo = 'whole', total = 1000 * MB, heldUp = (_time) => false } = {}) {
    const watch = new Stragglers();
    const times = {};
    let time = 0;
    const flows = curves.map((curve, index) => ({
      size: 20 * MB,
      redo,
      startedAt: 0,
      moved: () => Math.min(20 * MB, curve(time)),
      retire: () => Object.assign(times, { [index]: time }),
    }));
    for (const flow of flows) watch.add(flow);
    for (; time < 10_000; time += TICK) {
      for (const flow of flows) if (flow.moved() === flow.size) watch.remove(flow, time, true);
      if (!heldUp(time)) watch.review(time, total);
    }
    return times;
  }
  const steady = (rate) => (time) => (rate * time) / 1000;
  const fast = (count) => Array(count).fill(steady(8 * MB));

  it('retires the slow one within a second, and no other', () => {
    expect(retired([...fast(7), steady(MB)])).toEqual({ 7: 600 });
  });

  it('leaves alone a slow link, one that slows down, and acknowledgements that come in bursts', () => {
    expect(retired(Array(8).fill(steady(0.01 * MB)))).toEqual({});
    expect(retired(Array(8).fill((time) => 8000 * Math.min(time, 1000) + 100 * time))).toEqual({});
    expect(retired([...fast(7), (time) => 8000 * (time - (time % 500))])).toEqual({});
  });

  it('blames no flow for the time that the process itself was held up', () => {
    const unfed = (time) => 8000 * Math.max(Math.min(time, 100), time - 1000);
    const heldUp = (time) => time > 100 && time < 1100;
    expect(Object.keys(retired([...fast(7), unfed]))).toEqual(['7']);
    expect(retired([...fast(7), unfed], { heldUp })).toEqual({});
  });

  it('lets a slow part finish when it is nearly done', () => {
    expect(
      retired([...fast(7), (time) => (time < 1000 ? 19_000 * time : 19 * MB + 500 * (time - 1000))]),
    ).toEqual({});
  });

  it('never sends a part twice where that is unsafe, nor wastes more than its allowance', () => {
    expect(retired([...fast(7), steady(MB)], { redo: 'never' })).toEqual({});
    expect(
      Object.keys(retired([...fast(13), ...Array(3).fill(steady(MB))], { total: 31 * MB })),
    ).toHaveLength(2);
  });
});

describe('the rate limiter', () => {
  function flood(limiter, clock, owner, signal = new AbortController().signal) {
    const passes = [];
    void (async () => {
      for (;;) {
        const bytes = limiter.slice;
        await limiter.pass(owner, bytes, signal);
        passes.push({ time: clock.time, bytes });
      }
    })().catch(() => {});
    return passes;
  }
  const between = (passes, start, end) =>
    passes.reduce((sum, { time, bytes }) => sum + (time >= start && time < end ? bytes : 0), 0);

  it('holds its rate in every tenth of a second, with no burst after a rest', async () => {
    const clock = new VirtualClock();
    const limiter = new RateLimiter(clock, MB);
    await clock.advance(60_000);
    const passes = flood(limiter, clock, {});
    await clock.advance(2000);
    expect(between(passes, 60_000, 60_100)).toBeLessThanOrEqual(0.17 * MB);
    for (let start = 60_100; start < 62_000; start += 100)
      expect(between(passes, start, start + 100)).toBe(0.1 * MB);
  });

  it('shares equally between transfers, however many parts each has', async () => {
    const clock = new VirtualClock();
    const limiter = new RateLimiter(clock, MB);
    const [greedy, modest] = [{}, {}];
    const many = Array.from({ length: 8 }, () => flood(limiter, clock, greedy));
    const one = flood(limiter, clock, modest);
    await clock.advance(4000);
    expect(between(one, 0, 4000) / between(many.flat(), 0, 4000)).toBeCloseTo(1, 1);
  });

  it('follows a change at once, and leaves no timer when its waiters go', async () => {
    const clock = new VirtualClock();
    const limiter = new RateLimiter(clock, 1000);
    const stop = new AbortController();
    const passes = flood(limiter, clock, {}, stop.signal);
    await clock.advance(1000);
    limiter.setRate(MB);
    await clock.advance(1000);
    expect(between(passes, 1000, 2000) / MB).toBeCloseTo(1, 1);
    stop.abort();
    await clock.advance(0);
    expect(clock.timers.size).toBe(0);
  });
});
