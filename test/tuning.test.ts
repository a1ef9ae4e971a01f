import { join } from 'node:path';
import { expect, it } from 'vitest';
import { MiB } from './support/index.js';
import { expectFile, expectSame, PART, setupClient } from './support/transfers.js';

// The slow connection would outlast the test, so these end only if it is retired.
const ONE_CRAWLS = { connectionRate: 4 * MiB, slowEvery: 3, slowFactor: 100 };

it('moves a part off a connection that crawls, in both directions', async () => {
  const t = await setupClient(undefined, { taskNum: 4 }, { retiresStragglers: true });
  const { bytes, call } = await t.localFile(4 * PART);
  t.proxy.setLink(ONE_CRAWLS);
  await t.client.uploadFile(call);
  expect(t.partsSent()).toHaveLength(5);
  expectSame(await t.get('object'), bytes);

  const down = await setupClient(undefined, { taskNum: 4 }, { retiresStragglers: true });
  await down.put('object', bytes);
  down.proxy.setLink(ONE_CRAWLS);
  await expectFile(
    (await down.client.downloadFile({ bucket: down.bucket, key: 'object', file: join(t.dir, 'copy') })).file,
    bytes,
  );
  expect([down.sent('GetObject').length, down.eventsOf('retry'), t.eventsOf('retry')]).toEqual([5, [], []]);
});

it('cuts ranges smaller towards the end unless a part size is given', async () => {
  const t = await setupClient(undefined, { partSize: undefined });
  const { bytes, file, call } = await t.remoteObject(12 * MiB);
  await t.client.downloadFile(call);
  expect(t.sent('GetObject').map(({ range }) => range.end - range.start)).toEqual(Array(12).fill(MiB));
  await expectFile(file, bytes);
});

it('keeps 200 simultaneous transfers inside its connections, through throttling', async () => {
  const t = await setupClient(undefined, { maxConnections: 10, maxMemory: '2MiB' });
  t.proxy.inject(() => t.proxy.inFlight > 4, { type: 'answer', status: 503, code: 'SlowDown' });
  t.proxy.inject({}, { type: 'delayRequest', ms: 5 });
  const keys = Array.from({ length: 200 }, (_, index) => `${index}`);
  await Promise.all(
    keys.map((key) =>
      t.client.uploadStream({ bucket: t.bucket, key, body: [key.repeat(1000)], size: key.length * 1000 }),
    ),
  );
  expect(t.proxy.peakInFlight).toBeLessThanOrEqual(10);
  expect(t.eventsOf('retry').length).toBeLessThan(100);
  expect(`${await t.get('199')}`).toBe('199'.repeat(1000));
});

it.each(['transfer', 'client'])(
  "obeys a %s's rate limit, which can be lifted while it runs",
  async (owner) => {
    const t = await setupClient(undefined, owner === 'client' ? { rateLimit: 100 } : {});
    const { bytes, call } = await t.localFile(MiB);
    const transfer = t.client.uploadFile({
      ...call,
      rateLimit: owner === 'transfer' ? 100 : undefined,
      stallTimeout: '1s',
    });
    await t.proxy.waitFor(() => t.proxy.bytesUp >= 20);
    expect(t.proxy.bytesUp).toBeLessThan(10_000);
    (owner === 'client' ? t.client : transfer).setRateLimit(undefined);
    await transfer;
    expectSame(await t.get('object'), bytes);
  },
);
