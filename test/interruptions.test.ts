import { appendFile, readFile, stat, truncate, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { downloadUrl } from 'partway/http';
import { describe, expect, it, vi } from 'vitest';
import { MiB, runCli } from './support/index.js';
import {
  deferred,
  expectFile,
  expectSame,
  failure,
  fillDiskAt,
  never,
  PART,
  SMALL_PART,
  setupClient,
  setupSmallParts,
} from './support/transfers.js';

describe('an upload', () => {
  it('makes no object of the parts around one that is always refused', async () => {
    const t = await setupSmallParts({ taskNum: 4 });
    const { call } = await t.localFile(6 * SMALL_PART);
    const refused = t.proxy.inject({ partNumber: 3 }, { type: 'answer', status: 500 });
    expect((await failure(t.client.uploadFile(call))).code).toBe('ServerError');
    expect([refused.hits, t.sent('CompleteMultipartUpload')]).toEqual([4, []]);
    expect((await failure(t.get('object'))).code).toBe('NoSuchKey');
  });

  it('completes with every part once and in order, when resumed straight after a reply that never came', async () => {
    const t = await setupSmallParts({ taskNum: 4 });
    const { bytes, call } = await t.localFile(8 * SMALL_PART);
    const complete = vi.spyOn(t.store, 'completeUpload');
    const held = t.proxy.inject({ partNumber: 4 }, { type: 'delayReply', until: never });
    const first = failure(t.client.uploadFile({ ...call, retry: false, stallTimeout: '1s' }));
    expect([(await first).code, held.hits > 0]).toEqual(['Stalled', true]);
    held.remove();
    await t.client.uploadFile(call);
    expect(complete.mock.calls.map(([{ parts }]) => parts.map((part) => part.partNumber))).toEqual([
      [1, 2, 3, 4, 5, 6, 7, 8],
    ]);
    expectSame(await t.get('object'), bytes);
  });

  it('ends once and then stays silent, though it was paused again and again with replies pending', async () => {
    const t = await setupSmallParts({ taskNum: 2 });
    const { bytes, call } = await t.localFile(22 * SMALL_PART);
    const transfer = t.client.uploadFile({ ...call, onProgress: (report) => t.events.push(report) });
    for (let round = 0; round < 10; round++) {
      const replies = deferred();
      const held = t.proxy.inject(
        { operation: 'UploadPart' },
        { type: 'delayReply', until: replies.promise },
      );
      await t.proxy.waitFor(() => held.hits > 0);
      const paused = transfer.pause();
      held.remove();
      replies.resolve();
      if (round % 2) await paused;
      transfer.resume();
    }
    await transfer;
    const heard = [t.events.length, t.proxy.requests.length];
    await t.proxy.idle();
    await sleep(50);
    expect([t.events.length, t.proxy.requests.length]).toEqual(heard);
    expect(t.eventsOf('state').filter(({ state }) => !['running', 'paused'].includes(state))).toEqual([
      { type: 'state', state: 'completed' },
    ]);
    expect([t.events.at(-1).state, t.sent('CompleteMultipartUpload').length]).toEqual(['completed', 1]);
    expectSame(await t.get('object'), bytes);
  });

  it('keeps no part of a killed run when the file has since grown, shrunk or been written over', async () => {
    const t = await setupClient();
    const edits = [
      (file) => appendFile(file, 'more'),
      (file) => truncate(file, PART + 1),
      (file) => writeFile(file, 'edited', { flag: 'r+' }),
    ];
    const files = await Promise.all(
      edits.map(async (_edit, seed) => (await t.localFile(PART + 10, seed)).file),
    );
    const held = t.proxy.inject({ partNumber: 2 }, { type: 'delayRequest', until: never }, { times: 3 });
    const flags = ['--endpoint-url', t.proxy.endpoint, '--part-size', '5MiB', '--task-num', '1'];
    const first = runCli(['sync', t.dir, `s3://${t.bucket}`, ...flags], { env: t.env });
    await t.proxy.waitFor(() => held.hits === 3);
    first.child.kill('SIGKILL');
    await first.done;
    for (const [index, file] of files.entries()) {
      await edits[index](file);
      const key = basename(file);
      expect((await t.client.uploadFile({ bucket: t.bucket, key, file })).resumedBytes).toBe(0);
      expectSame(await t.get(key), await readFile(file));
    }
    expect(t.eventsOf('restart')).toMatchObject(Array(3).fill({ reason: 'SourceChanged' }));
  });

  it('reports what a narrow link has taken, not what was read or hashed', async () => {
    // One part, several times what the kernel buffers for a connection.
    const size = 24 * MiB;
    const t = await setupClient(undefined, { partSize: size });
    const { call } = await t.localFile(size);
    t.proxy.setLink({ totalRate: 2 * size });
    const leads = [];
    await t.client.uploadFile({
      ...call,
      progressInterval: '1MiB',
      onProgress: ({ bytesDone }) => leads.push(bytesDone - t.proxy.bytesUp),
    });
    expect(leads.length).toBeGreaterThan(10);
    expect(Math.max(...leads)).toBeLessThan(size / 2);
  });
});

describe('a download', () => {
  it('as a stream fails on a body that ends early, when it may not retry', async () => {
    const t = await setupClient();
    const { call } = await t.remoteObject(MiB);
    t.proxy.inject({ operation: 'GetObject' }, { type: 'cutReply', after: 1000, how: 'close' }, { times: 1 });
    const error = await failure(buffer(t.client.downloadStream({ ...call, retry: false })));
    expect(error.code).toBe('NetworkError');
  });

  it('as a stream fetches no further than its window while an early range waits for its retry', async () => {
    const [partSize, window, cut] = [MiB / 4, 2 * MiB, 77_777];
    const t = await setupClient(undefined, { maxMemory: window, taskNum: 4 });
    const { bytes, call } = await t.remoteObject(2 * window);
    const retry = deferred();
    const isRest = ({ range }) => range?.start > partSize && range.start < 2 * partSize;
    t.proxy.inject(({ range }) => range?.start === partSize, { type: 'cutReply', after: cut, how: 'close' });
    const held = t.proxy.inject(isRest, { type: 'delayRequest', until: retry.promise });
    const output = buffer(t.client.downloadStream({ ...call, partSize }));
    await t.proxy.waitFor(() => held.hits === 1 && t.bytesFetched() > 2 * partSize);
    await sleep(200);
    const furthest = Math.max(...t.sent('GetObject').map(({ range }) => range.end - 1));
    retry.resolve();
    expect(furthest).toBeLessThan(partSize + window);
    expectSame(await output, bytes);
  });

  it('puts nothing under its name when the disk fills with several ranges in flight', async () => {
    const t = await setupSmallParts({ taskNum: 4 });
    const { bytes, file, call } = await t.remoteObject(10 * SMALL_PART);
    const full = fillDiskAt(3 * SMALL_PART);
    expect([(await failure(t.client.downloadFile(call))).code, t.eventsOf('retry')]).toEqual([
      'DiskFull',
      [],
    ]);
    await expect(stat(file)).rejects.toThrow('ENOENT');
    full.mockRestore();
    await t.client.downloadFile(call);
    await expectFile(file, bytes);
  });

  it('from a URL starts over in one request when that URL no longer serves ranges', async () => {
    const t = await setupSmallParts();
    const { bytes, file, call } = await t.remoteObject(8 * SMALL_PART);
    const url = await t.client.presign(call);
    const download = (stop?) => downloadUrl({ client: t.client, url, file, ...stop });
    await t.interrupt(download, 4);
    t.proxy.inject({}, { type: 'rewriteRequest', headers: { range: null } });
    expect((await download()).resumedBytes).toBe(0);
    expect(t.eventsOf('restart')).toMatchObject([{ reason: 'NoRanges' }]);
    expect(t.proxy.requests).toMatchObject([{ status: 200, bytesDown: bytes.length }]);
    await expectFile(file, bytes);
  });

  it.each(['key', 'URL'])('of nothing succeeds by %s, where every range is refused', async (by) => {
    const t = await setupClient();
    await t.put('empty', Buffer.alloc(0));
    t.proxy.inject(({ range }) => range !== undefined, { type: 'answer', status: 416, code: 'InvalidRange' });
    const reports = [];
    const object = { bucket: t.bucket, key: 'empty' };
    const options = { file: join(t.dir, 'copy'), onProgress: (report) => reports.push(report) };
    if (by === 'key') await t.client.downloadFile({ ...object, ...options });
    else await downloadUrl({ client: t.client, url: await t.client.presign(object), ...options });
    await expectFile(options.file, Buffer.alloc(0));
    expect(reports.at(-1)).toMatchObject({ bytesDone: 0, bytesTotal: 0, percent: 100 });
    expect(reports.flatMap(Object.values).filter(Number.isNaN)).toEqual([]);
  });
});
