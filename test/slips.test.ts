import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { TransferClient } from 'partway';
import { oss } from 'partway/oss';
import { TransferManager } from 'partway/queue';
import { s3 } from 'partway/s3';
import { readKeyList, sync } from 'partway/sync';
import { describe, expect, it, onTestFinished } from 'vitest';
import { runCli, tempDir } from './support/index.js';
import { collect, failure, jsonLines, setupClient } from './support/transfers.js';

async function arrange() {
  const t = await setupClient();
  const dir = join(t.dir, 'photos');
  await mkdir(join(dir, 'sub'), { recursive: true });
  const file = join(dir, 'a.jpg');
  await writeFile(file, 'new');
  await t.put('kept/one', 'old');
  t.proxy.reset();
  const { client, bucket } = t;
  const keys = async () => (await collect(client.list({ bucket }))).map(({ key }) => key);
  const run = (options) => sync({ client, from: { dir }, to: { bucket, prefix: 'kept' }, ...options });
  const cli = (args, options?) =>
    runCli([...args, '--endpoint-url', t.proxy.endpoint], { env: t.env, ...options });
  return { ...t, dir, file, keys, run, cli, object: { bucket, key: 'kept/one' } };
}

describe('an option that would be ignored', () => {
  it.each([
    ['has no option "key"', (t) => t.run({ to: t.object, delete: true })],
    ['has no option "dryrun"', (t) => t.run({ delete: true, dryrun: true })],
    ['rateLimit is set on the client', (t) => t.run({ rateLimit: '1KiB' })],
    ['overwrite does not go with a sync', (t) => t.run({ write: { overwrite: false } })],
    ['is spelt dryRun', (t) => t.client.uploads.clean({ bucket: t.bucket, olderThan: 0, dry_run: true })],
    ['is spelt bucket', (t) => t.client.uploadFile({ Bucket: t.bucket, key: 'a', file: t.file })],
    ['not for a body', (t) => t.client.uploadStream({ ...t.object, body: 'a', md5: '0'.repeat(32) })],
    ['set overwrite to false', (t) => t.client.uploadFile({ ...t.object, file: t.file, ifNoneMatch: '*' })],
    ['goes in from or in to', (t) => t.client.copyObject({ from: t.object, to: t.object, overwrite: false })],
    [
      'goes in from or in to',
      (t) => t.client.transfer({ from: { file: t.file }, to: t.object, acl: 'private' }),
    ],
    [
      'goes in from, not',
      (t) => t.client.transfer({ from: { file: t.file }, to: { ...t.object, md5: '0' } }),
    ],
    ['not on the client', async (t) => new TransferClient({ store: t.store, overwrite: false })],
    ['Give credentials', async (t) => s3({ endpoint: t.proxy.endpoint, accessKeyId: 'a' })],
    ['Give credentials', async (t) => oss({ endpoint: t.proxy.endpoint, region: 'a', accessKeySecret: 'a' })],
    ['is in milliseconds', (t) => t.client.presign({ ...t.object, expiresIn: 3600 })],
    ['is in milliseconds', (t) => t.client.uploads.clean({ bucket: t.bucket, olderThan: 7 })],
    [
      'has no option "overwrite"',
      (t) => {
        const manager = new TransferManager({ dir: join(t.dir, 'queue'), client: t.client });
        onTestFinished(() => manager.close());
        return manager.add({ from: { file: t.file }, to: t.object, overwrite: false });
      },
    ],
  ])('is refused before any request: %s', async (words, call) => {
    const t = await arrange();
    expect(await failure(call(t))).toMatchObject({
      code: 'InvalidArgument',
      message: expect.stringContaining(words),
    });
    expect(t.proxy.requests).toEqual([]);
  });

  it('is not seen in a listing entry or a result that is spread into a call', async () => {
    const t = await arrange();
    const [entry] = await collect(t.client.list({ bucket: t.bucket }));
    const info = await t.client.stat({ ...entry, bucket: t.bucket, traceId: 'ours' });
    expect(await t.client.downloadFile({ ...info, file: t.file })).toMatchObject({ size: 3 });
  });
});

it('deletes nothing for a source prefix that holds nothing, until a cap allows it', async () => {
  const t = await arrange();
  const options = { from: { bucket: t.bucket, prefix: 'mistyped' }, delete: true };
  expect(await t.run(options)).toMatchObject({
    ok: false,
    deleted: 0,
    deleteWithheld: expect.stringContaining('holds nothing'),
  });
  expect(await t.keys()).toEqual(['kept/one']);
  expect(await t.run({ ...options, maxDelete: 1 })).toMatchObject({ ok: true, deleted: 1 });
});

describe('a list of keys', () => {
  it('comes from standard input as find writes it, and a folder in it is no success', async () => {
    const t = await arrange();
    const { done } = t.cli(['sync', t.dir, `s3://${t.bucket}/new`, '--files-from', '-', '--json'], {
      input: './a.jpg\n./sub/\n',
    });
    const entries = jsonLines((await done).stdout).filter(({ type }) => type === 'entry');
    expect(
      Object.fromEntries(entries.map(({ key, outcome, error }) => [key, error?.code ?? outcome])),
    ).toEqual({ 'a.jpg': 'copied', 'sub/': 'NotAFile' });
    expect(await t.keys()).toEqual(['kept/one', 'new/a.jpg']);
  });

  const read = async (name, content) => {
    const path = join(await tempDir(), name);
    await writeFile(path, content);
    return collect(readKeyList(path));
  };

  it('is known for a report whatever the order of its fields', async () => {
    expect(await read('list', '{"outcome": "failed", "key": "a"}\n{"outcome":"copied","key":"b"}')).toEqual([
      'a',
    ]);
  });

  it.each([
    ['keys.txt', 'a.jpg\0sub/b.jpg\0', 'NUL'],
    ['keys.json', '[\n  "a.jpg"\n]', 'JSON'],
    ['keys.json', '[{"key":"a.jpg"}]', 'JSON'],
    ['keys.csv', 'key,size\n,1\n,2\n', 'empty in every row'],
  ])('is refused as %s with %j', async (name, content, why) => {
    expect((await failure(read(name, content))).message).toContain(why);
  });
});

it('says what is wrong with a command, also as JSON', async () => {
  const t = await arrange();
  const [slash, flag, tls] = await Promise.all([
    t.cli(['cp', t.file, `s3:/${t.bucket}/a`], { cwd: t.dir }).done,
    t.cli(['cp', t.file, '--json', '--nonsense']).done,
    runCli(['ls', `s3://${t.bucket}`, '--endpoint-url', new URL(t.proxy.endpoint).host], { env: t.env }).done,
  ]);
  expect(slash.stderr).toContain('slash is missing');
  expect(jsonLines(flag.stdout)).toMatchObject([{ type: 'error', code: 'InvalidArgument' }]);
  expect(tls.stderr).toContain('begin the endpoint with http://');
});
