import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { GetObjectTaggingCommand, HeadObjectCommand, PutBucketVersioningCommand } from '@aws-sdk/client-s3';
import { describe, expect, it } from 'vitest';
import { eachServer, randomBytes } from './support/index.js';
import { expectFile, expectSame, failure, PART, setupClient } from './support/transfers.js';

const SIZES = [100, PART + 1];
const customerKey = randomBytes(32, 7);

eachServer('object options', (server) => {
  it.each(SIZES)('are stored with %i bytes, and come back with a download', async (size) => {
    const t = await setupClient(server);
    const attributes = {
      contentType: 'text/x-odd; charset=utf-8',
      cacheControl: 'max-age=60',
      contentDisposition: 'attachment; filename="a b.txt"',
      contentEncoding: 'br',
      contentLanguage: 'de',
      expires: new Date('2040-01-02T03:04:05Z'),
      metadata: { plain: 'value', script: 'Grüße 文件 😀', spaced: ' a  b ', word: '=?UTF-8?B?eA==?=' },
      websiteRedirect: '/elsewhere',
    };
    const headers = { 'X-Amz-Meta-Extra': 'by header' };
    const { call } = await t.remoteObject(size, 1, {
      ...attributes,
      headers,
      tags: { 'a b': 'c+d=é' },
      acl: 'public-read',
    });
    const result = await t.client.downloadFile(call);
    expect(result).toMatchObject({
      requestId: expect.any(String),
      source: { ...attributes, size, lastModified: expect.any(Date) },
    });
    expect(result.source.metadata).toEqual({ ...attributes.metadata, extra: 'by header' });
    expect(
      (await t.sdk.send(new GetObjectTaggingCommand({ Bucket: t.bucket, Key: 'object' }))).TagSet,
    ).toEqual([{ Key: 'a b', Value: 'c+d=é' }]);
    expect((await fetch(await t.client.objectUrl(call), { method: 'HEAD' })).status).toBe(200);
  });

  it('take the content type from the extension', async () => {
    const t = await setupClient(server);
    const file = join(t.dir, 'page.HTML');
    await writeFile(file, 'x');
    await t.client.uploadFile({ bucket: t.bucket, key: 'a', file });
    await t.client.uploadStream({ bucket: t.bucket, key: 'b.json', body: '{}' });
    await t.client.uploadStream({ bucket: t.bucket, key: 'json', body: '{}' });
    const types = await Promise.all(
      ['a', 'b.json', 'json'].map(
        async (key) => (await t.client.stat({ bucket: t.bucket, key })).contentType,
      ),
    );
    expect(types).toEqual(['text/html', 'application/json', 'application/octet-stream']);
  });

  it.each(SIZES)(
    'either honour or refuse a storage class and managed encryption (%i bytes)',
    async (size) => {
      const t = await setupClient(server);
      const { call } = await t.localFile(size);
      for (const options of [{ storageClass: 'STANDARD_IA' }, { encryption: 'managed' }]) {
        const error = await t.client.uploadFile({ ...call, ...options }).then(
          () => undefined,
          (refusal) => refusal,
        );
        if (error && server.name !== 'embedded')
          expect(['Unsupported', 'RequestRejected']).toContain(error.code);
        else expect(await t.client.stat(call)).toMatchObject(options);
      }
    },
  );

  it.runIf(server.can.sseC).each(SIZES)(
    "encrypt %i bytes with the customer's key, in every direction",
    async (size) => {
      const t = await setupClient(server);
      const { bytes, file, call } = await t.remoteObject(size, 1, { customerKey });
      expect((await failure(t.client.downloadFile(call))).status).toBe(400);
      expect(
        (await t.client.downloadFile({ ...call, customerKey: customerKey.toString('base64') })).source
          .encryption,
      ).toBe('customer');
      await expectFile(file, bytes);
      const to = { bucket: t.bucket, key: 'copy', customerKey: randomBytes(32, 8) };
      await t.client.copyObject({ from: { bucket: t.bucket, key: 'object', customerKey }, to });
      expectSame(await buffer(t.client.downloadStream(to)), bytes);
    },
  );

  it.runIf(server.can.sseC)(
    "resume under the customer's key, which the checkpoint does not hold",
    async () => {
      const t = await setupClient(server);
      const { bytes, call } = await t.localFile(2 * PART);
      await t.interrupt((stop) => t.client.uploadFile({ ...call, ...stop, customerKey }), 1);
      const saved = await readFile((await t.checkpoints())[0], 'utf8');
      for (const form of ['base64', 'hex']) expect(saved).not.toContain(customerKey.toString(form));
      expect((await t.client.uploadFile({ ...call, customerKey })).resumedBytes).toBe(PART);
      expectSame(await buffer(t.client.downloadStream({ ...call, customerKey })), bytes);
    },
  );

  it.runIf(server.can.kms).each(SIZES)('encrypt %i bytes with KMS', async (size) => {
    const t = await setupClient(server);
    const { bytes, file, call } = await t.remoteObject(size, 1, { kmsKeyId: server.kmsKeyId });
    expect((await t.client.downloadFile(call)).source).toMatchObject({
      encryption: 'kms',
      kmsKeyId: expect.stringContaining(server.kmsKeyId),
    });
    await expectFile(file, bytes);
    await t.client.copyObject({
      from: { bucket: t.bucket, key: 'object' },
      to: { bucket: t.bucket, key: 'plain' },
    });
    expectSame(await t.get('plain'), bytes);
  });

  it.each(SIZES)('never overwrite when told not to (%i bytes)', async (size) => {
    const t = await setupClient(server);
    const { call } = await t.localFile(size);
    t.proxy.inject(
      { operation: size > PART ? 'CompleteMultipartUpload' : 'PutObject' },
      { type: 'dropReply', how: 'reset' },
      { times: 1 },
    );
    await t.client.uploadFile({ ...call, overwrite: false });
    t.proxy.reset();
    expect((await failure(t.client.uploadFile({ ...call, overwrite: false }))).code).toBe('AlreadyExists');
    expect(t.proxy.bytesUp).toBe(0);
  });

  it('notice an object that appears during an upload that must not overwrite', async () => {
    const t = await setupClient(server);
    const { call } = await t.localFile(PART + 1);
    t.proxy.inject(
      { partNumber: 2 },
      {
        type: 'delayReply',
        until: t.proxy.waitFor(() => t.partsSent().length > 0).then(() => t.put('object', 'first')),
      },
    );
    expect((await failure(t.client.uploadFile({ ...call, overwrite: false }))).code).toBe('AlreadyExists');
    expect([`${await t.get('object')}`, await t.openUploads('object')]).toEqual(['first', []]);
  });

  it('that changed since the crash restart the upload, and say so', async () => {
    const t = await setupClient(server);
    const { call } = await t.localFile(2 * PART);
    await t.interrupt((stop) => t.client.uploadFile({ ...call, ...stop, metadata: { v: '1' } }), 1);
    await t.client.uploadFile({ ...call, metadata: { v: '2' } });
    expect(t.eventsOf('restart')).toMatchObject([{ reason: 'OptionsChanged' }]);
    expect([(await t.client.stat(call)).metadata, await t.openUploads('object')]).toEqual([{ v: '2' }, []]);
  });

  it('tell not modified from precondition failed', async () => {
    const t = await setupClient(server);
    const { call } = await t.remoteObject(10);
    const { etag } = await t.client.stat(call);
    const [past, future] = [new Date('2001-01-01'), new Date(Date.now() + 2000)];
    const outcome = (condition) =>
      t.client.downloadFile({ ...call, ...condition }).then(
        () => 'done',
        (error) => error.code,
      );
    const outcomes = [];
    for (const condition of [
      { ifNoneMatch: etag },
      { ifModifiedSince: future },
      { ifMatch: 'other' },
      { ifUnmodifiedSince: past },
      { ifMatch: etag.replaceAll('"', ''), ifModifiedSince: past },
    ]) {
      outcomes.push(await outcome(condition));
    }
    expect(outcomes).toEqual([
      'NotModified',
      'NotModified',
      'PreconditionFailed',
      'PreconditionFailed',
      'done',
    ]);
  });

  it.runIf(server.can.versioning)('read, copy and delete by version', async () => {
    const t = await setupClient(server);
    await t.sdk.send(
      new PutBucketVersioningCommand({ Bucket: t.bucket, VersioningConfiguration: { Status: 'Enabled' } }),
    );
    const { bytes, call } = await t.localFile(PART + 1);
    const { versionId } = await t.client.uploadFile(call);
    await t.put('object', 'newer');
    const [object, file] = [{ bucket: t.bucket, key: 'object' }, join(t.dir, 'old')];
    await t.client.delete(object);
    expect((await failure(t.client.stat(object))).code).toBe('NoSuchKey');
    expect((await t.client.downloadFile({ ...object, file, versionId })).versionId).toBe(versionId);
    await expectFile(file, bytes);
    await t.client.copyObject({ from: { ...object, versionId }, to: { ...object, key: 'copy' } });
    expectSame(await t.get('copy'), bytes);
    await t.client.delete({ ...object, versionId });
    expect((await failure(t.client.stat({ ...object, versionId }))).code).toBe('NoSuchKey');
  });

  it('can be given as flags', async () => {
    const t = await setupClient(server);
    const { file } = await t.localFile(100);
    const object = `s3://${t.bucket}/object`;
    const flags = [
      '--content-type',
      'text/x-flag',
      '--metadata',
      'a=b=c',
      '--metadata',
      'd=e',
      '--tag',
      't=u',
      '--expires',
      '2040-01-02',
      '--header',
      'x-amz-meta-h: i',
      '--no-overwrite',
    ];
    expect((await t.cp([file, object, ...flags]).done).code).toBe(0);
    expect(await t.sdk.send(new HeadObjectCommand({ Bucket: t.bucket, Key: 'object' }))).toMatchObject({
      ContentType: 'text/x-flag',
      Metadata: { a: 'b=c', d: 'e', h: 'i' },
      ExpiresString: 'Mon, 02 Jan 2040 00:00:00 GMT',
    });
    expect((await t.cp([file, object, ...flags]).done).stderr).toContain('AlreadyExists');
    expect((await t.cp([object, '-', '--range', '2-4']).done).stdoutBytes).toEqual(
      (await readFile(file)).subarray(2, 5),
    );
    expect(await t.cp([object, file, '--acl', 'private']).done).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('acl'),
    });
  });
});

describe('object options', () => {
  it.each([
    { contentType: 'a\r\nx-evil: 1' },
    { cacheControl: 'a\n' },
    { metadata: { a: 'b\r\nc' } },
    { metadata: { 'a b': 'c' } },
    { metadata: { a: '1', A: '2' } },
    { metadata: { a: 1 } },
    { metadata: { partway: 'mine' } },
    { metadata: { big: 'x'.repeat(2046) } },
    { headers: { 'x-a': 'b\nc' } },
    { headers: { 'Content-Length': '1' } },
    { tags: Object.fromEntries(Array.from({ length: 11 }, (_, index) => [index, ''])) },
    { expires: 'tomorrow' },
    { customerKey: 'short' },
    { customerKey, encryption: 'kms' },
    { websiteRedirect: 'elsewhere' },
  ])('refuse case %# before any request', async (options) => {
    const t = await setupClient();
    expect(
      (await failure(t.client.uploadStream({ bucket: t.bucket, key: 'object', body: 'x', ...options }))).code,
    ).toBe('InvalidArgument');
    expect(t.proxy.requests).toEqual([]);
  });

  it('are an error where the store is known to lack them, or turns out to drop them', async () => {
    const t = await setupClient(undefined, {}, { provider: 'b2' });
    const call = { bucket: t.bucket, key: 'object', body: 'x' };
    expect([
      (await failure(t.client.uploadStream({ ...call, tags: { a: 'b' } }))).code,
      t.proxy.requests,
    ]).toEqual(['Unsupported', []]);
    t.proxy.inject({}, { type: 'rewriteReply', headers: { 'x-amz-server-side-encryption': null } });
    expect(await failure(t.client.uploadStream({ ...call, encryption: 'managed' }))).toMatchObject({
      code: 'Unsupported',
      message: expect.stringContaining('encryption'),
    });
  });

  it('discard the parts on failure when asked to', async () => {
    const t = await setupClient(undefined, { discardOnFailure: true });
    t.proxy.inject({ partNumber: 2 }, { type: 'answer', status: 500 });
    expect((await failure(t.client.uploadFile((await t.localFile(2 * PART)).call))).resumable).toBe(false);
    expect([await t.openUploads(), await t.checkpoints()]).toEqual([[], []]);
  });
});
