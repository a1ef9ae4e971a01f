import { readdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { MiB } from './support/index.js';
import { expectFile, expectSame, failure, never, PART, setupClient } from './support/transfers.js';

describe('progress', () => {
  it.each(['upload', 'download'])(
    'of a retried %s is finer than a part, never falls, and ends on the total',
    async (direction) => {
      const t = await setupClient();
      const size = 3 * PART + 1;
      const { call } = await (direction === 'upload' ? t.localFile(size) : t.remoteObject(size));
      t.proxy.inject({ partNumber: 2 }, { type: 'cutRequest', after: 4 * MiB, how: 'reset' }, { times: 2 });
      t.proxy.inject(
        { operation: 'GetObject' },
        { type: 'cutReply', after: 4 * MiB, how: 'reset' },
        { times: 2 },
      );
      const reports = [];
      await t.client[`${direction}File`]({
        ...call,
        progressInterval: '1MiB',
        onProgress: (report) => reports.push(report),
      });
      const done = reports.map((report) => report.bytesDone);
      expect(t.eventsOf('retry')).toHaveLength(2);
      expect(done).toEqual(done.toSorted((left, right) => left - right));
      expect(done.length).toBeGreaterThan(10);
      expect(done.length).toBeLessThan(18);
      expect(done.filter((bytes) => bytes >= size)).toEqual([size]);
      expect(reports[0].parts.map((part) => part.state)).toEqual(Array(4).fill('waiting'));
      expect(reports.at(-1)).toMatchObject({
        percent: 100,
        timeLeft: 0,
        parts: [PART, PART, PART, 1].map((bytesDone) => ({ state: 'done', bytesDone })),
      });
    },
  );

  it('of an empty file is one report without NaN', async () => {
    const t = await setupClient();
    const reports = [];
    await t.client.downloadFile({
      ...(await t.remoteObject(0)).call,
      onProgress: (report) => reports.push(report),
    });
    expect(reports).toMatchObject([
      { bytesDone: 0, bytesTotal: 0, percent: 100, speed: 0, averageSpeed: 0, timeLeft: 0 },
    ]);
  });

  it('survives listeners that throw or reject', async () => {
    const t = await setupClient();
    const { bytes, call } = await t.localFile(2 * PART);
    await t.client.uploadFile({
      ...call,
      onProgress: () => {
        throw new Error('no');
      },
    });
    await t.client.uploadFile({
      ...call,
      onEvent: async () => {
        throw new Error('no');
      },
    });
    expect(t.eventsOf('warning')).toMatchObject([{ code: 'ListenerFailed' }]);
    expectSame(await t.get('object'), bytes);
  });
});

describe('a transfer', () => {
  it('sends nothing while paused, and survives rapid pausing', async () => {
    const t = await setupClient(undefined, { taskNum: 2 });
    const { bytes, call } = await t.localFile(4 * PART);
    t.proxy.inject({ operation: 'UploadPart' }, { type: 'delayReply', ms: 100 });
    const transfer = t.client.uploadFile(call);
    await t.proxy.waitFor(() => t.proxy.bytesUp > MiB);
    await transfer.pause();
    await t.proxy.idle();
    const before = t.proxy.requests.length;
    await sleep(200);
    expect([transfer.state, t.proxy.requests.length]).toEqual(['paused', before]);
    for (let round = 0; round < 10; round++) {
      transfer.resume();
      await sleep(round);
      void transfer.pause();
    }
    transfer.resume();
    await transfer;
    expect([t.sent('CompleteMultipartUpload').length, t.eventsOf('retry'), t.events.at(-1)]).toEqual([
      1,
      [],
      { type: 'state', state: 'completed' },
    ]);
    expectSame(await t.get('object'), bytes);
  });

  it('pauses a download inside a part', async () => {
    const t = await setupClient();
    const { bytes, file, call } = await t.remoteObject(PART);
    t.proxy.inject(
      { operation: 'GetObject' },
      { type: 'cutReply', after: 2 * MiB, how: 'silence' },
      { times: 1 },
    );
    const transfer = t.client.downloadFile(call);
    await expect.poll(() => transfer.progress.bytesDone).toBe(2 * MiB);
    await transfer.pause();
    transfer.resume();
    await transfer;
    expect(t.bytesFetched()).toBe(PART);
    await expectFile(file, bytes);
  });

  it.each(['running', 'paused', 'aborted'])(
    'cancel() deletes everything of one that is %s',
    async (state) => {
      const t = await setupClient(undefined, { taskNum: 1 });
      const down = await t.remoteObject(2 * PART);
      const up = await t.localFile(2 * PART);
      t.proxy.inject((request) => request.partNumber === 2 || request.range?.start === PART, {
        type: 'delayRequest',
        until: never,
      });
      const stop = new AbortController();
      const transfers = [
        t.client.uploadFile({ ...up.call, key: 'new', signal: stop.signal }),
        t.client.downloadFile({ ...down.call, signal: stop.signal }),
      ];
      await expect.poll(() => t.eventsOf('part'), { timeout: 20_000 }).toHaveLength(2);
      if (state === 'aborted') stop.abort();
      if (state === 'aborted') await Promise.allSettled(transfers);
      for (const transfer of transfers) {
        if (state === 'paused') void transfer.pause();
        await transfer.cancel();
        expect((await failure(transfer)).code).toBe(state === 'aborted' ? 'Aborted' : 'Cancelled');
      }
      expect([await t.openUploads(), await t.checkpoints(), await readdir(dirname(down.file))]).toEqual([
        [],
        [],
        [],
      ]);
    },
  );

  it('cancel() during Create leaves no upload open', async () => {
    const t = await setupClient();
    t.proxy.inject({ operation: 'CreateMultipartUpload' }, { type: 'delayReply', ms: 100 });
    const transfer = t.client.uploadFile((await t.localFile(2 * PART)).call);
    await t.proxy.waitFor(() => t.proxy.requests.length > 0);
    await transfer.cancel();
    expect([transfer.state, await t.openUploads(), await t.checkpoints()]).toEqual(['cancelled', [], []]);
  });
});

describe('a client', () => {
  it('keeps all its transfers within maxConnections, and each within taskNum', async () => {
    const t = await setupClient(undefined, { maxConnections: 3, partSize: '64KiB' });
    const { call } = await t.remoteObject(MiB);
    t.proxy.inject({}, { type: 'delayReply', ms: 10 });
    await Promise.all(
      [1, 2, 3, 4].map((name) => t.client.downloadFile({ ...call, file: join(t.dir, `${name}`) })),
    );
    expect(t.proxy.peakInFlight).toBe(3);
    t.proxy.reset();
    t.proxy.inject({}, { type: 'delayReply', ms: 10 });
    await t.client.downloadFile({ ...call, taskNum: 2 });
    expect(t.proxy.peakInFlight).toBe(2);
  });

  it('stops its transfers on close(), keeps their progress, and takes no more', async () => {
    const t = await setupClient();
    const { call } = await t.localFile(2 * PART);
    t.proxy.inject({ partNumber: 2 }, { type: 'delayRequest', until: never });
    const transfer = t.client.uploadFile(call);
    await t.proxy.waitFor(() => t.partsSent().includes(2));
    await t.client.close();
    expect(await failure(transfer)).toMatchObject({ code: 'Aborted', resumable: true });
    expect(await t.checkpoints()).toHaveLength(1);
    expect((await failure(t.client.uploadFile(call))).code).toBe('ClientClosed');
  });
});
