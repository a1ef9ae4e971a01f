import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { GetObjectTaggingCommand } from '@aws-sdk/client-s3';
import { describe, expect, it } from 'vitest';
import { eachServer, MiB, randomBytes, servers } from './support/index.js';
import { expectSame, failure, jsonLines, never, ownServer, PART, setupClient } from './support/transfers.js';

const ATTRIBUTES = {
  contentType: 'text/x-kept',
  cacheControl: 'no-cache',
  contentDisposition: 'attachment; filename="ü 文.txt"',
  metadata: { owner: 'Zoë' },
};
const tagsOf = async (t, Key) =>
  (await t.sdk.send(new GetObjectTaggingCommand({ Bucket: t.bucket, Key }))).TagSet ?? [];
const within = (t, from = 'object', to = 'copy') => ({
  from: { bucket: t.bucket, key: from },
  to: { bucket: t.bucket, key: to },
});
const between = (from, to) => ({
  from: { store: from.store, bucket: from.bucket, key: 'object' },
  to: { bucket: to.bucket, key: 'copy' },
});

eachServer('copyObject within a store', (server) => {
  it.each([0, 100, 2 * PART + 1])(
    'copies %i bytes on the server, verified, with attributes and tags',
    async (size) => {
      const t = await setupClient(server, { partSize: undefined });
      const key = 'Ö a+b # 文件';
      const { bytes } = await t.remoteObject(size, 1, {
        key,
        partSize: PART,
        ...ATTRIBUTES,
        tags: { team: 'a b' },
      });
      const result = await t.client.copyObject({ ...within(t, key, `${key}2`), verify: 'require' });
      expect(result).toMatchObject({ size, etag: result.source.etag });
      expect([t.sent('GetObject'), t.sent('UploadPartCopy').length]).toEqual([[], size > PART ? 3 : 0]);
      expect(await t.client.stat({ bucket: t.bucket, key: `${key}2` })).toMatchObject(ATTRIBUTES);
      expect(await tagsOf(t, `${key}2`)).toEqual([{ Key: 'team', Value: 'a b' }]);
      expectSame(await t.get(`${key}2`), bytes);
    },
  );

  it.each(['x%2Fy', 'q?#+'])('copies %j, which some stores misread as the source of a part', async (key) => {
    const t = await setupClient(server);
    const { bytes } = await t.remoteObject(PART + 1, 1, { key });
    await t.client.copyObject(within(t, key, `${key}2`));
    expectSame(await t.get(`${key}2`), bytes);
  });

  it('replaces what it is told to, and nothing else', async () => {
    const t = await setupClient(server);
    await t.remoteObject(10, 1, { ...ATTRIBUTES, tags: { team: 'a' } });
    const { from, to } = within(t);
    await t.client.copyObject({ from, to: { ...to, metadata: { fresh: '1' }, tags: { other: 'b' } } });
    expect(await t.client.stat(to)).toMatchObject({ contentType: 'text/x-kept' });
    expect([(await t.client.stat(to)).metadata, await tagsOf(t, 'copy')]).toEqual([
      { fresh: '1' },
      [{ Key: 'other', Value: 'b' }],
    ]);
    await t.client.copyObject({ from, to: { ...to, keepAttributes: false } });
    expect(await t.client.stat(to)).toMatchObject({
      contentType: 'application/octet-stream',
      cacheControl: undefined,
    });
    expect([(await t.client.stat(to)).metadata, await tagsOf(t, 'copy')]).toEqual([{}, []]);
  });

  it('survives SIGKILL', async () => {
    const t = await setupClient(server);
    const { bytes } = await t.remoteObject(4 * PART);
    const args = [`s3://${t.bucket}/object`, `s3://${t.bucket}/copy`, '--task-num', '1', '--json'];
    t.proxy.inject({ partNumber: 3 }, { type: 'delayRequest', until: never });
    const first = t.cp(args);
    await t.proxy.waitFor(() => t.sent('UploadPartCopy').length === 3);
    first.child.kill('SIGKILL');
    await first.done;
    t.proxy.reset();
    expect(jsonLines((await t.cp(args).done).stdout).at(-1)).toMatchObject({
      resumedBytes: 2 * PART,
      integrity: 'md5',
    });
    expect(t.sent('UploadPartCopy').map((request) => request.partNumber)).toEqual([3, 4]);
    expectSame(await t.get('copy'), bytes);
  });

  it.each([false, true])('stays on one version (condition stripped: %s)', async (isStripped) => {
    const t = await setupClient(server, { taskNum: 1, verify: 'off' });
    await t.remoteObject(2 * PART);
    const replaced = t.proxy
      .waitFor(() => t.sent('UploadPartCopy').length === 2)
      .then(() => t.put('object', randomBytes(2 * PART, 9)));
    t.proxy.inject({ partNumber: 2 }, { type: 'delayRequest', until: replaced });
    if (isStripped)
      t.proxy.inject(
        { operation: 'UploadPartCopy' },
        {
          type: 'rewriteRequest',
          headers: { 'x-amz-copy-source-if-match': null },
          signWith: server.credentials,
        },
      );
    expect((await failure(t.client.copyObject(within(t)))).code).toBe('SourceChanged');
    expect([t.sent('CompleteMultipartUpload'), await t.openUploads('copy')]).toEqual([[], []]);
  });
});

it('copies in parts what is too large for one request', async () => {
  const limits = { maxCopySize: PART, maxPartSize: PART };
  const t = await setupClient(
    await ownServer({ limits: { maxCopySize: PART } }),
    { partSize: undefined },
    { limits },
  );
  const bytes = randomBytes(2 * PART + 1);
  await t.put('object', bytes);
  await t.client.copyObject(within(t));
  expect([t.sent('UploadPartCopy').length, t.sent('GetObject').length]).toEqual([3, 0]);
  expectSame(await t.get('copy'), bytes);
});

eachServer('copyObject between stores', (server) => {
  it.each(['from', 'to'])('survives SIGKILL, copying %s this one', async (direction) => {
    const ends = [await setupClient(server), await setupClient(servers[0])];
    const [from, to] = direction === 'from' ? ends : ends.toReversed();
    const bytes = randomBytes(5 * PART + 1);
    await from.put('object', bytes, { ContentType: 'text/x-kept', Metadata: { a: 'b' }, Tagging: 'team=a' });
    const profiles = join(to.dir, 'credentials');
    const { accessKeyId, secretAccessKey } = (direction === 'from' ? server : servers[0]).credentials;
    await writeFile(
      profiles,
      `[source]\naws_access_key_id=${accessKeyId}\naws_secret_access_key=${secretAccessKey}\n`,
    );
    const args = [
      `s3://${from.bucket}/object`,
      `s3://${to.bucket}/copy`,
      '--source-endpoint-url',
      from.proxy.endpoint,
      '--source-profile',
      'source',
      '--part-size',
      '5MiB',
      '--task-num',
      '2',
      '--json',
    ];
    const options = { env: { AWS_SHARED_CREDENTIALS_FILE: profiles, TMPDIR: from.dir } };
    to.proxy.inject((request) => request.partNumber === 2 || request.partNumber === 5, {
      type: 'delayRequest',
      until: never,
    });
    const first = to.cp(args, options);
    await to.proxy.waitFor(() => to.partsSent().includes(5));
    first.child.kill('SIGKILL');
    await first.done;
    expect(await readdir(from.dir)).toEqual([]);

    for (const end of ends) end.proxy.reset();
    const done = jsonLines((await to.cp(args, options).done).stdout).at(-1);
    expect(done).toMatchObject({ resumedBytes: 3 * PART, integrity: expect.stringMatching(/md5|crc/) });
    expect([to.partsSent(), from.bytesFetched()]).toEqual([[2, 5, 6], 2 * PART + 1]);
    expectSame(await to.get('copy'), bytes);
    expect(await to.client.stat({ bucket: to.bucket, key: 'copy' })).toMatchObject({
      contentType: 'text/x-kept',
      metadata: { a: 'b' },
    });
    expect(await tagsOf(to, 'copy')).toEqual([{ Key: 'team', Value: 'a' }]);
  });

  it.each([100, 2 * PART])('makes no object of %i bytes that were damaged when read', async (size) => {
    const [from, to] = [await setupClient(server), await setupClient()];
    await from.remoteObject(size);
    from.proxy.inject({ operation: 'GetObject' }, { type: 'flipReplyByte', at: 9 }, { times: 1 });
    expect((await failure(to.client.copyObject(between(from, to)))).code).toBe('ChecksumMismatch');
    expect([(await failure(to.get('copy'))).code, await to.openUploads()]).toEqual(['NoSuchKey', []]);
  });
});

describe('copyObject from a store with only MD5s', () => {
  async function arrange(options = {}) {
    const [from, to] = [
      await setupClient(await ownServer({ checksums: 'ignore' })),
      await setupClient(undefined, options),
    ];
    const bytes = randomBytes(3 * PART);
    await from.put('object', bytes);
    return { from, to, bytes, copy: (stop?) => to.client.copyObject({ ...between(from, to), ...stop }) };
  }

  it('handles parts larger than its memory', async () => {
    const { to, bytes, copy } = await arrange({ maxMemory: 2 * MiB });
    expect((await copy()).integrity).toBe('md5');
    expectSame(await to.get('copy'), bytes);
  });

  it("reads finished parts again, without sending them, when the hash's saved state is lost", async () => {
    const { from, to, bytes, copy } = await arrange();
    await to.interrupt(copy, 2);
    const [path] = await to.checkpoints();
    await writeFile(path, `${await readFile(path)}`.replaceAll('sourceHash', 'damaged'));
    from.proxy.reset();
    expect(await copy()).toMatchObject({ integrity: 'md5', resumedBytes: 2 * PART });
    expect([from.bytesFetched(), to.partsSent()]).toEqual([3 * PART, [3]]);
    expectSame(await to.get('copy'), bytes);
  });

  it('catches a part that was hashed in one run and damaged in the next', async () => {
    const { from, to, copy } = await arrange({ retry: false, taskNum: 1 });
    to.proxy.inject({ partNumber: 2 }, { type: 'answer', status: 500 }, { times: 1 });
    expect((await failure(copy())).resumable).toBe(true);
    from.proxy.inject({ operation: 'GetObject' }, { type: 'flipReplyByte', at: 9 }, { times: 1 });
    expect((await failure(copy())).code).toBe('ChecksumMismatch');
  });
});
