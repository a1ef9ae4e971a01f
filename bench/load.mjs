// Uploads a file COUNT times at once, downloads the copies likewise, and prints the event loop's p99 delay.
//   usage: load.mjs FILE COUNT
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { TransferClient } from '../dist/index.js';
import { s3 } from '../dist/s3.js';

const [file, count] = process.argv.slice(2);
const client = new TransferClient({ store: s3() });
const objects = Array.from({ length: Number(count) }, (_, index) => ({
  bucket: 'bench',
  key: String(index),
}));
const delay = monitorEventLoopDelay({ resolution: 1 });
delay.enable();
await Promise.all(objects.map((object) => client.uploadFile({ ...object, file })));
await Promise.all(objects.map((object) => client.downloadFile({ ...object, file: `${file}.${object.key}` })));
console.log((delay.percentile(99) / 1e6).toFixed(1));
