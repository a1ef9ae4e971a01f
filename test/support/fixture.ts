import { randomUUID } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  AbortMultipartUploadCommand,
  CreateBucketCommand,
  DeleteBucketCommand,
  DeleteObjectCommand,
  ListMultipartUploadsCommand,
  ListObjectsV2Command,
  ListObjectVersionsCommand,
  PutObjectCommand,
  S3Client,
} from '@aws-sdk/client-s3';
import { Client as MinioClient } from 'minio';
import { onTestFinished } from 'vitest';
import { startFaultProxy } from '../../packages/testing/src/proxy/index.js';
import { servers } from './servers.js';

/** A folder that is removed when the test ends. */
export async function tempDir() {
  const dir = await mkdtemp(join(tmpdir(), 'partway-test-'));
  onTestFinished(() => rm(dir, { recursive: true, force: true, maxRetries: 3 }));
  return dir;
}

const clients = new WeakMap();

/** Made once for each server, since that takes longer than a short test. */
function clientsOf(server) {
  if (clients.has(server)) return clients.get(server);
  const { endpoint, region, credentials } = server;
  const sdk = new S3Client({
    endpoint,
    region,
    // The SDK writes to the object it is given.
    credentials: { ...credentials },
    forcePathStyle: true,

    requestChecksumCalculation: 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
  });
  // Hashing each fixture on both sides would take longer than most tests do.
  sdk.middlewareStack.add(
    (next, { commandName }) =>
      (args) => {
        if (commandName === 'PutObjectCommand')
          args.request.headers['x-amz-content-sha256'] = 'UNSIGNED-PAYLOAD';
        return next(args);
      },
    { step: 'build' },
  );
  const { hostname, port, protocol } = new URL(endpoint);
  const minio = new MinioClient({
    endPoint: hostname,
    port: Number(port),
    useSSL: protocol === 'https:',
    region,
    accessKey: credentials.accessKeyId,
    secretKey: credentials.secretAccessKey,
    pathStyle: true,
  });

  return clients.set(server, { sdk, minio }).get(server);
}

/** Call inside a test. Only `proxy` and what is sent to it is logged: the rest goes straight to the server. */
export async function setup(server = servers[0]) {
  const { endpoint, region, credentials } = server;
  const [dir, stateHome] = [await tempDir(), await tempDir()];
  const bucket = `partway-${randomUUID()}`;
  const { sdk, minio } = clientsOf(server);
  await sdk.send(new CreateBucketCommand({ Bucket: bucket }));
  const tidy = server.name === 'external' ? removeBucket : freeSpace;
  onTestFinished(() => tidy(sdk, bucket, server));
  // Clean-ups run last to first, so traffic has stopped before the bucket is emptied.
  const proxy = await startFaultProxy({ target: endpoint });
  onTestFinished(() => proxy.close());

  return {
    bucket,
    dir,
    proxy,
    sdk,
    minio,
    put: (key, bytes, input = {}) =>
      sdk.send(new PutObjectCommand({ Bucket: bucket, Key: key, Body: bytes, ...input })),
    get: async (key) => Buffer.concat(await (await minio.getObject(bucket, key)).toArray()),
    openUploads: (key?) => listUploads(sdk, bucket, key),
    env: {
      AWS_ACCESS_KEY_ID: credentials.accessKeyId,
      AWS_SECRET_ACCESS_KEY: credentials.secretAccessKey,
      AWS_REGION: region,
      XDG_STATE_HOME: stateHome,
    },
  };
}

/** Some MinIO releases list uploads only when given their exact key. */
async function listUploads(sdk, Bucket, key?) {
  const { Uploads = [] } = await sdk.send(new ListMultipartUploadsCommand({ Bucket, Prefix: key }));
  return Uploads.map((upload) => ({ key: upload.Key, uploadId: upload.UploadId }));
}

async function listContents(sdk, Bucket, server) {
  if (!server.can.listVersions) return (await sdk.send(new ListObjectsV2Command({ Bucket }))).Contents ?? [];
  const { Versions = [], DeleteMarkers = [] } = await sdk.send(new ListObjectVersionsCommand({ Bucket }));
  return [...Versions, ...DeleteMarkers];
}

/** Our own servers go when the run ends, so until then only large objects matter. */
async function freeSpace(sdk, Bucket, server) {
  // A test may have stopped its server or deleted its bucket.
  const contents = await listContents(sdk, Bucket, server).catch(() => []);
  for (const { Key, VersionId } of contents.filter(({ Size }) => Size > 2 ** 20))
    await sdk.send(new DeleteObjectCommand({ Bucket, Key, VersionId }));
}

const MOST_ROUNDS = 20;

/** Takes rounds, because listings come in pages and a request cut off by the test's end may still land. */
async function removeBucket(sdk, Bucket, server) {
  for (let round = 1; ; round++) {
    try {
      for (const { key, uploadId } of await listUploads(sdk, Bucket)) {
        await sdk.send(new AbortMultipartUploadCommand({ Bucket, Key: key, UploadId: uploadId }));
      }
      for (const { Key, VersionId } of await listContents(sdk, Bucket, server)) {
        await sdk.send(new DeleteObjectCommand({ Bucket, Key, VersionId }));
      }
      await sdk.send(new DeleteBucketCommand({ Bucket }));
      return;
    } catch (error) {
      if (error.name === 'NoSuchBucket') return;
      // Old versions that cannot be listed cannot be deleted. They go with the server's folder when the run ends.
      if (error.name === 'BucketNotEmpty' && server.can.versioning && !server.can.listVersions) return;
      if (round === MOST_ROUNDS || !['BucketNotEmpty', 'NoSuchUpload'].includes(error.name)) throw error;
    }
  }
}
