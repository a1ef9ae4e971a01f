import { readFile } from 'node:fs/promises';
import http from 'node:http';
import https from 'node:https';
import { join } from 'node:path';
import {
  CreateMultipartUploadCommand,
  GetObjectCommand,
  PutObjectCommand,
  S3Client,
} from '@aws-sdk/client-s3';
import { HttpProxyAgent } from 'http-proxy-agent';
import { HttpsProxyAgent } from 'https-proxy-agent';
import { expect, test } from 'vitest';
import {
  MiB,
  randomBytes,
  runNode,
  servers,
  setup,
  sha256,
  startForwardProxy,
  startTlsFront,
  tempDir,
  writeRandomFile,
} from './index.js';

// Not `eachServer`: a run in which only the harness tested itself must not satisfy PARTWAY_REQUIRE_SERVERS.
test.each(servers)('signatures hold through the fault proxy on $name', async (server) => {
  const { bucket: Bucket, proxy, sdk, get, openUploads } = await setup(server);
  const client = new S3Client({
    endpoint: proxy.endpoint,
    region: server.region,
    credentials: { ...server.credentials },
    forcePathStyle: true,
    requestChecksumCalculation: 'WHEN_REQUIRED',
  });
  const [Key, Body] = ['a+b c/文件?#%2F', randomBytes(3 * MiB)];
  await client.send(new PutObjectCommand({ Bucket, Key, Body }));
  expect(sha256(await get(Key))).toBe(sha256(Body));
  expect(proxy.requests).toMatchObject([{ operation: 'PutObject', bytesUp: 3 * MiB }]);

  const stale = new GetObjectCommand({ Bucket, Key, IfMatch: '"stale"' });
  await expect(client.send(stale)).rejects.toMatchObject({ $metadata: { httpStatusCode: 412 } });
  proxy.inject({}, { type: 'rewriteRequest', headers: { 'if-match': null }, signWith: server.credentials });
  expect(sha256(await (await client.send(stale)).Body.transformToByteArray())).toBe(sha256(Body));

  const { UploadId } = await sdk.send(new CreateMultipartUploadCommand({ Bucket, Key: 'open' }));
  expect(await openUploads('open')).toEqual([{ key: 'open', uploadId: UploadId }]);
});

test('child processes get dummy keys and no metadata service', async () => {
  const { stdout } = await runNode([
    '-p',
    'process.env.AWS_EC2_METADATA_DISABLED + process.env.AWS_ACCESS_KEY_ID',
  ]).done;
  expect(stdout).toBe('truedummy-key\n');
});

test('a random file holds the bytes of its seed', async () => {
  const file = join(await tempDir(), 'data');
  const digest = await writeRandomFile(file, MiB + 7, 5);
  expect([sha256(await readFile(file)), sha256(randomBytes(MiB + 7, 5))]).toEqual([digest, digest]);
  expect(sha256(randomBytes(MiB + 7, 6))).not.toBe(digest);
});

test.each([
  ['http', http, HttpProxyAgent],
  ['https', https, HttpsProxyAgent],
])('the forward proxy carries %s, given its password', async (scheme, transport, Agent) => {
  const { proxy } = await setup();
  proxy.inject({}, { type: 'answer', status: 204 });
  const { endpoint, cert } = scheme === 'https' ? await startTlsFront(proxy) : proxy;
  const forward = await startForwardProxy({ auth: 'user:word' });
  const statusThrough = (url) =>
    new Promise((resolve, reject) => {
      transport
        .get(endpoint, { agent: new Agent(url), ca: cert }, (reply) => resolve(reply.resume().statusCode))
        .on('error', reject);
    });
  expect(await statusThrough(forward.url)).toBe(407);
  expect(await statusThrough(forward.url.replace('//', '//user:word@'))).toBe(204);
  expect(forward.requests.map(({ refused }) => refused)).toEqual([407, undefined]);
});
