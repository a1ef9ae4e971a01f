import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { request } from 'node:http';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { GetObjectCommand } from '@aws-sdk/client-s3';
import fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { setup, tempDir } from '../../../test/support/index.js';
import { damage, holds, holdsFor, soup, text, whole } from '../../../test/support/properties.js';
import { collect, ownServer } from '../../../test/support/transfers.js';
import { startServer } from '../src/server';
import { ServiceError } from '../src/server/errors';
import { decodeAwsChunked } from '../src/server/http/aws-chunked';
import { parseXml, renderXml } from '../src/server/http/xml';
import { Journal } from '../src/server/storage/journal';

async function unlessRefused(work) {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof ServiceError)) throw error;
  }
}

it('reads the XML that it writes, and damaged XML as text or not at all', () =>
  holds(soup('<', '&', '"', ' ', '\r', '007'), damage('<', '&#x110000;', '<a/>'), async (Key, harm) => {
    const read = (xml) => parseXml(xml, 'Delete').requiredText('Key');
    const intact = renderXml('Delete', { Key });
    expect(read(intact)).toBe(Key);
    expect((await unlessRefused(() => read(harm(intact)))) ?? '').toBeTypeOf('string');
  }));

it('reads a chunked body however it is split, and invents no bytes for a damaged one', () =>
  holdsFor(
    100,
    fc.array(fc.string({ minLength: 1 })),
    whole(1, 30),
    damage('\r\n', 'f', ';'),
    async (chunks, step, harm) => {
      const read = async (body) => {
        const pieces = body.match(new RegExp(`.{1,${step}}`, 'gs')) ?? [];
        const source = Readable.from(pieces.map((piece) => Buffer.from(piece, 'latin1')));
        return (await buffer(decodeAwsChunked(source, new Map()))).toString('latin1');
      };
      const intact = [...chunks, ''].map((chunk) => `${chunk.length.toString(16)}\r\n${chunk}\r\n`).join('');
      expect(await read(intact)).toBe(chunks.join(''));
      expect((await unlessRefused(() => read(harm(intact))))?.length ?? -1).toBeLessThan(harm(intact).length);
    },
  ));

it('blames the caller for a damaged signature or address, in every dialect', async () => {
  const server = await startServer({ buckets: ['bucket'] });
  onTestFinished(() => server.close());
  const stamp = new Date().toISOString().replace(/[-:]|\.\d+/g, '');
  const scope = `testkey/${stamp.slice(0, 8)}/us-east-1`;
  const signature = 'a'.repeat(64);
  const claims = fc.constantFrom(
    `AWS4-HMAC-SHA256 Credential=${scope}/s3/aws4_request, SignedHeaders=host;x-amz-date, Signature=${signature}`,
    `OSS4-HMAC-SHA256 Credential=${scope}/oss/aliyun_v4_request,Signature=${signature}`,
    'OBS testkey:AAAA',
    'AWS testkey:AAAA',
    `?X-Amz-Algorithm=AWS4-HMAC-SHA256&X-Amz-Credential=${scope}/s3/aws4_request&X-Amz-Date=${stamp}&X-Amz-Expires=60&X-Amz-SignedHeaders=host&X-Amz-Signature=${signature}`,
    '?AccessKeyId=testkey&Expires=99999999999&Signature=AAAA',
  );
  await holdsFor(80, claims, damage('/', ',', '=', '&', '%', ':'), async (claim, harm) => {
    const isQuery = claim.startsWith('?');
    const dates = { 'x-amz-date': stamp, 'x-oss-date': stamp, date: new Date().toUTCString() };
    const authorization = harm(claim).replace(/[^ -~]/g, 'é');
    const headers = isQuery ? {} : { ...dates, 'x-amz-content-sha256': 'UNSIGNED-PAYLOAD', authorization };
    const path = `/bucket/key${isQuery ? harm(claim).replace(/[^!-~]/g, '%E9') : ''}`;
    const [reply] = await once(
      request({ host: '127.0.0.1', port: server.port, path, headers }).end(),
      'response',
    );
    expect([400, 403]).toContain(reply.resume().statusCode);
  });
});

it('answers a range with those bytes, and a damaged range with what its reply says', async () => {
  const { put, sdk, bucket } = await setup(await ownServer());
  const bytes = Buffer.from('0123456789abcdefghij');
  await put('object', bytes);
  const read = async (Range) => {
    const { Body, ContentRange } = await sdk.send(
      new GetObjectCommand({ Bucket: bucket, Key: 'object', Range }),
    );
    return { ContentRange, body: await Body.transformToString() };
  };
  await holdsFor(30, whole(0, 19), whole(0, 30), damage('-', ',', '9', '='), async (first, more, harm) => {
    const intact = `bytes=${first}-${first + more}`;
    expect((await read(intact)).body).toBe(`${bytes.subarray(first, first + more + 1)}`);
    const reply = await read(harm(intact).replace(/[^!-~]/g, '?')).catch((error) => {
      if (error.name !== 'InvalidRange') throw error;
    });
    const [, from = 0, to = 19] = /^bytes (\d+)-(\d+)\/20$/.exec(reply?.ContentRange ?? '') ?? [];
    if (reply) expect(reply.body).toBe(`${bytes.subarray(Number(from), Number(to) + 1)}`);
  });
});

it('reads back every whole entry of a journal that was cut off anywhere', async () => {
  const path = join(await tempDir(), 'journal');
  await holdsFor(40, fc.array(fc.record({ key: text })), fc.noBias(fc.nat()), async (entries, at) => {
    Journal.create(path, entries).close();
    const written = await readFile(path);
    const kept = written.subarray(0, at % (written.length + 1));
    await writeFile(path, kept);
    expect(await collect(Journal.read(path))).toEqual(
      entries.slice(0, kept.filter((byte) => byte === 10).length),
    );
  });
});
