import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { Queue } from 'bullmq';
import fc from 'fast-check';
import { Redis } from 'ioredis';
import { Migration, startWorker } from 'partway/bullmq';
import { TransferManager } from 'partway/queue';
import { createUploadHandler } from 'partway/upload-handler';
import { describe, expect, it, onTestFinished } from 'vitest';
import { dialOwner, lock } from '../packages/core/src/node/lock.js';
import { tempDir } from './support/index.js';
import { damage, holdsFor, misshape, soup, unlessRefused } from './support/properties.js';
import { hasRedis, startRedis } from './support/redis.js';
import {
  collect,
  expectFile,
  expectSame,
  SMALL_PART,
  setupClient,
  setupSmallParts,
} from './support/transfers.js';

const jsonDamage = damage('"', '{', '}', '[', ',', ':', '\\', ' ', 'null');
/** Gives a JSON value's text with either its syntax or its shape harmed. */
const anyDamage = fc.oneof(
  misshape,
  jsonDamage.map((harm) => (value) => harm(JSON.stringify(value))),
);

it.each(['upload', 'download'])(
  'a resumed %s ends in the right bytes, whatever the damage to its checkpoint',
  async (direction) => {
    const t = await setupSmallParts();
    const isUpload = direction === 'upload';
    const { bytes, file, call } = await t[isUpload ? 'localFile' : 'remoteObject'](3 * SMALL_PART);
    const run = (stop?) => t.client[`${direction}File`]({ ...call, ...stop });
    await holdsFor(4, jsonDamage, async (harm) => {
      await t.interrupt(run, 1);
      const [path] = await t.checkpoints();
      const intact = await readFile(path, 'utf8');
      // The format's number is spared: a higher one is refused, not damage.
      await writeFile(path, intact.slice(0, 21) + harm(intact.slice(21)));
      await run();
      if (isUpload) expectSame(await t.get('object'), bytes);
      else await expectFile(file, bytes);
    });
  },
);

describe('a queue', () => {
  const item = (key = 'a', metadata = {}) => ({
    from: { file: 'source' },
    to: { bucket: 'bucket', key, metadata, expires: new Date(1e12) },
    startAt: new Date(2e12),
  });
  async function using(dir, work) {
    const manager = new TransferManager({ dir });
    return work(manager).finally(() => manager.close());
  }

  it('gives an item back as it was added, to another process and to a later one', async () => {
    const dir = await tempDir();
    const word = soup('"', '\\', ' ', '\u2028', '2026-01-02').map(
      (inner) => `<${inner.replace(/\p{Cc}/gu, '')} `,
    );
    await holdsFor(10, word, word, async (key, expires) => {
      const added = await using(dir, async (owner) => {
        await owner.run();
        owner.on('warning', expect.unreachable);
        return using(dir, (other) => other.add(item(key, { expires })));
      });
      expect(added).toMatchObject({ to: item(key, { expires }).to, startAt: item().startAt });
      expect(await using(dir, (later) => later.get(added.id))).toEqual(added);
    });
  });

  it('lists its intact items beside a damaged one, and nothing that was not written', async () => {
    const dir = await tempDir();
    const [harmed, intact] = await using(dir, async (manager) => [
      await manager.add(item()),
      await manager.add(item()),
    ]);
    const path = join(dir, 'items', `${harmed.id}.item`);
    const saved = await readFile(path, 'utf8');
    const check = async (harm) => {
      await writeFile(path, harm(saved));
      const warnings = [];
      const items = await using(dir, (manager) =>
        manager.on('warning', (text) => warnings.push(text)).list(),
      );
      expect(items).toEqual(warnings.length > 0 ? [intact] : [harmed, intact]);
    };
    await holdsFor(25, jsonDamage, check);
    await check((text) => text.replace('{', ' '.repeat(1_000_000)));
  });

  it('answers every line on its socket, and keeps its items', async () => {
    const dir = await tempDir();
    await using(dir, async (manager) => {
      const added = await manager.add({ ...item(), paused: true });
      const commands = fc.constantFrom(
        ['get', added.id],
        ['add', item()],
        ['relink', added.id, 'http://127.0.0.1/'],
      );
      await holdsFor(60, commands, anyDamage, async (command, harm) => {
        const socket = await dialOwner(join(dir, 'owner'));
        socket.write(`${harm(command)}\n`);
        const [line] = await once(createInterface({ input: socket }), 'line');
        socket.destroy();
        const { result, error } = JSON.parse(line);
        expect(result?.id ?? error.code).toBeTypeOf('string');
      });
      expect((await manager.list())[0]).toEqual(added);
    });
  });

  it('says that its owner did not answer when the answer is cut off', async () => {
    const dir = await tempDir();
    const answer = JSON.stringify({ result: [{ id: '0123456789', state: 'queued' }] });
    let length = 0;
    const unlock = await lock(join(dir, 'owner'), (socket) =>
      socket.once('data', () => socket.end(answer.slice(0, length))),
    );
    onTestFinished(() => unlock());
    await holdsFor(15, fc.nat(answer.length - 1), async (cut) => {
      length = cut;
      await expect(using(dir, (manager) => manager.list())).rejects.toMatchObject({ code: 'QueueLocked' });
    });
  });
});

describe('the upload handler', () => {
  async function arrange() {
    const t = await setupClient();
    const [errors, files] = [[], []];
    const handler = createUploadHandler({
      store: t.store,
      secret: 's'.repeat(32),
      onError: (error) => errors.push(error),
      authorize: ({ file }) => files.push(file) && { bucket: t.bucket, key: 'a', maxSize: 1000 },
    });
    const post = (body) =>
      handler(
        new Request('http://127.0.0.1/', {
          method: 'POST',
          headers: { 'content-type': 'application/json' },
          body,
        }),
      );
    const start = {
      action: 'start',
      token: '0'.repeat(20),
      file: { name: 'a', size: 9, type: '', data: { a: 'b' } },
    };
    const ticketFor = async (file) => (await (await post(JSON.stringify({ ...start, file }))).json()).ticket;
    const ticket = await ticketFor(start.file);
    return {
      errors,
      files,
      post,
      start,
      ticketFor,
      sign: { action: 'sign', ticket, partNumber: 1, md5: 'a'.repeat(32) },
    };
  }

  it('blames the caller for any damaged request, and never itself', async () => {
    const { errors, post, start, sign } = await arrange();
    const { ticket } = sign;
    const requests = [
      start,
      sign,
      { action: 'list', ticket, after: 0 },
      { action: 'complete', ticket, etags: ['e'] },
    ];
    await holdsFor(80, fc.constantFrom(...requests), anyDamage, async (request, harm) => {
      expect([200, 400, 404, 409, 413]).toContain((await post(harm(request))).status);
    });
    expect(errors).toEqual([]);
  });

  it('reads from a ticket the file that was declared, and nothing from a damaged one', async () => {
    const { files, post, start, sign, ticketFor } = await arrange();
    const bytesOf = (ticket) => Buffer.from(ticket, 'base64url');
    await holdsFor(10, soup('"', '\\', '文'), damage('A', '=', '_'), async (note, harm) => {
      const file = { ...start.file, data: { note } };
      const ticket = await ticketFor(file);
      files.length = 0;
      expect([(await post(JSON.stringify({ ...sign, ticket }))).status, files]).toEqual([200, [file]]);
      const { status } = await post(JSON.stringify({ ...sign, ticket: harm(ticket) }));
      expect(status).toBe(bytesOf(harm(ticket)).equals(bytesOf(ticket)) ? 200 : 404);
    });
  });
});

describe.runIf(hasRedis)('a migration', () => {
  async function arrange() {
    const [t, { url }] = await Promise.all([setupClient(), startRedis()]);
    const location = { redis: url, name: 'move' };
    const [redis, migration] = [new Redis(url), await Migration.open(location)];
    onTestFinished(() => migration.close().finally(() => redis.disconnect()));
    const [from, to] = ['from/', 'to/'].map((prefix) => ({ bucket: t.bucket, prefix }));
    await migration.plan({ client: t.client, from, to });
    return { ...t, location, redis, migration };
  }

  it('does not blame Redis for a damaged description, and lists failures around a damaged one', async () => {
    const { redis, migration } = await arrange();
    const spec = JSON.parse(await redis.get('partway:move:spec'));
    await holdsFor(25, anyDamage, async (harm) => {
      await redis.set('partway:move:spec', harm(spec));
      const status = await unlessRefused(['CheckpointFailed', 'CheckpointTooNew'], () => migration.status());
      if (status) expect(status.finished).toBe(true);
    });
    await redis.set('partway:move:spec', JSON.stringify(spec));
    const failed = (key) => ({ key, error: { code: 'AccessDenied', message: 'No.' } });
    await holdsFor(25, anyDamage, async (harm) => {
      await redis.hset('partway:move:failures', { a: harm(failed('a')), b: JSON.stringify(failed('b')) });
      const failures = await collect(migration.failures());
      expect(failures.sort((left, right) => left.key.localeCompare(right.key))).toEqual([
        { key: 'a', error: { code: expect.any(String), message: expect.any(String) } },
        failed('b'),
      ]);
    });
  });

  it('fails a damaged job and says so, moves nothing that no job named, and carries on', async () => {
    const t = await arrange();
    await Promise.all(['a', 'unnamed'].map((key) => t.put(`from/${key}`, 'x')));
    const queue = new Queue('move', { connection: t.redis, prefix: 'partway-jobs' });
    const warnings = [];
    const worker = await startWorker({
      ...t.location,
      client: t.client,
      onWarning: (text) => warnings.push(text),
    });
    onTestFinished(() => worker.close().then(() => queue.close()));
    const outcomeOf = async (data) => {
      const { id } = await queue.add('sync', data);
      await expect
        .poll(() => queue.getJobState(id), { interval: 5, timeout: 10_000 })
        .toMatch(/completed|failed/);
      return (await queue.getJob(id)).failedReason ?? 'completed';
    };
    const intact = { format: 1, keys: ['a'], bytes: 1 };
    await holdsFor(15, misshape, async (harm) => {
      expect(await outcomeOf(JSON.parse(harm(intact) || 'null'))).toMatch(/^completed$|is damaged|^1 failed/);
    });
    expect(await outcomeOf({ ...intact, keys: undefined })).toContain('is damaged');
    expect(await outcomeOf(intact)).toBe('completed');
    expect(warnings).toContainEqual(expect.stringContaining('is damaged'));
    expect(await collect(t.client.list({ bucket: t.bucket, prefix: 'to/' }))).toMatchObject([
      { key: 'to/a' },
    ]);
  });
});
