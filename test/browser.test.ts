import { readFile, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { CHROMIUM } from '../scripts/chromium.mjs';
import { openExample } from './support/browser.js';
import { eachServer, MiB, randomBytes, repositoryRoot, takesLongScenarios } from './support/index.js';
import { deferred, expectSame, never, PART } from './support/transfers.js';

const hasChromium = CHROMIUM || process.env.PARTWAY_REQUIRE_SERVERS;

test('the browser entry is one file of at most 40 KiB gzipped, with no imports', async () => {
  const code = await readFile(join(repositoryRoot, 'dist/browser.js'), 'utf8');
  expect(gzipSync(code).length).toBeLessThanOrEqual(40 * 1024);
  expect(code).not.toMatch(/\bimport\s*[("{*]|\brequire\(|["']node:/);
});

test.runIf(hasChromium)(
  'a browser sends only what is missing after an outage that outlasts its URLs',
  async () => {
    const t = await openExample({ name: 'embedded' }, { expiresIn: '2s', partSize: PART });
    const { bytes, file } = await t.localFile(3 * PART + 1);
    // The handler and the store run in this process, so they share the clock that is stopped here.
    vi.useFakeTimers({ now: Date.now(), toFake: ['Date'] });
    onTestFinished(() => void vi.useRealTimers());
    const outage = deferred();
    const held = t.proxy.inject((request) => request.operation === 'UploadPart' && request.partNumber > 2, {
      type: 'delayRequest',
      until: outage.promise,
    });
    await t.pick(file);
    await t.proxy.waitFor(
      () => held.hits === 2 && t.sent('UploadPart').filter((part) => part.status).length === 2,
    );
    vi.setSystemTime(Date.now() + 5000);
    outage.resolve();
    await t.reaches('completed');
    const answers = (number) =>
      t.sent('UploadPart').flatMap((part) => (part.partNumber === number ? [part.storeStatus] : []));
    expect([1, 2, 3, 4].map(answers)).toEqual([[200], [200], [403, 200], [403, 200]]);
    expect(t.sent('CreateMultipartUpload')).toHaveLength(1);
    expectSame(await t.get(t.completed[0].key), bytes);
  },
);

eachServer('a browser', (server) => {
  // MinIO has no CORS rules of a bucket's own. In CI a missing Chromium is a failure.
  const canRun = ['embedded', 'ceph'].includes(server.name) && hasChromium;
  const it = test.runIf(canRun);
  const holdAfter = (t, parts) =>
    t.proxy.inject((request) => request.operation === 'UploadPart' && request.partNumber > parts, {
      type: 'delayRequest',
      until: never,
    });
  const stored = (t) =>
    t
      .sent('UploadPart')
      .filter((request) => request.storeStatus === 200)
      .map((request) => request.partNumber);

  test.runIf(canRun && takesLongScenarios(server))(
    'uploads 100 MiB across a reload, and sends no finished part twice',
    async () => {
      const t = await openExample(server);
      const { bytes, file } = await t.localFile(100 * MiB);
      holdAfter(t, 10);
      await t.pick(file);
      await t.proxy.waitFor(() => stored(t).length === 10);
      await t.page.reload();
      t.proxy.reset();
      await t.pick(file);
      await t.reaches('completed');
      expect(await t.detail()).toBe('100 MiB, verified · 50 MiB was there already');
      expect(Math.min(...t.partsSent())).toBe(11);
      expect(
        (await t.client.downloadFile({ ...t.completed[0], file: join(t.dir, 'copy') })).integrity,
      ).toMatch(/^(md5|crc)/);
      expectSame(await t.get(t.completed[0].key), bytes);
    },
  );

  it('starts afresh with another file of the same name, size and date', async () => {
    const t = await openExample(server);
    const { file } = await t.localFile(2 * PART);
    await utimes(file, 1, 1);
    holdAfter(t, 1);
    await t.pick(file);
    await t.proxy.waitFor(() => stored(t).length === 1);
    await t.page.reload();
    t.proxy.reset();
    const other = randomBytes(2 * PART, 2);
    await writeFile(file, other).then(() => utimes(file, 1, 1));
    await t.pick(file);
    await t.reaches('completed');
    expect([t.partsSent(), await t.openUploads()]).toEqual([[1, 2], []]);
    expectSame(await t.get(t.completed[0].key), other);
  });

  it('pauses, resumes and cancels by keyboard, and shows names as text', async () => {
    const t = await openExample(server);
    const name = '<img src=x onerror=document.body.remove()>';
    const held = holdAfter(t, 0);
    await t.pick({ name, mimeType: 'text/plain', buffer: randomBytes(MiB) });
    await t.proxy.waitFor(() => held.hits === 1);
    expect([await t.page.textContent('.name'), await t.page.locator('img').count()]).toEqual([name, 0]);
    await t.page.focus('#picker');
    for (const [keys, state] of [
      [['Tab', 'Enter'], 'paused'],
      [['Space'], 'running'],
      [['Tab', 'Enter'], 'cancelled'],
    ]) {
      for (const key of keys) await t.page.keyboard.press(key);
      await t.reaches(state);
    }
    expect([await t.openUploads(), t.completed]).toEqual([[], []]);
  });

  it('renews a URL that expired on the way', async () => {
    const t = await openExample(server, { expiresIn: '2s' });
    const { bytes, file } = await t.localFile(1000);
    const until = t.proxy.waitFor(() => t.partsSent().length > 0).then(() => sleep(3100));
    t.proxy.inject({ operation: 'UploadPart' }, { type: 'delayRequest', until }, { times: 1 });
    await t.pick(file);
    await t.reaches('completed');
    expect(t.sent('UploadPart').map((request) => request.storeStatus)).toEqual([403, 200]);
    expectSame(await t.get(t.completed[0].key), bytes);
  });

  it('gets past a damaged part, a lost Complete and time offline', async () => {
    const t = await openExample(server);
    const { bytes, file } = await t.localFile(3 * PART);
    t.proxy.inject(
      { operation: 'UploadPart', partNumber: 2 },
      { type: 'flipRequestByte', at: 9 },
      { times: 1 },
    );
    t.proxy.inject(
      { operation: 'CompleteMultipartUpload' },
      { type: 'dropReply', how: 'reset' },
      { times: 1 },
    );
    await t.page.context().setOffline(true);
    await t.pick(file);
    await t.page.getByText('Waiting for the network').waitFor();
    await t.page.context().setOffline(false);
    await t.reaches('completed');
    expect([t.partsSent(), t.completed.length]).toEqual([[1, 2, 2, 3], 1]);
    expectSame(await t.get(t.completed[0].key), bytes);
  });

  it('takes an empty Blob, and refuses a file twice at once', async () => {
    const t = await openExample(server);
    const outcome = await t.page.evaluate(`(async () => {
      const uploader = new (await import('/partway.js')).Uploader({ url: '/uploads', progressInterval: 0 });
      const empty = await uploader.upload(new Blob([]));
      const seen = [];
      const blob = new Blob([new Uint8Array(${PART})]);
      const both = await Promise.allSettled([1, 2].map(() => uploader.upload(blob, { onProgress: (p) => seen.push(p.bytesDone) })));
      return { empty, seen, codes: both.map((each) => each.reason?.code ?? 'ok').sort() };
    })()`);
    expect([outcome.codes, outcome.seen.at(-1), (await t.get(outcome.empty.key)).length]).toEqual([
      ['CheckpointLocked', 'ok'],
      PART,
      0,
    ]);
  });

  it.each([
    ['no CORS rule', null, 'does not accept uploads'],
    ...(server.name === 'ceph' ? [['an unexposed ETag', { ExposeHeaders: undefined }, 'read the ETag']] : []),
  ])('shows the rule to add for %s', async (_name, rule, problem) => {
    const t = await openExample(server, { rule });
    await t.pick((await t.localFile(MiB)).file);
    await t.reaches('failed');
    const message = await t.detail();
    expect(message).toContain(problem);
    expect(JSON.parse(message.slice(message.indexOf('{')))).toMatchObject({
      AllowedOrigins: [t.origin],
      AllowedMethods: ['PUT'],
      AllowedHeaders: ['content-md5'],
      ExposeHeaders: ['ETag'],
    });
  });
});
