import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer, request as httpRequest } from 'node:http';
import { createUploadHandler, toNodeListener } from 'partway/upload-handler';
import { describe, expect, it } from 'vitest';
import { eachServer, listenUntilTestEnds, MiB, randomBytes } from './support/index.js';
import { expectSame, setupClient } from './support/transfers.js';

const SECRET = 's'.repeat(32);
const md5 = (bytes) => createHash('md5').update(bytes).digest('hex');
const declare = (size, more) => ({ file: { name: 'a', size, type: '', ...more }, token: '0'.repeat(20) });

async function arrange(server?, adapter = 's3') {
  const t = await setupClient(server, {}, { adapter });
  const errors = [];
  const rules = { maxSize: 1000 };
  const handler = createUploadHandler({
    store: t.store,
    secret: SECRET,
    onError: (error) => errors.push(error),
    authorize({ request }) {
      const owner = request.headers.get('x-user');
      return (
        owner && { bucket: t.bucket, key: `${owner}/a b`, contentType: 'text/x-granted', owner, ...rules }
      );
    },
  });
  const url = `http://127.0.0.1:${await listenUntilTestEnds(createServer(toNodeListener(handler)))}`;
  const post = async (body, user = 'one') => {
    const response = await fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', 'x-user': user },
      body,
    });
    const reply = await response.json();
    return { status: response.status, code: reply.error?.code, ...reply };
  };
  const call = (action, fields, user?) => post(JSON.stringify({ action, ...fields }), user);
  const send = async (ticket, bytes) => {
    const { url: partUrl, headers } = await call('sign', { ticket, partNumber: 1, md5: md5(bytes) });
    return (await fetch(partUrl, { method: 'PUT', headers, body: bytes })).headers.get('etag') ?? 'refused';
  };
  return { ...t, url, errors, rules, post, call, send };
}

eachServer('the upload handler', (server) => {
  describe.each(server.name === 'embedded' ? ['s3', 'oss', 'obs in V2'] : ['s3'])('on %s', (adapter) => {
    it('completes what was granted, and nothing larger', async () => {
      const t = await arrange(server, adapter);
      expect(await t.call('start', declare(1001))).toMatchObject({ status: 413, code: 'TooLarge' });
      const { ticket } = await t.call('start', declare(1000));
      const oversized = await t.send(ticket, randomBytes(2000));
      expect([409, 413]).toContain((await t.call('complete', { ticket, etags: [oversized] })).status);
      expect((await t.call('confirm', { ticket })).code).toBe('NoSuchKey');

      const bytes = randomBytes(1000);
      expect(await t.call('complete', { ticket, etags: [await t.send(ticket, bytes)] })).toMatchObject({
        status: 200,
        key: 'one/a b',
      });
      expect((await t.client.stat({ bucket: t.bucket, key: 'one/a b' })).contentType).toBe('text/x-granted');
      expectSame(await t.get('one/a b'), bytes);
    });
  });
});

describe('the upload handler', () => {
  it('answers only the owner, with the ticket as it was given, while the grant holds', async () => {
    const t = await arrange();
    const { ticket } = await t.call('start', declare(10));
    const altered = (ticket[0] === 'A' ? 'B' : 'A') + ticket.slice(1);
    t.proxy.reset();
    for (const action of ['sign', 'list', 'complete', 'confirm', 'abort']) {
      const replies = [
        await t.call(action, { ticket }, 'two'),
        await t.call(action, { ticket: altered }),
        await t.call(action, { ticket }, ''),
      ];
      expect(replies.map((reply) => reply.status)).toEqual([404, 404, 403]);
    }
    t.rules.maxSize = 5;
    expect([(await t.call('complete', { ticket, etags: ['a'] })).status, t.proxy.requests]).toEqual([
      413,
      [],
    ]);
    expect((await t.call('abort', { ticket })).status).toBe(200);
  });

  it('refuses malformed requests without asking the store', async () => {
    const t = await arrange();
    const { ticket } = await t.call('start', declare(10));
    t.proxy.reset();
    const replies = await Promise.all([
      ...['', '{', 'null', '[]', '{"action":"constructor"}', Buffer.from([0xff])].map((body) => t.post(body)),
      ...[-1, 1.5, '1', 1e300].map((size) => t.call('start', declare(size))),
      ...[
        { name: 'a'.repeat(1025) },
        { name: 'a\r\nb' },
        { type: 1 },
        { data: { a: {} } },
        { data: { a: 'a'.repeat(5000) } },
      ].map((more) => t.call('start', declare(1, more))),
      ...[0, 2, '1'].map((partNumber) => t.call('sign', { ticket, partNumber, md5: md5('') })),
      t.call('sign', { ticket, partNumber: 1, md5: 'x' }),
      ...[undefined, [], [1], ['a', 'b']].map((etags) => t.call('complete', { ticket, etags })),
      t.call('list', {}),
    ]);
    expect(new Set(replies.map((reply) => `${reply.status} ${reply.code}`))).toEqual(
      new Set(['400 InvalidArgument']),
    );
    expect([
      (await fetch(t.url)).status,
      (await fetch(t.url, { method: 'POST', body: '{}' })).status,
    ]).toEqual([405, 415]);
    expect([t.proxy.requests, t.errors]).toEqual([[], []]);
  });

  it.each([{ 'content-length': 1e9 }, {}])('refuses a large body before it ends (%o)', async (length) => {
    const t = await arrange();
    const request = httpRequest(t.url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...length },
    });
    request.on('error', () => {}).write(' '.repeat('content-length' in length ? 1 : MiB + 1));
    expect((await once(request, 'response'))[0].statusCode).toBe(413);
    request.destroy();
  });

  it("tells the application of the store's failures and its own mistakes, and the caller only their kind", async () => {
    const t = await arrange();
    t.proxy.inject({}, { type: 'answer', status: 500 }, { times: 1 });
    const reply = await t.call('start', declare(1));
    expect([reply.status, reply.error.retryable, JSON.stringify(reply).includes(t.bucket)]).toEqual([
      500,
      true,
      false,
    ]);
    Object.assign(t.rules, { overwrite: false });
    expect((await t.call('start', declare(1))).error.retryable).toBe(false);
    expect(t.errors.map((error) => error.code)).toEqual(['ServerError', 'InvalidArgument']);
    expect(() => createUploadHandler({ store: t.store, secret: SECRET })).toThrow('authorize');
    expect(() => createUploadHandler({ store: t.store, secret: 'short', authorize() {} })).toThrow('secret');
  });
});
