import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type ListedUpload, type StoredPart, TransferClient, type UploadMarkers } from 'partway';
import { allPages, context, rejectsWith, type Scenario } from './subject';

export const UPLOAD_SCENARIOS: Record<string, Scenario> = {
  'joins parts that arrive out of order, the last copy of each': {
    async run(subject) {
      const [first, second] = [randomBytes(subject.description.limits.minPartSize), randomBytes(10)];
      const upload = await subject.begin('a+b c');
      await subject.send(upload, 2, randomBytes(10));
      const parts = [await subject.send(upload, 2, second), await subject.send(upload, 1, first)];
      await subject.complete(upload, parts.reverse());
      assert.ok((await subject.get('a+b c')).equals(Buffer.concat([first, second])));
    },
  },
  'keeps competing uploads of one key apart': {
    async run(subject) {
      const [one, other] = [await subject.begin('object'), await subject.begin('object')];
      const part = await subject.send(one, 1, Buffer.from('one'));
      await subject.send(other, 1, Buffer.from('other'));
      await subject.complete(one, [part]);
      assert.equal(String(await subject.get('object')), 'one');
    },
  },
  'lists parts across pages': {
    async run(subject) {
      const upload = await subject.begin('object');
      const sent = [];
      for (const partNumber of [1, 2, 5])
        sent.push({ ...(await subject.send(upload, partNumber, randomBytes(partNumber))), size: partNumber });
      const listed = await allPages<StoredPart, number>((after) =>
        subject.store.listParts({ ...upload, after, pageSize: 2 }, context()),
      );
      assert.deepEqual(
        listed.map(({ partNumber, etag, size }) => ({ partNumber, etag, size })),
        sent,
      );
    },
  },
  'lists unfinished uploads across pages': {
    async run(subject) {
      const begun = [
        await subject.begin('a+b c'),
        await subject.begin('a+b c'),
        await subject.begin('a+b c'),
      ];
      const { bucket, key } = subject.at('a+b c');
      const listed = await allPages<ListedUpload, UploadMarkers>((markers) =>
        subject.store.listUploads({ bucket, prefix: key, pageSize: 2, ...markers }, context()),
      );
      assert.deepEqual(
        listed.map((entry) => entry.key + entry.uploadId).sort(),
        begun.map((upload) => key + upload.uploadId).sort(),
      );
    },
  },
  'forgets an aborted upload': {
    async run(subject) {
      const upload = await subject.begin('object');
      await subject.store.abortUpload(upload, context());
      await rejectsWith(subject.store.listParts(upload, context()), 'NoSuchUpload');
      await rejectsWith(subject.send(upload, 1, randomBytes(1)), 'NoSuchUpload');
    },
  },
  'refuses to complete with a part that it does not hold': {
    async run(subject) {
      const upload = await subject.begin('object');
      await subject.send(upload, 1, randomBytes(1));
      await rejectsWith(
        subject.complete(upload, [{ partNumber: 1, etag: `"${'0'.repeat(32)}"` }]),
        'InvalidPart',
      );
    },
  },
  'copies a range into a part': {
    excuse: ({ store, description }) =>
      !(store.copyPart && description.abilities.partCopy) && 'it cannot copy parts',
    async run(subject) {
      const bytes = randomBytes(1000);
      await subject.put('source', bytes);
      const upload = await subject.begin('copy');
      const copied = await subject.store.copyPart?.(
        { ...upload, partNumber: 1, source: subject.at('source'), span: { start: 5, end: 705 } },
        context(),
      );
      await subject.complete(upload, [{ partNumber: 1, etag: copied?.etag ?? '' }]);
      assert.deepEqual(await subject.get('copy'), bytes.subarray(5, 705));
    },
  },
  'carries the engine through an interrupted upload and a download': {
    async run(subject) {
      const dir = await mkdtemp(join(tmpdir(), 'partway-conformance-'));
      try {
        const partSize = subject.description.limits.minPartSize;
        const bytes = randomBytes(2 * partSize + 1);
        const [file, copy] = [join(dir, 'source'), join(dir, 'copy')];
        await writeFile(file, bytes);
        const client = new TransferClient({ store: subject.store, partSize, taskNum: 1, checkpointDir: dir });
        const stop = new AbortController();
        const call = { ...subject.at('object'), file };
        await rejectsWith(
          client.uploadFile({
            ...call,
            signal: stop.signal,
            onEvent: ({ type }) => type === 'part' && stop.abort(),
          }),
          'Aborted',
        );
        assert.equal((await client.uploadFile(call)).resumedBytes, partSize);
        await client.downloadFile({ ...call, file: copy });
        assert.ok((await readFile(copy)).equals(bytes));
      } finally {
        await rm(dir, { recursive: true, force: true });
      }
    },
  },
};
