// Long checks on a real Ceph, outside the tests. It exits with 1 if any fails.
//   usage: node --expose-gc soak.mjs [kills large leaks] [--seed N]
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { getEventListeners, once } from 'node:events';
import { mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { TransferClient } from '../dist/index.js';
import { s3 } from '../dist/s3.js';
import { startFaultProxy } from '../dist/testing.js';
import { startCeph } from '../scripts/ceph.mjs';
import { createBucket } from './lib/bucket.mjs';
import { CLI, environment, GiB, MiB, sha256, withScratch, writeSample } from './lib/measure.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seed: { type: 'string', default: '1' } },
});
const KILLS = 200;
let draws = 0;
const random = () => createHash('md5').update(`${values.seed} ${draws++}`).digest().readUInt32BE() / 2 ** 32;
const storeAt = (endpoint, { region, credentials }) => s3({ endpoint, region, credentials });

async function kills({ server, bucket, scratch }) {
  const [file, folder, size] = [join(scratch, 'sample'), join(scratch, 'out'), 60 * MiB];
  const expected = await writeSample(file, size);
  const proxy = await startFaultProxy({ target: server.endpoint });
  const env = {
    ...environment({ ...server, endpoint: proxy.endpoint }, scratch),
    OBS_ENDPOINT: proxy.endpoint,
    OBS_ACCESS_KEY_ID: server.credentials.accessKeyId,
    OBS_SECRET_ACCESS_KEY: server.credentials.secretAccessKey,
  };
  const client = new TransferClient({ store: storeAt(proxy.endpoint, server), checkpoint: false });
  await client.uploadFile({ bucket: 'soak', key: 'source', file });
  const [source, object, copy] = ['s3://soak/source', 's3://soak/target', join(folder, 'copy')];
  // Ceph also speaks OBS's V2 signature, which makes it a second store.
  const kinds = [
    [file, object],
    [source, copy],
    [source, object],
    ['obs://soak/source', object],
    [await client.presign({ bucket: 'soak', key: 'source' }), copy],
  ];

  let [killed, finished] = [0, 0];
  for (; killed < KILLS; finished++) {
    const [from, to] = kinds[finished % kinds.length];
    await mkdir(folder);
    for (let code = null; code === null; ) {
      const before = proxy.requests.length;
      const child = spawn(process.execPath, [CLI, 'cp', '--quiet', '--task-num', '3', from, to], {
        env,
        stdio: 'inherit',
      });
      // Counted from its first requests, or most kills would land while Node starts.
      const [requests, delay] = [1 + Math.floor(random() * 7), random() * 60];
      proxy
        .waitFor(() => proxy.requests.length >= before + requests)
        .then(() => sleep(delay))
        .then(
          () => child.kill('SIGKILL'),
          () => {},
        );
      [code] = await once(child, 'exit');
      assert.ok(!code, `A copy to ${to} failed.`);
      if (code === null) killed++;
      await proxy.idle();
    }
    assert.equal(to === copy ? await sha256(copy) : await bucket.sha256('target'), expected);
    assert.deepEqual(await readdir(folder), to === copy ? ['copy'] : []);
    for await (const upload of client.multipart.listUploads({ bucket: 'soak' }))
      for await (const part of client.multipart.listParts(upload))
        assert.fail(`Part ${part.partNumber} was left behind.`);
    await Promise.all([rm(folder, { recursive: true }), bucket.remove('target')]);
  }
  await Promise.all([client.close(), proxy.close()]);
  return `${killed} kills in ${finished} transfers, all identical, with no file or part left behind`;
}

async function large({ server, bucket, scratch }) {
  const [call, size] = [
    { bucket: 'soak', key: 'large', file: join(scratch, 'large') },
    4 * GiB + 100 * MiB + 1,
  ];
  const expected = await writeSample(call.file, size);
  const client = new TransferClient({ store: storeAt(server.endpoint, server), checkpointDir: scratch });
  for (const method of ['uploadFile', 'downloadFile']) {
    const stop = new AbortController();
    const onProgress = ({ percent }) => percent > 99 && stop.abort();
    await assert.rejects(client[method]({ ...call, signal: stop.signal, onProgress, progressInterval: 0 }), {
      code: 'Aborted',
    });
    const { resumedBytes, integrity } = await client[method](call);
    assert.deepEqual([resumedBytes > 3 * GiB, integrity], [true, 'md5']);
    if (method === 'uploadFile') await rm(call.file);
  }
  assert.equal(await sha256(call.file), expected);
  await Promise.all([client.close(), bucket.remove('large')]);
  return `${size} bytes went up and down, each stopped at 99% and resumed, and are identical`;
}

async function leaks({ server, scratch }) {
  const file = join(scratch, 'small');
  await writeSample(file, 200_000);
  const { signal } = new AbortController();
  const store = storeAt(server.endpoint, server);
  const client = new TransferClient({ store, checkpointDir: join(scratch, 'checkpoints'), signal });
  const object = { bucket: 'soak', key: 'small' };
  const kinds = [
    () => client.uploadFile({ ...object, file }),
    () => client.downloadFile({ ...object, file: `${file}.copy`, partSize: 50_000 }),
    () => client.copyObject({ from: object, to: { ...object, key: 'copy' } }),
    () => client.downloadStream(object).toArray(),
    () => client.downloadFile({ ...object, file: `${file}.cancelled` }).cancel(),
    () => assert.rejects(client.downloadFile({ ...object, key: 'missing', file: `${file}.missing` })),
  ];
  const after = async (transfers) => {
    for (let index = 0; index < transfers; index++) await kinds[index % kinds.length]();
    // Idle connections close after four seconds.
    await sleep(7000);
    globalThis.gc();
    const counts = {
      descriptors: (await readdir('/dev/fd')).length,
      socketsAndTimers: process.getActiveResourcesInfo().length,
      listeners:
        getEventListeners(signal, 'abort').length +
        process.eventNames().reduce((sum, name) => sum + process.listenerCount(name), 0),
    };
    return { counts, heap: process.memoryUsage().heapUsed };
  };
  // The first transfers load and compile code.
  const [before, now] = [await after(600), await after(1000)];
  await client.close();
  for (const [name, count] of Object.entries(now.counts))
    assert.ok(count <= before.counts[name], `${name} rose from ${before.counts[name]} to ${count}.`);
  const growth = Math.round((now.heap - before.heap) / 1024);
  assert.ok(growth < 1024, `The heap grew by ${growth} KiB.`);
  return `1,000 transfers took ${JSON.stringify(before.counts)} to ${JSON.stringify(now.counts)}; the heap changed by ${growth} KiB`;
}

const server = await startCeph();
try {
  const bucket = await createBucket(server, 'soak');
  for (const [name, check] of Object.entries({ leaks, kills, large }))
    if (positionals.length === 0 || positionals.includes(name))
      console.log(`${name}: ${await withScratch((scratch) => check({ server, bucket, scratch }))}`);
} finally {
  await server.stop();
}
