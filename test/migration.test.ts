import { join } from 'node:path';
import { Redis } from 'ioredis';
import { Migration, redisCheckpointStore, startWorker } from 'partway/bullmq';
import { describe, expect, it, onTestFinished } from 'vitest';
import {
  eachServer,
  randomBytes,
  repositoryRoot,
  runCli,
  runNode,
  takesLongScenarios,
} from './support/index.js';
import { hasRedis, startRedis } from './support/redis.js';
import {
  collect,
  expectFile,
  expectSame,
  failure,
  jsonLines,
  never,
  PART,
  setupClient,
} from './support/transfers.js';

async function arrange(server?, small = 3) {
  const [from, to, redis] = [await setupClient(), await setupClient(server), await startRedis()];
  const large = randomBytes(5 * PART);
  await Promise.all([
    from.put('large', large),
    ...Array.from({ length: small }, (_, index) => from.put(`tiny/${index}`, `${index}`)),
  ]);
  const env = {
    ...to.env,
    PARTWAY_REDIS_URL: redis.url,
    OBS_ACCESS_KEY_ID: from.env.AWS_ACCESS_KEY_ID,
    OBS_SECRET_ACCESS_KEY: from.env.AWS_SECRET_ACCESS_KEY,
  };
  const cli = (...args) => runCli([...args, '--name', 'move', '--json'], { env });
  const last = async (run) => jsonLines((await run.done).stdout).at(-1);
  return {
    ...{ from, to, redis, large, cli, last },
    plan: () =>
      cli(
        'migration',
        'plan',
        `obs://${from.bucket}`,
        `s3://${to.bucket}`,
        '--source-endpoint-url',
        from.proxy.endpoint,
        '--endpoint-url',
        to.proxy.endpoint,
      ),
    worker: () => cli('worker', '--until-done', '--lease-time', '2s', '--task-num', '1', '--max-active', '2'),
    holdThirdPart: () =>
      to.proxy.inject({ partNumber: 3 }, { type: 'delayRequest', until: never }, { times: 1 }),
  };
}

eachServer('a migration', (server) => {
  it.runIf(hasRedis && takesLongScenarios(server))(
    'is finished by three workers of which one is killed, with no finished part sent twice',
    async () => {
      // Batches end at keys with a certain hash, and these keys have two of them.
      const t = await arrange(server, 60);
      const planned = await t.last(t.plan());
      expect([planned.planned.objects, planned.jobs.waiting > 2, planned.jobs.waiting < 20]).toEqual([
        61,
        true,
        true,
      ]);
      expect(await t.last(t.plan())).toEqual(planned);
      const held = t.holdThirdPart();
      const doomed = t.worker();
      await t.to.proxy.waitFor(() => held.hits === 1);
      const others = [t.worker(), t.worker()];
      doomed.child.kill('SIGKILL');
      for (const other of others) expect((await other.done).code).toBe(0);

      expect(t.to.sent('UploadPart').map((part) => [part.partNumber, part.storeStatus])).toEqual([
        [1, 200],
        [2, 200],
        [3, undefined],
        [3, 200],
        [4, 200],
        [5, 200],
      ]);
      expect(await t.last(t.cli('migration', 'status'))).toMatchObject({
        done: planned.planned,
        failed: 0,
        finished: true,
      });
      expect((await t.last(t.plan())).jobs.waiting).toBe(0);
      expectSame(await t.to.get('large'), t.large);
      expect(await collect(t.to.client.list({ bucket: t.to.bucket }))).toHaveLength(61);
      const redis = new Redis(t.redis.url);
      const saved = await Promise.all(
        (await redis.keys('*')).map(async (key) =>
          (await redis.type(key)) === 'hash' ? redis.hgetall(key) : redis.get(key).catch(() => ''),
        ),
      ).finally(() => redis.disconnect());
      expect(JSON.stringify(saved)).toContain('tiny/59');
      expect(JSON.stringify(saved)).not.toContain(server.credentials.secretAccessKey);
    },
    120_000,
  );
});

describe.runIf(hasRedis)('a migration', () => {
  it('is not harmed by a frozen worker that wakes up', async () => {
    const t = await arrange();
    await t.plan().done;
    const frozen = t.worker();
    const stopped = t.to.proxy
      .waitFor(() => t.to.partsSent().includes(2))
      .then(() => frozen.child.kill('SIGSTOP'));
    // It wakes to a refusal that would make an owner abort the upload, while the next worker is in the middle of it.
    t.to.proxy.inject({ partNumber: 2 }, { type: 'delayRequest', until: stopped }, { times: 1 });
    t.to.proxy.inject({ partNumber: 2 }, { type: 'answer', status: 400, code: 'InvalidPart' }, { times: 1 });
    await stopped;
    const woken = t.to.proxy
      .waitFor(() => t.to.partsSent().includes(4))
      .then(() => frozen.child.kill('SIGCONT'));
    t.to.proxy.inject(
      { partNumber: 4 },
      { type: 'delayReply', until: woken.then(() => new Promise((done) => setTimeout(done, 1000))) },
    );
    expect([(await t.worker().done).code, (await frozen.done).code]).toEqual([0, 0]);
    expect([t.to.sent('AbortMultipartUpload').length, t.to.sent('CreateMultipartUpload').length]).toEqual([
      0, 1,
    ]);
    expectSame(await t.to.get('large'), t.large);
  });

  it('loses nothing while Redis is down, and says so', async () => {
    const t = await arrange();
    await t.plan().done;
    const worker = t.worker();
    const down = t.to.proxy.waitFor(() => t.to.partsSent().includes(3)).then(() => t.redis.kill());
    t.to.proxy.inject({ partNumber: 3 }, { type: 'delayReply', until: down });
    await down;
    expect(await t.last(t.cli('migration', 'status'))).toMatchObject({
      code: 'RedisUnavailable',
      message: expect.stringContaining('ECONNREFUSED'),
    });
    await t.redis.start();
    expect((await worker.done).code).toBe(0);
    // An outage that outlasts the lease hands the job on, and the one part then in flight goes again.
    expect([
      [1, 2, 3, 4, 5],
      [1, 2, 3, 3, 4, 5],
      [1, 2, 3, 4, 4, 5],
      [1, 2, 3, 4, 5, 5],
    ]).toContainEqual(t.to.partsSent());
    expectSame(await t.to.get('large'), t.large);
  });

  it('waits for workers when too many jobs do, lists failures, and retries them', async () => {
    const { from, redis } = await arrange();
    const where = { redis: redis.url, name: 'down' };
    const migration = await Migration.open(where);
    onTestFinished(() => migration.close());
    const spec = { client: from.client, from: { bucket: from.bucket }, to: { dir: from.dir } };
    const fault = from.proxy.inject(
      (request) => request.method === 'GET' && request.path.endsWith('tiny/1'),
      { type: 'answer', status: 403, code: 'InvalidObjectState' },
    );
    const planning = migration.plan({ ...spec, maxWaiting: 1 });
    await expect.poll(() => migration.status()).toMatchObject({ listed: false, jobs: { waiting: 1 } });
    const worker = await startWorker({ ...where, client: from.client });
    onTestFinished(() => worker.close());
    await planning;
    await expect
      .poll(() => migration.status(), { timeout: 20_000 })
      .toMatchObject({ finished: true, failed: 1, done: { objects: 3 } });
    expect(await collect(migration.failures())).toMatchObject([
      { key: 'tiny/1', error: { code: 'ObjectArchived' } },
    ]);
    fault.remove();
    await migration.retry();
    await expect
      .poll(() => migration.status(), { timeout: 20_000 })
      .toMatchObject({ finished: true, failed: 0, done: { objects: 4 } });
    expect((await failure(migration.plan({ ...spec, to: { dir: 'elsewhere' } }))).message).toContain(
      'another name',
    );
  });

  it("fences out a checkpoint's earlier owner", async () => {
    const redis = new Redis((await startRedis()).url);
    onTestFinished(() => redis.disconnect());
    const store = redisCheckpointStore(redis);
    const first = await store.open('id', { create: true });
    await first.append('one', { durable: true });
    expect((await failure(store.open('id', { create: true }))).code).toBe('CheckpointLocked');
    await redis.del('partway:checkpoint:{id}:lease');
    const second = await store.open('id', { create: false });
    for (const change of [first.append('two', { durable: true }), first.remove(), first.confirm()].map(
      failure,
    ))
      expect((await change).code).toBe('CheckpointLocked');
    await first.release();
    await second.append('three', { durable: true });
    expect(await second.read()).toEqual(['one', 'three']);
    await second.release();
  });
});

it('the example script migrates a bucket and checks it', async () => {
  const [from, to] = [await setupClient(), await setupClient()];
  await from.put('a/b', 'bytes');
  const args = [
    `${repositoryRoot}examples/migrate.mjs`,
    from.proxy.endpoint,
    from.bucket,
    to.proxy.endpoint,
    to.bucket,
  ];
  expect(await runNode(args, { env: to.env, cwd: to.dir }).done).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('1 objects are identical'),
  });
  await to.client.downloadFile({ bucket: to.bucket, key: 'a/b', file: join(to.dir, 'b') });
  await expectFile(join(to.dir, 'b'), Buffer.from('bytes'));
});
