import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import { buffer } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { startFaultProxy } from '../src/proxy/index.js';
import { Link } from '../src/proxy/link.js';

const DATA = randomBytes(300_000);
const MiB = 2 ** 20;

/** A proxy before a server that records whole requests and answers each with DATA. */
async function start(link?) {
  const received = [];
  const serve = async (request, response) => {
    const body = await buffer(request).catch(() => undefined);
    if (!body) return;
    received.push({ url: request.url, headers: request.headers, rawHeaders: request.rawHeaders, body });
    response.writeHead(200, { ETag: '"tag"', 'Content-Length': DATA.length }).end(DATA);
  };
  const server = http.createServer(serve).on('checkContinue', (request, response) => {
    if (request.url === '/b/refused') return response.writeHead(403).end();
    response.writeContinue();
    serve(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const proxy = await startFaultProxy({ target: `http://127.0.0.1:${server.address().port}`, link });
  const agent = new http.Agent({ keepAlive: true });
  onTestFinished(async () => {
    await proxy.close();
    server.close();
  });

  /** Resolves with whatever arrived, and the error if there was one. */
  const send = (method = 'GET', path = '/b/k', { body, headers = {}, signal } = {}) =>
    new Promise((resolve) => {
      const seen = { continued: false };
      const chunks = [];
      const settle = (error?) => resolve({ ...seen, body: Buffer.concat(chunks), error: error?.code });
      const request = http.request({
        host: '127.0.0.1',
        port: proxy.port,
        agent,
        method,
        path,
        headers,
        signal,
      });
      request.on('error', settle).on('response', (response) => {
        Object.assign(seen, { status: response.statusCode, headers: response.headers });
        response.on('data', (chunk) => chunks.push(chunk));
        response.on('error', settle).on('end', settle);
      });
      if (!headers.Expect) request.end(body);
      request.on('continue', () => {
        seen.continued = true;
        request.end(body);
      });
    });
  return { proxy, server, received, send };
}

describe('forwarding', () => {
  test.each([undefined, { connectionRate: 8 * MiB, totalRate: 9 * MiB, latency: 1 }])(
    'leaves the path, headers and bodies as they are, on link %o',
    async (link) => {
      const { proxy, received, send } = await start(link);
      const path = '/b/../a%2Fb//c+d?uploadId=a%20b&partNumber=2';
      const reply = await send('PUT', path, { body: DATA, headers: { 'X-Amz-Meta-Case': 'Kept' } });
      expect(received[0]).toMatchObject({ url: path, headers: { host: `127.0.0.1:${proxy.port}` } });
      expect(received[0].rawHeaders).toContain('X-Amz-Meta-Case');
      expect(received[0].body.equals(DATA) && reply.body.equals(DATA)).toBe(true);
      expect(proxy).toMatchObject({ bytesUp: DATA.length, bytesDown: DATA.length, inFlight: 0 });
      expect(proxy.requests).toMatchObject([
        { partNumber: 2, query: { uploadId: 'a b' }, status: 200, storeStatus: 200, finished: true },
      ]);
    },
  );

  test('names operations, over one kept connection', async () => {
    const { proxy, send } = await start();
    const copy = { 'x-amz-copy-source': 'b/other' };
    const calls = [
      ['GetObject', 'GET', '/b/k', { Range: 'bytes=5-9' }],
      ['HeadObject', 'HEAD', '/b/k'],
      ['PutObject', 'PUT', '/b/k'],
      ['CopyObject', 'PUT', '/b/k', copy],
      ['DeleteObject', 'DELETE', '/b/k'],
      ['CreateMultipartUpload', 'POST', '/b/k?uploads'],
      ['UploadPart', 'PUT', '/b/k?uploadId=u&partNumber=1'],
      ['UploadPartCopy', 'PUT', '/b/k?uploadId=u&partNumber=1', copy],
      ['ListParts', 'GET', '/b/k?uploadId=u'],
      ['CompleteMultipartUpload', 'POST', '/b/k?uploadId=u'],
      ['AbortMultipartUpload', 'DELETE', '/b/k?uploadId=u'],
      ['ListObjects', 'GET', '/b/?list-type=2'],
      ['ListMultipartUploads', 'GET', '/b?uploads'],
      ['Other', 'GET', '/b?location'],
      ['Other', 'PUT', '/b/k?tagging'],
    ];
    for (const [, method, path, headers] of calls) await send(method, path, { headers });
    expect(proxy.requests).toMatchObject(calls.map(([operation]) => ({ operation, connection: 1 })));
    expect(proxy.requests[0].range).toEqual({ start: 5, end: 10 });
    expect(proxy.peakInFlight).toBe(1);
  });

  test('lets the target decide on 100 Continue', async () => {
    const { send } = await start();
    const options = { body: DATA, headers: { Expect: '100-continue', 'Content-Length': DATA.length } };
    expect(await send('PUT', '/b/k', options)).toMatchObject({ status: 200, continued: true });
    expect(await send('PUT', '/b/refused', options)).toMatchObject({ status: 403, continued: false });
  });

  test('resets the client when the target is down', async () => {
    const { server, send } = await start();
    server.close();
    expect((await send()).error).toBe('ECONNRESET');
  });
});

describe('faults', () => {
  test('answers take turns, and reach only matching requests', async () => {
    const { proxy, received, send } = await start();
    const first = proxy.inject({ method: 'PUT' }, { type: 'answer', status: 503 }, { times: 1 });
    const second = proxy.inject({ method: 'PUT' }, { type: 'answer', status: 200, code: 'Oops', padding: 3 });
    expect((await send()).status).toBe(200);
    expect((await send('PUT', '/b/k', { body: DATA })).status).toBe(503);
    expect(`${(await send('PUT')).body}`).toContain('   <Error><Code>Oops</Code>');
    expect([first.hits, second.hits, received.length]).toEqual([1, 1, 1]);
    second.remove();
    await send('PUT');
    expect(received).toHaveLength(2);
  });

  describe.each(['reset', 'close', 'silence'])('ending in %s', (how) => {
    /** Silence ends only when the client gives up, which it does here once `reached` holds. */
    async function suffer(fault, reached) {
      const { proxy, received, send } = await start();
      const giveUp = new AbortController();
      proxy.inject({}, { ...fault, how }, { times: 1 });
      if (how === 'silence') proxy.waitFor(reached).then(() => giveUp.abort());
      const reply = await send('PUT', '/b/k', { body: DATA, signal: giveUp.signal });
      await proxy.idle();
      const stored = received.length;
      expect(reply.error).toMatch(how === 'silence' ? /ABORT_ERR/ : /ECONNRESET|EPIPE/);
      expect((await send()).status).toBe(200);
      return { reply, stored, entry: proxy.requests[0] };
    }

    test.each([0, 70_001])('cuts a request after %i bytes', async (after) => {
      const { entry, stored } = await suffer({ type: 'cutRequest', after }, (p) => p.requests[0]?.finished);
      expect(entry).toMatchObject({ bytesUp: after, status: undefined });
      expect(stored).toBe(0);
    });

    test('cuts a reply', async () => {
      const { entry, reply } = await suffer({ type: 'cutReply', after: 70_001 }, (p) => p.bytesDown > 70_000);
      expect(entry).toMatchObject({ bytesDown: 70_001, status: 200 });
      if (how === 'close') expect(reply.body.equals(DATA.subarray(0, 70_001))).toBe(true);
    });

    test('drops a reply', async () => {
      const { entry, stored } = await suffer({ type: 'dropReply' }, (p) => p.requests[0]?.storeStatus);
      expect(entry).toMatchObject({ storeStatus: 200, status: undefined, bytesDown: 0 });
      expect(stored).toBe(1);
    });
  });

  test.each([
    ['delayRequest', undefined],
    ['delayReply', 200],
  ])('%s holds one request while others pass', async (type, storeStatus) => {
    const { proxy, send } = await start();
    const release = new AbortController();
    proxy.inject({}, { type, until: once(release.signal, 'abort') }, { times: 1 });
    const held = send();
    await proxy.waitFor(() => proxy.inFlight === 1 && proxy.requests[0].storeStatus === storeStatus);
    await send();
    expect(proxy.requests[0]).toMatchObject({ storeStatus, status: undefined, finished: false });
    release.abort();
    expect((await held).body.equals(DATA)).toBe(true);
    expect(proxy.peakInFlight).toBe(2);
  });

  test('flips one byte each way', async () => {
    const { proxy, received, send } = await start();
    const changed = (bytes) => [...bytes.keys()].filter((index) => bytes[index] !== DATA[index]);
    proxy.inject({}, { type: 'flipRequestByte', at: 100_000 });
    proxy.inject({}, { type: 'flipReplyByte', at: 0 });
    const reply = await send('PUT', '/b/k', { body: DATA });
    expect([changed(received[0].body), changed(reply.body)]).toEqual([[100_000], [0]]);
  });

  test('rewrites requests and replies, until reset', async () => {
    const { proxy, received, send } = await start();
    proxy.inject({}, { type: 'rewriteRequest', headers: { range: null } });
    proxy.inject(
      {},
      { type: 'rewriteReply', status: 206, headers: { etag: '' }, body: (b) => `${b.length}` },
    );
    const reply = await send('GET', '/b/k', { headers: { Range: 'bytes=1-' } });
    expect(received[0].headers).not.toHaveProperty('range');
    expect(reply).toMatchObject({ status: 206, headers: { etag: '' }, body: Buffer.from('300000') });
    proxy.reset();
    expect(proxy).toMatchObject({ requests: [], bytesDown: 0, peakInFlight: 0 });
    expect((await send()).status).toBe(200);
  });
});

describe('link', () => {
  /** MiB a second that each busy connection gets over ten simulated seconds, with timers that fire late. */
  function simulate(shape, connections) {
    let now = 0;
    const link = new Link(shape, () => now);
    const senders = Array.from({ length: connections }, () => ({ lane: link.connect().up, due: 0, sent: 0 }));
    for (const { lane } of senders) lane.enter();
    while (now < 10_000) {
      const next = senders.reduce((a, b) => (b.due < a.due ? b : a));
      now = Math.max(now, next.due);
      const size = next.lane.sliceSize();
      next.due = now + next.lane.book(size) + 3;
      next.sent += size;
    }
    return senders.map(({ sent }) => sent / 10 / MiB);
  }

  test.each([
    [{ connectionRate: 8 * MiB, totalRate: 80 * MiB }, Array(16).fill(5)],
    [{ connectionRate: 8 * MiB, slowEvery: 2, slowFactor: 4 }, [8, 2, 8, 2]],
    [{ connectionRate: 8 * MiB, totalRate: 9 * MiB, slowEvery: 3 }, [4, 4, 1]],
  ])('shares out %o', (shape, expected) => {
    const shares = simulate(shape, expected.length).map((rate, index) => rate / expected[index]);
    for (const share of shares) expect(share).toBeCloseTo(1, 2);
  });

  test('refuses a shape that makes no sense', () => {
    expect(() => new Link({ totalRate: 0 })).toThrow('totalRate');
    expect(() => new Link({ slowEvery: 8 })).toThrow('connectionRate');
  });
});
