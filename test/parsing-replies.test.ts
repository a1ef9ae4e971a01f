import { createServer } from 'node:http';
import { join } from 'node:path';
import fc from 'fast-check';
import { TransferClient } from 'partway';
import { probeUrl } from 'partway/http';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { callHandler } from '../packages/browser/src/handler-client.js';
import { serverDigests } from '../packages/http/src/digests.js';
import { obsDialect } from '../packages/obs/src/dialect.js';
import { ossDialect } from '../packages/oss/src/dialect.js';
import { s3Dialect } from '../packages/s3/src/dialect.js';
import { PROFILES } from '../packages/s3/src/providers.js';
import { parseRetryAfter } from '../packages/wire/src/http/failures.js';
import { parseContentRange } from '../packages/wire/src/http/ranges.js';
import {
  attributeHeaders,
  decodeHeaders,
  encodeHeaders,
  parseAttributes,
} from '../packages/wire/src/rest/headers.js';
import { parseVersion } from '../packages/wire/src/rest/replies.js';
import { XmlElement, xmlTag } from '../packages/wire/src/rest/xml.js';
import { ADAPTERS } from './support/adapters.js';
import { listenUntilTestEnds, MiB, servers, startForwardProxy, tempDir } from './support/index.js';
import { damage, holds, holdsFor, misshape, soup, text, unlessRefused, whole } from './support/properties.js';
import { collect, expectFile, failure } from './support/transfers.js';

const DIGITS = { crc32: 8, crc32c: 8, crc64nvme: 16, crc64ecma: 16, md5: 32, sha1: 40, sha256: 64 };
const isCount = (value) => Number.isSafeInteger(value) && value >= 0;
const isText = (value) => typeof value === 'string';
const isDate = (value) => value === undefined || !Number.isNaN(value.getTime());
const isDigest = ({ algorithm, value, parts = 1 }) =>
  /^[0-9a-f]+$/.test(value) && value.length === DIGITS[algorithm] && isCount(parts - 1);
const OBJECT = { bucket: 'bucket', key: 'a' };
const UPLOAD = { ...OBJECT, uploadId: 'u' };

/** A server that gives every request the reply that was last set. */
async function parrot() {
  const reply = { status: 200, headers: {}, body: '' };
  const server = createServer((request, response) =>
    request.resume().on('end', () => response.writeHead(reply.status, reply.headers).end(reply.body)),
  );
  return Object.assign(reply, { endpoint: `http://127.0.0.1:${await listenUntilTestEnds(server)}` });
}

async function arrange(adapter) {
  const reply = await parrot();
  const store = ADAPTERS[adapter].open({ ...servers[0], endpoint: reply.endpoint });
  const client = new TransferClient({ store, retry: false, checkpoint: false });
  onTestFinished(() => client.close());
  return { reply, client, store };
}

const DATE = '2026-01-02T03:04:05Z';
const listing = (keys) =>
  `<ListBucketResult><IsTruncated>false</IsTruncated>${keys.map((key) => `<Contents>${xmlTag('Key', key)}<Size>1</Size><LastModified>${DATE}</LastModified></Contents>`).join('')}</ListBucketResult>`;

/** For each document: an intact one, the call that reads it, and what any of its results must be. */
const DOCUMENTS = [
  [
    listing(['a%20b', 'c']).replace('<Contents>', '<EncodingType>url</EncodingType>$&'),
    (client) => collect(client.list(OBJECT)),
    ({ key, size, lastModified }) => isText(key) && isCount(size) && isDate(lastModified),
  ],
  [
    `<ListPartsResult><Part><PartNumber>1</PartNumber><Size>1</Size><ETag>"${'a'.repeat(32)}"</ETag><ChecksumCRC32C>AAAAAA==</ChecksumCRC32C></Part></ListPartsResult>`,
    (client) => collect(client.multipart.listParts(UPLOAD)),
    ({ partNumber, size, etag, digests }) =>
      [partNumber, size].every(isCount) && isText(etag) && digests.every(isDigest),
  ],
  [
    `<ListMultipartUploadsResult><Upload><Key>a</Key><UploadId>u</UploadId><Initiated>${DATE}</Initiated></Upload></ListMultipartUploadsResult>`,
    (client) => collect(client.multipart.listUploads(OBJECT)),
    ({ key, uploadId, initiated }) => [key, uploadId].every(isText) && isDate(initiated),
  ],
  [
    '<InitiateMultipartUploadResult><UploadId>an-id</UploadId></InitiateMultipartUploadResult>',
    async (client) => [await client.multipart.initiate(OBJECT)],
    ({ uploadId }) => isText(uploadId) && uploadId !== '',
  ],
  [
    '<CopyPartResult><ETag>"an-etag"</ETag></CopyPartResult>',
    async (client) => [await client.multipart.uploadPartCopy({ ...UPLOAD, partNumber: 1, from: OBJECT })],
    ({ etag }) => /".*/.test(etag),
  ],
  [
    `<CompleteMultipartUploadResult><ETag>"${'a'.repeat(32)}-1"</ETag><ChecksumCRC32C>AAAAAA==</ChecksumCRC32C></CompleteMultipartUploadResult>`,
    async (client, store) => [
      await client.request({}, 'complete', (context) =>
        store.completeUpload(
          { ...UPLOAD, options: {}, checksums: {}, parts: [{ partNumber: 1, etag: '"a"', checksums: {} }] },
          context,
        ),
      ),
    ],
    ({ etag, digests }) => isText(etag) && digests.every(isDigest),
  ],
  [
    '<Tagging><TagSet><Tag><Key>a</Key><Value>b</Value></Tag><Tag><Key>c</Key><Value/></Tag></TagSet></Tagging>',
    async (client, store) =>
      Object.entries(await client.request({}, 'tags', (context) => store.readTags(OBJECT, context))),
    ([name, value]) => name !== '' && isText(value),
  ],
];
const xmlDamage = damage(
  '<',
  '>',
  '</',
  '&',
  '&#xD800;',
  '%',
  '-',
  '<a>',
  '<![CDATA[',
  '<!--',
  '<__proto__/>',
);

describe.each(['s3', 'oss', 'obs'])('through %s', (adapter) => {
  it('a listing gives every key as the store wrote it', async () => {
    const { reply, client } = await arrange(adapter);
    const key = soup('<', '&', '%', '+', ' ', '\r', '\x01', '1e3').filter(Boolean);
    await holdsFor(8, fc.array(key), fc.boolean(), async (keys, isEncoded) => {
      reply.body = isEncoded
        ? listing(keys.map(encodeURIComponent)).replace('<IsTruncated>', '<EncodingType>url</EncodingType>$&')
        : listing(keys);
      expect((await collect(client.list(OBJECT))).map((entry) => entry.key)).toEqual(keys);
    });
  });

  it('a damaged document gives sound values, or is a bad reply', async () => {
    const { reply, client, store } = await arrange(adapter);
    for (const [document, read, isSound] of DOCUMENTS) {
      reply.body = document;
      expect((await read(client, store)).map(isSound)).toContain(true);
      await holdsFor(12, xmlDamage, async (harm) => {
        reply.body = harm(document);
        const entries = (await unlessRefused(['BadReply'], () => read(client, store))) ?? [];
        expect(entries.filter((entry) => !isSound(entry))).toEqual([]);
      });
    }
  });

  it('a damaged refusal is still a refusal, in one short line', async () => {
    const { reply, client } = await arrange(adapter);
    await holdsFor(10, fc.constantFrom(400, 403, 500), xmlDamage, async (status, harm) => {
      const message = `${'no\n\x1b[2J'.repeat(20)}</Message><Message>`;
      const body = harm(`<Error><Code>Odd</Code><Message>${message}</Message></Error>`);
      Object.assign(reply, { status, body });
      expect(await failure(client.delete(OBJECT))).toMatchObject({
        name: 'TransferError',
        status,
        message: expect.stringMatching(/^\P{Cc}{1,1000}$/u),
      });
    });
  });
});

describe('a listing', () => {
  it('is not taken for the last page when it is unclear whether more follow', async () => {
    const { reply, client } = await arrange('oss');
    await holdsFor(15, damage('e', 'T', ' '), async (harm) => {
      reply.body = listing(['a']).replace('false', () => harm('true'));
      expect((await failure(collect(client.list(OBJECT)))).code).toBe('BadReply');
    });
  });

  it.each([
    ['nested 100,000 deep', '<a>'.repeat(100_000) + '</a>'.repeat(100_000)],
    ['left open 100,000 times', '<a '.repeat(100_000)],
    ['past 16 MiB', ' '.repeat(16 * MiB)],
  ])('is refused when it is %s', async (_name, content) => {
    const { reply, client } = await arrange('oss');
    reply.body = `<ListBucketResult><Contents>${content}</Contents></ListBucketResult>`;
    expect((await failure(collect(client.list(OBJECT)))).code).toBe('BadReply');
  });
});

describe.each([
  ['S3', s3Dialect(PROFILES.generic)],
  ['OSS', ossDialect],
  ['OBS', obsDialect('obs', true)],
])('headers of %s', (_name, dialect) => {
  const { prefix } = dialect;

  it('carry metadata unchanged, and make text of any value', () =>
    holds(soup('=?UTF-8?B?', '=?utf-8?q?', '?=', '=E9', '%', '%E9', ' ', 'é'), (value) => {
      const name = `${prefix}meta-a`;
      const sent = encodeHeaders({
        [name]: attributeHeaders(dialect, { metadata: { a: value } })[name].trim(),
      });
      expect(parseAttributes(dialect, decodeHeaders(sent)).metadata).toEqual({ a: value });
      const { metadata, expires } = parseAttributes(dialect, { [name]: value, expires: value });
      expect([isText(metadata.a), isDate(expires)]).toEqual([true, true]);
    }));

  it('give only checksums that could be true', () => {
    const intact = fc.constantFrom(
      'AAAAAA==-12',
      'AAAAAAAAAAA=',
      `"${'a'.repeat(32)}-2"`,
      `${2n ** 64n - 1n}`,
    );
    const names = ['checksum-crc32c', 'checksum-crc64nvme', 'hash-crc64ecma', 'checksum-crc64ecma'];
    return holdsFor(300, intact, damage('-', '0', '9', 'x', '='), (value, harm) => {
      const headers = Object.fromEntries(
        ['etag', ...names.map((name) => prefix + name)].map((name) => [name, harm(value)]),
      );
      const { digests } = parseVersion(dialect, { headers, xml: new XmlElement() });
      expect(digests.filter((digest) => !isDigest(digest))).toEqual([]);
    });
  });
});

describe('headers', () => {
  it('of a range, a wait and a digest are read as they were written', () =>
    holds(
      fc.nat(),
      whole(1, 2 ** 40),
      fc.uint8Array({ minLength: 32, maxLength: 32 }),
      (start, length, bytes) => {
        const [end, hash] = [start + length, Buffer.from(bytes)];
        expect(parseContentRange(`bytes ${start}-${end - 1}/${end}`)).toEqual({
          span: { start, end },
          size: end,
        });
        expect(parseRetryAfter(`${start}`)).toBe(start * 1000);
        expect(
          serverDigests({ 'repr-digest': `other=:AA==:, sha-256=:${hash.toString('base64')}:` }, false),
        ).toEqual([{ algorithm: 'sha256', value: hash.toString('hex') }]);
      },
    ));

  it("with a damaged marker never cost an object's bytes", async () => {
    const { reply, client } = await arrange('s3');
    const file = join(await tempDir(), 'copy');
    reply.body = Buffer.from('bytes');
    await holdsFor(12, damage('.', '0', '9', '99999'), async (harm) => {
      const marker = encodeURI(harm('1.ab.0123abcd.5242880.1000.3'));
      reply.headers = { 'content-length': 5, etag: `"${'a'.repeat(32)}-2"`, 'x-amz-meta-partway': marker };
      await client.downloadFile({ ...OBJECT, file });
      await expectFile(file, reply.body);
    });
  });

  it('of a web server give a sound description, or are a bad reply', async () => {
    const reply = await parrot();
    const intact = {
      'content-range': 'bytes 0-4/5',
      'content-disposition': 'attachment; filename="a.txt"',
      'last-modified': 'Mon, 01 Jan 2001 00:00:00 GMT',
      'x-oss-hash-crc64ecma': '18446744073709551615',
    };
    await holdsFor(25, damage('-', '/', '*', '9', '"', ';'), async (harm) => {
      const harmed = Object.entries(intact).map(([name, value]) => [
        name,
        harm(value).replace(/[^ -~]/g, 'é'),
      ]);
      Object.assign(reply, { status: 206, body: 'bytes', headers: Object.fromEntries(harmed) });
      const probe = () => probeUrl({ url: reply.endpoint, retry: false });
      const info = await unlessRefused(['BadReply', 'RequestRejected'], probe);
      if (info)
        expect([info.size >= 5, info.name !== '', info.digests.every(isDigest)]).toEqual([true, true, true]);
    });
  });
});

it("a proxy's password arrives as it was meant, or the setting is refused", async () => {
  const { endpoint } = await parrot();
  const forward = await startForwardProxy();
  const probe = (password) =>
    probeUrl({ url: endpoint, retry: false, proxy: `http://me:${password}@127.0.0.1:${forward.port}` });
  await holdsFor(10, text, fc.stringMatching(/^[%a-f]{1,4}$/), async (password, unescaped) => {
    await probe(encodeURIComponent(password));
    const login = forward.requests.at(-1).headers['proxy-authorization'];
    expect(`${Buffer.from(login.slice(6), 'base64')}`).toBe(`me:${password}`);
    await unlessRefused(['ProxyError'], () => probe(unescaped));
  });
});

it("the browser takes from its handler only a reply of the action's shape", async () => {
  const digests = [{ algorithm: 'md5', value: 'a'.repeat(32) }];
  const object = { key: 'a', marker: 'm', etag: 'e', digests };
  const replies = {
    plan: { partSize: 5, resendIsSafe: true },
    start: { ticket: 't' },
    sign: { url: 'http://127.0.0.1/', headers: {}, offset: 0, expiresIn: 1000 },
    list: { entries: [{ partNumber: 1, size: 1, etag: 'e', digests }] },
    complete: object,
    confirm: object,
  };
  const hasShape = (value, model) => {
    if (Array.isArray(model)) return Array.isArray(value) && value.every((each) => hasShape(each, model[0]));
    if (typeof model !== 'object')
      return typeof model === 'number'
        ? value >= 0 && typeof value === 'number'
        : typeof value === typeof model;
    return value instanceof Object && Object.keys(model).every((name) => hasShape(value[name], model[name]));
  };
  let body = '';
  vi.stubGlobal('navigator', {}).stubGlobal('fetch', async () => new Response(body));
  onTestFinished(() => void vi.unstubAllGlobals());
  await holds(fc.constantFrom(...Object.keys(replies)), misshape, async (action, harm) => {
    const call = () =>
      callHandler({ url: 'http://127.0.0.1/' }, action, {}, { signal: new AbortController().signal });
    body = JSON.stringify(replies[action]);
    expect(await call()).toEqual(replies[action]);
    body = harm(replies[action]);
    expect(hasShape((await unlessRefused(['BadReply'], call)) ?? replies[action], replies[action])).toBe(
      true,
    );
  });
});

it("stops reading an upload handler's reply that has no end", async () => {
  const server = createServer((_request, response) => {
    const feed = () => response.write(Buffer.alloc(MiB, ' '), (error) => error || feed());
    feed();
  });
  const url = `http://127.0.0.1:${await listenUntilTestEnds(server)}`;
  vi.stubGlobal('navigator', { onLine: true });
  onTestFinished(() => vi.unstubAllGlobals());
  expect(
    await failure(callHandler({ url }, 'plan', {}, { signal: new AbortController().signal })),
  ).toMatchObject({ code: 'BadReply', message: expect.stringContaining('16 MiB') });
});
