import { appendFile, readdir, readFile, stat, truncate, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import {
  deferred,
  expectFile,
  expectSame,
  failure,
  jsonLines,
  never,
  PART,
  setupClient,
} from './support/transfers.js';

const damage = {
  zeroed: async (path) => writeFile(path, Buffer.alloc((await stat(path)).size)),
  emptied: (path) => truncate(path),
  'cut in half': async (path) => truncate(path, (await stat(path)).size >> 1),
  'given a torn tail': (path) => appendFile(path, '1234abcd {"sta'),
  'changed in one digit': async (path) =>
    writeFile(path, `${await readFile(path)}`.replace('"start":0', '"start":1')),
};

it.each(Object.keys(damage))('a download recovers from a checkpoint that was %s', async (kind) => {
  const t = await setupClient();
  const { bytes, file, call } = await t.remoteObject(3 * PART);
  await t.interrupt((stop) => t.client.downloadFile({ ...call, ...stop }), 2);
  await damage[kind]((await t.checkpoints())[0]);
  const { resumedBytes } = await t.client.downloadFile(call);
  expect(resumedBytes > 0).toBe(kind !== 'zeroed' && kind !== 'emptied');
  await expectFile(file, bytes);
  expect([await readdir(dirname(file)), await t.checkpoints()]).toEqual([['copy.bin'], []]);
});

it('records after a torn tail still count', async () => {
  const t = await setupClient();
  const { call } = await t.localFile(3 * PART);
  const upload = (stop?) => t.client.uploadFile({ ...call, ...stop });
  await t.interrupt(upload, 1);
  await damage['given a torn tail']((await t.checkpoints())[0]);
  await t.interrupt(upload, 1);
  expect((await upload()).resumedBytes).toBe(2 * PART);
});

it('is private to its owner, and a newer format is refused and left alone', async () => {
  const t = await setupClient();
  const { call } = await t.localFile(2 * PART);
  await t.interrupt((stop) => t.client.uploadFile({ ...call, ...stop }), 1);
  const [path] = await t.checkpoints();
  expect((await stat(path)).mode & 0o777).toBe(0o600);
  const newer = (await readFile(path, 'utf8')).replace('partway-checkpoint 1', 'partway-checkpoint 2');
  await writeFile(path, newer);
  expect((await failure(t.client.uploadFile(call))).code).toBe('CheckpointTooNew');
  expect([await readFile(path, 'utf8'), t.proxy.requests]).toEqual([newer, []]);
});

it("leaves alone the upload in another transfer's checkpointFile", async () => {
  const t = await setupClient();
  const { bytes, call } = await t.localFile(2 * PART);
  const checkpointFile = join(t.dir, 'deep', 'x'.repeat(120), 'y'.repeat(255));
  await t.interrupt((stop) => t.client.uploadFile({ ...call, ...stop, checkpointFile }), 1);
  await t.client.uploadFile({ ...call, key: 'other', checkpointFile });
  expect(t.eventsOf('restart')).toMatchObject([{ reason: 'CheckpointForeign' }]);
  expect(await t.openUploads()).toMatchObject([{ key: 'object' }]);
  expectSame(await t.get('other'), bytes);
});

it('has one owner: a live or frozen process keeps it, and a killed one does not', async () => {
  const t = await setupClient();
  const { bytes, file, call } = await t.localFile(2 * PART);
  t.proxy.inject({ partNumber: 2 }, { type: 'delayRequest', until: never }, { times: 1 });
  const owner = t.cp([file, `s3://${t.bucket}/object`]);
  await t.proxy.waitFor(() => t.partsSent().includes(2));
  expect((await failure(t.client.uploadFile(call))).code).toBe('CheckpointLocked');
  owner.child.kill('SIGSTOP');
  expect((await failure(t.client.uploadFile(call))).code).toBe('CheckpointLocked');
  owner.child.kill('SIGKILL');
  await owner.done;
  await t.client.uploadFile(call);
  expect(t.sent('CreateMultipartUpload')).toHaveLength(1);
  expectSame(await t.get('object'), bytes);
  expect(await t.checkpoints()).toEqual([]);
});

it('lets exactly one of several simultaneous calls run', async () => {
  const t = await setupClient();
  const { call } = await t.localFile(PART + 1);
  const { promise, resolve } = deferred();
  t.proxy.inject({ operation: 'UploadPart' }, { type: 'delayRequest', until: promise });
  let refused = 0;
  const calls = [1, 2, 3].map(() =>
    t.client.uploadFile(call).then(
      () => 'done',
      (error) => {
        if (++refused === 2) resolve();
        return error.code;
      },
    ),
  );
  expect((await Promise.all(calls)).sort()).toEqual(['CheckpointLocked', 'CheckpointLocked', 'done']);
});

it('moves to the temporary folder, with a warning, when the state folder cannot be written', async () => {
  const t = await setupClient();
  const { file } = await t.localFile(2 * PART);
  const args = [file, `s3://${t.bucket}/object`, '--json', '--task-num', '1'];
  const env = { XDG_STATE_HOME: file, TMPDIR: t.dir };
  t.proxy.inject({ partNumber: 2 }, { type: 'answer', status: 403, code: 'AccessDenied' }, { times: 1 });
  expect(jsonLines((await t.cp(args, { env }).done).stdout)).toContainEqual(
    expect.objectContaining({ code: 'CheckpointMoved' }),
  );
  expect(jsonLines((await t.cp(args, { env }).done).stdout).at(-1)).toMatchObject({
    type: 'done',
    resumedBytes: PART,
  });
});

it('works through a CheckpointStore of your own', async () => {
  const saved = new Map();
  const checkpointStore = {
    async open(id, { create }) {
      if (!create && !saved.has(id)) return undefined;
      return {
        location: `memory:${id}`,
        read: async () => saved.get(id) ?? [],
        append: async (record) => void saved.set(id, [...(saved.get(id) ?? []), record]),
        clear: async () => void saved.set(id, []),
        remove: async () => void saved.delete(id),
        release: async () => {},
      };
    },
  };
  const t = await setupClient(undefined, { checkpointStore });
  const { call } = await t.localFile(2 * PART);
  await t.interrupt((stop) => t.client.uploadFile({ ...call, ...stop }), 1);
  expect([saved.size, await t.checkpoints()]).toEqual([1, []]);
  expect((await t.client.uploadFile(call)).resumedBytes).toBe(PART);
  expect(saved.size).toBe(0);
});

it('cleans up after a failure when checkpoints are off', async () => {
  const t = await setupClient(undefined, { checkpoint: false });
  const { file, call } = await t.remoteObject(2 * PART);
  t.proxy.inject((request) => request.partNumber === 2 || request.range?.start === PART, {
    type: 'answer',
    status: 500,
  });
  expect((await failure(t.client.downloadFile(call))).resumable).toBe(false);
  expect((await failure(t.client.uploadFile((await t.localFile(2 * PART)).call))).resumable).toBe(false);
  expect([await readdir(dirname(file)), await t.openUploads(), await t.checkpoints()]).toEqual([[], [], []]);
});
