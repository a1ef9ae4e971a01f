import { execFile, execFileSync } from 'node:child_process';
import { cp, mkdir, readdir, readFile, stat, symlink, utimes, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { sync } from 'partway/sync';
import { describe, expect, it } from 'vitest';
import { findProgram } from '../scripts/daemon.mjs';
import {
  eachServer,
  MiB,
  randomBytes,
  repositoryRoot,
  runCli,
  servers,
  sha256,
  takesLongScenarios,
} from './support/index.js';
import { collect, failure, jsonLines, never, ownServer, PART, setupClient } from './support/transfers.js';

const TREE = {
  'a.txt': 'a',
  'a-b': '',
  'a/b c+%.txt': 'b',
  'a/deep/文件': 'c',
  '😀': 'd',
  '\uffee': 'e',
  '.hidden': 'f',
};

async function plant(root, tree) {
  for (const [key, content] of Object.entries(tree)) {
    await mkdir(dirname(join(root, key)), { recursive: true });
    await writeFile(join(root, key), content);
    await utimes(join(root, key), 1e9 + 0.123, 1e9 + 0.123);
  }
  return root;
}

/** Every file's hash and time, by its path. */
async function survey(root) {
  const found = {};
  for (const path of await readdir(root, { recursive: true })) {
    const stats = await stat(join(root, path));
    if (stats.isFile()) found[path] = [sha256(await readFile(join(root, path))), Math.round(stats.mtimeMs)];
  }
  return found;
}

async function arrange(server?, tree = TREE, clientOptions?) {
  const t = await setupClient(server, clientOptions);
  const [source, back] = [{ dir: await plant(join(t.dir, 'source'), tree) }, { dir: join(t.dir, 'back') }];
  const keys = async (prefix = 'p/') =>
    (await collect(t.client.list({ bucket: t.bucket, prefix }))).map(({ key }) => key.slice(prefix.length));
  const run = (from, to, options?) => sync({ client: t.client, from, to, ...options });
  const command = (...args) => runCli(['sync', ...args, '--endpoint-url', t.proxy.endpoint], { env: t.env });
  return {
    ...t,
    source,
    back,
    keys,
    run,
    command,
    remote: { bucket: t.bucket, prefix: 'p' },
    url: `s3://${t.bucket}/p`,
  };
}

eachServer('sync', (server) => {
  it('goes folder, prefix, prefix, folder, keeps times, and then has nothing to do', async () => {
    const t = await arrange(server);
    const other = { bucket: t.bucket, prefix: 'q/' };
    const legs = [
      [t.source, t.remote],
      [t.remote, other],
      [other, t.back],
    ];
    for (const [from, to] of legs)
      expect(await t.run(from, to)).toMatchObject({ ok: true, copied: 7, bytes: 6 });
    expect(await survey(t.back.dir)).toEqual(await survey(t.source.dir));
    t.proxy.reset();
    for (const [from, to] of legs)
      for (const compare of ['size-time', 'size', 'checksum'])
        expect(await t.run(from, to, { compare })).toMatchObject({ copied: 0, unchanged: 7 });
    expect(new Set(t.proxy.requests.map((request) => request.operation))).toEqual(
      new Set(['ListObjects', 'HeadObject']),
    );
  });

  it('keeps a time that lies just under half a millisecond as fs.stat gives it', async () => {
    const t = await arrange(server, { close: 'a' });
    // Node cannot set nanoseconds.
    execFileSync('touch', ['-d', '2026-01-02T03:04:05.231499950Z', join(t.source.dir, 'close')]);
    await t.run(t.source, t.remote);
    await t.run(t.remote, t.back);
    expect(await survey(t.back.dir)).toEqual(await survey(t.source.dir));
  });

  it('notices what each way of comparing can, and a check names every difference', async () => {
    const big = randomBytes(PART + 1);
    const t = await arrange(server, { older: 'aaa', hidden: 'bbb', big, gone: 'c' });
    await t.run(t.source, t.remote);
    await plant(t.source.dir, { hidden: 'BBB', older: 'AAA', big: randomBytes(PART + 1, 2), fresh: 'd' });
    await utimes(join(t.source.dir, 'older'), 5e8, 5e8);
    await t.put('p/extra', 'e');
    const check = await t.run(t.source, t.remote, { check: true });
    expect(Object.fromEntries(check.problems.map(({ key, outcome }) => [key, outcome]))).toEqual({
      big: 'different',
      hidden: 'different',
      older: 'different',
      fresh: 'missing',
      extra: 'extra',
    });
    const copied = [];
    for (const compare of ['size', 'size-time', 'checksum'])
      copied.push((await t.run(t.source, t.remote, { compare })).copied);
    expect([check.ok, copied]).toEqual([false, [1, 1, 2]]);
  });

  it.runIf(takesLongScenarios(server))(
    'takes a real tree through it and embedded OSS and back, with kills on the way',
    async () => {
      const t = await arrange(server, { 'large.bin': randomBytes(4 * PART) });
      await cp(join(repositoryRoot, 'node_modules', 'typescript', 'lib'), join(t.source.dir, 'lib'), {
        recursive: true,
        dereference: true,
      });
      const vendor = await setupClient(servers[0]);
      const { accessKeyId, secretAccessKey } = servers[0].credentials;
      const env = {
        ...t.env,
        AWS_ENDPOINT_URL: t.proxy.endpoint,
        OSS_ENDPOINT: vendor.proxy.endpoint,
        OSS_REGION: servers[0].region,
        OSS_ACCESS_KEY_ID: accessKeyId,
        OSS_ACCESS_KEY_SECRET: secretAccessKey,
      };
      const middle = `oss://${vendor.bucket}/tree`;
      for (const [from, to, { proxy }] of [
        [t.source.dir, t.url, t],
        [t.url, middle, vendor],
        [middle, t.back.dir, vendor],
      ]) {
        const leg = () =>
          runCli(
            ['sync', from, to, '--json', '--task-num', '1', '--part-size', '5MiB', '--max-active', '8'],
            {
              env,
            },
          );
        const held = proxy.inject(
          (request) =>
            request.path.endsWith('large.bin') &&
            (request.partNumber === 3 || request.range?.start === 2 * PART),
          { type: 'delayRequest', until: never },
        );
        const first = leg();
        await proxy.waitFor(() => held.hits > 0);
        first.child.kill('SIGKILL');
        await first.done;
        proxy.reset();
        const lines = jsonLines((await leg().done).stdout);
        expect(lines.find(({ key }) => key === 'large.bin')).toMatchObject({
          resumedBytes: 2 * PART,
          integrity: expect.stringMatching(/md5|crc/),
        });
        expect(lines.at(-1)).toMatchObject({ ok: true, failed: 0 });
        expect(lines.at(-1).unchanged).toBeGreaterThan(0);
      }
      expect(await survey(t.back.dir)).toEqual(await survey(t.source.dir));
      if (!findProgram('rclone') && !process.env.CI) return;
      const flags = [
        '--config',
        '/dev/null',
        '--s3-provider',
        'Ceph',
        '--s3-env-auth',
        '--s3-endpoint',
        server.endpoint,
        '--download',
      ];
      const { stderr } = await promisify(execFile)(
        'rclone',
        ['check', t.source.dir, `:s3:${t.bucket}/p`, ...flags],
        { env: { ...process.env, ...t.env } },
      );
      expect(stderr).toContain('0 differences found');
    },
    120_000,
  );
});

describe('sync', () => {
  it('deletes only within its filters, under its cap, and never in a dry run', async () => {
    const t = await arrange(undefined, { 'keep.txt': '1', 'logs/a.txt': '2', 'b.jpg': '3' });
    for (const key of ['old.txt', 'sub/old.txt', 'old.jpg', 'logs/old.txt']) await t.put(`p/${key}`, 'x');
    await t.put('p-neighbour.txt', 'x');
    const options = { delete: true, include: ['*.txt'], exclude: ['logs'] };
    expect(await t.run(t.source, t.remote, { ...options, dryRun: true })).toMatchObject({
      copied: 1,
      deleted: 2,
    });
    expect(await t.run(t.source, t.remote, { ...options, maxDelete: 1 })).toMatchObject({
      ok: false,
      copied: 1,
      deleted: 0,
      deleteWithheld: expect.any(String),
    });
    expect(await t.run(t.source, t.remote, options)).toMatchObject({ ok: true, deleted: 2 });
    expect(await t.keys('p')).toEqual(['-neighbour.txt', '/keep.txt', '/logs/old.txt', '/old.jpg']);
  });

  it.each([1, 2])('deletes nothing when page %i of a listing fails', async (page) => {
    const tree = Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`file-${index + 10}`, 'x']));
    const t = await arrange(await ownServer({ limits: { pageSize: 10 } }), tree);
    await t.run(t.source, t.remote);
    await plant(t.source.dir, { 'a-local-extra': 'x' });
    t.proxy.inject(
      (request) => request.operation === 'ListObjects' && 'marker' in request.query === (page === 2),
      { type: 'answer', status: 500 },
    );
    expect(await t.run(t.remote, t.source, { delete: true })).toMatchObject({
      ok: false,
      deleted: 0,
      error: { code: 'ServerError' },
    });
    expect(await readdir(t.source.dir)).toHaveLength(31);
    expect((await t.run({ dir: join(t.dir, 'mistyped') }, t.remote, { delete: true })).deleted).toBe(0);
  });

  it('lists further pages while the first objects are on their way, and makes no folder in a dry run', async () => {
    const tree = Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`${index % 3}/${index}`, 'x']));
    const t = await arrange(await ownServer({ limits: { pageSize: 10 } }), tree);
    await t.run(t.source, t.remote);
    await t.run(t.remote, t.back, { dryRun: true });
    expect(await readdir(t.dir)).toEqual(['source']);
    t.proxy.reset();
    const until = t.proxy.waitFor(() => t.sent('ListObjects').length === 3);
    t.proxy.inject({ operation: 'GetObject' }, { type: 'delayRequest', until });
    await t.run(t.remote, t.back, { maxActive: 2 });
    expect(await survey(t.back.dir)).toEqual(await survey(t.source.dir));
  });

  it('carries on past a failure, exits 1, deletes nothing, and takes its report back', async () => {
    const t = await arrange();
    await t.put('p/extra', 'x');
    const report = join(t.dir, 'report.jsonl');
    const fault = t.proxy.inject((request) => request.method === 'PUT' && request.path.endsWith('a.txt'), {
      type: 'answer',
      status: 403,
      code: 'AccessDenied',
    });
    expect(await t.command(t.source.dir, t.url, '--delete', '--report', report).done).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('failed: a.txt'),
    });
    const entries = jsonLines(await readFile(report, 'utf8'));
    expect([
      entries.filter((entry) => entry.integrity === 'crc32c').length,
      (await t.keys()).includes('extra'),
    ]).toEqual([6, true]);
    fault.remove();
    expect(await t.command(t.source.dir, t.url, '--files-from', report).done).toMatchObject({
      code: 0,
      stdout: 'copied: a.txt\n1 copied (1 B).\n',
    });
  });

  it('writes nothing outside its folder, and reports each key that cannot be a file', async () => {
    const t = await arrange(undefined, {});
    const bad = [
      '../../marker.txt',
      'a//b',
      'file/below',
      'link/through',
      `${'n'.repeat(256)}`,
      'nul\0',
      './dot',
    ];
    for (const key of ['ok.txt', 'file', 'swap', 'marker/', 'bell\x07', ...bad])
      await t.put(`p/${key}`, key.endsWith('/') ? '' : 'x');
    const [target, outside] = [
      join(t.dir, 'a', 'b', 'dest'),
      await plant(join(t.dir, 'outside'), { mine: 'mine' }),
    ];
    await mkdir(target, { recursive: true });
    await symlink(outside, join(target, 'link'));
    await symlink(join(outside, 'mine'), join(target, 'swap'));
    const { problems, copied } = await t.run(t.remote, { dir: target });
    expect(problems.map(({ key, error }) => [key, error.code]).sort()).toEqual(
      bad.map((key) => [key, 'UnsafeKey']).sort(),
    );
    expect([
      copied,
      await readdir(join(t.dir, 'a')),
      await readdir(outside),
      await readFile(join(outside, 'mine'), 'utf8'),
    ]).toEqual([5, ['b'], ['mine'], 'mine']);
  });

  it('has a policy for symlinks, pipes, empty folders and its own temporary files', async () => {
    const t = await arrange(undefined, { 'real/file': 'x', '.a.0123456789ab.partway': 'partial' });
    const { dir } = t.source;
    await Promise.all([symlink('real', join(dir, 'link')), mkdir(join(dir, 'empty'))]);
    execFileSync('mkfifo', [join(dir, 'pipe')]);
    expect(await t.run(t.source, t.remote, { symlinks: 'follow', folderMarkers: true })).toMatchObject({
      ok: true,
      skipped: 1,
    });
    expect(await t.run(t.source, t.remote, { delete: true })).toMatchObject({ skipped: 2, deleted: 0 });
    expect(await t.keys()).toEqual(['empty/', 'link/file', 'real/file']);
    await symlink('..', join(dir, 'real', 'loop'));
    expect((await t.run(t.source, t.remote, { symlinks: 'follow' })).problems.map(({ key }) => key)).toEqual([
      'link/loop/',
      'real/loop/',
    ]);
  });

  it('stays within one budget, with small files passing large ones', async () => {
    const tree = Object.fromEntries([
      ...Array.from({ length: 40 }, (_, index) => [`z${index}`, 'x']),
      ['a-large', Buffer.alloc(65 * MiB)],
    ]);
    const t = await arrange(undefined, tree, { maxConnections: 8, taskNum: 4 });
    t.proxy.inject(
      { operation: 'UploadPart' },
      { type: 'delayRequest', until: t.proxy.waitFor(() => t.sent('PutObject').length === 40) },
    );
    expect((await t.run(t.source, t.remote)).copied).toBe(41);
    expect(t.proxy.peakInFlight).toBeLessThanOrEqual(8);
  });

  it('refuses a target inside its source', async () => {
    const t = await arrange();
    expect((await failure(t.run({ bucket: t.bucket }, t.remote))).message).toContain('inside');
  });
});
