import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { PassThrough, Readable, Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { eachServer, MiB, randomBytes, repositoryRoot, runNode, sha256 } from './support/index.js';
import { expectFile, expectSame, failure, never, ownServer, PART, setupClient } from './support/transfers.js';

function* slices(bytes, size = 100_003) {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

const KINDS = {
  'a Node stream': (bytes) => Readable.from(slices(bytes)),
  'a web stream': (bytes) => Readable.toWeb(Readable.from(slices(bytes))),
  'a generator that reuses its buffer': async function* (bytes) {
    const shared = Buffer.alloc(100_003);
    for (const slice of slices(bytes)) yield shared.subarray(0, slice.copy(shared));
  },
  bytes: (bytes) => bytes,
};

eachServer('uploadStream', (server) => {
  it.each(Object.keys(KINDS))('stores %s, of known and of unknown length', async (kind) => {
    const t = await setupClient(server);
    const bytes = randomBytes(2 * PART + 7);
    for (const size of [bytes.length, undefined]) {
      const result = await t.client.uploadStream({
        bucket: t.bucket,
        key: `${size}`,
        body: KINDS[kind](bytes),
        size,
      });
      expect(result).toMatchObject({ size: bytes.length, integrity: server.can.crc ? 'crc32c' : 'md5' });
      expectSame(await t.get(`${size}`), bytes);
    }
    expect(await t.checkpoints()).toEqual([]);
  });

  it.each([0, 1, PART, 2 * PART])(
    'stores exactly %i bytes of unknown length, with no empty part',
    async (size) => {
      const t = await setupClient(server);
      const bytes = randomBytes(size);
      const reports = [];
      await t.client.uploadStream({
        bucket: t.bucket,
        key: 'object',
        body: slices(bytes),
        onProgress: (report) => reports.push(report),
      });
      expect([t.partsSent(), await t.openUploads('object')]).toEqual([size > PART ? [1, 2] : [], []]);
      expect(reports.at(-1)).toMatchObject({ bytesDone: size, bytesTotal: size, percent: 100 });
      expectSame(await t.get('object'), bytes);
    },
  );

  it.each([
    [3 * PART, 2 * PART + 1],
    [3 * PART, 2 * PART],
    [2 * PART, 2 * PART + 1],
    [5, 6],
    [0, 1],
    [1, 0],
  ])('refuses a body declared as %i that has %i, and leaves nothing', async (size, actual) => {
    const t = await setupClient(server);
    const error = await failure(
      t.client.uploadStream({ bucket: t.bucket, key: 'object', body: slices(randomBytes(actual)), size }),
    );
    expect(error).toMatchObject({ code: 'SizeMismatch', resumable: false });
    expect([await t.openUploads('object'), (await failure(t.get('object'))).code]).toEqual([[], 'NoSuchKey']);
  });

  it.each([new Error('broken pipe'), undefined])(
    'fails at once when the stream is destroyed (%s) while parts hang',
    async (cause) => {
      const t = await setupClient(server, { taskNum: 1 });
      t.proxy.inject({ operation: 'UploadPart' }, { type: 'delayRequest', until: never });
      const body = new PassThrough();
      body.write(randomBytes(3 * PART));
      const transfer = t.client.uploadStream({ bucket: t.bucket, key: 'object', body });
      await t.proxy.waitFor(() => t.partsSent().length > 0);
      body.destroy(cause);
      expect(await failure(transfer)).toMatchObject({ code: 'SourceFailed', resumable: false });
      expect(await t.openUploads('object')).toEqual([]);
    },
  );

  it.each([4 * PART, undefined])('resumes a body that can be reopened (size: %s)', async (size) => {
    const t = await setupClient(server);
    const bytes = randomBytes(4 * PART);
    const offsets = [];
    const call = {
      bucket: t.bucket,
      key: 'object',
      size,
      version: 'v1',
      body: (offset) => offsets.push(offset) && slices(bytes.subarray(offset)),
    };
    await t.interrupt((stop) => t.client.uploadStream({ ...call, ...stop }), 2);
    expect((await t.client.uploadStream(call)).resumedBytes).toBe(2 * PART);
    expect([offsets, t.partsSent()]).toEqual([
      [0, 2 * PART],
      [3, 4],
    ]);
    expectSame(await t.get('object'), bytes);
  });
});

describe('uploadStream', () => {
  it('reads no further ahead than maxMemory', async () => {
    const t = await setupClient(undefined, { maxMemory: '24MiB' });
    t.proxy.inject({ operation: 'UploadPart' }, { type: 'delayRequest', until: never });
    let produced = 0;
    async function* endless() {
      for (; ; produced += MiB) yield Buffer.alloc(MiB);
    }
    const transfer = t.client.uploadStream({ bucket: t.bucket, key: 'object', body: endless() });
    await t.proxy.waitFor(() => t.partsSent().length === 3);
    await sleep(200);
    expect(produced).toBeLessThanOrEqual(24 * MiB);
    await transfer.cancel();
  });

  it('grows its parts to fit the part count, and the ETag can still be checked', async () => {
    const limits = { minPartSize: 1024, maxParts: 20 };
    const t = await setupClient(
      await ownServer({ limits, checksums: 'ignore' }),
      { partSize: 1024 },
      { limits },
    );
    const [bytes, file] = [randomBytes(MiB), join(t.dir, 'copy')];
    await t.client.uploadStream({ bucket: t.bucket, key: 'object', body: slices(bytes) });
    expect(
      (
        await t.client.downloadFile({
          bucket: t.bucket,
          key: 'object',
          file,
          partSize: MiB,
          verify: 'require',
        })
      ).integrity,
    ).toBe('md5');
    await expectFile(file, bytes);
  });

  it('fails once, clearly, where parts must stay equal and run out', async () => {
    const limits = { minPartSize: 1024, maxParts: 20 };
    const t = await setupClient(await ownServer({ limits }), { partSize: 1024 }, { limits, provider: 'r2' });
    expect(
      (
        await failure(
          t.client.uploadStream({ bucket: t.bucket, key: 'object', body: slices(randomBytes(MiB)) }),
        )
      ).code,
    ).toBe('TooLarge');
    expect(await t.openUploads()).toEqual([]);
  });

  it.each([undefined, 42, {}, [1, 2], () => 'no version'])('refuses the body %s', async (body) => {
    const t = await setupClient();
    expect((await failure(t.client.uploadStream({ bucket: t.bucket, key: 'object', body }))).code).toBe(
      'InvalidArgument',
    );
  });
});

eachServer('downloadStream', (server) => {
  it('delivers in order across a range that is cut and retried', async () => {
    const t = await setupClient(server, { partSize: undefined });
    const { bytes, call } = await t.remoteObject(17 * MiB + 1);
    t.proxy.inject((request) => request.range?.start === 4 * MiB, {
      type: 'cutReply',
      after: 777_777,
      how: 'close',
    });
    const stream = t.client.downloadStream(call);
    expect((await stream.info).size).toBe(bytes.length);
    expectSame(await buffer(stream), bytes);
    expect((await stream.transfer).integrity).toBe(server.can.crc ? 'crc32c' : 'md5');
  });

  it('reads a range, and an empty object', async () => {
    const t = await setupClient(server);
    const { bytes, call } = await t.remoteObject(1000);
    const read = (range) => buffer(t.client.downloadStream({ ...call, range }));
    expect(await read({ offset: 10, length: 20 })).toEqual(bytes.subarray(10, 30));
    expect(await read({ offset: 990, length: 500 })).toEqual(bytes.subarray(990));
    expect((await failure(read({ offset: 1000 }))).code).toBe('InvalidRange');
    await t.put('empty', '');
    expect(await buffer(t.client.downloadStream({ ...call, key: 'empty' }))).toHaveLength(0);
  });

  it('fails before its last byte when the bytes are wrong', async () => {
    const t = await setupClient(server);
    const { call } = await t.remoteObject(PART + 1);
    t.proxy.inject({ operation: 'GetObject' }, { type: 'flipReplyByte', at: 0 }, { times: 1 });
    let received = 0;
    const stream = t.client.downloadStream(call).on('data', (chunk) => {
      received += chunk.length;
    });
    expect((await once(stream, 'error'))[0].code).toBe('ChecksumMismatch');
    expect(received).toBeLessThan(PART + 1);
  });

  it('gives back the archive that tar piped in', async () => {
    const t = await setupClient(server);
    await t.localFile(9 * MiB);
    const archive = execFileSync('tar', ['c', '-C', t.dir, '.'], { maxBuffer: 20 * MiB });
    const cp = `"${process.execPath}" "${repositoryRoot}dist/cli.cjs" cp --endpoint-url ${t.proxy.endpoint}`;
    const script = `set -o pipefail; tar c -C "${t.dir}" . | ${cp} -q - s3://${t.bucket}/a.tar && ${cp} s3://${t.bucket}/a.tar -`;
    const child = spawn('bash', ['-c', script], { env: { ...process.env, ...t.env } });
    const [back, [code]] = await Promise.all([buffer(child.stdout), once(child, 'close')]);
    expect(code).toBe(0);
    expectSame(back, archive);
  });
});

describe('downloadStream', () => {
  it('fetches only its window while nobody reads, and frees its connections when dropped', async () => {
    const t = await setupClient(undefined, { maxMemory: '6MiB' });
    const { call } = await t.remoteObject(20 * MiB);
    const stream = t.client.downloadStream({ ...call, partSize: MiB });
    await t.proxy.waitFor(() => t.bytesFetched() >= 2 * MiB);
    await sleep(300);
    expect(t.bytesFetched()).toBeLessThanOrEqual(6 * MiB);
    t.proxy.inject({}, { type: 'cutReply', after: 1, how: 'silence' });
    const before = t.proxy.requests.length;
    stream.resume();
    await t.proxy.waitFor(() => t.proxy.requests.length > before);
    await once(stream.destroy(), 'close');
    await t.proxy.idle();
    expect(stream.transfer.state).toBe('cancelled');
  });

  it('feeds an upload on the same small client, beside streams that nobody reads', async () => {
    const t = await setupClient(undefined, { maxMemory: '6MiB', maxConnections: 1 });
    const { bytes, call } = await t.remoteObject(2 * PART + 1);
    const idle = [1, 2, 3].map(() => t.client.downloadStream(call));
    await t.client.uploadStream({ bucket: t.bucket, key: 'copy', body: t.client.downloadStream(call) });
    expectSame(await t.get('copy'), bytes);
    for (const stream of idle) stream.destroy();
  });

  it('checks an expected SHA-256, whatever verify says', async () => {
    const t = await setupClient(undefined, { verify: 'off' });
    const { bytes, call } = await t.remoteObject(1000);
    expect((await t.client.downloadFile({ ...call, sha256: sha256(bytes).toUpperCase() })).integrity).toBe(
      'sha256',
    );
    expect((await failure(buffer(t.client.downloadStream({ ...call, sha256: sha256('other') })))).code).toBe(
      'ChecksumMismatch',
    );
  });

  it("reports a failure of the caller's own stream", async () => {
    const t = await setupClient();
    const { bucket, key } = (await t.remoteObject(MiB)).call;
    const stream = new Writable({ write: (_chunk, _encoding, done) => done(new Error('no room')) });
    expect(await failure(t.client.transfer({ from: { bucket, key }, to: { stream } }))).toMatchObject({
      code: 'TargetFailed',
      resumable: false,
    });
  });
});

eachServer('the example service', (server) => {
  it('stores a request, serves it back, and finishes its work before it exits', async () => {
    const t = await setupClient(server);
    const service = runNode([`${repositoryRoot}examples/backend-service.mjs`], {
      env: { ...t.env, AWS_ENDPOINT_URL: t.proxy.endpoint, BUCKET: t.bucket, PORT: '0' },
    });
    const url = `${`${await once(service.child.stdout, 'data')}`.trim()}/files/a%20b`;
    const bytes = randomBytes(9 * MiB);
    expect((await fetch(url)).status).toBe(404);
    expect((await fetch(url, { method: 'PUT', body: bytes })).status).toBe(201);
    expectSame(Buffer.from(await (await fetch(url)).arrayBuffer()), bytes);

    t.proxy.reset();
    const late = fetch(`${url}2`, { method: 'PUT', body: bytes });
    await t.proxy.waitFor(() => t.proxy.requests.length > 0);
    service.child.kill('SIGTERM');
    expect([(await late).status, await service.done]).toMatchObject([201, { code: 0, stderr: '' }]);
    expectSame(await t.get('a b2'), bytes);
  });
});
