import { createHash } from 'node:crypto';
import { lstat, mkdir, readdir, readFile, symlink, utimes, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { downloadUrl, probeUrl, urlSource } from 'partway/http';
import { startFaultProxy } from 'partway/testing';
import { describe, expect, it, onTestFinished } from 'vitest';
import { fileName } from '../packages/http/src/file-name.js';
import {
  eachServer,
  listenUntilTestEnds,
  MiB,
  randomBytes,
  runCli,
  sha256,
  startForwardProxy,
} from './support/index.js';
import { nginxAvailable, startNginx } from './support/nginx.js';
import { expectFile, expectSame, failure, jsonLines, PART, setupClient } from './support/transfers.js';

/** A server of `bytes` that follows the RFC, until `misbehave` changes its reply or answers by itself. */
async function serve(bytes, misbehave = (_reply, _request, _response) => {}) {
  const requests = [];
  const port = await listenUntilTestEnds(
    createServer((request, response) => {
      requests.push(request);
      const [, first, last] = /^bytes=(\d+)-(\d+)$/.exec(request.headers.range) ?? [];
      const [start, end] = first
        ? [Number(first), Math.min(bytes.length, Number(last) + 1)]
        : [0, bytes.length];
      const range = first && { 'content-range': `bytes ${start}-${end - 1}/${bytes.length}` };
      const reply = {
        status: first ? (start < end ? 206 : 416) : 200,
        headers: { etag: '"v1"', ...range },
        body: bytes.subarray(start, end),
        start,
        count: requests.length,
      };
      misbehave(reply, request, response);
      if (!response.headersSent)
        response
          .writeHead(reply.status, { 'content-length': reply.body.length, ...reply.headers })
          .end(reply.body);
    }),
  );
  return { url: `http://127.0.0.1:${port}/data.bin`, requests };
}

async function arrange(size = 3 * MiB) {
  const t = await setupClient(undefined, { partSize: MiB });
  const file = join(t.dir, 'out', 'copy');
  return {
    ...t,
    file,
    bytes: randomBytes(size),
    get: (options) => downloadUrl({ client: t.client, file, ...options }),
    read: t.get,
  };
}

const ignoreRange = (bytes) => (reply) =>
  Object.assign(reply, { status: 200, body: bytes, headers: { etag: '"v1"' } });

describe.runIf(nginxAvailable() || process.env.CI)('from nginx', () => {
  async function arrangeNginx() {
    const t = await arrange(4 * PART);
    await writeFile(join(t.dir, 'a film.mp4'), t.bytes);
    const web = await startFaultProxy({ target: (await startNginx(t.dir)).endpoint });
    onTestFinished(() => web.close());
    return { ...t, web, url: `${web.endpoint}/a%20film.mp4` };
  }

  it('probes without downloading', async () => {
    const { url, web, bytes } = await arrangeNginx();
    expect(await probeUrl({ url })).toMatchObject({
      size: bytes.length,
      name: 'a film.mp4',
      contentType: 'video/mp4',
      acceptsRanges: true,
    });
    expect(web.bytesDown).toBe(1024);
    expect(await probeUrl({ url: url.replace('/a%20', '/plain/a%20') })).toMatchObject({
      size: bytes.length,
      acceptsRanges: false,
    });
  });

  it('says which object a URL became', async () => {
    const { client, bucket, url } = await arrangeNginx();
    const to = { bucket, key: 'in/' };
    expect(await client.transfer({ from: { source: urlSource({ url }) }, to })).toMatchObject({
      bucket,
      key: 'in/a film.mp4',
    });
  });

  it('gives the file the time that the server names, when asked to', async () => {
    const t = await arrangeNginx();
    const time = new Date('2020-02-03T04:05:06Z');
    await utimes(join(t.dir, 'a film.mp4'), time, time);
    await downloadUrl({ url: t.url, file: t.file, client: t.client, keepModifiedTime: true });
    expect((await lstat(t.file)).mtime).toEqual(time);
  });

  it.each([false, true])(
    'carries on after SIGKILL, or starts over if ranges are gone (%s)',
    async (areRangesGone) => {
      const t = await arrangeNginx();
      const cp = (url) =>
        runCli(['cp', url, t.file, '--json', '--task-num', '1', '--part-size', '5MiB'], { env: t.env });
      t.web.inject((request) => request.range?.start === 2 * PART, {
        type: 'cutReply',
        after: 9,
        how: 'silence',
      });
      const first = cp(t.url);
      await t.web.waitFor(() => t.web.requests.length === 4);
      first.child.kill('SIGKILL');
      await first.done;
      t.web.reset();
      const events = jsonLines(
        (await cp(areRangesGone ? t.url.replace('/a%20', '/plain/a%20') : t.url).done).stdout,
      );
      expect(events.filter((event) => event.type === 'restart')).toMatchObject(
        areRangesGone ? [{ reason: 'NoRanges' }] : [],
      );
      expect(t.web.bytesDown).toBe(areRangesGone ? 4 * PART : 2 * PART + 1024);
      await expectFile(t.file, t.bytes);
      expect([await readdir(dirname(t.file)), await t.checkpoints()]).toEqual([['copy'], []]);
    },
  );

  it.each(['', '/plain'])('copies to a bucket under its own name and type (%s)', async (path) => {
    const t = await arrangeNginx();
    const { stdout, stderr } = await t.cp([
      `${t.web.endpoint}${path}/a%20film.mp4?token=secret`,
      `s3://${t.bucket}/in/`,
      '--sha256',
      sha256(t.bytes),
      '-H',
      'X-Secret: 1',
    ]).done;
    expect([
      stdout.includes('in/a film.mp4 (20 MiB, verified by sha256)'),
      (stdout + stderr).includes('secret'),
    ]).toEqual([true, false]);
    expect(t.proxy.requests.filter((request) => request.headers['x-secret'])).toEqual([]);
    expect((await t.client.stat({ bucket: t.bucket, key: 'in/a film.mp4' })).contentType).toBe('video/mp4');
    expectSame(await t.read('in/a film.mp4'), t.bytes);
  });
});

eachServer('from a presigned URL', (server) => {
  it('asks for a new link when it expires midway, or stops and carries on with one later', async () => {
    const t = await setupClient(server, { taskNum: 1 });
    const { bytes, call } = await t.remoteObject(3 * PART);
    const link = (expiresIn) => t.client.presign({ bucket: t.bucket, key: 'object', expiresIn });
    const expiring = async (options) => {
      const url = await link('2s');
      t.proxy.inject(
        (request) => request.range?.end === PART,
        { type: 'delayReply', until: sleep(3100) },
        { times: 1 },
      );
      return downloadUrl({ client: t.client, url, ...options });
    };
    let asked = 0;
    await expiring({ file: call.file, refreshUrl: () => ++asked && link('1h') });
    await expectFile(call.file, bytes);
    expect(asked).toBe(1);

    const file = join(t.dir, 'second');
    const error = await failure(expiring({ file }));
    expect(error).toMatchObject({ code: 'LinkExpired', resumable: true });
    expect(inspect([error, t.events]) + (await readFile((await t.checkpoints())[0]))).not.toContain(
      'Signature',
    );
    const { stdout } = await runCli(['cp', await link('1h'), file, '--json'], { env: t.env }).done;
    expect(jsonLines(stdout).at(-1)).toMatchObject({ resumedBytes: PART, integrity: 'md5' });
    await expectFile(file, bytes);
  });

  it('downloads an empty object', async () => {
    const t = await setupClient(server);
    const { call } = await t.remoteObject(0);
    await expectFile(
      (await downloadUrl({ client: t.client, url: await t.client.presign(call), file: call.file })).file,
      Buffer.alloc(0),
    );
  });
});

describe('from a server that misbehaves', () => {
  it.each([
    ['ignores Range', (bytes) => ignoreRange(bytes), 1],
    ['gives a weak ETag', () => (reply) => Object.assign(reply.headers, { etag: 'W/"v1"' }), 2],
    [
      'gives a date that is too fresh',
      () => (reply) =>
        Object.assign(reply.headers, {
          etag: '',
          'last-modified': new Date(Date.now() + 5000).toUTCString(),
        }),
      2,
    ],
    [
      'does not know the total',
      () => (reply) =>
        reply.status === 206 && Object.assign(reply.headers, { 'content-range': 'bytes 0-1023/*' }),
      2,
    ],
    [
      'does not give a length',
      (bytes) => (_reply, _request, response) => response.writeHead(200).end(bytes),
      1,
    ],
    [
      'gives only an old date',
      () => (reply) =>
        Object.assign(reply.headers, { etag: '', 'last-modified': 'Mon, 01 Jan 2001 00:00:00 GMT' }),
      4,
    ],
  ])('gets the bytes when it %s', async (_name, misbehave, requestCount) => {
    const t = await arrange();
    const { url, requests } = await serve(t.bytes, misbehave(t.bytes));
    expect((await t.get({ url })).size).toBe(t.bytes.length);
    expect(requests).toHaveLength(requestCount);
    await expectFile(t.file, t.bytes);
  });

  it('asks for the rest of a range that came short', async () => {
    const t = await arrange();
    const { url } = await serve(t.bytes, (reply) => {
      reply.body = reply.body.subarray(0, 300_000);
      reply.headers['content-range'] =
        `bytes ${reply.start}-${reply.start + reply.body.length - 1}/${t.bytes.length}`;
    });
    await t.get({ url });
    await expectFile(t.file, t.bytes);
  });

  it.each([
    ['changes', 'SourceChanged', (reply) => Object.assign(reply.headers, { etag: '"v2"' })],
    ['stops naming the version', 'BadReply', (reply) => delete reply.headers.etag],
    [
      'answers with another range',
      'BadReply',
      (reply) => Object.assign(reply.headers, { 'content-range': `bytes 0-${MiB - 1}/${3 * MiB}` }),
    ],
    ['sends everything for a later range', 'BadReply', ignoreRange(randomBytes(3 * MiB))],
  ])('makes no file when it %s', async (_name, code, misbehave) => {
    const t = await arrange();
    const { url } = await serve(t.bytes, (reply) => reply.start > 0 && misbehave(reply));
    expect((await failure(t.get({ url }))).code).toBe(code);
    await expect(lstat(t.file)).rejects.toThrow('ENOENT');
  });

  it.each([false, true])(
    'starts a broken stream over, says why, and joins nothing that differs (%s)',
    async (differs) => {
      const t = await arrange();
      const { url } = await serve(t.bytes, ({ count }, _request, response) => {
        response.writeHead(200, { 'content-length': t.bytes.length });
        if (count === 1) response.write(t.bytes.subarray(0, MiB + 1), () => response.socket.end());
        else response.end(differs ? randomBytes(t.bytes.length, 2) : t.bytes);
      });
      if (differs) expect((await failure(t.get({ url }))).code).toBe('SourceChanged');
      else await expectFile((await t.get({ url })).file, t.bytes);
      expect(t.eventsOf('restart')).toMatchObject([{ reason: 'NoRanges' }]);
    },
  );

  it('does not carry on from other content that has the same validator and size', async () => {
    const t = await arrange();
    const other = randomBytes(t.bytes.length, 2);
    const [first, second] = [await serve(t.bytes), await serve(other)];
    await t.interrupt((stop) => t.get({ url: first.url, ...stop }), 1);
    expect((await t.get({ url: second.url })).resumedBytes).toBe(0);
    await expectFile(t.file, other);
  });

  it('follows redirects whose targets expire, and sends credentials to their own origin only', async () => {
    const t = await arrange(12 * MiB);
    const uses = {};
    const target = await serve(t.bytes, (reply, { url }) => {
      uses[url] = (uses[url] ?? 0) + 1;
      if (uses[url] > 3) Object.assign(reply, { status: 403, body: '' });
    });
    const origin = await serve(t.bytes, ({ count }, _request, response) =>
      response.writeHead(302, { location: `${target.url}?ticket=${count}` }).end(),
    );
    await t.get({
      url: origin.url.replace('//', '//user:p%40ss@'),
      headers: { Cookie: 'a=b', 'X-Api-Key': 'k', 'User-Agent': 'mine' },
    });
    await expectFile(t.file, t.bytes);
    expect(origin.requests.at(-1).headers).toMatchObject({
      authorization: `Basic ${btoa('user:p@ss')}`,
      cookie: 'a=b',
    });
    expect(
      new Set(
        target.requests.map(({ headers }) =>
          [headers.authorization, headers.cookie, headers['x-api-key'], headers['user-agent']].join(),
        ),
      ),
    ).toEqual(new Set([',,,mine']));
  });

  it.each([
    ['a loop', { status: 302, headers: { location: '/again' } }, 'BadReply'],
    ['a redirect to a file', { status: 302, headers: { location: 'file:///etc/passwd' } }, 'BadReply'],
    ['a link that never worked', { status: 404 }, 'NoSuchKey'],
  ])('names %s', async (_name, answer, code) => {
    const t = await arrange(1);
    expect(
      (await failure(t.get({ url: (await serve(t.bytes, (reply) => Object.assign(reply, answer))).url })))
        .code,
    ).toBe(code);
    expect((await failure(t.get({ url: 'ftp://127.0.0.1/a' }))).code).toBe('InvalidArgument');
    expect(await readdir(t.dir)).toEqual([]);
  });

  it("verifies against the server's digest and the caller's, through a proxy", async () => {
    const t = await arrange();
    const digest = (bytes, name) => createHash(name).update(bytes).digest('base64');
    const claiming = async (bytes) =>
      (
        await serve(t.bytes, (reply) =>
          Object.assign(reply.headers, { 'repr-digest': `sha-256=:${digest(bytes, 'sha256')}:` }),
        )
      ).url;
    const forward = await startForwardProxy();
    expect((await t.get({ url: await claiming(t.bytes), proxy: forward.url })).integrity).toBe('sha256');
    expect(forward.requests).toHaveLength(4);
    expect((await failure(t.get({ url: await claiming('other') }))).code).toBe('ChecksumMismatch');
    const source = urlSource({ url: (await serve(t.bytes)).url });
    expect(
      (
        await failure(
          t.client.transfer({
            from: { source, md5: digest('other', 'md5') },
            to: { bucket: t.bucket, key: 'a' },
          }),
        )
      ).code,
    ).toBe('ChecksumMismatch');
  });

  it('cannot write outside the folder, by a name or through a symlink', async () => {
    const t = await arrange(10);
    const [folder, outside] = [join(t.dir, 'folder'), join(t.dir, 'outside')];
    await mkdir(folder);
    await writeFile(outside, 'mine');
    await symlink(outside, join(folder, 'outside'));
    const { url } = await serve(t.bytes, (reply) =>
      Object.assign(reply.headers, { 'content-disposition': 'attachment; filename="../outside"' }),
    );
    expect((await t.get({ url, file: `${folder}/` })).file).toBe(join(folder, 'outside'));
    expect(await readFile(outside, 'utf8')).toBe('mine');
  });
});

describe('file names', () => {
  const url = new URL('http://127.0.0.1/from%20url.zip?a=b');

  it.each([
    ['attachment; filename="a b.txt"', 'a b.txt'],
    ['attachment; filename="plain.txt"; filename*=UTF-8\'\'%E6%96%87.txt', '文.txt'],
    ["attachment; filename*=iso-8859-1'en'%A3.txt", '£.txt'],
    ['attachment; filename=a b.txt', 'a b.txt'],
    ['filename="文件.txt"', '文件.txt'],
    ['attachment;filename=%E6%96%87.txt;', '文.txt'],
    ['attachment; filename="=?UTF-8?B?5paHLnR4dA==?="', '文.txt'],
    ['attachment; filename="C:\\\\Users\\\\a.txt"', 'a.txt'],
    ['attachment; filename=".bashrc"', 'bashrc'],
    ['attachment; filename="NUL.txt"', '_NUL.txt'],
    ['attachment; filename=".."', 'from url.zip'],
    ['inline', 'from url.zip'],
  ])('reads %s', (header, name) => {
    expect(fileName(header, [url])).toBe(name);
  });

  it('are always one safe name', () => {
    const junk = fc.string({
      unit: fc.oneof(
        fc.constantFrom('/', '..', '\\', '%2F', '%00', '"', ';', '\x1b', '文'.repeat(90)),
        fc.string({ unit: 'binary', maxLength: 3 }),
      ),
    });
    fc.assert(
      fc.property(
        fc.constantFrom('filename=', 'attachment; filename="', "a; filename*=UTF-8''"),
        junk,
        (start, text) => {
          const name = fileName(start + text, [url]);
          expect([
            basename(name),
            /^\.|[\p{Cc}\\]/u.test(name),
            Buffer.byteLength(name) <= 255,
            name !== '',
          ]).toEqual([name, false, true, true]);
        },
      ),
      { seed: 6, numRuns: 1000 },
    );
  });
});
