import { chmod, lstat, mkdir, open, readdir, readFile, rm, stat, symlink, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { Upload } from '@aws-sdk/lib-storage';
import { describe, expect, it } from 'vitest';
import { eachServer, MiB, randomBytes, servers } from './support/index.js';
import { expectFile, failure, fillDiskAt, ownServer, PART, setupClient } from './support/transfers.js';

const GET = { operation: 'GetObject' };
const secondRange = (request) => request.operation === 'GetObject' && request.range.start === PART;
const tempFileOf = async (file) =>
  join(
    dirname(file),
    (await readdir(dirname(file))).find((name) => name.endsWith('.partway')),
  );

eachServer('downloadFile', (server) => {
  it.each([0, 1, 2 * PART + 1])('fetches and verifies %i bytes into a new folder', async (size) => {
    const t = await setupClient(server);
    const { bytes, file, call } = await t.remoteObject(size);
    const result = await t.client.downloadFile(call);
    expect(result).toMatchObject({
      size,
      file,
      resumedBytes: 0,
      integrity: server.can.crc ? 'crc32c' : 'md5',
    });
    expect(t.sent('GetObject').map((request) => request.headers['if-match'])).toEqual(
      Array(Math.ceil(size / PART)).fill(result.etag),
    );
    await expectFile(file, bytes);
    expect([await readdir(dirname(file)), await t.checkpoints()]).toEqual([['copy.bin'], []]);
  });

  it.each(['a b+c', '100% ?#&=', 'x%2Fy', 'Ö/文件/😀'])('round-trips the key %j', async (key) => {
    const t = await setupClient(server);
    const { bytes, call } = await t.remoteObject(PART + 1, 1, { key });
    const { file } = await t.client.downloadFile({ ...call, key, file: `${t.dir}/folder/` });
    expect(file).toBe(join(t.dir, 'folder', key.split('/').at(-1)));
    await expectFile(file, bytes);
    expect((await t.get(key)).equals(bytes)).toBe(true);
  });

  it.each([true, false])(
    'takes a small object in one request when told its size, and is not misled by a wrong one (checkpoint: %s)',
    async (checkpoint) => {
      const t = await setupClient(server);
      const { bytes, file, call } = await t.remoteObject(1000);
      const fetch = (sizeHint) =>
        t.client.transfer({
          from: { bucket: call.bucket, key: call.key, sizeHint },
          to: { file },
          checkpoint,
        });
      expect([(await fetch(1000)).integrity, t.proxy.requests.length]).toEqual(['md5', 1]);
      for (const wrong of [999, 1001]) await fetch(wrong).then(() => expectFile(file, bytes));
      t.proxy.inject(GET, { type: 'rewriteReply', headers: { 'content-length': null } }, { times: 1 });
      await fetch(1000).then(() => expectFile(file, bytes));
      t.proxy.inject({ operation: 'GetObject' }, { type: 'flipReplyByte', at: 5 });
      expect((await failure(fetch(1000))).code).toBe('ChecksumMismatch');
      await t.put(call.key, Buffer.alloc(0));
      await fetch(1000).then(() => expectFile(file, Buffer.alloc(0)));
    },
  );

  it('writes a small object without a checkpoint whole or not at all, and reports it as one part', async () => {
    const t = await setupClient(server, { checkpoint: false });
    const { bytes, file, call } = await t.remoteObject(1000);
    const fetch = (to = {}, options = {}) =>
      t.client.transfer({
        from: { bucket: call.bucket, key: call.key, sizeHint: 1000 },
        to: { file, ...to },
        ...options,
      });
    await mkdir(dirname(file));
    await writeFile(file, 'old', { mode: 0o640 });
    const expectUntouched = async (work, code) =>
      expect([
        (await failure(work)).code,
        await readdir(dirname(file)),
        await readFile(file, 'utf8'),
      ]).toEqual([code, ['copy.bin'], 'old']);

    await expectUntouched(fetch({ overwrite: false }), 'AlreadyExists');
    t.proxy.inject(GET, { type: 'flipReplyByte', at: 5 }, { times: 1 });
    await expectUntouched(fetch(), 'ChecksumMismatch');
    const cancelled = fetch({}, { onEvent: ({ type }) => type === 'start' && cancelled.cancel() });
    await expectUntouched(cancelled, 'Cancelled');
    const full = fillDiskAt(0);
    await expectUntouched(fetch(), 'DiskFull');
    full.mockRestore();

    t.events.length = 0;
    const transfer = fetch();
    await transfer;
    await expectFile(file, bytes);
    expect((await stat(file)).mode & 0o777).toBe(0o640);
    expect(t.events.map(({ type }) => type)).toEqual(['start', 'part', 'state']);
    expect(transfer.progress).toMatchObject({ bytesDone: 1000, parts: [{ state: 'done' }] });
  });

  it('leaves gzip objects compressed', async () => {
    const t = await setupClient(server);
    const [stored, file] = [gzipSync('text '.repeat(1000)), join(t.dir, 'copy')];
    await t.put('object', stored, { ContentEncoding: 'gzip' });
    await t.client.downloadFile({ bucket: t.bucket, key: 'object', file });
    await expectFile(file, stored);
  });

  it.each([100, 2 * PART])('catches a flipped byte, and the next run succeeds (%i bytes)', async (size) => {
    const t = await setupClient(server);
    const { bytes, file, call } = await t.remoteObject(size);
    t.proxy.inject(GET, { type: 'flipReplyByte', at: 7 }, { times: 1 });
    expect(await failure(t.client.downloadFile(call))).toMatchObject({
      code: 'ChecksumMismatch',
      resumable: false,
    });
    expect([await readdir(dirname(file)), await t.checkpoints()]).toEqual([[], []]);
    await t.client.downloadFile(call);
    await expectFile(file, bytes);
  });

  it.each([false, true])('never mixes versions (If-Match stripped: %s)', async (isStripped) => {
    const t = await setupClient(server, { taskNum: 1, verify: 'off' });
    const { file, call } = await t.remoteObject(2 * PART);
    const replaced = t.proxy
      .waitFor(() => t.proxy.requests.some(secondRange))
      .then(() => t.put('object', randomBytes(2 * PART, 9)));
    t.proxy.inject(secondRange, { type: 'delayRequest', until: replaced });
    if (isStripped)
      t.proxy.inject(GET, {
        type: 'rewriteRequest',
        headers: { 'if-match': null },
        signWith: server.credentials,
      });
    expect((await failure(t.client.downloadFile(call))).code).toBe('SourceChanged');
    expect(await readdir(dirname(file))).toEqual([]);
  });

  it('resumes inside a part', async () => {
    const t = await setupClient(server, { retry: false, taskNum: 1 });
    const { bytes, file, call } = await t.remoteObject(2 * PART);
    t.proxy.inject(secondRange, { type: 'cutReply', after: MiB + 3, how: 'close' });
    expect((await failure(t.client.downloadFile(call))).resumable).toBe(true);
    await expect(stat(file)).rejects.toThrow('ENOENT');
    t.proxy.reset();
    const { resumedBytes, integrity } = await t.client.downloadFile(call);
    expect(resumedBytes).toBeGreaterThan(PART + MiB / 2);
    expect([t.bytesFetched(), integrity]).toEqual([
      2 * PART - resumedBytes,
      server.can.crc ? 'crc32c' : 'md5',
    ]);
    await expectFile(file, bytes);
  });

  it("confirms another tool's ETag by a guessed part size, and never condemns one", async () => {
    const t = await setupClient(server.can.crc ? await ownServer({ checksums: 'ignore' }) : server);
    const bytes = randomBytes(2 * PART + 9, 3);
    const upload = (Key, partSize) =>
      new Upload({ client: t.sdk, partSize, params: { Bucket: t.bucket, Key, Body: bytes } }).done();
    await Promise.all([upload('usual', PART), upload('odd', PART + 1)]);
    const download = (key, verify?) =>
      t.client.downloadFile({ bucket: t.bucket, key, file: join(t.dir, key), verify });
    expect((await download('usual', 'require')).integrity).toBe('md5');
    expect((await failure(download('odd', 'require'))).code).toBe('Unverifiable');
    expect((await download('odd')).integrity).toBe('size');
    await expectFile(join(t.dir, 'odd'), bytes);
  });
});

describe('downloadFile', () => {
  it.each(['close', 'reset', 'silence'])('fetches only the rest after a body ends by %s', async (how) => {
    const t = await setupClient(undefined, { stallTimeout: '1s' });
    const { bytes, file, call } = await t.remoteObject(4 * MiB);
    t.proxy.inject(GET, { type: 'cutReply', after: 3 * MiB + 1, how }, { times: 1 });
    await t.client.downloadFile(call);
    expect(t.eventsOf('retry')).toMatchObject([{ code: how === 'silence' ? 'Stalled' : 'NetworkError' }]);
    if (how !== 'reset') expect(t.sent('GetObject')[1].range.start).toBeGreaterThan(2 * MiB);
    await expectFile(file, bytes);
  });

  it.each([
    ['the wrong bytes', { 'content-range': `bytes 0-${PART - 1}/${2 * PART}` }],
    ['no Content-Range', { 'content-range': null }],
    ['an impossible Content-Range', { 'content-range': `bytes ${PART}-${2 * PART}/${2 * PART}` }],
  ])('refuses a range that comes with %s', async (_name, headers) => {
    const t = await setupClient(undefined, { verify: 'off' });
    const { call } = await t.remoteObject(2 * PART);
    t.proxy.inject(secondRange, { type: 'rewriteReply', headers });
    expect((await failure(t.client.downloadFile(call))).code).toBe('BadReply');
  });

  it('never writes a whole body at an offset when Range is ignored', async () => {
    const t = await setupClient(undefined, { verify: 'off' });
    const { call } = await t.remoteObject(2 * PART);
    t.proxy.inject(secondRange, {
      type: 'rewriteRequest',
      headers: { range: null },
      signWith: servers[0].credentials,
    });
    expect((await failure(t.client.downloadFile(call))).code).toBe('BadReply');
  });

  it('fetches again only what a power cut spoiled', async () => {
    const t = await setupClient();
    const { bytes, file, call } = await t.remoteObject(3 * PART);
    await t.interrupt((stop) => t.client.downloadFile({ ...call, ...stop }), 2);
    const temp = await open(await tempFileOf(file), 'r+');
    await temp.write(Buffer.alloc(100), 0, 100, 10).finally(() => temp.close());
    expect((await t.client.downloadFile(call)).resumedBytes).toBeGreaterThan(2 * PART - 2 * MiB);
    expect(t.eventsOf('warning')).toMatchObject([{ code: 'CheckpointRepaired' }]);
    await expectFile(file, bytes);
  });

  it.each([
    ['TempFileMissing', async (_t, file) => rm(await tempFileOf(file))],
    ['SourceChanged', (t) => t.put('object', randomBytes(2 * PART, 9))],
  ])('starts afresh on %s', async (reason, disturb) => {
    const t = await setupClient();
    const { file, call } = await t.remoteObject(2 * PART);
    await t.interrupt((stop) => t.client.downloadFile({ ...call, ...stop }), 1);
    await disturb(t, file);
    expect((await t.client.downloadFile(call)).resumedBytes).toBe(0);
    expect(t.eventsOf('restart')).toMatchObject([{ reason }]);
    await expectFile(file, await t.get('object'));
    expect(await readdir(dirname(file))).toEqual(['copy.bin']);
  });

  it('ends in a resumable error on a full disk, with the old file untouched', async () => {
    const t = await setupClient(undefined, { taskNum: 1 });
    const { bytes, file, call } = await t.remoteObject(2 * PART);
    await mkdir(dirname(file));
    await writeFile(file, 'old');
    const full = fillDiskAt(PART);
    expect(await failure(t.client.downloadFile(call))).toMatchObject({ code: 'DiskFull', resumable: true });
    expect(await readFile(file, 'utf8')).toBe('old');
    full.mockRestore();
    expect((await t.client.downloadFile(call)).resumedBytes).toBe(PART);
    await expectFile(file, bytes);
  });

  it('writes and resumes in place with useTempFile: false', async () => {
    const t = await setupClient();
    const { bytes, file, call } = await t.remoteObject(2 * PART);
    await t.interrupt((stop) => t.client.downloadFile({ ...call, ...stop, useTempFile: false }), 1);
    expect(await readdir(dirname(file))).toEqual(['copy.bin']);
    expect((await t.client.downloadFile({ ...call, useTempFile: false })).resumedBytes).toBe(PART);
    await expectFile(file, bytes);
  });

  it('replaces a file through its symlink, keeps its mode, and copes with a 255-byte name', async () => {
    const t = await setupClient();
    const { bytes, call } = await t.remoteObject(10);
    const [real, link] = [join(t.dir, '文'.repeat(85)), join(t.dir, 'link')];
    await writeFile(real, 'old');
    await chmod(real, 0o640);
    await symlink(real, link);
    await t.client.downloadFile({ ...call, file: link });
    await expectFile(real, bytes);
    expect([(await lstat(link)).isSymbolicLink(), (await stat(real)).mode & 0o777]).toEqual([true, 0o640]);
  });

  it('does not trust a marker that another tool copied along', async () => {
    const t = await setupClient(await ownServer({ checksums: 'ignore' }));
    const { bytes, file, call } = await t.remoteObject(9 * MiB);
    const { metaData } = await t.minio.statObject(t.bucket, 'object');
    const params = { Bucket: t.bucket, Key: 'moved', Body: bytes, Metadata: { partway: metaData.partway } };
    await new Upload({ client: t.sdk, partSize: 8 * MiB, params }).done();
    expect((await t.client.downloadFile({ ...call, key: 'moved' })).integrity).toBe('md5');
    await expectFile(file, bytes);
  });
});
