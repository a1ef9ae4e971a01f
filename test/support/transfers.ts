import fs from 'node:fs';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { TransferClient } from 'partway';
import { startServer } from 'partway/testing';
import { expect, onTestFinished, vi } from 'vitest';
import { Stragglers } from '../../packages/core/src/engine/stragglers.js';
import { ADAPTERS } from './adapters.js';
import { MiB, randomBytes, sha256 } from './data.js';
import { setup } from './fixture.js';
import { runCli } from './processes.js';
import { servers } from './servers.js';

export const PART = 5 * MiB;

/** An embedded server for one test, for what the shared one is not set up to do. */
export async function ownServer(options = {}) {
  const server = await startServer(options);
  onTestFinished(() => server.close());
  return Object.assign(server, { name: 'embedded', can: { crc: !options.checksums, listVersions: false } });
}

/** `setup`, and a client that talks through the proxy in 5 MiB parts with quick retries. */
export async function setupClient(
  server = servers[0],
  clientOptions = {},
  { adapter = 's3', retiresStragglers = false, ...storeOptions } = {},
) {
  // On a busy machine a request can really straggle, and its second copy would upset exact counts of requests.
  if (!retiresStragglers) {
    const review = vi.spyOn(Stragglers.prototype, 'review').mockImplementation(() => {});
    onTestFinished(() => review.mockRestore());
  }
  const fixture = await setup(server);
  const { bucket, dir, proxy, env } = fixture;
  const checkpointDir = join(env.XDG_STATE_HOME, 'partway', 'checkpoints');
  const events = [];
  const store = ADAPTERS[adapter].open({
    endpoint: proxy.endpoint,
    region: server.region,
    credentials: server.credentials,
    ...storeOptions,
  });
  const client = new TransferClient({
    store,
    checkpointDir,
    partSize: PART,
    retry: { baseDelay: 2, maxDelay: 20, maxAttempts: 4 },
    onEvent: (event) => events.push(event),
    ...clientOptions,
  });
  onTestFinished(() => client.close());
  const sent = (operation) => proxy.requests.filter((request) => request.operation === operation);

  return {
    ...fixture,
    client,
    store,
    checkpointDir,
    events,
    sent,
    eventsOf: (type) => events.filter((event) => event.type === type),
    partsSent: () =>
      sent('UploadPart')
        .map((request) => request.partNumber)
        .sort((left, right) => left - right),
    bytesFetched: () => sent('GetObject').reduce((sum, request) => sum + request.bytesDown, 0),
    checkpoints: async () =>
      (await readdir(checkpointDir).catch(() => [])).map((name) => join(checkpointDir, name)),
    cp: (args, options = {}) =>
      runCli(['cp', ...args, '--endpoint-url', proxy.endpoint], {
        ...options,
        env: { ...env, ...options.env },
      }),

    /** A file, and the call that uploads it. */
    async localFile(size, seed = 1) {
      const [bytes, file] = [randomBytes(size, seed), join(dir, `source-${seed}.bin`)];
      await writeFile(file, bytes);
      return { bytes, file, call: { bucket, key: 'object', file } };
    },

    /** An object that we uploaded, and the call that downloads it. The proxy's log starts after it. */
    async remoteObject(size, seed = 1, options = {}) {
      const { bytes, call } = await this.localFile(size, seed);
      await client.uploadFile({ ...call, ...options });
      proxy.reset();
      events.length = 0;
      const file = join(dir, 'out', 'copy.bin');
      return { bytes, file, call: { ...call, file } };
    },

    /** Runs a transfer one part at a time, and aborts it when this many are done. */
    async interrupt(start, parts) {
      const stop = new AbortController();
      let done = 0;
      const onEvent = (event) => event.type === 'part' && ++done === parts && stop.abort();
      await expect(start({ signal: stop.signal, onEvent, taskNum: 1 })).rejects.toMatchObject({
        code: 'Aborted',
        resumable: true,
      });
      await proxy.idle();
      proxy.reset();
    },
  };
}

export const SMALL_PART = 16 * 1024;

/** `setupClient` on a server of its own that takes small parts, so that many of them cost little. */
export async function setupSmallParts(clientOptions = {}, storeOptions = {}) {
  const limits = { minPartSize: SMALL_PART };
  return setupClient(
    await ownServer({ limits }),
    { partSize: SMALL_PART, ...clientOptions },
    { limits, ...storeOptions },
  );
}

/** Fails every write to a file at or past an offset, until the result's `mockRestore` is called. */
export function fillDiskAt(offset) {
  const { write } = fs;
  const full = vi.spyOn(fs, 'write').mockImplementation((...args) => {
    if (!(args[4] >= offset)) return write(...args);
    setImmediate(args[5], Object.assign(new Error('full'), { code: 'ENOSPC' }));
  });
  onTestFinished(() => full.mockRestore());
  return full;
}

/** A failure shows hashes, not megabytes. */
export function expectSame(actual, expected) {
  if (ArrayBuffer.isView(actual) && ArrayBuffer.isView(expected) && Buffer.compare(actual, expected) === 0)
    return;
  expect([actual.length, sha256(actual)]).toEqual([expected.length, sha256(expected)]);
}

export async function expectFile(file, expected) {
  expectSame(await readFile(file), expected);
}

export function failure(work) {
  return work.then(
    () => expect.unreachable('it should have failed'),
    (error) => error,
  );
}

export function jsonLines(text) {
  return text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

export const never = new Promise(() => {});

export function deferred() {
  const made = {};
  made.promise = new Promise((resolve) => Object.assign(made, { resolve }));
  return made;
}

export async function collect(entries) {
  const all = [];
  for await (const entry of entries) all.push(entry);
  return all;
}
