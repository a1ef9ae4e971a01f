import { appendFile, chmod, open, readFile, stat, truncate, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { AbortMultipartUploadCommand, HeadObjectCommand } from '@aws-sdk/client-s3';
import { describe, expect, it } from 'vitest';
import { eachServer, MiB } from './support/index.js';
import { expectSame, failure, never, ownServer, PART, setupClient } from './support/transfers.js';

const COMPLETE = { operation: 'CompleteMultipartUpload' };

async function overwrite(file, position, keepDate = false) {
  const { mtime } = await stat(file);
  const handle = await open(file, 'r+');
  await handle.write('edited', position).finally(() => handle.close());
  if (keepDate) await utimes(file, mtime, mtime);
}

eachServer('uploadFile', (server) => {
  it.each([0, 1, PART])('sends %i bytes in one PUT, with no checkpoint', async (size) => {
    const t = await setupClient(server);
    const { bytes, call } = await t.localFile(size);
    const result = await t.client.uploadFile(call);
    expect(result).toMatchObject({ size, resumedBytes: 0, integrity: server.can.crc ? 'crc32c' : 'md5' });
    expect(t.proxy.requests.map((request) => request.operation)).toEqual(['PutObject']);
    await expect(stat(t.checkpointDir)).rejects.toThrow('ENOENT');
    expectSame(await t.get('object'), bytes);
  });

  it('sends parts with a signed checksum, and leaves nothing behind', async () => {
    const t = await setupClient(server);
    const { bytes, call } = await t.localFile(2 * PART + 1);
    const result = await t.client.uploadFile(call);
    const head = await t.sdk.send(new HeadObjectCommand({ Bucket: t.bucket, Key: 'object' }));
    expect(result).toMatchObject({ etag: head.ETag, integrity: server.can.crc ? 'crc32c' : 'md5' });
    expect(t.partsSent()).toEqual([1, 2, 3]);
    for (const { headers } of t.sent('UploadPart')) {
      expect(headers['x-amz-content-sha256']).toBe('UNSIGNED-PAYLOAD');
      expect(headers.authorization).toContain(server.can.crc ? 'x-amz-checksum-crc32c' : 'content-md5');
    }
    expectSame(await t.get('object'), bytes);
    expect([await t.checkpoints(), await t.openUploads('object')]).toEqual([[], []]);
  });

  it('resumes around a part that kept failing', async () => {
    const t = await setupClient(server);
    const { bytes, call } = await t.localFile(4 * PART);
    const othersDone = t.proxy.waitFor(
      () => t.sent('UploadPart').filter((part) => part.status === 200).length === 3,
    );
    t.proxy.inject({ partNumber: 2 }, { type: 'delayRequest', until: othersDone });
    t.proxy.inject({ partNumber: 2 }, { type: 'answer', status: 500, code: 'InternalError' });
    expect(await failure(t.client.uploadFile(call))).toMatchObject({
      code: 'ServerError',
      resumable: true,
      status: 500,
      providerCode: 'InternalError',
    });
    expect(t.partsSent()).toEqual([1, 2, 2, 2, 2, 3, 4]);
    expect(t.sent('CompleteMultipartUpload')).toEqual([]);

    t.proxy.reset();
    expect((await t.client.uploadFile({ ...call, partSize: '7MiB' })).resumedBytes).toBe(3 * PART);
    expect(t.partsSent()).toEqual([2]);
    expectSame(await t.get('object'), bytes);
  });

  it('keeps a part that arrived though its reply did not', async () => {
    const t = await setupClient(server, { retry: false, taskNum: 1 });
    const { bytes, call } = await t.localFile(2 * PART);
    t.proxy.inject({ partNumber: 2 }, { type: 'dropReply', how: 'reset' });
    expect((await failure(t.client.uploadFile(call))).code).toBe('NetworkError');
    t.proxy.reset();
    expect((await t.client.uploadFile(call)).resumedBytes).toBe(2 * PART);
    expect(t.partsSent()).toEqual([]);
    expectSame(await t.get('object'), bytes);
  });

  it.each([true, false])('settles a lost Complete reply (marker: %s)', async (marker) => {
    const t = await setupClient(server, { marker });
    const { bytes, call } = await t.localFile(PART + 1);
    t.proxy.inject(COMPLETE, { type: 'dropReply', how: 'reset' }, { times: 1 });
    expect((await t.client.uploadFile(call)).etag).toMatch(/-2"$/);
    expect(t.partsSent()).toEqual([1, 2]);
    const head = await t.sdk.send(new HeadObjectCommand({ Bucket: t.bucket, Key: 'object' }));
    expect(Object.keys(head.Metadata)).toEqual(marker ? ['partway'] : []);
    expectSame(await t.get('object'), bytes);
  });

  it('finds in the next run that Complete had gone through', async () => {
    const t = await setupClient(server, { retry: false });
    const { call } = await t.localFile(PART + 1);
    t.proxy.inject(COMPLETE, { type: 'dropReply', how: 'reset' });
    expect((await failure(t.client.uploadFile(call))).resumable).toBe(true);
    t.proxy.reset();
    expect((await t.client.uploadFile(call)).resumedBytes).toBe(PART + 1);
    expect(t.proxy.bytesUp).toBe(0);
  });

  it('finds that Complete had gone through when a part had come without its reply', async () => {
    const t = await setupClient(server, { retry: false, taskNum: 1 });
    const { call } = await t.localFile(PART + 1);
    for (const lost of [{ partNumber: 2 }, COMPLETE]) {
      t.proxy.inject(lost, { type: 'dropReply', how: 'reset' });
      await failure(t.client.uploadFile(call));
      t.proxy.reset();
    }
    expect([(await t.client.uploadFile(call)).resumedBytes, t.proxy.bytesUp]).toEqual([PART + 1, 0]);
  });

  it('does not take an older object of the same size for its own', async () => {
    const t = await setupClient(server);
    await t.remoteObject(PART + 1, 2);
    const { call } = await t.localFile(PART + 1);
    t.proxy.inject(COMPLETE, { type: 'answer', status: 404, code: 'NoSuchUpload' });
    expect((await failure(t.client.uploadFile(call))).code).toBe('NoSuchUpload');
  });

  it.each([
    ['an error inside a 200', { code: 'InternalError', padding: 50 }],
    ['an empty 200', {}],
    ['a 200 that is cut off', { body: '<CompleteMultipartUploadResult><ETag>"ab"</ETag>' }],
    [
      'an empty ETag and no object',
      { body: '<CompleteMultipartUploadResult><ETag></ETag></CompleteMultipartUploadResult>' },
    ],
  ])('completes again after %s', async (_name, answer) => {
    const t = await setupClient(server);
    const { bytes, call } = await t.localFile(PART + 1);
    t.proxy.inject(COMPLETE, { type: 'answer', status: 200, ...answer }, { times: 1 });
    expect((await t.client.uploadFile(call)).etag).toMatch(/-2"$/);
    expect([t.partsSent(), t.sent('CompleteMultipartUpload').length]).toEqual([[1, 2], 2]);
    expectSame(await t.get('object'), bytes);
  });

  it.each([100, PART + 100])('sends again what was damaged on the way (%i bytes)', async (size) => {
    const t = await setupClient(server);
    const { bytes, call } = await t.localFile(size);
    t.proxy.inject({ method: 'PUT' }, { type: 'flipRequestByte', at: 50 }, { times: 1 });
    await t.client.uploadFile(call);
    expect(t.eventsOf('retry').map((event) => event.code)).toEqual(['ChecksumMismatch']);
    expectSame(await t.get('object'), bytes);
  });

  it('starts afresh when the store has dropped the upload', async () => {
    const t = await setupClient(server);
    const { bytes, call } = await t.localFile(2 * PART);
    await t.interrupt((stop) => t.client.uploadFile({ ...call, ...stop }), 1);
    const [{ uploadId }] = await t.openUploads('object');
    await t.sdk.send(
      new AbortMultipartUploadCommand({ Bucket: t.bucket, Key: 'object', UploadId: uploadId }),
    );
    expect((await t.client.uploadFile(call)).resumedBytes).toBe(0);
    expect(t.eventsOf('restart')).toMatchObject([{ reason: 'UploadExpired' }]);
    expectSame(await t.get('object'), bytes);
  });
});

describe('uploadFile', () => {
  const edits = {
    appended: (file) => appendFile(file, 'more'),
    truncated: (file) => truncate(file, PART + 5),
    'cut to one part': (file) => truncate(file, 5),
    rewritten: (file) => overwrite(file, 10),
    'rewritten with its date kept': (file) => overwrite(file, 10, true),
  };

  async function datedFile(t) {
    const local = await t.localFile(3 * PART);
    await utimes(local.file, 1e9, 1e9);
    return local;
  }

  it.each(Object.keys(edits))('fails when the file is %s during a run', async (edit) => {
    const t = await setupClient(undefined, { taskNum: 1 });
    const { file, call } = await datedFile(t);
    const edited = t.proxy.waitFor(() => t.partsSent().includes(2)).then(() => edits[edit](file));
    t.proxy.inject({ partNumber: 2 }, { type: 'delayReply', until: edited });
    expect(await failure(t.client.uploadFile(call))).toMatchObject({
      code: 'SourceChanged',
      resumable: false,
    });
    expect([t.sent('CompleteMultipartUpload'), await t.openUploads(), await t.checkpoints()]).toEqual([
      [],
      [],
      [],
    ]);
  });

  it.each(Object.keys(edits))('starts afresh when the file was %s between runs', async (edit) => {
    const t = await setupClient();
    const { file, call } = await datedFile(t);
    await t.interrupt((stop) => t.client.uploadFile({ ...call, ...stop }), 1);
    await edits[edit](file);
    expect((await t.client.uploadFile(call)).resumedBytes).toBe(0);
    expect(t.eventsOf('restart')).toMatchObject([{ reason: 'SourceChanged' }]);
    expectSame(await t.get('object'), await readFile(file));
    expect([await t.openUploads(), await t.checkpoints()]).toEqual([[], []]);
  });

  it('does not take a chmod for an edit', async () => {
    const t = await setupClient();
    const { bytes, file, call } = await t.localFile(2 * PART);
    t.proxy.inject(
      { partNumber: 2 },
      {
        type: 'delayReply',
        until: t.proxy.waitFor(() => t.partsSent().includes(2)).then(() => chmod(file, 0o400)),
      },
    );
    await t.client.uploadFile(call);
    expectSame(await t.get('object'), bytes);
  });

  it('resumes on the checkpoint alone when ListParts is forbidden', async () => {
    const t = await setupClient();
    const { bytes, call } = await t.localFile(2 * PART);
    await t.interrupt((stop) => t.client.uploadFile({ ...call, ...stop }), 1);
    t.proxy.inject({ operation: 'ListParts' }, { type: 'answer', status: 403, code: 'AccessDenied' });
    expect((await t.client.uploadFile(call)).resumedBytes).toBe(PART);
    expect(t.eventsOf('warning')).toMatchObject([{ code: 'ListPartsDenied' }]);
    expectSame(await t.get('object'), bytes);
  });

  it('sends again the parts that the store does not list', async () => {
    const t = await setupClient();
    const { bytes, call } = await t.localFile(2 * PART);
    await t.interrupt((stop) => t.client.uploadFile({ ...call, ...stop }), 1);
    t.proxy.inject({ operation: 'ListParts' }, { type: 'answer', status: 200, body: '<ListPartsResult/>' });
    await t.client.uploadFile(call);
    expect(t.partsSent()).toEqual([1, 2]);
    expectSame(await t.get('object'), bytes);
  });

  it.each(['enforce', 'ignore'])(
    'fails when the finished object is not the parts sent (checksums: %s)',
    async (checksums) => {
      const t = await setupClient(await ownServer({ checksums }));
      const { call } = await t.localFile(PART + 1);
      const body = (text) =>
        `${text}`
          .replace(/[0-9a-f]{32}-2/, `${'0'.repeat(32)}-2`)
          .replace(/(<ChecksumCRC32C>)[^<]+/, '$1AAAAAA==');
      t.proxy.inject(COMPLETE, { type: 'rewriteReply', body }, { times: 1 });
      expect(await failure(t.client.uploadFile(call))).toMatchObject({
        code: 'ChecksumMismatch',
        resumable: false,
      });
      expect((await t.client.uploadFile(call)).resumedBytes).toBe(0);
    },
  );

  it.each([1, PART + 1])('falls back to MD5 where checksum headers are refused (%i bytes)', async (size) => {
    const t = await setupClient(await ownServer({ checksums: 'refuse' }), { retry: false });
    const { bytes, call } = await t.localFile(size);
    const down = { ...call, file: join(t.dir, 'copy') };
    expect([
      (await t.client.uploadFile(call)).integrity,
      (await t.client.downloadFile(down)).integrity,
    ]).toEqual(['md5', 'md5']);
    expectSame(await t.get('object'), bytes);
  });

  it('moves an illegal part size to the nearest legal one, with a warning', async () => {
    const t = await setupClient();
    await t.client.uploadFile({ ...(await t.localFile(PART + 1)).call, partSize: '1KiB' });
    expect(t.eventsOf('warning')).toMatchObject([{ code: 'PartSizeAdjusted' }]);
    expect(t.eventsOf('start')).toMatchObject([{ partSize: PART }]);
  });

  it('fits a 570 GiB file into 10,000 parts', async () => {
    const t = await setupClient(undefined, { partSize: undefined, taskNum: 1 });
    const file = join(t.dir, 'sparse');
    await writeFile(file, '');
    await truncate(file, 570 * 1024 * MiB);
    t.proxy.inject({ operation: 'UploadPart' }, { type: 'delayRequest', until: never });
    const transfer = t.client.uploadFile({ bucket: t.bucket, key: 'object', file });
    await t.proxy.waitFor(() => t.partsSent().length > 0);
    expect(t.sent('UploadPart')[0].headers['content-length']).toBe(String(59 * MiB));
    await transfer.cancel();
  });

  it('refuses a file beyond the largest object before it sends anything', async () => {
    const t = await setupClient(undefined, {}, { limits: { maxObjectSize: 10 } });
    expect((await failure(t.client.uploadFile((await t.localFile(11)).call))).code).toBe('TooLarge');
    expect(t.proxy.requests).toEqual([]);
  });
});
