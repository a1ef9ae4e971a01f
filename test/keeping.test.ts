// What must not be lost, and what must not be left behind, when things go wrong at awkward moments.
import { once } from 'node:events';
import { mkdir, open, readdir, readFile, symlink, utimes, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { Upload } from '@aws-sdk/lib-storage';
import { expect, it } from 'vitest';
import { listenUntilTestEnds, MiB, runCli, servers } from './support/index.js';
import { expectFile, failure, never, ownServer, PART, setupClient } from './support/transfers.js';

it("loses nothing when checkpointFile names one of the user's files", async () => {
  const t = await setupClient();
  const { bytes, file, call } = await t.localFile(2 * PART);
  await symlink(file, join(t.dir, 'link'));
  expect((await failure(t.client.uploadFile({ ...call, checkpointFile: join(t.dir, 'link') }))).code).toBe(
    'InvalidArgument',
  );
  await expectFile(file, bytes);
  await writeFile(join(t.dir, 'notes'), 'my notes');
  await t.client.uploadFile({ ...call, checkpointFile: join(t.dir, 'notes') });
  const copy = (await readdir(t.dir)).find((name) => name.endsWith('.bak'));
  expect([await readFile(join(t.dir, copy), 'utf8'), t.eventsOf('warning')[0].message]).toEqual([
    'my notes',
    expect.stringContaining(copy),
  ]);
});

it.each([
  ["a gateway's bare 404", { type: 'answer', status: 404, body: 'page not found' }],
  ['a part that keeps being damaged', { type: 'flipRequestByte', at: 1 }],
])('keeps finished parts through %s', async (_name, fault) => {
  const t = await setupClient(undefined, { taskNum: 1 });
  const { call } = await t.localFile(2 * PART);
  t.proxy.inject({ partNumber: 2 }, fault);
  expect((await failure(t.client.uploadFile(call))).resumable).toBe(true);
  t.proxy.reset();
  expect((await t.client.uploadFile(call)).resumedBytes).toBe(PART);
});

it("deletes an earlier run's progress when cancelled at once", async () => {
  const t = await setupClient();
  const [down, up] = [await t.remoteObject(2 * PART), await t.localFile(2 * PART)];
  for (const start of [
    (stop?) => t.client.uploadFile({ ...up.call, key: 'new', ...stop }),
    (stop?) => t.client.downloadFile({ ...down.call, ...stop }),
  ]) {
    await t.interrupt(start, 1);
    await start().cancel();
  }
  expect([await t.openUploads(), await t.checkpoints(), await readdir(dirname(down.file))]).toEqual([
    [],
    [],
    [],
  ]);
});

it('reports success when a cancel comes too late for a PUT', async () => {
  const t = await setupClient();
  t.proxy.inject({}, { type: 'delayReply', ms: 200 });
  const transfer = t.client.uploadFile((await t.localFile(10)).call);
  await t.proxy.waitFor(() => t.proxy.bytesUp === 10);
  await transfer.cancel();
  expect((await transfer).size).toBe(10);
});

it('aborts the upload when its checkpoint cannot be written', async () => {
  const checkpoint = {
    location: 'x',
    read: async () => [],
    append: () => Promise.reject(new Error('down')),
    remove: async () => {},
    release: async () => {},
  };
  const t = await setupClient(undefined, { checkpointStore: { open: async () => checkpoint } });
  expect((await failure(t.client.uploadFile((await t.localFile(2 * PART)).call))).code).toBe(
    'CheckpointFailed',
  );
  expect(await t.openUploads()).toEqual([]);
});

it('never blends two versions in a local copy', async () => {
  const t = await setupClient();
  const { file } = await t.localFile(2 * PART);
  await utimes(file, 1e9, 1e9);
  const copy = (stop?) => t.client.transfer({ from: { file }, to: { file: join(t.dir, 'copy') }, ...stop });
  await t.interrupt(copy, 1);
  await open(file, 'r+').then((handle) => handle.write('edit', 0).finally(() => handle.close()));
  await utimes(file, 1e9, 1e9);
  await copy();
  await expectFile(join(t.dir, 'copy'), await readFile(file));
});

it('lets one transfer at a time write a file in place, and never deletes a file that may not be its own', async () => {
  const t = await setupClient();
  await t.put('other', 'other');
  const { file, call } = await t.remoteObject(2 * PART);
  t.proxy.inject((request) => request.range?.start === PART, { type: 'delayRequest', until: never });
  const stop = new AbortController();
  const first = t.client.downloadFile({ ...call, useTempFile: false, signal: stop.signal });
  await t.proxy.waitFor(() => t.sent('GetObject').length === 2);
  expect((await failure(t.client.downloadFile({ ...call, key: 'other', useTempFile: false }))).code).toBe(
    'CheckpointLocked',
  );
  stop.abort();
  await failure(first);
  await writeFile(file, 'mine');
  t.proxy.reset();
  t.proxy.inject({ operation: 'GetObject' }, { type: 'answer', status: 500 });
  await failure(t.client.downloadFile(call));
  expect(await readFile(file, 'utf8')).toBe('mine');
});

it('verifies an object that another tool rewrote in place, marker and all', async () => {
  const t = await setupClient(await ownServer({ checksums: 'ignore' }));
  const { bytes, call } = await t.remoteObject(16 * MiB, 1, { partSize: '10MiB' });
  const { partway } = (await t.minio.statObject(t.bucket, 'object')).metaData;
  await new Upload({
    client: t.sdk,
    partSize: 8 * MiB,
    params: { Bucket: t.bucket, Key: 'object', Body: bytes, Metadata: { partway } },
  }).done();
  expect((await t.client.downloadFile(call)).integrity).toBe('md5');
});

it('refuses a name that is too long before it downloads', async () => {
  const t = await setupClient();
  const { call } = await t.remoteObject(10);
  await mkdir(join(t.dir, 'a'));
  expect(
    (await failure(t.client.downloadFile({ ...call, file: join(t.dir, 'a', 'b', 'x'.repeat(300)) }))).code,
  ).toBe('InvalidArgument');
  expect(t.sent('GetObject')).toEqual([]);
});

it('can be stopped while a credential refresh hangs', async () => {
  let asked = 0;
  const t = await setupClient(
    undefined,
    {},
    { credentials: () => (asked++ === 0 ? servers[0].credentials : never) },
  );
  t.proxy.inject({}, { type: 'answer', status: 400, code: 'ExpiredToken' });
  const transfer = t.client.uploadFile((await t.localFile(10)).call);
  await expect.poll(() => asked).toBe(2);
  await t.client.close();
  expect((await failure(transfer)).code).toBe('Aborted');
});

it('exits when a proxy never answers CONNECT', async () => {
  const silent = createServer((socket) => socket.resume());
  const port = await listenUntilTestEnds(silent);
  const args = [
    'cp',
    's3://bucket/key',
    '-',
    '--endpoint-url',
    `https://127.0.0.1:${port}`,
    '--stall-timeout',
    '300ms',
    '--max-attempts',
    '2',
  ];
  const run = runCli(args, { env: { HTTPS_PROXY: `http://127.0.0.1:${port}` } });
  await once(silent, 'connection');
  expect(await run.done).toMatchObject({ code: 1, stderr: expect.stringContaining('Stalled') });
});
