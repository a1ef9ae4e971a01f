import { execFileSync } from 'node:child_process';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { TransferClient, TransferError } from 'partway';
import { s3 } from 'partway/s3';
import { expect, it } from 'vitest';
import { eachServer } from './support/index.js';
import { failure, PART, setupClient } from './support/transfers.js';

it.each([
  [{ file: '/no/such/file' }, 'FileNotFound', '/no/such/file'],
  [{ file: '.' }, 'NotAFile', 'folder'],
  [{ file: undefined }, 'InvalidArgument', 'file'],
  ...[0, -1, 1.5, Number.NaN, 'big', '5 parsecs', null].map((partSize) => [
    { partSize },
    'InvalidArgument',
    'partSize',
  ]),
  ...[0, 2.5, '3', Number.POSITIVE_INFINITY].map((taskNum) => [{ taskNum }, 'InvalidArgument', 'taskNum']),
  ...['', 'a', 'has space', 'a/b/c', '-abc', 'a..b', undefined].map((bucket) => [
    { bucket },
    'InvalidArgument',
    'bucket name',
  ]),
  [{ key: '' }, 'InvalidArgument', 'empty'],
  [{ key: '文'.repeat(342) }, 'InvalidArgument', '1026 bytes'],
  [{ key: '\ud800' }, 'InvalidArgument', 'surrogate'],
  [{ verify: true }, 'InvalidArgument', 'verify'],
  [{ retry: 3 }, 'InvalidArgument', 'retry'],
  [{ stallTimeout: 'soon' }, 'InvalidArgument', 'stallTimeout'],
  [{ signal: AbortSignal.abort() }, 'Aborted', 'signal'],
])('an upload with %j fails with %s before anything is sent', async (bad, code, words) => {
  const t = await setupClient();
  const error = await failure(t.client.uploadFile({ ...(await t.localFile(1)).call, ...bad }));
  expect(error).toBeInstanceOf(TransferError);
  expect(error).toMatchObject({ code, message: expect.stringContaining(words) });
  expect([t.proxy.requests, await t.checkpoints()]).toEqual([[], []]);
});

it('refuses a pipe as the source or target, a folder as the target, and the file as its own checkpoint', async () => {
  const t = await setupClient();
  const { call } = await t.remoteObject(1);
  const file = join(t.dir, 'pipe');
  execFileSync('mkfifo', [file]);
  const calls = [
    t.client.uploadFile({ ...call, file }),
    t.client.downloadFile({ ...call, file }),
    t.client.downloadFile({ ...call, file: t.dir }),
    t.client.downloadFile({ ...call, checkpointFile: call.file }),
    t.client.downloadFile({ ...call, file: undefined, key: 'folder/..' }),
  ];
  expect((await Promise.all(calls.map(failure))).map((error) => error.code)).toEqual([
    'NotAFile',
    'NotAFile',
    'NotAFile',
    'InvalidArgument',
    'InvalidArgument',
  ]);
});

it('refuses nonsense when a client or store is made', () => {
  expect(() => new TransferClient({ maxConnections: 0 })).toThrow('maxConnections');
  expect(() => new TransferClient({ maxMemory: '1KiB' })).toThrow('maxMemory');
  expect(() => new TransferClient({ store: {} })).toThrow('adapter');
  expect(() => s3({ endpoint: 'ftp://127.0.0.1' })).toThrow('endpoint');
  expect(() => s3({ provider: 'nobody' })).toThrow('provider');
});

it('names an archived object, and leaves no file', async () => {
  const t = await setupClient();
  await t.put('cold', 'bytes', { StorageClass: 'GLACIER' });
  const error = await failure(
    t.client.downloadFile({ bucket: t.bucket, key: 'cold', file: join(t.dir, 'new', 'copy') }),
  );
  expect(error).toMatchObject({ code: 'ObjectArchived', resumable: false });
  expect([await readdir(t.dir), await t.checkpoints()]).toEqual([[], []]);
});

eachServer('bad input', (server) => {
  it('names a missing bucket or key, and writes nothing', async () => {
    const t = await setupClient(server);
    const file = join(t.dir, 'new', 'copy');
    const missingKey = await failure(t.client.downloadFile({ bucket: t.bucket, key: 'missing', file }));
    expect(missingKey).toMatchObject({
      code: 'NoSuchKey',
      status: 404,
      requestId: expect.any(String),
      resumable: false,
    });
    expect((await failure(t.client.downloadFile({ bucket: 'no-such-bucket', key: 'a', file }))).code).toBe(
      'NoSuchBucket',
    );
    expect(await readdir(t.dir)).toEqual([]);
    for (const size of [1, PART, PART + 1]) {
      expect(
        (await failure(t.client.uploadFile({ ...(await t.localFile(size)).call, bucket: 'no-such-bucket' })))
          .code,
      ).toBe('NoSuchBucket');
    }
    expect(await t.checkpoints()).toEqual([]);
  });

  it('names wrong credentials', async () => {
    const t = await setupClient(
      server,
      {},
      { credentials: { ...server.credentials, secretAccessKey: 'wrong' } },
    );
    const { call } = await t.localFile(1);
    expect((await failure(t.client.uploadFile(call))).code).toBe('InvalidCredentials');
    expect((await failure(t.client.downloadFile(call))).code).toBe('InvalidCredentials');
  });
});
