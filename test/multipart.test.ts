import { readdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { PassThrough } from 'node:stream';
import fc from 'fast-check';
import { splitParts, TransferClient } from 'partway';
import { s3 } from 'partway/s3';
import { expect, it } from 'vitest';
import { eachServer, randomBytes, runCli } from './support/index.js';
import { collect, expectSame, failure, jsonLines, never, PART, setupClient } from './support/transfers.js';

eachServer('client.multipart', (server) => {
  it('joins parts from a file, another client, a presigned URL and a copy', async () => {
    const t = await setupClient(server);
    const { bytes, file } = await t.localFile(3 * PART + 9);
    await t.put('source', bytes);
    const upload = await t.client.multipart.initiate({
      bucket: t.bucket,
      key: 'a+b.txt',
      metadata: { a: 'b' },
    });
    const [first, second, third, fourth] = splitParts(bytes.length, { partSize: PART });
    const other = new TransferClient({
      store: s3({ endpoint: server.endpoint, region: server.region, credentials: server.credentials }),
    });
    await t.client.multipart.uploadPartCopy({
      ...upload,
      partNumber: 4,
      from: { bucket: t.bucket, key: 'source', range: fourth.range },
    });
    await t.client.multipart.uploadPart({ ...upload, ...first, file });
    await other.multipart.uploadPart({
      ...upload,
      partNumber: second.partNumber,
      body: bytes.subarray(PART, 2 * PART),
    });
    expect((await failure(t.client.multipart.complete({ ...upload, size: bytes.length }))).code).toBe(
      'SizeMismatch',
    );
    await fetch(await t.client.presign({ ...upload, partNumber: third.partNumber }), {
      method: 'PUT',
      body: bytes.subarray(2 * PART, 3 * PART),
    });

    const listed = await collect(
      t.client.multipart.listParts({ ...upload, pageSize: 1, partNumberMarker: 1 }),
    );
    expect(listed.map((part) => [part.partNumber, part.size])).toEqual([
      [2, PART],
      [3, PART],
      [4, 9],
    ]);
    expect((await other.multipart.complete({ ...upload, size: bytes.length })).etag).toMatch(/-4"$/);
    expectSame(await t.get('a+b.txt'), bytes);
    expect(await t.client.stat(upload)).toMatchObject({ contentType: 'text/plain', metadata: { a: 'b' } });
  });

  it('completes from the given parts alone, also when the reply is lost', async () => {
    const t = await setupClient(server);
    const upload = await t.client.multipart.initiate({ bucket: t.bucket, key: 'object' });
    const parts = [];
    for (const partNumber of [1, 2])
      parts.push(await t.client.multipart.uploadPart({ ...upload, partNumber, body: `part ${partNumber}` }));
    expect(
      (await failure(t.client.multipart.complete({ ...upload, parts: [parts[0], parts[0]] }))).code,
    ).toBe('InvalidArgument');
    expect(
      (await failure(t.client.multipart.uploadPart({ ...upload, partNumber: 10_001, body: 'x' }))).code,
    ).toBe('InvalidArgument');
    const only = await t.client.multipart.initiate({ bucket: t.bucket, key: 'only' });
    const part = await t.client.multipart.uploadPart({ ...only, partNumber: 7, body: 'seven' });
    t.proxy.inject(
      { operation: 'CompleteMultipartUpload' },
      { type: 'dropReply', how: 'reset' },
      { times: 1 },
    );
    await t.client.multipart.complete({ ...only, parts: [part] });
    expect(`${await t.get('only')}`).toBe('seven');
  });

  it('lists uploads by prefix, delimiter and marker, and aborts them', async () => {
    const t = await setupClient(server);
    const { bucket } = t;
    const uploads = [];
    for (const key of ['a/1', 'a/2', 'b', 'c'])
      uploads.push(await t.client.multipart.initiate({ bucket, key }));
    const names = async (query) =>
      (await collect(t.client.multipart.listUploads({ bucket, ...query }))).map(
        (entry) => entry.key ?? entry.prefix,
      );
    expect(await names({ pageSize: 1 })).toEqual(['a/1', 'a/2', 'b', 'c']);
    expect(await names({ prefix: 'a/' })).toEqual(['a/1', 'a/2']);
    expect(await names({ delimiter: '/' })).toEqual(['a/', 'b', 'c']);
    expect(await names({ keyMarker: 'b', uploadIdMarker: uploads[2].uploadId })).toEqual(['c']);
    await t.client.multipart.abort(uploads[3]);
    expect((await failure(collect(t.client.multipart.listParts(uploads[3])))).code).toBe('NoSuchUpload');
  });
});

eachServer('objects', (server) => {
  it('are listed and deleted, by the library and by partway ls', async () => {
    const t = await setupClient(server);
    const { bucket } = t;
    for (const key of ['a\x01b', 'dir/x', 'dir/y', 'z']) await t.put(key, 'abc');
    await t.client.delete({ bucket, key: 'dir/y' });
    const keys = async (query) =>
      (await collect(t.client.list({ bucket, pageSize: 1, ...query }))).map((entry) => entry.key);
    expect([await keys({}), await keys({ startAfter: 'dir/x' })]).toEqual([['a\x01b', 'dir/x', 'z'], ['z']]);
    const ls = (...args) =>
      runCli(['ls', `s3://${bucket}`, '--endpoint-url', t.proxy.endpoint, ...args], { env: t.env }).done;
    expect((await ls()).stdout).toMatch(/^\S+Z +3 {2}a\\u0001b\n +PREFIX {2}dir\/\n\S+ +3 {2}z\n$/);
    expect(jsonLines((await ls('-r', '--json')).stdout).map((entry) => entry.key)).toEqual([
      'a\x01b',
      'dir/x',
      'z',
    ]);
  });

  it('are put and got through presigned URLs', async () => {
    const t = await setupClient(server);
    const object = { bucket: t.bucket, key: 'a b+c%?#文' };
    const headers = { 'content-type': 'text/x-signed', 'x-amz-meta-by': 'url' };
    const put = await t.client.presign({ ...object, method: 'PUT', headers });
    expect(put).not.toMatch(/checksum/i);
    expect(
      (
        await fetch(put, {
          method: 'PUT',
          body: 'hello',
          headers: { ...headers, 'content-type': 'text/other' },
        })
      ).status,
    ).toBe(403);
    expect((await fetch(put, { method: 'PUT', body: 'hello', headers })).status).toBe(200);
    const reply = await fetch(
      await t.client.presign({ ...object, responseHeaders: { 'Content-Language': 'fr' } }),
    );
    expect([await reply.text(), reply.headers.get('content-language')]).toEqual(['hello', 'fr']);
    const { stdout } = await runCli(
      ['presign', `s3://${t.bucket}/${object.key}`, '--expires-in', '5m', '--endpoint-url', t.proxy.endpoint],
      { env: t.env },
    ).done;
    expect([stdout.includes('X-Amz-Expires=300'), await (await fetch(stdout.trim())).text()]).toEqual([
      true,
      'hello',
    ]);
    expect((await fetch(await t.client.objectUrl(object))).status).toBe(403);
    expect((await failure(t.client.presign({ ...object, expiresIn: '8d' }))).code).toBe('InvalidArgument');
  });
});

eachServer('leftovers', (server) => {
  it('are listed and cleaned, sparing the young and those in use', async () => {
    const t = await setupClient(server);
    const { bucket } = t;
    const { call } = await t.localFile(2 * PART);
    await t.interrupt((stop) => t.client.uploadFile({ ...call, ...stop, key: 'abandoned' }), 1);
    t.proxy.inject({ operation: 'UploadPart' }, { type: 'delayRequest', until: never });
    const body = new PassThrough();
    body.write(randomBytes(PART + 1));
    const live = [
      t.client.uploadFile({ ...call, key: 'live-file', taskNum: 1 }),
      t.client.uploadStream({ bucket, key: 'live-stream', body }),
    ];
    await t.proxy.waitFor(() => t.partsSent().length === 2);

    const uploads = async (...args) =>
      jsonLines(
        (
          await runCli(['uploads', ...args, `s3://${bucket}`, '--json', '--endpoint-url', t.proxy.endpoint], {
            env: t.env,
          }).done
        ).stdout,
      );
    expect(await uploads('list')).toMatchObject([
      { key: 'abandoned', size: PART, inUse: false, age: expect.any(Number) },
      { key: 'live-file', inUse: true },
      { key: 'live-stream', inUse: true },
    ]);
    expect(await t.client.uploads.clean({ bucket, olderThan: '1h' })).toEqual([]);
    expect(await uploads('clean', '--older-than', '0s', '--dry-run')).toMatchObject([
      { key: 'abandoned' },
      { count: 1 },
    ]);
    expect(await t.openUploads()).toHaveLength(3);
    await uploads('clean', '--older-than', '0s');
    expect((await t.openUploads()).map((upload) => upload.key)).toEqual(['live-file', 'live-stream']);
    expect(await collect(t.client.checkpoints.list())).toMatchObject([
      { inUse: true, target: expect.stringContaining('live-file') },
    ]);
    expect(await t.client.checkpoints.clean({ olderThan: 0 })).toEqual([]);
    for (const transfer of live) await transfer.cancel();
  });
});

it("prunes a download's checkpoint with its temporary file", async () => {
  const t = await setupClient();
  const { file, call } = await t.remoteObject(2 * PART);
  await t.interrupt((stop) => t.client.downloadFile({ ...call, ...stop }), 1);
  const uploads = (...args) => runCli(['uploads', ...args], { env: t.env }).done;
  expect((await uploads('list')).stdout).toMatch(/^idle .*5 MiB .*object -> file:.*copy\.bin\n$/);
  expect((await uploads('clean', '--older-than', '7')).code).toBe(2);
  expect((await uploads('clean')).stdout).toContain('0 checkpoint');
  await uploads('clean', '--older-than', '0s');
  expect([await t.checkpoints(), await readdir(dirname(file))]).toEqual([[], []]);
});

it('builds URLs for vendor hosts without sending anything', async () => {
  const url = (options) =>
    new TransferClient({
      store: s3({ credentials: { accessKeyId: 'a', secretAccessKey: 'b' }, ...options }),
    }).objectUrl({ bucket: 'bucket', key: 'a/../b c' });
  expect(await url({ region: 'eu-west-1' })).toBe('https://bucket.s3.eu-west-1.amazonaws.com/a/../b%20c');
  expect(await url({ endpoint: 'http://localhost:9000' })).toBe('http://localhost:9000/bucket/a/../b%20c');
  expect(await url({ endpoint: 'oss-cn-hangzhou.aliyuncs.com' })).toBe(
    'https://bucket.oss-cn-hangzhou.aliyuncs.com/a/../b%20c',
  );
});

it('splitParts covers every byte once', () => {
  const sizes = fc.integer({ min: 1, max: 2 ** 45 });
  fc.assert(
    fc.property(sizes, fc.integer({ min: 1, max: 200 }), fc.boolean(), (size, wanted, byCount) => {
      const partCount = Math.min(wanted, size);
      const parts = splitParts(size, byCount ? { partCount } : { partSize: Math.ceil(size / partCount) });
      if (byCount) expect(parts).toHaveLength(partCount);
      expect(
        parts.reduce(
          (end, { range }) => (range.offset === end && range.length > 0 ? end + range.length : -1),
          0,
        ),
      ).toBe(size);
    }),
    { seed: 1 },
  );
  expect(() => splitParts(2 ** 40, { partSize: 1 })).toThrow('parts');
});
