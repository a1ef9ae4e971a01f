// Starts the page and an embedded store, both on loopback.   usage: npm run demo:browser [-- PORT]
import { once } from 'node:events';
import { createServer } from 'node:http';
import { s3 } from 'partway/s3';
import { startServer } from 'partway/testing';
import { createApp } from './app.mjs';

process.env.AWS_EC2_METADATA_DISABLED = 'true';
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';

const site = createServer().listen(Number(process.argv[2] ?? 0), '127.0.0.1');
await once(site, 'listening');
const origin = `http://127.0.0.1:${site.address().port}`;
const { endpoint, region, credentials, close } = await startServer({
  buckets: ['uploads'],
  corsOrigins: [origin],
});
site.on(
  'request',
  createApp({
    store: s3({ endpoint, region, credentials }),
    bucket: 'uploads',
    onComplete: ({ file, key }) => console.log(`Stored ${JSON.stringify(file.name)} as ${key}`),
  }),
);
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => close().then(() => process.exit()));
console.log(`Open ${origin} . Ctrl-C stops it and deletes what was uploaded.`);
