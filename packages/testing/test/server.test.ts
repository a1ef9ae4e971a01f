import { createHash, createHmac, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { appendFileSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { GetObjectCommand, PutObjectCommand, paginateListObjectsV2, S3 } from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import { describe, expect, onTestFinished, test } from 'vitest';
import { startServer } from '../src/server';

process.env.AWS_EC2_METADATA_DISABLED = 'true';

const Bucket = 'bucket';
const Key = 'key';
const at = { Bucket, Key };
const CHECK_VALUES = { CRC32: 'y/Q5Jg==', CRC32C: '4waSgw==', CRC64NVME: 'rosUhgp5mIg=' };
const NO_CHECKSUMS = {
  requestChecksumCalculation: 'WHEN_REQUIRED',
  responseChecksumValidation: 'WHEN_REQUIRED',
};

const hash = (name, data, encoding) => createHash(name).update(data).digest(encoding);
const refused = (promise, name) => expect(promise).rejects.toMatchObject({ name });
const refusedWith = (promise, httpStatusCode) =>
  expect(promise).rejects.toMatchObject({ $metadata: { httpStatusCode } });

function clientOf({ endpoint, region, credentials }, config = {}) {
  return new S3({ endpoint, region, credentials: { ...credentials }, maxAttempts: 1, ...config });
}

async function start(options = {}, config = {}) {
  const server = await startServer({
    buckets: [Bucket],
    ...options,
    limits: { minPartSize: 4, ...options.limits },
  });
  onTestFinished(() => server.close());
  const s3 = clientOf(server, config);
  const read = async (input = {}) => (await s3.getObject({ ...at, ...input })).Body.transformToString();
  return { server, s3, read };
}

function temporaryDir() {
  const dir = mkdtempSync(join(tmpdir(), 'partway-server-test-'));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  return { dir, blobCount: () => readdirSync(join(dir, 'blobs')).length };
}

async function uploadParts(s3, bodies, create = {}, eachPart = {}) {
  const created = await s3.createMultipartUpload({ ...at, ...create });
  const upload = { Bucket, Key: created.Key, UploadId: created.UploadId };
  const parts = [];
  for (const Body of bodies) {
    const PartNumber = parts.length + 1;
    const { ChecksumAlgorithm } = create;
    const reply = await s3.uploadPart({ ...upload, PartNumber, Body, ChecksumAlgorithm, ...eachPart });
    parts.push({ ...reply, PartNumber });
  }
  const complete = (input = {}, Parts = parts) =>
    s3.completeMultipartUpload({ ...upload, MultipartUpload: { Parts }, ...input });
  return { created, upload, parts, complete };
}

/** Signs a PUT of /bucket/key by hand, for bodies that the SDK would never send. */
function signedPut(server, payloadHash, extraHeaders = {}) {
  const time = new Date().toISOString().replace(/[-:]|\.\d+/g, '');
  const scope = [time.slice(0, 8), server.region, 's3', 'aws4_request'];
  const hmac = (key, data) => createHmac('sha256', key).update(data).digest();
  const key = scope.reduce(hmac, `AWS4${server.credentials.secretAccessKey}`);
  const sign = (suffix, ...lines) =>
    hmac(key, [`AWS4-HMAC-SHA256${suffix}`, time, scope.join('/'), ...lines].join('\n')).toString('hex');
  const headers = {
    host: `127.0.0.1:${server.port}`,
    'x-amz-date': time,
    'x-amz-content-sha256': payloadHash,
    ...extraHeaders,
  };
  const names = Object.keys(headers).sort();
  const block = names.map((name) => `${name}:${headers[name]}\n`).join('');
  const canonical = ['PUT', '/bucket/key', '', block, names.join(';'), payloadHash].join('\n');
  const seed = sign('', hash('sha256', canonical, 'hex'));
  headers.authorization = `AWS4-HMAC-SHA256 Credential=testkey/${scope.join('/')},SignedHeaders=${names.join(';')},Signature=${seed}`;
  const open = (more = {}) =>
    request(`${server.endpoint}/bucket/key`, { method: 'PUT', headers: { ...headers, ...more } });
  const send = async (body, more) => {
    const [response] = await once(open(more).end(body), 'response');
    return /<Code>(\w+)/.exec(await text(response))?.[1] ?? response.statusCode;
  };
  return { sign, seed, open, send };
}

describe('authentication', () => {
  test('refuses wrong keys, secrets, tokens and expired credentials', async () => {
    const { server } = await start();
    const list = (credentials) => clientOf(server, { credentials }).listObjectsV2({ Bucket });
    await refused(list({ accessKeyId: 'other', secretAccessKey: 'x' }), 'InvalidAccessKeyId');
    await refused(list({ accessKeyId: 'testkey', secretAccessKey: 'x' }), 'SignatureDoesNotMatch');
    const temporary = { accessKeyId: 'temporary', secretAccessKey: 'secret', sessionToken: 'token' };
    server.addCredentials(temporary);
    expect((await list(temporary)).$metadata.requestId).toMatch(/^\w{16}$/);
    await refused(list({ ...temporary, sessionToken: 'other' }), 'InvalidToken');
    server.expireCredentials('temporary');
    await refused(list(temporary), 'ExpiredToken');
  });

  test('names the right region', async () => {
    const { server, s3 } = await start();
    server.createBucket('far', { region: 'eu-west-1' });
    await expect(s3.listObjectsV2({ Bucket: 'far' })).rejects.toMatchObject({
      name: 'AuthorizationHeaderMalformed',
      Region: 'eu-west-1',
    });
    const follower = clientOf(server, { followRegionRedirects: true });
    expect((await follower.headBucket({ Bucket: 'far' })).BucketRegion).toBe('eu-west-1');
  });

  test('refuses a skewed clock, and gives the date to correct it by', async () => {
    const { s3 } = await start({ clockOffset: 3_600_000 });
    await refused(s3.listBuckets({}), 'RequestTimeTooSkewed');
    expect((await s3.listBuckets({})).Buckets).toMatchObject([{ Name: Bucket }]);
  });

  test('serves presigned URLs until they expire', async () => {
    const { s3 } = await start();
    const put = await getSignedUrl(s3, new PutObjectCommand({ ...at, Metadata: { a: 'b' } }));
    expect((await fetch(put, { method: 'PUT', body: 'hello' })).status).toBe(200);
    const url = await getSignedUrl(s3, new GetObjectCommand({ ...at, ResponseContentType: 'a/b' }));
    const reply = await fetch(url);
    expect(Object.fromEntries(reply.headers)).toMatchObject({ 'content-type': 'a/b', 'x-amz-meta-a': 'b' });
    expect(await reply.text()).toBe('hello');
    expect((await fetch(url.replace('/key', '/other'))).status).toBe(403);
    const signingDate = new Date(Date.now() - 5000);
    const old = await getSignedUrl(s3, new GetObjectCommand(at), { expiresIn: 1, signingDate });
    expect(await (await fetch(old)).text()).toContain('Request has expired');
  });

  test('lets anyone read a public object, and nothing else', async () => {
    const { server, s3 } = await start();
    const url = `${server.endpoint}/bucket/key`;
    await s3.putObject({ ...at, Body: 'a' });
    expect((await fetch(url)).status).toBe(403);
    await s3.putObject({ ...at, Body: 'a', ACL: 'public-read' });
    expect(await (await fetch(url)).text()).toBe('a');
    expect((await fetch(url, { method: 'DELETE' })).status).toBe(403);
    expect((await s3.getObjectAcl(at)).Grants[1]).toMatchObject({
      Grantee: { Type: 'Group' },
      Permission: 'READ',
    });
  });

  test('checks the payload hash, the length and unsigned headers', async () => {
    const { server } = await start();
    const { send } = signedPut(server, hash('sha256', 'good', 'hex'));
    expect(await send('evil')).toBe('XAmzContentSHA256Mismatch');
    expect(await send('good', { 'x-amz-acl': 'public-read' })).toBe('AccessDenied');
    expect(await send('good', { 'transfer-encoding': 'chunked' })).toBe('MissingContentLength');
    expect(await send('good')).toBe(200);
  });

  test('checks signed chunks and trailers', async () => {
    const { server, read } = await start();
    const { sign, seed, send } = signedPut(server, 'STREAMING-AWS4-HMAC-SHA256-PAYLOAD-TRAILER', {
      'x-amz-decoded-content-length': '9',
      'x-amz-trailer': 'x-amz-checksum-crc32',
    });
    const frame = (crc) => {
      let previous = seed;
      const chunks = ['12345', '6789', ''].map((data) => {
        previous = sign('-PAYLOAD', previous, hash('sha256', '', 'hex'), hash('sha256', data, 'hex'));
        return `${data.length};chunk-signature=${previous}\r\n${data && `${data}\r\n`}`;
      });
      const trailer = `x-amz-checksum-crc32:${crc}`;
      const signature = sign('-TRAILER', previous, hash('sha256', `${trailer}\n`, 'hex'));
      return `${chunks.join('')}${trailer}\r\nx-amz-trailer-signature:${signature}\r\n\r\n`;
    };
    const good = frame(CHECK_VALUES.CRC32);
    expect(await send(good.replace('\n12345', '\n54321'))).toBe('SignatureDoesNotMatch');
    expect(await send(good.replace(CHECK_VALUES.CRC32, 'AAAAAA=='))).toBe('SignatureDoesNotMatch');
    expect(await send(frame('AAAAAA=='))).toBe('BadDigest');
    expect(await send(good.slice(0, 86))).toBe('IncompleteBody');
    expect(await send(good)).toBe(200);
    expect(await read()).toBe('123456789');
  });
});

describe('objects', () => {
  test('takes any key, and lists in UTF-8 order', async () => {
    const { s3, read } = await start({ limits: { pageSize: 3 } });
    const keys = [
      ' a ',
      '../../x',
      '/lead',
      '007',
      'a\u0001\r\n',
      'a+b %41?#&<',
      'a//b/',
      'é',
      '\uff5e',
      '😀',
    ];
    for (const key of keys.toReversed()) await s3.putObject({ Bucket, Key: key, Body: key });
    for (const key of keys) expect(await read({ Key: key })).toBe(key);
    const listed = [];
    for await (const page of paginateListObjectsV2({ client: s3 }, { Bucket, EncodingType: 'url' })) {
      listed.push(...page.Contents.map((object) => decodeURIComponent(object.Key.replaceAll('+', ' '))));
    }
    expect(listed).toEqual(keys);
    await s3.deleteObjects({ Bucket, Delete: { Objects: keys.map((key) => ({ Key: key })) } });
    expect((await s3.listObjectsV2({ Bucket })).KeyCount).toBe(0);
    await refused(s3.putObject({ Bucket, Key: 'é'.repeat(513), Body: 'a' }), 'KeyTooLongError');
  });

  test('pages through common prefixes', async () => {
    const { s3 } = await start();
    for (const key of ['o', 'p/a/1', 'p/a/2', 'p/b', 'p/c/1', 'q'])
      await s3.putObject({ Bucket, Key: key, Body: 'a' });
    const query = { Bucket, Prefix: 'p/', Delimiter: '/', MaxKeys: 1 };
    const first = await s3.listObjects(query);
    expect(first).toMatchObject({
      CommonPrefixes: [{ Prefix: 'p/a/' }],
      IsTruncated: true,
      NextMarker: 'p/a/',
    });
    expect(await s3.listObjects({ ...query, Marker: 'p/a/', MaxKeys: 2 })).toMatchObject({
      Contents: [{ Key: 'p/b' }],
      CommonPrefixes: [{ Prefix: 'p/c/' }],
      IsTruncated: false,
    });
  });

  test('finds the bucket in the Host header', async () => {
    const { server, read } = await start();
    const lookup = (_host, _options, done) => done(null, [{ address: '127.0.0.1', family: 4 }]);
    const endpoint = `http://localhost:${server.port}`;
    const hosted = clientOf(server, {
      endpoint,
      requestHandler: { httpAgent: { lookup, autoSelectFamily: true } },
    });
    await hosted.putObject({ ...at, Body: 'hosted' });
    expect(await read()).toBe('hosted');
  });

  test('keeps headers, metadata and tags of a streamed PUT', async () => {
    const { s3, read } = await start();
    const kept = {
      ContentType: 'a/b',
      ContentEncoding: 'gzip',
      Metadata: { a: 'b' },
      WebsiteRedirectLocation: '/x',
    };
    const Body = Readable.from([Buffer.from('123456789')]);
    const put = await s3.putObject({ ...at, ...kept, Body, ContentLength: 9, Tagging: 'a=1&b=x%20y' });
    expect(put).toMatchObject({
      ETag: `"${hash('md5', '123456789', 'hex')}"`,
      ChecksumCRC32: CHECK_VALUES.CRC32,
    });
    expect(await s3.headObject(at)).toMatchObject({ ...kept, TagCount: 2 });
    const TagSet = [{ Key: 'c', Value: '' }];
    await s3.putObjectTagging({ ...at, Tagging: { TagSet } });
    expect((await s3.getObjectTagging(at)).TagSet).toEqual(TagSet);
    await refused(s3.putObject({ ...at, Body: 'a', Metadata: { a: 'x'.repeat(2048) } }), 'MetadataTooLarge');
    await refused(s3.putObjectLegalHold({ ...at, LegalHold: { Status: 'ON' } }), 'NotImplemented');
    expect(await read()).toBe('123456789');
  });

  test('serves ranges, parts and conditions', async () => {
    const { s3, read } = await start();
    const { ETag } = await (await uploadParts(s3, ['1234', '56789'])).complete();
    const ranges = { '2-5': '3456', '7-': '89', '-3': '789', '8-99': '9', '5-2': '123456789' };
    for (const [range, body] of Object.entries(ranges))
      expect(await read({ Range: `bytes=${range}` })).toBe(body);
    await refused(read({ Range: 'bytes=9-' }), 'InvalidRange');
    expect(await s3.headObject({ ...at, PartNumber: 2 })).toMatchObject({
      ContentLength: 5,
      PartsCount: 2,
      ETag,
    });
    await refusedWith(read({ PartNumber: 3 }), 416);
    await refusedWith(read({ IfMatch: '"other"' }), 412);
    await refusedWith(read({ IfNoneMatch: ETag }), 304);
    await refusedWith(read({ IfUnmodifiedSince: new Date(0) }), 412);
    await refusedWith(read({ IfModifiedSince: new Date() }), 304);
    expect(await read({ IfMatch: ETag, IfUnmodifiedSince: new Date(0) })).toBe('123456789');
  });

  test('lets one of several racing If-None-Match writers win', async () => {
    const { s3 } = await start();
    const create = { ...at, IfNoneMatch: '*' };
    const results = await Promise.allSettled([...'abcd'].map((Body) => s3.putObject({ ...create, Body })));
    expect(results.filter(({ status }) => status === 'fulfilled')).toHaveLength(1);
    await refusedWith((await uploadParts(s3, ['a'])).complete(create), 412);
    await refusedWith(
      s3.copyObject({ ...create, CopySource: 'bucket/key', MetadataDirective: 'REPLACE' }),
      412,
    );
  });

  test('keeps versions behind a delete marker', async () => {
    const { s3, read } = await start();
    await s3.putBucketVersioning({ Bucket, VersioningConfiguration: { Status: 'Enabled' } });
    const { VersionId } = await s3.putObject({ ...at, Body: 'old' });
    await s3.putObject({ ...at, Body: 'new' });
    const marker = await s3.deleteObject(at);
    await refused(read(), 'NoSuchKey');
    await refusedWith(read({ VersionId: marker.VersionId }), 405);
    await refused(s3.deleteBucket({ Bucket }), 'BucketNotEmpty');
    await s3.copyObject({ Bucket, Key: 'copy', CopySource: `bucket/key?versionId=${VersionId}` });
    await s3.deleteObject({ ...at, VersionId: marker.VersionId });
    expect([await read(), await read({ VersionId }), await read({ Key: 'copy' })]).toEqual([
      'new',
      'old',
      'old',
    ]);
  });

  test('copies by directive, condition and size limit', async () => {
    const { s3, read } = await start({ limits: { maxCopySize: 4 } });
    await s3.putObject({ Bucket, Key: 'source', Body: 'abcd', Metadata: { a: '1' }, Tagging: 't=1' });
    const copy = (input) => s3.copyObject({ ...at, CopySource: 'bucket/source', ...input });
    await copy({ Metadata: { b: '2' } });
    expect(await s3.headObject(at)).toMatchObject({ Metadata: { a: '1' }, TagCount: 1 });
    await copy({ Metadata: { b: '2' }, MetadataDirective: 'REPLACE', TaggingDirective: 'REPLACE' });
    const replaced = await s3.headObject(at);
    expect([replaced.Metadata, replaced.TagCount]).toEqual([{ b: '2' }, undefined]);
    await refusedWith(copy({ CopySourceIfMatch: '"other"' }), 412);
    await s3.putObject({ Bucket, Key: 'source', Body: 'abcde' });
    await refused(copy(), 'InvalidRequest');
    await s3.putObject({ Bucket, Key: 'source', Body: 'a', StorageClass: 'GLACIER' });
    await refused(copy(), 'InvalidObjectState');
    await refused(read({ Key: 'source' }), 'InvalidObjectState');
    expect(await read()).toBe('abcd');
  });

  test('asks for the customer key on parts, reads and copies', async () => {
    const { s3, read } = await start();
    const secret = { SSECustomerAlgorithm: 'AES256', SSECustomerKey: randomBytes(32) };
    const { upload, parts, complete } = await uploadParts(s3, ['abc'], secret, secret);
    expect(parts[0].ETag).not.toContain(hash('md5', 'abc', 'hex'));
    await refused(s3.uploadPart({ ...upload, PartNumber: 2, Body: 'a' }), 'InvalidRequest');
    await complete();
    await refused(read(), 'InvalidRequest');
    await refused(read({ ...secret, SSECustomerKey: randomBytes(32) }), 'AccessDenied');
    expect(await read(secret)).toBe('abc');
    const copy = { Bucket, Key: 'copy', CopySource: 'bucket/key', ServerSideEncryption: 'aws:kms' };
    await refused(s3.copyObject(copy), 'InvalidRequest');
    const { CopyObjectResult } = await s3.copyObject({
      ...copy,
      CopySourceSSECustomerAlgorithm: 'AES256',
      CopySourceSSECustomerKey: secret.SSECustomerKey,
    });
    expect(CopyObjectResult.ETag).not.toContain(hash('md5', 'abc', 'hex'));
  });

  test('refuses oversized bodies and stays usable', async () => {
    const { s3 } = await start({ limits: { maxPutSize: 10 } });
    await refused(s3.putObject({ ...at, Body: Buffer.alloc(1_000_000) }), 'EntityTooLarge');
    await refused(s3.putObject({ ...at, Body: Buffer.alloc(3_000_000) }), 'EntityTooLarge');
    const Objects = [{ Key: 'x'.repeat(9_000_000) }];
    await refused(s3.deleteObjects({ Bucket, Delete: { Objects } }), 'MaxMessageLengthExceeded');
    expect((await s3.listObjectsV2({ Bucket })).KeyCount).toBe(0);
  });
});

describe('multipart uploads', () => {
  test('checks the list of parts at Complete', async () => {
    const { s3 } = await start({ limits: { maxParts: 3 } });
    const { upload, parts, complete } = await uploadParts(s3, ['1234', '5', '6']);
    await refused(s3.uploadPart({ ...upload, PartNumber: 4, Body: 'a' }), 'InvalidArgument');
    await refused(complete(), 'EntityTooSmall');
    await refused(complete({}, []), 'MalformedXML');
    await refused(complete({}, [parts[1], parts[0]]), 'InvalidPartOrder');
    await refused(complete({}, [{ ...parts[0], ETag: parts[1].ETag }]), 'InvalidPart');
    await refused(complete({ MpuObjectSize: 6 }, [parts[0], parts[2]]), 'InvalidRequest');
    const { ETag } = await complete({ MpuObjectSize: 5 }, [parts[0], parts[2]]);
    expect(ETag).toBe(`"${hash('md5', Buffer.concat([hash('md5', '1234'), hash('md5', '6')]), 'hex')}-2"`);
    await refused(complete(), 'NoSuchUpload');
  });

  test('pages through parts and uploads', async () => {
    const { s3 } = await start({ limits: { pageSize: 2 } });
    const { upload, parts } = await uploadParts(s3, ['a', 'b', 'c'], { ChecksumAlgorithm: 'CRC32C' });
    expect(await s3.listParts(upload)).toMatchObject({ IsTruncated: true, NextPartNumberMarker: '2' });
    expect(await s3.listParts({ ...upload, PartNumberMarker: '2' })).toMatchObject({
      IsTruncated: false,
      Parts: [{ PartNumber: 3, Size: 1, ChecksumCRC32C: parts[2].ChecksumCRC32C }],
    });
    const second = await s3.createMultipartUpload(at);
    const third = await s3.createMultipartUpload(at);
    await s3.createMultipartUpload({ Bucket, Key: 'z/1' });
    const page = await s3.listMultipartUploads({ Bucket });
    expect(page.Uploads.map(({ UploadId }) => UploadId)).toEqual([upload.UploadId, second.UploadId]);
    await s3.abortMultipartUpload({ ...at, UploadId: second.UploadId });
    const markers = { KeyMarker: page.NextKeyMarker, UploadIdMarker: page.NextUploadIdMarker };
    expect(await s3.listMultipartUploads({ Bucket, Delimiter: '/', ...markers })).toMatchObject({
      Uploads: [{ UploadId: third.UploadId }],
      CommonPrefixes: [{ Prefix: 'z/' }],
      IsTruncated: false,
    });
  });

  test('copies ranges into parts and computes their checksums', async () => {
    const { s3, read } = await start();
    await (await uploadParts(s3, ['xx123', '456789x'], { Key: 'source' })).complete();
    const { upload, complete } = await uploadParts(s3, [], { ChecksumAlgorithm: 'CRC32C' });
    const copy = (CopySourceRange) =>
      s3.uploadPartCopy({ ...upload, PartNumber: 1, CopySource: 'bucket/source', CopySourceRange });
    await refused(copy('bytes=2-12'), 'InvalidArgument');
    const { CopyPartResult } = await copy('bytes=2-10');
    expect(CopyPartResult.ChecksumCRC32C).toBe(CHECK_VALUES.CRC32C);
    await s3.deleteObject({ Bucket, Key: 'source' });
    await complete({}, [{ ...CopyPartResult, PartNumber: 1 }]);
    expect(await read()).toBe('123456789');
  });
});

describe('checksums', () => {
  test.each(Object.entries(CHECK_VALUES))('combines %s over the parts', async (ChecksumAlgorithm, value) => {
    const { s3 } = await start({}, NO_CHECKSUMS);
    const field = `Checksum${ChecksumAlgorithm}`;
    const scheme = { ChecksumAlgorithm, ChecksumType: 'FULL_OBJECT' };
    const { created, parts, complete } = await uploadParts(s3, ['1234', '56789'], scheme, {
      ChecksumAlgorithm: undefined,
    });
    expect(created).toMatchObject(scheme);
    await refused(complete({ [field]: parts[0][field] }), 'BadDigest');
    await complete({ [field]: value });
    expect(await s3.headObject({ ...at, ChecksumMode: 'ENABLED' })).toMatchObject({ [field]: value });
  });

  test('builds a composite checksum, which needs that of every part', async () => {
    const { s3 } = await start();
    const { upload, parts, complete } = await uploadParts(s3, ['1234', '5'], { ChecksumAlgorithm: 'SHA256' });
    await refused(s3.uploadPart({ ...upload, PartNumber: 3, Body: 'a' }), 'InvalidRequest');
    await refused(complete({}, [{ ...parts[0], ChecksumSHA256: undefined }]), 'InvalidRequest');
    const joined = Buffer.concat([hash('sha256', '1234'), hash('sha256', '5')]);
    expect(await complete()).toMatchObject({
      ChecksumSHA256: `${hash('sha256', joined, 'base64')}-2`,
      ChecksumType: 'COMPOSITE',
    });
  });

  test('enforces, ignores or refuses them as told', async () => {
    const wrong = { ...at, Body: 'a', ChecksumCRC32C: CHECK_VALUES.CRC32C };
    const enforcing = (await start({}, NO_CHECKSUMS)).s3;
    await refused(enforcing.putObject(wrong), 'BadDigest');
    expect((await enforcing.putObject({ ...at, Body: '123456789' })).ChecksumCRC64NVME).toBe(
      CHECK_VALUES.CRC64NVME,
    );
    await refused((await start({ checksums: 'refuse' })).s3.putObject(wrong), 'NotImplemented');
    const { s3 } = await start({ checksums: 'ignore' });
    expect((await s3.putObject(wrong)).ChecksumCRC32C).toBeUndefined();
    expect(
      (await s3.createMultipartUpload({ ...at, ChecksumAlgorithm: 'CRC32C' })).ChecksumAlgorithm,
    ).toBeUndefined();
    await refused(s3.putObject({ ...at, Body: 'a', ContentMD5: hash('md5', 'b', 'base64') }), 'BadDigest');
  });
});

describe('storage', () => {
  test('keeps objects and unfinished uploads across restarts, despite a torn journal', async () => {
    const { dir, blobCount } = temporaryDir();
    const first = await start({ dir });
    await first.s3.putObject({ Bucket, Key: 'kept', Body: 'old' });
    await first.s3.putObject({ Bucket, Key: 'kept', Body: 'new' });
    const { upload, parts } = await uploadParts(first.s3, ['1234', '5']);
    await first.server.close();
    appendFileSync(join(dir, 'journal.jsonl'), '{"bucket":');
    writeFileSync(join(dir, 'blobs', `${'0'.repeat(36)}.blob`), 'orphan');
    await (await start({ dir })).server.close();

    const { s3, read } = await start({ dir });
    await s3.completeMultipartUpload({ ...upload, MultipartUpload: { Parts: parts } });
    expect([await read(), await read({ Key: 'kept' }), blobCount()]).toEqual(['12345', 'new', 3]);
  });

  test('stores nothing of an interrupted request', async () => {
    const { dir, blobCount } = temporaryDir();
    const { server, read } = await start({ dir });
    const put = signedPut(server, 'UNSIGNED-PAYLOAD').open({ 'content-length': 100 });
    put.on('error', () => {}).write('half');
    await expect.poll(blobCount).toBe(1);
    put.destroy();
    await expect.poll(blobCount).toBe(0);
    await refused(read(), 'NoSuchKey');
  });

  test('lets readers of an overwritten object finish or leave, then frees its files', async () => {
    const { dir, blobCount } = temporaryDir();
    const { s3 } = await start({ dir });
    const bodies = [randomBytes(16_000_000), randomBytes(100)];
    await (await uploadParts(s3, bodies)).complete();
    const [finishing, leaving] = [await s3.getObject(at), await s3.getObject({ ...at, Range: 'bytes=1-' })];
    await s3.putObject({ ...at, Body: 'new' });
    expect(Buffer.concat(bodies).equals(await buffer(finishing.Body))).toBe(true);
    leaving.Body.destroy();
    await expect.poll(blobCount).toBe(1);
  });

  test('closes with requests in flight', async () => {
    const { dir, blobCount } = temporaryDir();
    const { server } = await start({ dir });
    const put = signedPut(server, 'UNSIGNED-PAYLOAD').open({ 'content-length': 100 });
    put.on('error', () => {}).write('half');
    await expect.poll(blobCount).toBe(1);
    await server.close();
    expect(blobCount()).toBe(0);
  });

  test('rejects bad options and a port in use', async () => {
    const { server } = await start();
    await expect(startServer({ port: server.port })).rejects.toMatchObject({ code: 'EADDRINUSE' });
    await expect(startServer({ buckets: ['No'] })).rejects.toThrow('bucket name "No"');
    await expect(startServer({ limits: { pageSize: 0 } })).rejects.toThrow('limits.pageSize');
  });
});
