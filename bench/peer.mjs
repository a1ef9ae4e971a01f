// One transfer by another library, as its own documentation writes it.
//   usage: peer.mjs LIBRARY up|down FILE BUCKET KEY [CONCURRENCY]
import { createReadStream, createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';

const [library, direction, file, Bucket, Key, tuned] = process.argv.slice(2);
const concurrency = tuned ? Number(tuned) : undefined;
const {
  AWS_ENDPOINT_URL: endpoint,
  AWS_REGION: region,
  AWS_ACCESS_KEY_ID: id,
  AWS_SECRET_ACCESS_KEY: secret,
} = process.env;

async function aws() {
  const { GetObjectCommand, S3Client } = await import('@aws-sdk/client-s3');
  const client = new S3Client({ endpoint, region, forcePathStyle: true });
  if (direction === 'down')
    return pipeline((await client.send(new GetObjectCommand({ Bucket, Key }))).Body, createWriteStream(file));
  const { Upload } = await import('@aws-sdk/lib-storage');
  await new Upload({
    client,
    queueSize: concurrency,
    params: { Bucket, Key, Body: createReadStream(file) },
  }).done();
}

async function obs() {
  const { default: ObsClient } = await import('esdk-obs-nodejs');
  const client = new ObsClient({ access_key_id: id, secret_access_key: secret, server: endpoint });
  // Its constructor finishes in the background.
  await new Promise((resolve) => setImmediate(resolve));
  const common = { Bucket, Key, TaskNum: concurrency };
  const { CommonMsg } = await (direction === 'up'
    ? client.uploadFile({ ...common, UploadFile: file })
    : client.downloadFile({ ...common, DownloadFile: file }));
  if (CommonMsg.Status >= 300) throw new Error(CommonMsg.Code);
  client.close();
}

async function minio() {
  const { Client } = await import('minio');
  const { hostname, port } = new URL(endpoint);
  const client = new Client({
    endPoint: hostname,
    port: Number(port),
    useSSL: false,
    region,
    accessKey: id,
    secretKey: secret,
  });
  await client[direction === 'up' ? 'fPutObject' : 'fGetObject'](Bucket, Key, file);
}

async function syncClient() {
  const [{ S3Client }, { S3SyncClient }] = await Promise.all([
    import('@aws-sdk/client-s3'),
    import('s3-sync-client'),
  ]);
  // Its uploads are streams, and Ceph refuses the trailer checksums that the SDK would give those.
  const client = new S3Client({
    endpoint,
    region,
    forcePathStyle: true,
    requestChecksumCalculation: 'WHEN_REQUIRED',
  });
  const remote = `s3://${Bucket}/${Key}`;
  await new S3SyncClient({ client }).sync(...(direction === 'up' ? [file, remote] : [remote, file]));
}

await { aws, obs, minio, syncClient }[library]();
