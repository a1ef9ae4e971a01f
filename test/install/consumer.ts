// A user's program, run against the installed package by scripts/check-install.mjs.

import * as assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { type AddressInfo, connect } from 'node:net';
import { pipeline } from 'node:stream';
import { promisify } from 'node:util';
import { TransferClient, TransferError, type UploadResult } from 'partway';
import { s3 } from 'partway/s3';
import { startServer } from 'partway/testing';

/** The tunnel's library is loaded only when it is needed, so only this shows that it was installed. */
async function throughProxy(): Promise<void> {
  const subject = ['-subj', '/CN=localhost', '-addext', 'subjectAltName=IP:127.0.0.1'];
  await promisify(execFile)('openssl', [
    'req',
    '-x509',
    '-nodes',
    '-newkey',
    'rsa:2048',
    ...subject,
    '-keyout',
    'key',
    '-out',
    'cert',
  ]);
  const tls = { key: await readFile('key'), cert: await readFile('cert') };
  const server = await startServer({ buckets: ['demo'], tls });
  let tunnels = 0;
  const proxy = createServer().on('connect', (_request, socket) => {
    tunnels++;
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    pipeline(socket, connect(server.port, '127.0.0.1'), socket, () => {});
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  const { endpoint, credentials } = server;
  const store = s3({
    endpoint,
    credentials,
    ca: tls.cert,
    proxy: `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`,
  });
  const client = new TransferClient({ store });
  try {
    await client.uploadStream({ bucket: 'demo', key: 'object', body: 'tunnelled' });
    assert.equal(tunnels, 1);
  } finally {
    await Promise.all([client.close(), server.close(), proxy.close()]);
  }
}

async function main(): Promise<void> {
  const server = await startServer({ buckets: ['demo'] });
  try {
    const { endpoint, credentials } = server;
    const client = new TransferClient({ store: s3({ endpoint, credentials }), taskNum: 1 });
    const bytes = randomBytes(20_000_000);
    await writeFile('original', bytes);
    const call = { bucket: 'demo', key: 'object', file: 'original' };
    const stop = new AbortController();
    await assert.rejects(
      client.uploadFile({
        ...call,
        signal: stop.signal,
        onEvent: ({ type }) => type === 'part' && stop.abort(),
      }),
      TransferError,
    );
    const result: UploadResult = await client.uploadFile(call);
    assert.deepEqual([result.resumedBytes, result.integrity], [5 * 1024 * 1024, 'crc32c']);

    await client.downloadFile({ ...call, file: 'by-library' });
    await promisify(execFile)('node_modules/.bin/partway', [
      'cp',
      's3://demo/object',
      'by-command',
      '--endpoint-url',
      endpoint,
    ]);
    for (const file of ['by-library', 'by-command']) assert.equal(bytes.equals(await readFile(file)), true);
    // @ts-expect-error The types are real: a call without a file does not compile.
    await assert.rejects(client.uploadFile({ bucket: 'demo', key: 'object' }), { code: 'InvalidArgument' });
    await throughProxy();
    console.log('  the library and the command work');
  } finally {
    await server.close();
  }
}

void main();
