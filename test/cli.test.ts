import { once } from 'node:events';
import { readdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { eachServer, MiB, runCli } from './support/index.js';
import { expectFile, expectSame, jsonLines, never, PART, setupClient } from './support/transfers.js';

const FLAGS = ['--part-size', '5MiB', '--task-num', '3', '--json'];

eachServer('partway cp, killed and run again', (server) => {
  it('sends no finished part twice', async () => {
    const t = await setupClient(server);
    const { bytes, file } = await t.localFile(8 * PART);
    const args = [file, `s3://${t.bucket}/object`, ...FLAGS];
    t.proxy.inject((request) => request.partNumber > 4, { type: 'cutRequest', after: MiB, how: 'silence' });
    const first = t.cp(args);
    await t.proxy.waitFor(() => t.sent('UploadPart').filter((part) => part.storeStatus === 200).length === 4);
    first.child.kill('SIGKILL');
    expect((await first.done).signal).toBe('SIGKILL');

    t.proxy.reset();
    const second = await t.cp(args).done;
    expect(jsonLines(second.stdout).at(-1)).toMatchObject({
      type: 'done',
      size: 8 * PART,
      resumedBytes: 4 * PART,
    });
    expect(t.partsSent()).toEqual([5, 6, 7, 8]);
    expect(t.sent('UploadPart').reduce((sum, part) => sum + part.bytesUp, 0)).toBe(4 * PART);
    expectSame(await t.get('object'), bytes);
    expect([await t.openUploads('object'), await t.checkpoints()]).toEqual([[], []]);
  });

  it('fetches no finished part twice', async () => {
    const t = await setupClient(server);
    const { bytes, file } = await t.remoteObject(8 * PART);
    const args = [`s3://${t.bucket}/object`, file, ...FLAGS];
    t.proxy.inject((request) => request.range?.start >= 4 * PART, {
      type: 'cutReply',
      after: MiB,
      how: 'silence',
    });
    const first = t.cp(args);
    await t.proxy.waitFor(() => t.sent('GetObject').length === 7);
    first.child.kill('SIGKILL');
    await first.done;
    expect(await readdir(dirname(file))).not.toContain('copy.bin');

    t.proxy.reset();
    const { resumedBytes } = jsonLines((await t.cp(args).done).stdout).at(-1);
    expect(Math.min(...t.sent('GetObject').map((request) => request.range.start))).toBeGreaterThanOrEqual(
      4 * PART,
    );
    expect(t.bytesFetched()).toBe(8 * PART - resumedBytes);
    await expectFile(file, bytes);
    expect([await readdir(dirname(file)), await t.checkpoints()]).toEqual([['copy.bin'], []]);
  });
});

describe('partway cp', () => {
  it('exits 130 on Ctrl-C, says how to resume, and resumes', async () => {
    const t = await setupClient();
    const args = [(await t.localFile(2 * PART)).file, `s3://${t.bucket}/object`, '--task-num', '1'];
    t.proxy.inject({ partNumber: 2 }, { type: 'delayRequest', until: never }, { times: 1 });
    const first = t.cp(args);
    await t.proxy.waitFor(() => t.partsSent().includes(2));
    first.child.kill('SIGINT');
    expect(await first.done).toMatchObject({
      code: 130,
      stderr: expect.stringContaining('same command again to resume'),
    });
    expect(await t.cp(args).done).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('5 MiB resumed, verified by crc32c'),
    });
  });

  it('takes keys literally, fills in folders, and shows control characters as text', async () => {
    const t = await setupClient();
    const { bytes, file } = await t.localFile(10);
    const folder = `s3://${t.bucket}/a+b %41?#\x1b[2J/`;
    const up = await t.cp([file, folder]).done;
    expect(up.stdout).toContain('\\u001b[2J/source-1.bin');
    expectSame(await t.get('a+b %41?#\x1b[2J/source-1.bin'), bytes);
    expect(await t.cp([`${folder}source-1.bin`, 'new/', '--quiet'], { cwd: t.dir }).done).toMatchObject({
      code: 0,
      stdout: '',
      stderr: '',
    });
    await expectFile(join(t.dir, 'new', 'source-1.bin'), bytes);
  });

  it.each([
    [['only-one'], 2, 'missing required argument'],
    [['a', 's3://bucket/b', '--part-size', 'huge'], 2, '--part-size'],
    [['a', 's3://bucket/b', '--task-num', '0'], 2, '--task-num'],
    [['a', 'ftp://bucket/b'], 2, 'ftp://'],
    [['a', 's3://bucket/b', '--cname'], 2, '--cname is only for oss:// and obs://'],
    [['a', 'oss://bucket/b', '--profile', 'work'], 2, '--profile is only for s3://'],
    [['s3://bucket/b', 'b', '--profile', 'mistyped'], 1, 'has the profile "mistyped"'],
    [['missing-file', 's3://bucket/b'], 1, 'FileNotFound'],
    [['s3://no-such-bucket/b', 'b'], 1, 'NoSuchBucket'],
  ])('%j exits %i', async (args, code, words) => {
    const t = await setupClient();
    expect(await t.cp(args, { cwd: t.dir }).done).toMatchObject({
      code,
      stderr: expect.stringContaining(words),
    });
  });

  it('says so when there are no credentials', async () => {
    const t = await setupClient();
    const env = {
      AWS_ACCESS_KEY_ID: undefined,
      AWS_SECRET_ACCESS_KEY: undefined,
      AWS_EC2_METADATA_DISABLED: 'true',
    };
    const { code, stdout } = await t.cp([(await t.localFile(1)).file, `s3://${t.bucket}/`, '--json'], { env })
      .done;
    expect([code, jsonLines(stdout).at(-1).code, t.proxy.requests]).toEqual([1, 'NoCredentials', []]);
  });
});

it('partway serve is a store, found through AWS_ENDPOINT_URL by the name localhost', async () => {
  const t = await setupClient();
  const serving = runCli(['serve', '--port', '0', '--json']);
  const { endpoint, accessKeyId, secretAccessKey } = JSON.parse(await once(serving.child.stdout, 'data'));
  const env = {
    AWS_ENDPOINT_URL: endpoint.replace('127.0.0.1', 'localhost'),
    AWS_ACCESS_KEY_ID: accessKeyId,
    AWS_SECRET_ACCESS_KEY: secretAccessKey,
    AWS_REGION: undefined,
  };
  const { bytes, file } = await t.localFile(100);
  await runCli(['cp', file, 's3://demo'], { env }).done;
  await runCli(['cp', 's3://demo/source-1.bin', join(t.dir, 'back')], { env }).done;
  await expectFile(join(t.dir, 'back'), bytes);
  serving.child.kill('SIGINT');
  expect((await serving.done).code).toBe(0);
});

it('loads the AWS SDK only when there are AWS files for it to read', async () => {
  const t = await setupClient();
  const [probe, config] = [join(t.dir, 'probe.cjs'), join(t.dir, 'config')];
  await writeFile(
    probe,
    "process.on('exit', () => console.error(Object.keys(require.cache).some((path) => path.includes('client-s3'))));",
  );
  await writeFile(config, '[default]\nignore_configured_endpoint_urls = false\n');
  const list = (more) =>
    runCli(['ls', `s3://${t.bucket}`], {
      env: { ...t.env, AWS_ENDPOINT_URL: t.proxy.endpoint, NODE_OPTIONS: `--require ${probe}`, ...more },
    }).done;
  expect(await Promise.all([list(), list({ AWS_CONFIG_FILE: config })])).toMatchObject([
    { code: 0, stderr: 'false\n' },
    { code: 0, stderr: 'true\n' },
  ]);
});
