import { randomBytes } from 'node:crypto';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { GetObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { Upload } from '@aws-sdk/lib-storage';
import { Client } from 'minio';
import { afterAll, expect, test } from 'vitest';
import { startServer } from '../packages/testing/src/server';

process.env.AWS_EC2_METADATA_DISABLED = 'true';

const MiB = 1024 * 1024;
const data = randomBytes(11 * MiB);
const server = await startServer({ buckets: ['bucket'] });

afterAll(() => server.close());

function minioClient() {
  return new Client({
    endPoint: '127.0.0.1',
    port: server.port,
    useSSL: false,
    accessKey: server.credentials.accessKeyId,
    secretKey: server.credentials.secretAccessKey,
    partSize: 5 * MiB,
  });
}

test('lib-storage uploads a stream in parts', async () => {
  const { endpoint, region, credentials } = server;
  const client = new S3Client({ endpoint, region, credentials });
  const target = { Bucket: 'bucket', Key: 'lib-storage' };
  const result = await new Upload({ client, params: { ...target, Body: Readable.from([data]) } }).done();
  expect(result.ETag).toMatch(/-3"$/);
  const { Body } = await client.send(new GetObjectCommand(target));
  expect(data.equals(await Body.transformToByteArray())).toBe(true);
});

test('the minio client finds the region, uploads in parts, lists, copies and deletes', async () => {
  server.createBucket('far', { region: 'eu-west-1' });
  const client = minioClient();
  const key = "dir/a b+c%d (ü)'.bin";
  await client.putObject('far', key, Readable.from([data]), data.length, { colour: 'red' });
  expect(await client.statObject('far', key)).toMatchObject({
    size: data.length,
    metaData: { colour: 'red' },
  });
  expect(data.equals(await buffer(await client.getObject('far', key)))).toBe(true);
  expect(await buffer(await client.getPartialObject('far', key, 5 * MiB - 2, 4))).toEqual(
    data.subarray(5 * MiB - 2, 5 * MiB + 2),
  );

  await client.copyObject('far', 'copy', `/far/${key}`);
  const names = async (listing) => (await listing.toArray()).map((entry) => entry.name ?? entry.prefix);
  expect(await names(client.listObjectsV2('far', '', true))).toEqual(['copy', key]);
  expect(await names(client.listObjects('far', '', false))).toEqual(['copy', 'dir/']);

  await client.removeObjects('far', ['copy', key]);
  await client.removeBucket('far');
  expect(await client.bucketExists('far')).toBe(false);
});

test('URLs presigned by the minio client work', async () => {
  const client = minioClient();
  await client.makeBucket('made');
  await fetch(await client.presignedPutObject('made', 'a b', 60), { method: 'PUT', body: 'hello' });
  expect(await (await fetch(await client.presignedGetObject('made', 'a b', 60))).text()).toBe('hello');
});
