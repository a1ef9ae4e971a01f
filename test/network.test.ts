import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { S3Client } from '@aws-sdk/client-s3';
import { TransferClient } from 'partway';
import { s3 } from 'partway/s3';
import { describe, expect, it } from 'vitest';
import { eachServer, MiB, runCli, selfSignedCertificate, startForwardProxy } from './support/index.js';
import { expectFile, expectSame, failure, ownServer, PART, setupClient } from './support/transfers.js';

describe('retries', () => {
  it('cap Retry-After, and back off with jitter', async () => {
    const t = await setupClient(undefined, { retry: { baseDelay: 8, maxDelay: 100, maxAttempts: 5 } });
    t.proxy.inject(
      {},
      { type: 'answer', status: 503, code: 'SlowDown', headers: { 'retry-after': '60' } },
      { times: 1 },
    );
    t.proxy.inject({}, { type: 'answer', status: 500 }, { times: 3 });
    await t.client.uploadFile((await t.localFile(10)).call);
    const [capped, ...delays] = t.eventsOf('retry').map((event) => event.delay);
    expect(capped).toBe(100);
    expect(delays.map((delay, index) => delay >= 8 * 2 ** index && delay <= 16 * 2 ** index)).toEqual([
      true,
      true,
      true,
    ]);
  });

  it('drop an upload that the server stops reading', async () => {
    const t = await setupClient(undefined, { stallTimeout: '1s' });
    const { bytes, call } = await t.localFile(PART);
    t.proxy.inject({}, { type: 'cutRequest', after: MiB, how: 'silence' }, { times: 1 });
    await t.client.uploadFile(call);
    expect(t.eventsOf('retry')).toMatchObject([{ code: 'Stalled' }]);
    expectSame(await t.get('object'), bytes);
  });

  it('leave a slow but moving link alone, in both directions', async () => {
    const t = await setupClient(undefined, { stallTimeout: '1s', retry: false }, { retiresStragglers: true });
    const { bytes, call } = await t.localFile(3 * MiB);
    t.proxy.setLink({ totalRate: MiB });
    await t.client.uploadFile(call);
    await expectFile((await t.client.downloadFile({ ...call, file: join(t.dir, 'copy') })).file, bytes);
  });

  it('end in a resumable error when the server is dead', async () => {
    const t = await setupClient();
    await t.proxy.close();
    const error = await failure(t.client.uploadFile((await t.localFile(PART + 1)).call));
    expect(error).toMatchObject({ code: 'NetworkError', resumable: true, cause: { code: 'ECONNREFUSED' } });
    expect(await t.checkpoints()).toEqual([]);
  });

  it('share one refresh of expired credentials, and keep the upload', async () => {
    const server = await ownServer();
    const keys = [1, 2].map((n) => ({
      accessKeyId: `key${n}`,
      secretAccessKey: `secret-${n}`,
      sessionToken: `session-token-${n}`,
    }));
    for (const key of keys) server.addCredentials(key);
    let asked = 0;
    const t = await setupClient(server, { taskNum: 3 }, { credentials: async () => keys[asked++] });
    const { bytes, call } = await t.localFile(6 * PART);
    await t.client.uploadFile({
      ...call,
      onEvent: (event) => event.type === 'part' && server.expireCredentials('key1'),
    });
    expect([asked, t.sent('CreateMultipartUpload').length]).toEqual([2, 1]);
    expect(t.sent('UploadPart').filter((request) => request.status === 200)).toHaveLength(6);
    expectSame(await t.get('object'), bytes);
  });

  it.each(
    ['upload', 'download'].flatMap((first) => [
      [first, 'fixed keys'],
      [first, 'a callback'],
    ]),
  )("learn the server's clock and the bucket's region (%s first, with %s)", async (first, source) => {
    const server = await ownServer({ clockOffset: 30 * 60_000 });
    await server.createBucket('elsewhere', { region: 'eu-west-3' });
    const t = await setupClient();
    const { bytes, file } = await t.localFile(PART + 1);
    // A callback's first request goes through the AWS SDK.
    const credentials = source === 'a callback' ? () => server.credentials : server.credentials;
    const connect = () =>
      new TransferClient({ store: s3({ endpoint: server.endpoint, credentials }), retry: { baseDelay: 1 } });
    const client = connect();
    await client.uploadFile({ bucket: 'elsewhere', key: 'object', file });
    const copy = await (first === 'upload' ? client : connect()).downloadFile({
      bucket: 'elsewhere',
      key: 'object',
      file: join(t.dir, 'copy'),
    });
    await expectFile(copy.file, bytes);
  });

  it('show no secret in an error, an event or the checkpoint', async () => {
    const server = await ownServer();
    const credentials = {
      accessKeyId: 'temporary',
      secretAccessKey: 'the-secret-key',
      sessionToken: 'the-session-token',
    };
    server.addCredentials(credentials);
    const t = await setupClient(server, { taskNum: 1 }, { credentials });
    const body =
      '<Error><Code>InternalError</Code><Message>the-session-token at /k?X-Amz-Signature=abcdef</Message><Token-0>the-session-token</Token-0></Error>';
    t.proxy.inject({ partNumber: 2 }, { type: 'answer', status: 500, body });
    const error = await failure(t.client.uploadFile((await t.localFile(2 * PART)).call));
    const shown =
      inspect([error, t.events], { depth: null, showHidden: true }) +
      (await readFile((await t.checkpoints())[0]));
    expect(shown).toContain('InternalError');
    expect(shown).not.toMatch(/the-secret-key|the-session-token|abcdef/);
  });
});

eachServer("a user's own S3Client", (server) => {
  it('works at its defaults, runs its middleware, adds no retries, and stays as it was', async () => {
    const t = await setupClient(server);
    const theirs = new S3Client({
      endpoint: t.proxy.endpoint,
      region: server.region,
      credentials: { ...server.credentials },
      maxAttempts: 5,
    });
    theirs.middlewareStack.add(
      (next) => (args) => {
        args.request.headers['x-team'] = 'storage';
        return next(args);
      },
      { step: 'build' },
    );
    const stack = theirs.middlewareStack.identify();
    const client = new TransferClient({
      store: s3({ client: theirs }),
      partSize: PART,
      retry: { maxAttempts: 2, baseDelay: 1 },
    });
    const { bytes, call } = await t.localFile(2 * PART);
    await client.uploadFile(call);
    await expectFile((await client.downloadFile({ ...call, file: join(t.dir, 'copy') })).file, bytes);
    expect(new Set(t.proxy.requests.map((request) => request.headers['x-team']))).toEqual(
      new Set(['storage']),
    );

    t.proxy.reset();
    t.proxy.inject({}, { type: 'answer', status: 500, code: 'InternalError' });
    expect((await failure(client.uploadFile(call))).code).toBe('ServerError');
    expect(t.proxy.requests).toHaveLength(2);
    await client.close();
    expect([theirs.middlewareStack.identify(), await theirs.config.requestChecksumCalculation()]).toEqual([
      stack,
      'WHEN_SUPPORTED',
    ]);
  });
});

describe.each(['http', 'https'])('over %s', (scheme) => {
  async function arrange(auth?) {
    const t = await setupClient();
    const tls = scheme === 'https' ? await selfSignedCertificate() : undefined;
    const server = await ownServer({ buckets: ['bucket'], tls: tls && { key: tls.key, cert: tls.cert } });
    const { file } = await t.localFile(9 * MiB);
    const cp = (env) =>
      runCli(['cp', file, 's3://bucket/', '--endpoint-url', server.endpoint], {
        env: { ...t.env, AWS_CA_BUNDLE: tls?.certFile, ...env },
      }).done;
    return { cp, forward: await startForwardProxy({ auth }), variable: `${scheme.toUpperCase()}_PROXY` };
  }

  it('the proxy variable is obeyed, and NO_PROXY', async () => {
    const { cp, forward, variable } = await arrange();
    expect([
      (await cp({ [variable]: forward.url, NO_PROXY: '127.0.0.1' })).code,
      forward.requests.length,
    ]).toEqual([0, 0]);
    expect((await cp({ [variable]: forward.url })).code).toBe(0);
    expect(forward.requests.length).toBeGreaterThanOrEqual(scheme === 'http' ? 4 : 1);
  });

  it('a 407 is a clear error, with no way round the proxy', async () => {
    const { cp, forward, variable } = await arrange('user:p@ss');
    expect(await cp({ [variable]: forward.url })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/407.*ProxyError/),
    });
    expect((await cp({ [variable]: forward.url.replace('//', '//user:p%40ss@') })).code).toBe(0);
  });

  it.runIf(scheme === 'https')('an unknown certificate is refused', async () => {
    const { cp } = await arrange();
    expect(await cp({ AWS_CA_BUNDLE: undefined })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('TlsError'),
    });
  });
});
