import { sync } from 'partway/sync';
import { expect, it } from 'vitest';
import { eachServer, MiB } from './support/index.js';
import { expectSame, failure, never, PART, setupClient } from './support/transfers.js';

eachServer('hard cases', (server) => {
  it('names each part once when a stored part outwaits the stall limit', async () => {
    const t = await setupClient(server, { stallTimeout: '1500ms' });
    const { bytes, call } = await t.localFile(PART + 10);
    t.proxy.inject({ partNumber: 2 }, { type: 'delayReply', until: never }, { times: 1 });
    expect((await t.client.uploadFile(call)).etag).toMatch(/-2"$/);
    expect(t.partsSent().filter((number) => number === 2).length).toBeGreaterThan(1);
    expectSame(await t.get('object'), bytes);
  });

  it('syncs a key with a control character among ordinary ones', async () => {
    const t = await setupClient(server);
    for (const key of ['a', 'b\x01c', 'd']) await t.put(`from/${key}`, key);
    const [from, to] = ['from/', 'to/'].map((prefix) => ({ bucket: t.bucket, prefix }));
    expect(await sync({ client: t.client, from, to })).toMatchObject({ ok: true, copied: 3 });
    expect(`${await t.get('to/b\x01c')}`).toBe('b\x01c');
  });
});

it('refuses a reply past 16 MiB, without trying again', async () => {
  const t = await setupClient();
  t.proxy.inject({}, { type: 'answer', status: 200, body: `<ListBucketResult>${' '.repeat(17 * MiB)}` });
  expect(await failure(t.client.list({ bucket: t.bucket }).next())).toMatchObject({
    code: 'BadReply',
    message: expect.stringContaining('16 MiB'),
  });
  expect(t.proxy.requests).toHaveLength(1);
});
