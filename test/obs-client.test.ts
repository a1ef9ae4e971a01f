import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import VendorObs from 'esdk-obs-nodejs';
import { ObsClient } from 'partway/obs';
import { expect, test } from 'vitest';
import { eachServer, randomBytes, startTlsFront } from './support/index.js';
import { expectFile, expectSame, failure, never, PART, setupClient } from './support/transfers.js';

eachServer('ObsClient', (server) => {
  // Other servers may lack the V2 signature.
  const it = test.runIf(['embedded', 'ceph'].includes(server.name));

  async function arrange(size = 2 * PART + 1) {
    const t = await setupClient(server);
    const options = {
      access_key_id: server.credentials.accessKeyId,
      secret_access_key: server.credentials.secretAccessKey,
      server: t.proxy.endpoint,
    };
    const [ours, theirs] = [new ObsClient(options), new VendorObs(options)];
    const { bytes, file } = await t.localFile(size);
    return {
      t,
      ours,
      theirs,
      options,
      bytes,
      upload: { Bucket: t.bucket, Key: 'a b+文.txt', UploadFile: file },
    };
  }

  it('gives the results that esdk-obs-nodejs gives', async () => {
    // Their SDK mishandles a last range of one byte, which OBS answers with the whole object.
    const { t, ours, theirs, bytes, upload } = await arrange(2 * PART + 2);
    const run = async (client, name) => {
      const progress = [];
      const up = await client.uploadFile({
        ...upload,
        ACL: client.enums.AclPublicRead,
        ContentType: 'text/x-a',
        Metadata: { a: 'b' },
        TaskNum: 2,
        EnableCheckpoint: true,
        // With this on, their upload never starts under Node 20.
        EnableCheckSum: client === ours,
        ProgressCallback: (...report) => progress.push(report),
      });
      const DownloadFile = join(t.dir, name);
      const down = await new Promise((resolve) =>
        client.downloadFile({ ...upload, DownloadFile, EnableCheckpoint: true }, (error, result) =>
          resolve({ error, ...result }),
        ),
      );
      await expect.poll(() => expectFile(DownloadFile, bytes).then(() => true)).toBe(true);
      const { ETag, ContentType, ContentLength, Metadata, LastModified } = down.InterfaceResult;
      const { Bucket, Key } = up.InterfaceResult;
      const common = ({ Status, Code, Message, RequestId }) => [Status, Code, Message, RequestId.length > 0];
      return [
        common(up.CommonMsg),
        common(down.CommonMsg),
        down.error,
        Bucket,
        Key,
        ETag,
        ContentType,
        ContentLength,
        Metadata.a,
        LastModified.endsWith('GMT'),
        progress.at(-1).slice(0, 2),
      ];
    };
    expect(await run(ours, 'ours')).toEqual(await run(theirs, 'theirs'));
    expect(theirs.enums).toMatchObject(ours.enums);
  });

  it('fails with the codes that esdk-obs-nodejs fails with', async () => {
    const { ours, theirs, upload } = await arrange();
    for (const bad of [
      { Bucket: undefined },
      { UploadFile: '/no/such/file' },
      { Bucket: 'no-such-bucket' },
    ]) {
      const codes = await Promise.all(
        [ours, theirs].map(
          async (client) => (await failure(client.uploadFile({ ...upload, ...bad }))).split(':')[0],
        ),
      );
      expect(codes[0]).toBe(codes[1]);
    }
  });

  it.each(['cancel', 'abort'])('stops on %s, and keeps keys out of the checkpoint', async (verb) => {
    const { t, ours, bytes, upload } = await arrange();
    const SseCKey = randomBytes(32).toString('base64');
    const call = { ...upload, TaskNum: 1, EnableCheckpoint: true, SseC: 'AES256', SseCKey };
    const hooks = [];
    t.proxy.inject({ partNumber: 2 }, { type: 'delayRequest', until: never });
    const stopped = failure(ours.uploadFile({ ...call, ResumeCallback: (hook) => hooks.push(hook) }));
    await t.proxy.waitFor(() => t.partsSent().includes(2));
    expect(await readFile(`${upload.UploadFile}.upload_record`, 'utf8')).not.toContain(SseCKey);
    hooks[0][verb]();
    expect(await stopped).toMatch(verb === 'cancel' ? /^Upload suspened:/ : /^Upload isAbort:/);
    t.proxy.reset();
    await ours.uploadFile(call);
    expect([t.partsSent(), await readdir(t.dir), await t.openUploads()]).toEqual([
      verb === 'cancel' ? [2, 3] : [1, 2, 3],
      ['source-1.bin'],
      [],
    ]);
    await ours.downloadFile({ ...call, DownloadFile: join(t.dir, 'copy') });
    await expectFile(join(t.dir, 'copy'), bytes);
  });

  it('verifies certificates', async () => {
    const { t, options, bytes, upload } = await arrange(10);
    const { endpoint, certFile } = await startTlsFront(t.proxy);
    expect(
      await failure(new ObsClient({ ...options, server: endpoint, ssl_verify: false }).uploadFile(upload)),
    ).toContain('certificate');
    await new ObsClient({ ...options, server: endpoint, ssl_verify: certFile }).uploadFile(upload);
    expectSame(await t.get(upload.Key), bytes);
  });
});
