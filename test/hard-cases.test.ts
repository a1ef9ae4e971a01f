import { readdir, readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import net from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { TransferClient } from 'partway';
import { s3 } from 'partway/s3';
import { sync } from 'partway/sync';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { ADAPTERS } from './support/adapters.js';
import {
  eachServer,
  listenUntilTestEnds,
  MiB,
  randomBytes,
  selfSignedCertificate,
  servers,
  startForwardProxy,
  tempDir,
} from './support/index.js';
import { splice } from './support/sockets.js';
import {
  collect,
  deferred,
  expectFile,
  expectSame,
  failure,
  never,
  ownServer,
  PART,
  SMALL_PART,
  setupClient,
  setupSmallParts,
} from './support/transfers.js';

const names = (count) => Array.from({ length: count }, (_, index) => `${1000 + index}`);
const keysIn = async ({ client, bucket }, prefix) =>
  (await collect(client.list({ bucket, prefix }))).map(({ key }) => key.slice(prefix.length));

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

describe('a copy', () => {
  it('of 6 GiB asks the store for every byte once, and moves none itself', async () => {
    const size = 6 * 1024 * MiB;
    const [ranges, others] = [[], []];
    const store = createServer(({ method, url, headers }, response) => {
      const range = headers['x-amz-copy-source-range'];
      const answer = (root, content, status = 200) =>
        response.writeHead(status).end(`<${root}>${content}</${root}>`);
      if (method === 'HEAD') response.writeHead(200, { etag: '"v1"', 'content-length': size }).end();
      else if (url.includes('?tagging')) answer('Tagging', '<TagSet/>');
      else if (url.includes('?uploads')) answer('InitiateMultipartUploadResult', '<UploadId>u</UploadId>');
      else if (method === 'POST') answer('CompleteMultipartUploadResult', '<ETag>"v1"</ETag>');
      else if (range) {
        ranges[Number(/partNumber=(\d+)/.exec(url)[1]) - 1] = range.match(/\d+/g).map(Number);
        answer('CopyPartResult', '<ETag>"part"</ETag>');
      } else {
        others.push(`${method} ${url}`);
        answer('Error', '<Code>EntityTooLarge</Code>', 400);
      }
    });
    const endpoint = `http://127.0.0.1:${await listenUntilTestEnds(store)}`;
    const client = new TransferClient({
      store: s3({ endpoint, credentials: servers[0].credentials }),
      checkpointDir: await tempDir(),
    });
    onTestFinished(() => client.close());
    const [from, to] = ['object', 'copy'].map((key) => ({ bucket: 'bucket', key }));
    expect([(await client.copyObject({ from, to })).size, others]).toEqual([size, []]);
    expect([...ranges.map(([first]) => first), size]).toEqual([0, ...ranges.map(([, last]) => last + 1)]);
  });

  it.each([
    ['in one request', 10, 'CopyObject'],
    ['in parts', SMALL_PART + 1, 'CompleteMultipartUpload'],
  ])('%s keeps keys that need escaping exactly as they are', async (_name, size, operation) => {
    // The generic profile copies some of these keys whole, to spare Ceph.
    const t = await setupSmallParts({}, { provider: 'aws' });
    // Each beside the key that a wrong escape would turn it into.
    const keys = ['Ö.txt', 'a b c', 'a+b c', 'q', 'q?#', 'x%2Fy', 'x/y', '文件'];
    for (const key of keys) await t.put(`from/${key}`, randomBytes(size, key));
    for (const key of keys) {
      const [from, to] = ['from', 'to'].map((side) => ({ bucket: t.bucket, key: `${side}/${key}` }));
      await t.client.copyObject({ from, to });
      expectSame(await t.get(to.key), randomBytes(size, key));
    }
    expect((await keysIn(t, 'to/')).sort()).toEqual(keys.toSorted());
    expect([t.sent(operation).length, t.sent('GetObject')]).toEqual([keys.length, []]);
  });
});

describe('a sync', () => {
  it('into a folder keeps to its connections, and lists no further ahead than it works', async () => {
    const server = await ownServer({ limits: { pageSize: 5 } });
    const t = await setupClient(server, { maxConnections: 8 });
    const keys = names(30);
    await Promise.all(keys.map((key) => t.put(key, key)));
    const replies = deferred();
    const held = t.proxy.inject({ operation: 'GetObject' }, { type: 'delayReply', until: replies.promise });
    const done = sync({ client: t.client, from: { bucket: t.bucket }, to: { dir: t.dir }, maxActive: 12 });
    await t.proxy.waitFor(() => held.hits === 8);
    await sleep(100);
    const pages = t.sent('ListObjects').length;
    replies.resolve();
    expect(await done).toMatchObject({ ok: true, copied: keys.length });
    expect([t.proxy.peakInFlight, pages < keys.length / 5]).toEqual([8, true]);
    expect(await readdir(t.dir)).toEqual(keys);
    expect(await Promise.all(keys.map((key) => readFile(join(t.dir, key), 'utf8')))).toEqual(keys);
  });

  it.each(['s3', 'obs in V2'])(
    'on %s takes a control character that a listing leaves raw',
    async (adapter) => {
      const t = await setupClient(undefined, {}, { adapter });
      const keys = ['a', 'b\x01c', 'd'];
      await Promise.all(keys.map((key) => t.put(`from/${key}`, key)));
      const body = (xml) => `${xml}`.replaceAll('&#x1;', '\x01');
      t.proxy.inject({ operation: 'ListObjects' }, { type: 'rewriteReply', body });
      const [from, to] = ['from/', 'to/'].map((prefix) => ({ bucket: t.bucket, prefix }));
      expect(await sync({ client: t.client, from, to })).toMatchObject({ ok: true, copied: 3 });
      expect([await keysIn(t, 'to/'), `${await t.get('to/b\x01c')}`]).toEqual([keys, keys[1]]);
    },
  );

  it('deletes no object when any page of either listing keeps failing', async () => {
    const t = await setupClient(await ownServer({ limits: { pageSize: 2 } }));
    const keys = names(4);
    await Promise.all(['from/', 'to/'].flatMap((prefix) => keys.map((key) => t.put(prefix + key, 'x'))));
    await t.put('to/0-extra', 'x');
    const [from, to] = ['from/', 'to/'].map((prefix) => ({ bucket: t.bucket, prefix }));
    const run = () => sync({ client: t.client, from, to, compare: 'size', delete: true });
    for (const { prefix } of [from, to]) {
      for (const isFirstPage of [true, false]) {
        const fault = t.proxy.inject(
          ({ query }) => query.prefix === prefix && !query.marker === isFirstPage,
          { type: 'answer', status: 500 },
        );
        expect(await run()).toMatchObject({ ok: false, deleted: 0, error: { code: 'ServerError' } });
        fault.remove();
      }
    }
    expect(await keysIn(t, 'to/')).toEqual(['0-extra', ...keys]);
    expect(await run()).toMatchObject({ ok: true, deleted: 1 });
  });
});

// OBS shares its transport with OSS.
describe.each(['s3', 'oss'])('%s', (adapter) => {
  it('signs a request when its turn comes, not when it joins the queue', async () => {
    const t = await setupClient(undefined, { maxConnections: 1, retry: false }, { adapter });
    vi.useFakeTimers({ now: Date.now(), toFake: ['Date'] });
    onTestFinished(() => void vi.useRealTimers());
    // Each request takes a second of the stopped clock, and a signature lasts three.
    const isStale = ({ headers }) => {
      const stamp = headers['x-amz-date'] ?? headers['x-oss-date'];
      const signedAt = Date.parse(stamp.replace(/^(\d{4})(\d\d)(\d\dT\d\d)(\d\d)/, '$1-$2-$3:$4:'));
      vi.setSystemTime(Date.now() + 1000);
      return !(Date.now() - signedAt <= 3000);
    };
    t.proxy.inject(isStale, { type: 'answer', status: 403, code: 'RequestTimeTooSkewed' });
    const { call } = await t.localFile(10);
    await Promise.all(names(10).map((key) => t.client.uploadFile({ ...call, key })));
    expect(t.proxy.requests.map((request) => request.status)).toEqual(Array(10).fill(200));
  });

  it('reaches a TLS store through its proxy alone, and not at all after a 407', async () => {
    const { key, cert } = await selfSignedCertificate();
    const server = await ownServer({ buckets: ['bucket'], tls: { key, cert }, limits: { minPartSize: 1 } });
    let connections = 0;
    const port = await listenUntilTestEnds(
      net.createServer((socket) => {
        connections++;
        splice(socket, net.connect(server.port, '127.0.0.1'));
      }),
    );
    const forward = await startForwardProxy({ auth: 'user:secret' });
    const [dir, bytes] = [await tempDir(), randomBytes(MiB / 2)];
    const roundTrip = async (proxy) => {
      const { region, credentials } = server;
      const options = { region, credentials, ca: cert, proxy, limits: { minPartSize: 1 } };
      const store = ADAPTERS[adapter].open({ endpoint: `https://127.0.0.1:${port}`, ...options });
      const client = new TransferClient({ store, checkpointDir: dir, partSize: MiB / 4 });
      onTestFinished(() => client.close());
      const object = { bucket: 'bucket', key: 'object' };
      await client.uploadStream({ ...object, body: bytes });
      await expectFile((await client.downloadFile({ ...object, file: join(dir, 'copy') })).file, bytes);
    };
    expect(await failure(roundTrip(forward.url))).toMatchObject({ code: 'ProxyError', status: 407 });
    expect(connections).toBe(0);
    await roundTrip(forward.url.replace('//', '//user:secret@'));
    expect(forward.requests.filter(({ refused }) => !refused)).toHaveLength(connections);
  });
});
