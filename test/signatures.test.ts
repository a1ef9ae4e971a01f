// The vendors' own SDKs are the judges. Nothing here is sent anywhere.
import OSS from 'ali-oss';
import VendorObs from 'esdk-obs-nodejs';
import fc from 'fast-check';
import { TransferClient } from 'partway';
import { obs } from 'partway/obs';
import { oss } from 'partway/oss';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { obsSigner } from '../packages/obs/src/signer.js';
import { ossSigner } from '../packages/oss/src/signer.js';

const time = new Date('2026-03-04T05:06:07Z');
const credentials = { accessKeyId: 'ak', secretAccessKey: 'sk', sessionToken: 'to+ken/=' };
const odd = fc.string({ unit: fc.constantFrom(..."aZ9 +%?#&=!'()*~._-/Ö文😀"), minLength: 1, maxLength: 12 });
const headerValue = fc.stringMatching(/^[!-~]([ -~]{0,10}[!-~])?$/);
const requests = (prefix) =>
  fc.record({
    method: fc.constantFrom('GET', 'PUT'),
    key: odd.map((text) => `k${text}`),
    query: fc.record(
      {
        uploadId: odd,
        partNumber: fc.constant('7'),
        uploads: fc.constant(''),
        prefix: odd,
        'response-content-type': odd,
      },
      { requiredKeys: [], noNullPrototype: true },
    ),
    headers: fc.record(
      {
        'content-type': headerValue,
        'content-md5': headerValue,
        [`${prefix}meta-a`]: headerValue,
        [`${prefix}meta-a-b`]: headerValue,
        range: headerValue,
      },
      { requiredKeys: [], noNullPrototype: true },
    ),
  });
const check = (arbitrary, test) => fc.assert(fc.asyncProperty(arbitrary, test), { seed: 5, numRuns: 200 });

beforeEach(() => vi.useFakeTimers({ now: time, toFake: ['Date'] }));
afterEach(() => vi.useRealTimers());

describe('OSS', () => {
  const signer = ossSigner('cn-hangzhou');

  it("matches Alibaba's published vectors", () => {
    const keys = { accessKeyId: 'ak', secretAccessKey: 'sk' };
    const query = {
      param1: 'value1',
      '+param1': 'value3',
      '|param1': 'value4',
      '+param2': '',
      '|param2': '',
      param2: '',
    };
    const request = (type, when) => ({
      method: 'PUT',
      bucket: 'bucket',
      key: '1234+-/123/1.txt',
      query,
      headers: { 'x-oss-head1': 'value', 'content-type': type },
      time: new Date(when),
    });
    expect(signer.headers(request('text/plain', '2023-12-16T16:20:57Z'), keys).authorization).toContain(
      'e21d18daa82167720f9b1047ae7e7f1ce7cb77a31e8203a7d5f4624fa0284afe',
    );
    expect(
      signer.query(request('application/octet-stream', '2023-12-17T02:54:37Z'), keys, 599)['x-oss-signature'],
    ).toBe('a39966c61718be0d5b14e668088b3fa07601033f6518ac7b523100014269c0fe');
  });

  it('signs headers and URLs as ali-oss does', async () => {
    const theirs = new OSS({
      accessKeyId: 'ak',
      accessKeySecret: 'sk',
      stsToken: credentials.sessionToken,
      refreshSTSToken: () => expect.unreachable(),
      refreshSTSTokenInterval: 1e9,
      region: 'oss-cn-hangzhou',
      bucket: 'bucket',
      authorizationV4: true,
    });
    await check(requests('x-oss-'), async (request) => {
      const { method, key, headers } = request;
      const queries = Object.fromEntries(
        Object.entries(request.query).map(([name, value]) => [name, value || null]),
      );
      const { authorization, ...added } = signer.headers({ ...request, bucket: 'bucket', time }, credentials);
      expect(authorization).toBe(
        theirs.authorizationV4(method, { headers: { ...headers, ...added }, queries }, 'bucket', key),
      );
      const url = await theirs.signatureUrlV4(method, 600, { headers, queries }, key);
      expect(url).toContain(
        `x-oss-signature=${signer.query({ ...request, bucket: 'bucket', time }, credentials, 600)['x-oss-signature']}`,
      );
    });
  });

  it.each([
    [{ region: 'cn-hangzhou' }, 'bucket.oss-cn-hangzhou.aliyuncs.com'],
    [{ region: 'oss-cn-hangzhou', network: 'internal' }, 'bucket.oss-cn-hangzhou-internal.aliyuncs.com'],
    [{ region: 'cn-hangzhou', network: 'accelerate' }, 'bucket.oss-accelerate.aliyuncs.com'],
    [{ endpoint: 'oss-cn-hangzhou-internal.aliyuncs.com' }, 'bucket.oss-cn-hangzhou-internal.aliyuncs.com'],
    [{ region: 'cn-hangzhou', endpoint: 'files.example.com', cname: true }, 'files.example.com'],
  ])('addresses %j at %s', async (options, host) => {
    const url = new URL(
      await new TransferClient({ store: oss({ ...options, credentials }) }).presign({
        bucket: 'bucket',
        key: 'a b',
      }),
    );
    expect([url.origin + url.pathname, url.searchParams.get('x-oss-credential')]).toEqual([
      `https://${host}/a%20b`,
      'ak/20260304/cn-hangzhou/oss/aliyun_v4_request',
    ]);
  });
});

describe.each([
  ['obs', 'x-obs-', false],
  ['v2', 'x-amz-', false],
  ['v2', 'x-amz-', true],
])('OBS, signature %s (%s, custom domain: %s)', (signature, prefix, isCname) => {
  const host = 'obs.example.com';
  const signer = obsSigner(signature, isCname ? host : undefined);
  const encode = (text) =>
    encodeURIComponent(text).replace(
      /[!'()*]/g,
      (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
    );

  it('signs headers and URLs as esdk-obs-nodejs does', async () => {
    const theirs = new VendorObs({
      access_key_id: 'ak',
      secret_access_key: 'sk',
      security_token: credentials.sessionToken,
      server: `https://${host}`,
      signature,
      is_signature_negotiation: false,
      is_cname: isCname,
    });
    await new Promise(setImmediate);
    await check(requests(prefix), async (request) => {
      const { method, key, query, headers } = request;
      const { authorization, date, ...token } = signer.headers(
        { ...request, bucket: 'bucket', time },
        credentials,
      );
      const { 'content-type': type = '', 'content-md5': md5 = '', ...rest } = headers;
      const sent = {
        method,
        uri: `${isCname ? '' : '/bucket'}/${encode(key).replaceAll('%2F', '/')}`,
        urlPath: `?${Object.entries(query)
          .map((pair) => pair.map(encode).join('='))
          .join('&')}`,
        headers: { ...rest, ...token, Host: host, Date: date, 'Content-Type': type, 'Content-MD5': md5 },
      };
      theirs.util.doAuth(sent, 'test', theirs.util.signatureContext);
      expect(authorization).toBe(sent.headers.Authorization);
      const { SignedUrl } = theirs.createSignedUrlSync({
        Method: method,
        Bucket: 'bucket',
        Key: key,
        Expires: 600,
        Headers: headers,
        QueryParams: query,
      });
      expect(signer.query({ ...request, bucket: 'bucket', time }, credentials, 600).Signature).toBe(
        new URL(SignedUrl).searchParams.get('Signature'),
      );
    });
  });
});

it('finds OBS by region, and says what is missing', async () => {
  const client = new TransferClient({ store: obs({ region: 'cn-north-4', credentials }) });
  expect(await client.presign({ bucket: 'bucket', key: 'a' })).toMatch(
    /^https:\/\/bucket\.obs\.cn-north-4\.myhuaweicloud\.com\/a\?AccessKeyId=ak&/,
  );
  expect(() => obs()).toThrow('OBS_ENDPOINT');
  expect(() => oss({ endpoint: 'oss-accelerate.aliyuncs.com' })).toThrow('OSS_REGION');
});
