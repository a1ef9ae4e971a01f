import assert from 'node:assert/strict';
import { TransferClient } from 'partway';
import { nodePlatform } from '../../src/node/platform.js';
import { Disk, FOLDER } from './disk.js';
import { MemoryStore } from './store.js';
import { World } from './world.js';

const PART = 32;
const FAULTY_RUNS = 5;
const MOST_STEPS = 50_000;
const [FILE, CHECKPOINT] = [`${FOLDER}/file`, `${FOLDER}/checkpoint`];
const KINDS = ['upload', 'download', 'copy within', 'copy between'];
/** Each of these can cost the bytes of one request. */
const REQUEST_FAULTS = ['throttling', 'late', 'repeat', 'lostRequest', 'lostReply', 'shortBody', 'flip'];
/** Each of these can cost all the progress. */
const GRAVE_FAULTS = ['powerCut', 'expiry', 'sourceChange'];

/** One transfer, run again and again under faults that a seed chooses, and then without them. */
export class Schedule {
  /** Every version that the source has had. */
  versions = [];
  warnings = [];
  kills = 0;
  /** Kills that came when all was done and forgotten, so that the next run had no way to know. */
  killsAtTheEnd = 0;

  constructor(seed) {
    const world = new World(seed);
    const { pick, below, random } = world;
    const [kind, checks] = [pick(KINDS), pick(['crc', 'md5', 'md5', 'nothing'])];
    const from = new MemoryStore(world, 'from', checks);
    const to = kind === 'copy between' ? new MemoryStore(world, 'to', pick(['crc', 'md5'])) : from;
    const size = pick([below(3), PART, PART * (2 + below(30)), below(40 * PART), below(40 * PART)]);
    Object.assign(this, {
      world,
      kind,
      checks,
      from,
      to,
      size,
      disk: new Disk(world),
      taskNum: pick([1, 2, 3, undefined]),
    });
    // With only some kinds of fault in each schedule, the grave ones do not hide the others.
    world.faults = new Set(['kill', ...[...REQUEST_FAULTS, ...GRAVE_FAULTS].filter(() => random() < 0.3)]);
    this.changeSource();
  }

  changeSource() {
    const bytes = this.world.bytes(this.size);
    this.versions.push(bytes);
    if (this.kind === 'upload') this.disk.plant(FILE, bytes);
    else this.from.save('source', bytes);
  }

  get target() {
    return this.kind === 'download' ? this.disk.files.get(FILE)?.data : this.to.objects.get('target')?.bytes;
  }

  /**
   * What this run stored, if a single PUT or copy that a dead run had sent arrived after it. No client can call
   * such a request back, so the guarantee ends there.
   */
  get overtaken() {
    const { puts } = this.to;
    const isZombie = puts.at(-1)?.bytes === this.target && puts.at(-1)?.run < this.world.runs;
    return isZombie ? puts.findLast(({ run }) => run === this.world.runs)?.bytes : undefined;
  }

  /** As a sync gives it, so that the object and its metadata are fetched in one request. */
  get sizeHint() {
    return this.kind === 'download' && this.size <= PART && this.checks !== 'nothing' ? this.size : undefined;
  }

  /** Half of those have no checkpoint, also as in a sync, and are written in one step. */
  get hasCheckpoint() {
    return this.sizeHint === undefined || this.size % 2 === 1;
  }

  start() {
    const { world, kind, taskNum, sizeHint } = this;
    Object.assign(nodePlatform, {
      clock: world.clock,
      random: world.random,
      token: () => world.bytes(10).toString('hex'),
    });
    const onEvent = (event) => event.type === 'warning' && this.warnings.push(event.code);
    return new TransferClient({
      partSize: PART,
      taskNum,
      maxMemory: '1MiB',
      checkpoint: this.hasCheckpoint,
      checkpointFile: CHECKPOINT,
      onEvent,
    }).transfer({
      from:
        kind === 'upload' ? { file: FILE } : { store: this.from, bucket: 'bucket', key: 'source', sizeHint },
      to: kind === 'download' ? { file: FILE } : { store: this.to, bucket: 'bucket', key: 'target' },
    });
  }

  /** Resolves to `{ result }` or `{ error }`, or to nothing after a crash. */
  async runOnce() {
    const { world } = this;
    let outcome = null;
    world.runs++;
    this.start().then(
      (result) => {
        outcome = { result, target: this.overtaken ?? this.target };
      },
      (error) => {
        outcome = { error };
      },
    );
    const crashChance = 1 / (20 + this.size / 8);
    for (let steps = 0; ; steps++) {
      const moved = await world.clock.step();
      if (outcome) return outcome;
      assert.ok(moved && steps < MOST_STEPS, 'it hangs');
      await new Promise(setImmediate);
      if (outcome) return outcome;
      if (world.strikes('sourceChange', crashChance / 3)) this.changeSource();
      const isPowerCut = world.strikes('powerCut', crashChance);
      if (!isPowerCut && !world.strikes('kill', crashChance)) continue;
      world.kill();
      this.kills++;
      if (isPowerCut) this.disk.cutPower();
      if (this.target && !this.disk.files.has(CHECKPOINT)) this.killsAtTheEnd++;
      return undefined;
    }
  }

  async play() {
    const { world } = this;
    for (;;) {
      if (world.runs === FAULTY_RUNS) {
        world.faults.clear();
        while (await world.clock.step());
      }
      const firstVersion = this.versions.length - 1;
      const outcome = await this.runOnce();
      if (outcome?.result) return this.check(outcome, this.versions.slice(firstVersion));
      assert.notEqual(outcome?.error.code, 'Unexpected', outcome?.error.cause?.stack);
      // Bytes that were damaged in an earlier run show only at the end of this one, which may therefore fail.
      const mayFail =
        world.runs <= FAULTY_RUNS ||
        (world.runs === FAULTY_RUNS + 1 && outcome.error.code === 'ChecksumMismatch' && world.struck.flip);
      assert.ok(mayFail, `it fails though the faults have stopped: ${outcome?.error.message}`);
    }
  }

  check({ result, target }, versions) {
    const { kind, size, world, disk, to } = this;
    const count = (faults) => faults.reduce((sum, fault) => sum + (world.struck[fault] ?? 0), 0);
    const readsBytes = kind === 'download' || kind === 'copy between';
    if (readsBytes && this.checks === 'nothing' && count(['flip']) > 0)
      assert.equal(result.integrity, 'size');
    else
      assert.ok(
        versions.some((bytes) => target?.equals(bytes)),
        'it reports success on wrong bytes',
      );

    const restarts = count([...GRAVE_FAULTS, ...(readsBytes ? ['flip'] : [])]) + this.killsAtTheEnd;
    const inFlight = world.runs * (this.taskNum ?? 40) + count(REQUEST_FAULTS);
    const moved = kind === 'download' ? to.bytesOut : to.bytesIn;
    assert.ok(moved <= size * (1 + restarts) + inFlight * PART, `it moves ${moved} bytes for ${size}`);

    // A damaged checkpoint is set aside, with a warning, in case it was some other file of the user's.
    const isSetAside = (path) => path.endsWith('.bak') && this.warnings.includes('CheckpointRepaired');
    const left = [...disk.files.keys()].filter((path) => path !== FILE && !isSetAside(path));
    // Without a checkpoint a killed run's temporary file stays, under a name that a sync sweeps away.
    const swept = left
      .filter((path) => path.endsWith('.partway-tmp'))
      .slice(0, this.hasCheckpoint ? 0 : this.kills);
    assert.deepEqual(left, swept, 'it leaves files');
    // Nobody learns the id of an upload whose Create was cut short, but that holds no bytes.
    const stranded = [...to.uploads.values()].filter((upload) => upload.parts.size > 0);
    assert.ok(
      stranded.length === 0 || this.warnings.includes('CleanupFailed'),
      'it leaves parts, and does not say so',
    );

    if (kind !== 'download') return;
    disk.cutPower();
    assert.ok(this.target?.equals(target), 'a power cut takes what it reported as done');
  }
}
