import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer, text } from 'node:stream/consumers';
import OSS from 'ali-oss';
import VendorObs from 'esdk-obs-nodejs';
import { describe, expect, it } from 'vitest';
import { loopbackAgent } from './support/adapters.js';
import { eachServer, listenUntilTestEnds, randomBytes, runCli, servers } from './support/index.js';
import {
  expectFile,
  expectSame,
  failure,
  jsonLines,
  never,
  ownServer,
  PART,
  setupClient,
} from './support/transfers.js';

const SMALL = 100 * 1024;
const setupWith = (adapter, server?, storeOptions?) =>
  setupClient(server, { partSize: SMALL }, { adapter, ...storeOptions });
const headerOf = (t, operation, name) => t.sent(operation).at(-1).headers[name];

describe.each(['oss', 'obs', 'obs in V2'])('%s', (adapter) => {
  it.each([0, 1, 3 * SMALL + 1])('moves and copies %i bytes, checked by CRC-64', async (size) => {
    const t = await setupWith(adapter);
    const { bytes, call } = await t.localFile(size);
    const object = { bucket: t.bucket, key: 'copy' };
    const results = [
      await t.client.uploadFile({ ...call, metadata: { name: ' 文件 100% ' }, tags: { a: 'b c' } }),
      await t.client.copyObject({ from: call, to: object }),
      await t.client.downloadFile({ ...object, file: join(t.dir, 'copy') }),
    ];
    expect(results.map((result) => result.integrity)).toEqual(Array(3).fill('crc64ecma'));
    expect([results[2].source.metadata, t.eventsOf('warning'), t.eventsOf('retry')]).toEqual([
      { name: ' 文件 100% ' },
      [],
      [],
    ]);
    await expectFile(results[2].file, bytes);
    expectSame(await t.get('object'), bytes);
  });

  it('catches damage in both directions, and settles a lost Complete', async () => {
    const t = await setupWith(adapter);
    const { bytes, call } = await t.localFile(2 * SMALL);
    t.proxy.inject({ partNumber: 2 }, { type: 'flipRequestByte', at: 5 }, { times: 1 });
    t.proxy.inject(
      { operation: 'CompleteMultipartUpload' },
      { type: 'dropReply', how: 'reset' },
      { times: 1 },
    );
    await t.client.uploadFile(call);
    expect(t.partsSent()).toEqual([1, 2, 2]);
    expectSame(await t.get('object'), bytes);
    t.proxy.inject({ operation: 'GetObject' }, { type: 'flipReplyByte', at: 5 }, { times: 1 });
    expect((await failure(buffer(t.client.downloadStream(call)))).code).toBe('ChecksumMismatch');
  });

  it('renews a token, and learns the clock', async () => {
    const server = await ownServer();
    const keys = [1, 2].map((n) => ({
      accessKeyId: `key${n}`,
      secretAccessKey: 'secret',
      sessionToken: `token+${n}`,
    }));
    for (const key of keys) server.addCredentials(key);
    let asked = 0;
    const t = await setupWith(adapter, server, { credentials: () => keys[asked++] });
    const date = new Date(Date.now() + 600_000).toUTCString();
    t.proxy.inject(
      {},
      { type: 'answer', status: 403, code: 'RequestTimeTooSkewed', headers: { date } },
      { times: 1 },
    );
    await t.client.uploadFile({
      ...(await t.localFile(4 * SMALL)).call,
      taskNum: 2,
      onEvent: ({ type }) => type === 'part' && server.expireCredentials('key1'),
    });
    const { headers } = t.proxy.requests.at(-1);
    const signedAt = Date.parse(
      headers.date ?? headers['x-oss-date'].replace(/(....)(..)(..)T(..)(..)/, '$1-$2-$3T$4:$5:'),
    );
    expect([asked, signedAt > Date.now() + 500_000]).toEqual([2, true]);
  });

  it('names wrong credentials, a refused address style, an archived object and one that exists', async () => {
    const t = await setupWith(adapter);
    const call = { bucket: t.bucket, key: 'object', body: 'bytes' };
    await t.client.uploadStream({ ...call, storageClass: adapter === 'oss' ? 'Archive' : 'COLD' });
    expect((await failure(buffer(t.client.downloadStream(call)))).code).toBe('ObjectArchived');
    expect((await failure(t.client.uploadStream({ ...call, overwrite: false }))).code).toBe('AlreadyExists');
    t.proxy.inject(
      {},
      {
        type: 'answer',
        status: 403,
        code: adapter === 'oss' ? 'SecondLevelDomainForbidden' : 'VirtualHostDomainRequired',
      },
    );
    expect(await failure(t.client.stat(call))).toMatchObject({
      code: 'WrongEndpoint',
      message: expect.stringContaining('path style'),
    });
    const wrong = await setupWith(adapter, undefined, {
      credentials: { ...servers[0].credentials, secretAccessKey: 'wrong' },
    });
    expect((await failure(wrong.client.stat(call))).code).toBe('InvalidCredentials');
  });
});

describe('oss', () => {
  it('names a wrong region', async () => {
    const t = await setupWith('oss', undefined, { region: 'cn-beijing' });
    expect((await failure(t.client.stat({ bucket: t.bucket, key: 'a' }))).code).toBe('WrongRegion');
  });

  it('puts each option where OSS takes it', async () => {
    const t = await setupWith('oss');
    const { call } = await t.localFile(2 * SMALL);
    await t.client.uploadFile({
      ...call,
      acl: 'public-read',
      storageClass: 'IA',
      kmsKeyId: 'my-key',
      cipher: 'sm4',
      trafficLimit: '1MiB',
      overwrite: false,
    });
    expect(t.sent('CreateMultipartUpload')[0].headers).toMatchObject({
      'x-oss-server-side-encryption': 'KMS',
      'x-oss-server-side-data-encryption': 'SM4',
    });
    expect([
      headerOf(t, 'UploadPart', 'x-oss-traffic-limit'),
      headerOf(t, 'CompleteMultipartUpload', 'x-oss-forbid-overwrite'),
    ]).toEqual(['8388608', 'true']);
    expect(await t.client.stat(call)).toMatchObject({
      storageClass: 'IA',
      encryption: 'kms',
      kmsKeyId: 'my-key',
    });
    expect((await fetch(await t.client.objectUrl(call))).status).toBe(200);
    await buffer(t.client.downloadStream(call));
    expect(headerOf(t, 'GetObject', 'x-oss-range-behavior')).toBe('standard');
    expect((await failure(t.client.uploadFile({ ...call, customerKey: randomBytes(32) }))).code).toBe(
      'Unsupported',
    );
    expect((await failure((await setupClient()).client.uploadFile({ ...call, sequential: true }))).code).toBe(
      'Unsupported',
    );
  });

  it('sends sequential parts once each and in order, through damage and a lost reply', async () => {
    const t = await setupWith('oss');
    const { bytes, call } = await t.localFile(4 * SMALL);
    t.proxy.inject({ partNumber: 2 }, { type: 'dropReply', how: 'reset' }, { times: 1 });
    t.proxy.inject({ partNumber: 3 }, { type: 'flipRequestByte', at: 1 }, { times: 1 });
    await t.client.uploadFile({ ...call, sequential: true, taskNum: 8 });
    expect([t.sent('UploadPart').map((part) => part.partNumber), t.proxy.peakInFlight]).toEqual([
      [1, 2, 3, 3, 4],
      1,
    ]);
    expectSame(await t.get('object'), bytes);
  });

  it('completes all parts without listing them, which came through presigned URLs', async () => {
    const t = await setupWith('oss');
    const upload = await t.client.multipart.initiate({ bucket: t.bucket, key: 'a+b c' });
    const bytes = randomBytes(SMALL + 3);
    for (const partNumber of [2, 1])
      await fetch(await t.client.presign({ ...upload, partNumber }), {
        method: 'PUT',
        body: bytes.subarray((partNumber - 1) * SMALL, partNumber * SMALL),
      });
    await t.client.multipart.complete(upload);
    expect([t.sent('ListParts'), headerOf(t, 'CompleteMultipartUpload', 'x-oss-complete-all')]).toEqual([
      [],
      'yes',
    ]);
    expectSame(
      Buffer.from(
        await (await fetch(await t.client.presign({ bucket: t.bucket, key: upload.key }))).arrayBuffer(),
      ),
      bytes,
    );
  });

  it.each([10, 2 * SMALL])(
    "returns a callback's reply, and succeeds when only the callback fails (%i bytes)",
    async (size) => {
      const t = await setupWith('oss');
      const { bytes, call } = await t.localFile(size);
      const port = await listenUntilTestEnds(
        createServer(async (request, response) =>
          response
            .writeHead(request.url === '/ok' ? 200 : 500)
            .end(JSON.stringify({ got: await text(request) })),
        ),
      );
      const callback = (path) => ({
        url: `http://127.0.0.1:${port}/${path}`,
        // biome-ignore lint/suspicious/noTemplateCurlyInString: these are the store's placeholders
        body: 'key=${object}&user=${x:user}',
        variables: { user: 'zoë' },
      });
      expect((await t.client.uploadFile({ ...call, callback: callback('ok') })).callback).toEqual({
        succeeded: true,
        body: '{"got":"key=object&user=zo%C3%AB"}',
      });
      expect(
        await t.client.uploadFile({ ...call, key: 'other', callback: callback('broken') }),
      ).toMatchObject({ integrity: 'crc64ecma', callback: { succeeded: false } });
      expect(t.eventsOf('warning')).toMatchObject([{ code: 'CallbackFailed' }]);
      expectSame(await t.get('other'), bytes);
    },
  );

  it.each([true, false])(
    'lets ali-oss make a multipart transfer that we then verify (V4: %s)',
    async (authorizationV4) => {
      const t = await setupWith('oss');
      const { bytes, file } = await t.localFile(3 * SMALL);
      const { accessKeyId, secretAccessKey: accessKeySecret } = servers[0].credentials;
      const theirs = new OSS({
        endpoint: servers[0].endpoint,

        region: servers[0].region,
        bucket: t.bucket,
        accessKeyId,
        accessKeySecret,
        authorizationV4,
      });
      await theirs.multipartUpload('a+b 文', file, { partSize: SMALL });
      expectSame((await theirs.get('a+b 文')).content, bytes);
      expect(
        (await t.client.downloadFile({ bucket: t.bucket, key: 'a+b 文', file: join(t.dir, 'copy') }))
          .integrity,
      ).toBe('crc64ecma');
    },
  );
});

describe('obs', () => {
  it('takes its own ACLs, classes, keys and redirects', async () => {
    const t = await setupWith('obs');
    const { bytes, call } = await t.localFile(2 * SMALL);
    await t.client.uploadFile({
      ...call,
      acl: 'public-read-delivered',
      storageClass: 'WARM',
      kmsKeyId: 'my-key',
      websiteRedirect: '/文',
      deleteAfterDays: 3,
    });
    expect(t.sent('CreateMultipartUpload')[0].headers).toMatchObject({
      authorization: expect.stringMatching(/^OBS /),
      'x-obs-server-side-encryption': 'kms',
      'x-obs-expires': '3',
    });
    expect(await t.client.stat(call)).toMatchObject({
      storageClass: 'WARM',
      kmsKeyId: 'my-key',
      websiteRedirect: '/%E6%96%87',
    });
    const customerKey = randomBytes(32);
    await t.client.uploadFile({ ...call, customerKey });
    expectSame(await buffer(t.client.downloadStream({ ...call, customerKey })), bytes);
  });

  it('leaves header values alone when told to', async () => {
    const t = await setupWith('obs', undefined, { encodeHeaders: false });
    const call = { bucket: t.bucket, key: 'object', body: 'x', metadata: { a: '%41 文' } };
    await t.client.uploadStream(call);
    expect([
      Buffer.from(headerOf(t, 'PutObject', 'x-obs-meta-a'), 'latin1').toString(),
      (await t.client.stat(call)).metadata,
    ]).toEqual(['%41 文', call.metadata]);
  });

  it('lets esdk-obs-nodejs make a multipart transfer under its own signature', async () => {
    const t = await setupWith('obs');
    const { bytes, file } = await t.localFile(3 * SMALL);
    const { accessKeyId: access_key_id, secretAccessKey: secret_access_key } = servers[0].credentials;
    const theirs = new VendorObs({
      access_key_id,
      secret_access_key,
      server: `http://obs.localhost:${t.proxy.port}`,
      http_agent: loopbackAgent(),
    });
    await new Promise(setImmediate);
    const object = { Bucket: t.bucket, Key: 'a+b 文', PartSize: SMALL };
    await theirs.uploadFile({ ...object, UploadFile: file });
    await theirs.downloadFile({ ...object, DownloadFile: join(t.dir, 'copy') });
    expect(headerOf(t, 'UploadPart', 'authorization')).toMatch(/^OBS /);
    expectSame(await t.get('a+b 文'), bytes);
    await expect.poll(() => expectFile(join(t.dir, 'copy'), bytes).then(() => true)).toBe(true);
  });
});

eachServer('across services', (server) => {
  it.runIf(['embedded', 'ceph'].includes(server.name))(
    'obs in V2 falls back to MD5 where there is no CRC-64, and presigns',
    async () => {
      const t = await setupClient(server, {}, { adapter: 'obs in V2' });
      const { bytes, call } = await t.localFile(PART + 1);
      const results = [
        await t.client.uploadFile(call),
        await t.client.downloadFile({ ...call, file: join(t.dir, 'copy') }),
      ];
      expect(results.map((result) => result.integrity)).toEqual(
        Array(2).fill(server.can.crc ? 'crc64ecma' : 'md5'),
      );
      expectSame(Buffer.from(await (await fetch(await t.client.presign(call))).arrayBuffer()), bytes);
    },
  );

  it.each([
    ['oss', 's3'],
    ['s3', 'obs'],
  ])('a copy from %s to %s survives SIGKILL', async (fromScheme, toScheme) => {
    const vendor = await setupClient(servers[0], {}, { adapter: 'oss' });
    const plain = await setupClient(server);
    const [from, to] = fromScheme === 's3' ? [plain, vendor] : [vendor, plain];
    const { bytes } = await from.remoteObject(4 * PART, 1, { metadata: { a: '文' } });
    const { accessKeyId, secretAccessKey } = servers[0].credentials;
    const env = {
      ...plain.env,
      OSS_ACCESS_KEY_ID: accessKeyId,
      OSS_ACCESS_KEY_SECRET: secretAccessKey,
      OSS_REGION: `oss-${servers[0].region}`,
      OSS_ENDPOINT: vendor.proxy.endpoint,
      OBS_ACCESS_KEY_ID: accessKeyId,
      OBS_SECRET_ACCESS_KEY: secretAccessKey,
      OBS_ENDPOINT: vendor.proxy.endpoint,
      AWS_ENDPOINT_URL: plain.proxy.endpoint,
    };
    const copy = () =>
      runCli(
        [
          'cp',
          `${fromScheme}://${from.bucket}/object`,
          `${toScheme}://${to.bucket}/copy`,
          '--task-num',
          '1',
          '--json',
        ],
        { env },
      );
    to.proxy.inject({ partNumber: 3 }, { type: 'delayRequest', until: never });
    const first = copy();
    await to.proxy.waitFor(() => to.partsSent().includes(3));
    first.child.kill('SIGKILL');
    await first.done;
    to.proxy.reset();
    expect(jsonLines((await copy().done).stdout).at(-1)).toMatchObject({
      resumedBytes: 2 * PART,
      integrity: expect.stringMatching(/crc|md5/),
    });
    expect(to.partsSent()).toEqual([3, 4]);
    expectSame(await to.get('copy'), bytes);
  });
});
