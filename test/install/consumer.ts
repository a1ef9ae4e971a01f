// A user's program, run against the installed package by scripts/check-install.mjs.
import * as assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import { TransferClient, TransferError, type UploadResult } from 'partway';
import { s3 } from 'partway/s3';
import { startServer } from 'partway/testing';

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
    console.log('  the library and the command work');
  } finally {
    await server.close();
  }
}

void main();
