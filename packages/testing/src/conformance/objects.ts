import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import type { ListedObject, ListedPrefix } from 'partway';
import { allPages, body, context, gather, md5, rejectsWith, type Scenario } from './subject';

const ODD_NAMES = [
  'a b',
  'a+b',
  '100%',
  'x%2Fy',
  'q?#',
  "!'()*&=;",
  '<a>"',
  'Ö',
  '文件',
  '😀',
  '007',
  ' padded ',
];

export const OBJECT_SCENARIOS: Record<string, Scenario> = {
  'stores and describes an object': {
    async run(subject) {
      const bytes = randomBytes(300_000);
      const { etag } = await subject.put('object', bytes);
      const info = await subject.store.stat(subject.at('object'), context());
      assert.deepEqual([info.size, info.etag, info.archived], [bytes.length, etag, false]);
      for (const digest of info.digests.filter(({ algorithm }) => algorithm === 'md5'))
        assert.equal(digest.value, md5(bytes));
      assert.ok((await subject.get('object')).equals(bytes));
    },
  },
  'stores an empty object': {
    async run(subject) {
      await subject.put('empty', new Uint8Array());
      assert.equal((await subject.store.stat(subject.at('empty'), context())).size, 0);
    },
  },
  'reads ranges and says what they hold': {
    async run(subject) {
      const bytes = randomBytes(1000);
      const { etag } = await subject.put('object', bytes);
      for (const span of [
        { start: 0, end: 1 },
        { start: 17, end: 400 },
        { start: 999, end: 1000 },
      ]) {
        const reply = await subject.store.read({ ...subject.at('object'), span }, context());
        assert.deepEqual([reply.span, reply.size, reply.etag], [span, 1000, etag]);
        assert.deepEqual(await gather(reply.body), bytes.subarray(span.start, span.end));
      }
    },
  },
  'honours conditions on a read': {
    async run(subject) {
      const old = await subject.put('object', randomBytes(10));
      const { etag } = await subject.put('object', randomBytes(10));
      await rejectsWith(subject.get('object', undefined, { ifMatch: old.etag }), 'PreconditionFailed');
      await rejectsWith(subject.get('object', undefined, { ifNoneMatch: etag }), 'NotModified');
    },
  },
  'keeps attributes and never decompresses': {
    async run(subject) {
      const attributes = {
        contentType: 'text/x-odd',
        contentEncoding: 'gzip',
        cacheControl: 'max-age=5',
        metadata: { plain: 'one two', script: 'Ünï 文件' },
      };
      const bytes = randomBytes(100);
      await subject.put('object', bytes, attributes);
      const { contentType, contentEncoding, cacheControl, metadata } = await subject.store.stat(
        subject.at('object'),
        context(),
      );
      assert.deepEqual({ contentType, contentEncoding, cacheControl, metadata }, attributes);
      assert.deepEqual(await subject.get('object'), bytes);
    },
  },
  'refuses a body that does not match its checksum': {
    async run(subject) {
      const request = {
        ...subject.at('object'),
        options: {},
        body: body(randomBytes(100), { md5: md5(randomBytes(1)) }),
      };
      await rejectsWith(subject.store.put(request, context()), 'ChecksumMismatch');
    },
  },
  'names a missing key and a missing bucket': {
    async run({ store, bucket, prefix }) {
      await rejectsWith(store.stat({ bucket, key: `${prefix}missing` }, context()), 'NoSuchKey');
      await rejectsWith(
        store.stat({ bucket: `missing-${randomBytes(12).toString('hex')}`, key: 'a' }, context()),
        'NoSuchBucket',
      );
    },
  },
  'deletes, also what is not there': {
    async run(subject) {
      await subject.put('object', randomBytes(1));
      for (let round = 0; round < 2; round++) await subject.store.delete(subject.at('object'), context());
      await rejectsWith(subject.store.stat(subject.at('object'), context()), 'NoSuchKey');
    },
  },
  'keeps odd keys exactly, and lists them in byte order across pages': {
    async run(subject) {
      const { store, bucket, prefix } = subject;
      for (const name of ODD_NAMES) await subject.put(name, Buffer.from(name));
      for (const name of ODD_NAMES) assert.equal(String(await subject.get(name)), name);
      const listed = await allPages<ListedObject | ListedPrefix, string>((cursor) =>
        store.list({ bucket, prefix, pageSize: 5, cursor }, context()),
      );
      const sorted = ODD_NAMES.toSorted((left, right) =>
        Buffer.compare(Buffer.from(left), Buffer.from(right)),
      );
      assert.deepEqual(
        listed.map((entry) => entry.type === 'object' && [entry.key, entry.size]),
        sorted.map((name) => [prefix + name, Buffer.byteLength(name)]),
      );
    },
  },
  'folds a listing at a delimiter': {
    async run(subject) {
      const { store, bucket, prefix } = subject;
      for (const name of ['a', 'b c+%41/1', 'b c+%41/2', 'd']) await subject.put(name, randomBytes(1));
      const listed = await allPages<ListedObject | ListedPrefix, string>((cursor) =>
        store.list({ bucket, prefix, delimiter: '/', pageSize: 2, cursor }, context()),
      );
      assert.deepEqual(
        listed.map((entry) => (entry.type === 'object' ? entry.key : entry.prefix).slice(prefix.length)),
        ['a', 'b c+%41/', 'd'],
      );
    },
  },
  'copies an object under an odd key': {
    excuse: ({ store }) => !store.copy && 'it has no server-side copy',
    async run(subject) {
      const bytes = randomBytes(100);
      await subject.put('a+b c%2F文?', bytes, { metadata: { old: '1' } });
      const options = { metadata: { fresh: '2' } };
      await subject.store.copy?.(
        { ...subject.at('copy'), options, source: subject.at('a+b c%2F文?') },
        context(),
      );
      assert.deepEqual(await subject.get('copy'), bytes);
      assert.deepEqual((await subject.store.stat(subject.at('copy'), context())).metadata, options.metadata);
    },
  },
  'keeps tags': {
    excuse: ({ store, description }) =>
      (!store.readTags || !description.abilities.supportedOptions.includes('tags')) && 'it has no tags',
    async run(subject) {
      const tags = { team: 'a b', 'path/to': 'x+y=z' };
      await subject.put('object', randomBytes(1), { tags });
      assert.deepEqual(await subject.store.readTags?.(subject.at('object'), context()), tags);
    },
  },
  'sends nothing once its signal has fired': {
    async run(subject) {
      await assert.rejects(
        subject.store.put(
          { ...subject.at('object'), options: {}, body: body(randomBytes(1)) },
          context(AbortSignal.abort()),
        ),
      );
      await rejectsWith(subject.store.stat(subject.at('object'), context()), 'NoSuchKey');
    },
  },
};
