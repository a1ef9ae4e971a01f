import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdir, readFile, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { TransferManager } from 'partway/queue';
import { describe, expect, it, onTestFinished } from 'vitest';
import { eachServer, MiB, repositoryRoot, runCli } from './support/index.js';
import { expectFile, expectSame, failure, jsonLines, never, PART, setupClient } from './support/transfers.js';

async function arrange(server?, size = 2 * PART) {
  const t = await setupClient(server, { taskNum: 1 });
  const { bytes } = await t.remoteObject(size, 1, { contentType: 'video/mp4' });
  const dir = join(t.dir, 'queue');
  const open = (options?) => {
    const manager = new TransferManager({ dir, client: t.client, ...options });
    onTestFinished(() => manager.close());
    return manager;
  };
  const object = { bucket: t.bucket, key: 'object' };
  const env = { ...t.env, AWS_ENDPOINT_URL: t.proxy.endpoint };
  return {
    ...t,
    bytes,
    open,
    object,
    env,
    queueDir: dir,
    download: (name) => ({ from: object, to: { file: join(t.dir, 'out', name) } }),
    holdSecondPart: () =>
      t.proxy.inject((request) => request.range?.start === PART || request.partNumber === 2, {
        type: 'delayRequest',
        until: never,
      }),
    queue: (...args) => runCli(['queue', ...args, '--dir', dir], { env }),
  };
}

const reaches = (manager, id, expected) =>
  expect.poll(() => manager.get(id), { timeout: 20_000 }).toMatchObject(expected);

describe('TransferManager', () => {
  it('runs by priority, start time and order, within its limit', async () => {
    const t = await arrange(undefined, 10);
    const manager = t.open({ maxActive: 1 });
    const started = new Set();
    manager.on('state', (item) => item.state === 'running' && started.add(item.name));
    manager.on('state', () => {
      throw new Error('ignored');
    });
    const later = await manager.add({
      ...t.download('later'),
      priority: 9,
      startAt: new Date(Date.now() + 3_600_000),
    });
    const items = [];
    for (const [name, priority] of [
      ['b', 0],
      ['c', 0],
      ['a', 1],
      ['raised', -1],
    ])
      items.push(await manager.add({ ...t.download(name), priority }));
    await manager.setPriority(items[3].id, 5);
    await manager.run();
    await reaches(manager, items[1].id, {
      state: 'completed',
      kind: 'download',
      category: 'video',
      bytesDone: 10,
      finishedAt: expect.any(Date),
    });
    await manager.start(later.id);
    await manager.idle();
    expect([[...started], t.proxy.peakInFlight]).toEqual([['raised', 'a', 'b', 'c', 'later'], 1]);
    await manager.remove(later.id, { deleteFile: true });
    expect([await manager.clearCompleted(), await manager.list(), await readdir(join(t.dir, 'out'))]).toEqual(
      [4, [], ['a', 'b', 'c', 'raised']],
    );
  });

  it('is safe under rapid pausing, and keeps the progress', async () => {
    const t = await arrange();
    const manager = t.open();
    const held = t.holdSecondPart();
    const { id, to } = await manager.add(t.download('a'));
    await manager.run();
    await reaches(manager, id, { progress: { parts: [{ state: 'done' }, { state: 'waiting' }] } });
    for (let round = 0; round < 20; round++)
      await Promise.all([manager.pause(id), manager.resume(id), manager.pause(id)]);
    await manager.idle();
    expect(await manager.get(id)).toMatchObject({ state: 'paused', bytesDone: PART });
    held.remove();
    await manager.resume(id);
    await manager.idle();
    expect([(await manager.get(id)).state, t.bytesFetched()]).toEqual(['completed', 2 * PART]);
    await expectFile(to.file, t.bytes);
  });

  it.each(['running', 'left by an earlier process'])('cancels what is %s, and retries it', async (when) => {
    const t = await arrange();
    let manager = t.open();
    const held = t.holdSecondPart();
    const { file } = await t.localFile(2 * PART);
    const items = [
      await manager.add(t.download('a')),
      await manager.add({ from: { file }, to: { ...t.object, key: 'up' } }),
    ];
    await manager.run();
    await t.proxy.waitFor(() => held.hits === 2);
    if (when !== 'running') manager = await manager.close().then(() => t.open());
    for (const { id } of items) expect((await manager.cancel(id)).state).toBe('cancelled');
    expect([
      await t.openUploads(),
      await readdir(join(t.dir, 'out')),
      await readdir(join(t.queueDir, 'checkpoints')),
    ]).toEqual([[], [], []]);
    held.remove();
    await manager.retry(items[1].id);
    await manager.run();
    await manager.idle();
    expectSame(await t.get('up'), t.bytes);
  });

  it('marks an expired link, carries on with a new one, and shows neither', async () => {
    const t = await arrange();
    const manager = t.open();
    const refusal = t.proxy.inject((request) => request.range?.start === PART, {
      type: 'answer',
      status: 403,
    });
    const url = await t.client.presign(t.object);
    const { id } = await manager.add({
      from: { url, headers: { 'x-token': 'hush' } },
      to: { file: `${t.dir}/out/` },
    });
    await manager.run();
    await reaches(manager, id, { state: 'link-expired', name: 'object', error: { code: 'LinkExpired' } });
    expect(JSON.stringify(await manager.list()) + (await t.queue('list').done).stdout).not.toMatch(
      /Signature|hush/,
    );
    expect((await stat(join(t.queueDir, 'items', `${id}.item`))).mode & 0o777).toBe(0o600);
    refusal.remove();
    await manager.relink(id, await t.client.presign({ ...t.object, expiresIn: '2h' }));
    await manager.idle();
    expect(t.bytesFetched()).toBe(2 * PART + 2048);
    await expectFile(join(t.dir, 'out', 'object'), t.bytes);
    const twin = await manager.add({ from: { url }, to: { file: `${t.dir}/out/` } });
    await reaches(manager, twin.id, { state: 'failed', error: { code: 'AlreadyExists' } });
  });

  it('refuses bad commands and changes nothing', async () => {
    const t = await arrange(undefined, 10);
    const manager = t.open();
    const { id } = await manager.add(t.download('a'));
    const before = await manager.list();
    const attempts = [
      manager.add({ from: { url: 'nonsense' }, to: { file: 'a' } }),
      manager.add({ from: { ...t.object, customerKey: 'k' }, to: { file: 'a' } }),
      manager.add({ ...t.download('b'), options: { partSize: 'huge' } }),
      manager.setPriority(id, Number.NaN),
      manager.pause('../../etc'),
      manager.retry(id),
      manager.relink(id, 'http://127.0.0.1/a'),
    ];
    expect((await Promise.all(attempts.map(failure))).map((error) => error.code)).toEqual([
      ...Array(4).fill('InvalidArgument'),
      'NoSuchItem',
      'InvalidState',
      'InvalidState',
    ]);
    expect(await manager.list()).toEqual(before);
    expect((await failure(t.open().run())).code).toBe('QueueLocked');
  });

  it('passes over a damaged item and a newer one, and leaves them', async () => {
    const t = await arrange(undefined, 10);
    const first = t.open();
    const [damaged, newer, good] = [
      await first.add(t.download('a')),
      await first.add(t.download('b')),
      await first.add(t.download('c')),
    ];
    await first.close();
    const edit = async ({ id }, from, to) =>
      writeFile(
        join(t.queueDir, 'items', `${id}.item`),
        `${await readFile(join(t.queueDir, 'items', `${id}.item`))}`.replace(from, to),
      );
    await Promise.all([edit(damaged, 'queued', 'paused'), edit(newer, 'item 1', 'item 2')]);
    const [second, warnings] = [t.open(), []];
    second.on('warning', (message) => warnings.push(message));
    expect([(await second.list()).map((item) => item.id), warnings.length]).toEqual([[good.id], 2]);
    expect(await readdir(join(t.queueDir, 'items'))).toHaveLength(3);
  });
});

eachServer('partway queue', (server) => {
  it('finishes a mixed queue that is killed again and again', async () => {
    const t = await arrange(server, 3 * PART);
    const { file } = await t.localFile(3 * PART);
    const object = (key) => `s3://${t.bucket}/${key}`;
    const ends = [
      [file, object('up')],
      [object('object'), join(t.dir, 'down')],
      [object('object'), object('copy')],
      [await t.client.presign(t.object), `${t.dir}/web/`],
    ];
    for (const pair of ends) await t.queue('add', ...pair, '--task-num', '1').done;
    let kills = 0;
    for (let code = null; code === null; kills++) {
      const before = t.proxy.requests.length;
      const run = t.queue('run', '--max-active', '2');
      void t.proxy
        .waitFor(() => t.proxy.requests.length > before + 6 + kills)
        .then(
          () => run.child.kill('SIGKILL'),
          () => {},
        );
      ({ code } = await run.done);
    }
    expect(kills).toBeGreaterThan(2);
    expect(
      jsonLines((await t.queue('list', '--json').done).stdout).map((item) => [item.kind, item.state]),
    ).toEqual(['upload', 'download', 'copy', 'url'].map((kind) => [kind, 'completed']));
    for (const key of ['up', 'copy']) expectSame(await t.get(key), t.bytes);
    for (const path of ['down', 'web/object']) await expectFile(join(t.dir, path), t.bytes);
    // A Complete that was in flight may be repeated; a second upload would be the work done twice.
    const completed = t.sent('CompleteMultipartUpload').filter((request) => request.storeStatus === 200);
    expect(new Set(completed.map((request) => request.query.uploadId)).size).toBe(2);
    for (const name of await readdir(join(t.queueDir, 'items')))
      expect(await readFile(join(t.queueDir, 'items', name), 'utf8')).not.toContain(
        server.credentials.secretAccessKey,
      );
  });
});

describe('partway queue run', () => {
  it('takes commands from a second terminal', async () => {
    const t = await arrange();
    const held = t.holdSecondPart();
    const id = (
      await t.queue('add', `s3://${t.bucket}/object`, join(t.dir, 'a\x1b[2Jb'), '--task-num', '1').done
    ).stdout.trim();
    const run = t.queue('run');
    await t.proxy.waitFor(() => held.hits === 1);
    expect((await t.queue('pause', id).done).stdout).toMatch(/paused .*a\\u001b\[2Jb/);
    await t.proxy.idle();
    expect(await t.queue('retry', id).done).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('it is paused'),
    });
    held.remove();
    await t.queue('resume', id).done;
    expect(await run.done).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/paused.*\n(.*\n)*.*completed/),
    });
  });

  it.runIf(process.platform === 'linux')('shows bars on a terminal, and obeys keys', async () => {
    const t = await arrange(undefined, 2 * PART + MiB);
    t.holdSecondPart();
    await t.queue('add', `s3://${t.bucket}/object`, join(t.dir, 'film'), '--task-num', '1').done;
    // `script` gives it a terminal.
    const child = spawn(
      'script',
      [
        '-qec',
        `"${process.execPath}" "${repositoryRoot}dist/cli.cjs" queue run --dir "${t.queueDir}"`,
        '/dev/null',
      ],
      { env: { ...process.env, ...t.env } },
    );
    onTestFinished(() => void child.kill('SIGKILL'));
    let screen = '';
    child.stdout.setEncoding('utf8').on('data', (text) => {
      screen += text;
    });
    const shows = (pattern) => expect.poll(() => screen, { timeout: 20_000 }).toMatch(pattern);
    await shows(/running +video +film[\s\S]*█+░+ \d+%[\s\S]* █··/);
    child.stdin.write('p');
    await shows(/paused/);
    child.stdin.write('c');
    await shows(/Cancel film/);
    child.stdin.write('y');
    expect([(await once(child, 'close'))[0], screen.includes('cancelled')]).toEqual([0, true]);
  });
});
