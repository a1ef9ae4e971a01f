// An adapter written outside Partway: a Store that keeps objects in memory. It passes `storeConformance`.
// Each method is one request. It never retries, and it throws a TransferError whose code names the cause.
import { createHash } from 'node:crypto';
import { TransferError } from 'partway';

const GiB = 1024 ** 3;
const ATTRIBUTES = [
  'contentType',
  'cacheControl',
  'contentDisposition',
  'contentEncoding',
  'contentLanguage',
  'expires',
  'metadata',
];
const LIMITS = {
  minPartSize: 1024,
  maxPartSize: GiB,
  maxParts: 10_000,
  maxObjectSize: GiB,
  maxPutSize: GiB,
  maxCopySize: 0,
  maxKeySize: 1024,
  maxMetadataSize: 8192,
  maxPresignTime: 0,
};
const ABILITIES = {
  needsChecksum: false,
  equalParts: false,
  resendIsSafe: true,
  partCopy: false,
  conditionalPartCopy: false,
  encryptedCopy: false,
  supportedOptions: ATTRIBUTES,
};

const byBytes = (left, right) => Buffer.compare(Buffer.from(left), Buffer.from(right));

function fail(code, message, details) {
  throw new TransferError(code, message, details);
}

function versionOf(bytes) {
  const value = createHash('md5').update(bytes).digest('hex');
  return { etag: `"${value}"`, digests: [{ algorithm: 'md5', value }] };
}

async function receive({ chunks, checksums }) {
  const copies = [];
  // The engine reuses each chunk's memory.
  for await (const chunk of chunks()) copies.push(Buffer.from(chunk));
  const bytes = Buffer.concat(copies);
  if (checksums.md5 && checksums.md5 !== versionOf(bytes).digests[0].value)
    fail('ChecksumMismatch', 'The body was damaged.', { retryable: true });
  return bytes;
}

function page(all, pageSize, cursorOf) {
  const entries = all.slice(0, pageSize ?? 1000);
  return { entries, next: entries.length < all.length ? cursorOf(entries.at(-1)) : undefined };
}

export function memoryStore(id, bucketNames) {
  const buckets = new Map(bucketNames.map((name) => [name, { objects: new Map(), uploads: new Map() }]));
  let uploadCount = 0;
  const bucketOf = ({ bucket }) => buckets.get(bucket) ?? fail('NoSuchBucket', 'There is no such bucket.');
  const uploadOf = (request) =>
    bucketOf(request).uploads.get(request.uploadId) ?? fail('NoSuchUpload', 'There is no such upload.');

  const find = (request) => {
    const { key, ifMatch, ifNoneMatch, ifModifiedSince, ifUnmodifiedSince } = request;
    const object = bucketOf(request).objects.get(key) ?? fail('NoSuchKey', 'There is no such object.');
    const { etag, lastModified } = object.info;
    if ((ifMatch ?? etag) !== etag || lastModified > ifUnmodifiedSince)
      fail('PreconditionFailed', 'The object has changed.');
    if (ifNoneMatch === etag || lastModified <= ifModifiedSince)
      fail('NotModified', 'The object has not changed.');
    return object;
  };
  const save = ({ bucket, key }, options, bytes) => {
    const attributes = Object.fromEntries(
      ATTRIBUTES.flatMap((name) => (options[name] ? [[name, options[name]]] : [])),
    );
    const info = {
      metadata: {},
      ...attributes,
      ...versionOf(bytes),
      bucket,
      key,
      size: bytes.length,
      lastModified: new Date(),
      archived: false,
    };
    bucketOf({ bucket }).objects.set(key, { info, bytes });
    return versionOf(bytes);
  };

  const operations = {
    stat: (request) => find(request).info,
    read(request) {
      const { info, bytes } = find(request);
      const span = { start: request.span.start, end: Math.min(request.span.end, bytes.length) };
      if (span.start >= span.end) fail('RequestRejected', 'The range is past the end.', { status: 416 });
      async function* body() {
        yield bytes.subarray(span.start, span.end);
      }
      return { etag: info.etag, span, size: info.size, body: body() };
    },
    put: async (request) => save(request, request.options, await receive(request.body)),
    delete: (request) => void bucketOf(request).objects.delete(request.key),
    list({ bucket, prefix = '', delimiter, pageSize, startAfter = '', cursor = startAfter }) {
      const entries = new Map();
      for (const [key, { info }] of bucketOf({ bucket }).objects) {
        if (!key.startsWith(prefix)) continue;
        const cut = delimiter ? key.indexOf(delimiter, prefix.length) : -1;
        const name = cut < 0 ? key : key.slice(0, cut + delimiter.length);
        entries.set(
          name,
          cut < 0
            ? { type: 'object', key, size: info.size, etag: info.etag, lastModified: info.lastModified }
            : { type: 'prefix', prefix: name },
        );
      }
      const names = [...entries.keys()].filter((name) => byBytes(name, cursor) > 0).sort(byBytes);
      return page(
        names.map((name) => entries.get(name)),
        pageSize,
        (last) => last.key ?? last.prefix,
      );
    },

    createUpload({ bucket, key, options }) {
      const uploadId = String(++uploadCount).padStart(8, '0');
      bucketOf({ bucket }).uploads.set(uploadId, { key, options, initiated: new Date(), parts: new Map() });
      return { uploadId };
    },
    async uploadPart(request) {
      const bytes = await receive(request.body);
      uploadOf(request).parts.set(request.partNumber, bytes);
      return versionOf(bytes);
    },
    completeUpload(request) {
      const { options, parts } = uploadOf(request);
      const held = request.parts.map(({ partNumber, etag }) =>
        parts.has(partNumber) && versionOf(parts.get(partNumber)).etag === etag
          ? parts.get(partNumber)
          : fail('InvalidPart', `Part ${partNumber} is not held.`),
      );
      bucketOf(request).uploads.delete(request.uploadId);
      return save(request, options, Buffer.concat(held));
    },
    abortUpload: (request) => void (uploadOf(request) && bucketOf(request).uploads.delete(request.uploadId)),
    listParts({ after = 0, pageSize, ...upload }) {
      const parts = [...uploadOf(upload).parts]
        .filter(([number]) => number > after)
        .sort(([left], [right]) => left - right);
      return page(
        parts.map(([partNumber, bytes]) => ({ partNumber, size: bytes.length, ...versionOf(bytes) })),
        pageSize,
        (last) => last.partNumber,
      );
    },
    listUploads({ bucket, prefix = '', pageSize, keyMarker = '', uploadIdMarker }) {
      const uploads = [...bucketOf({ bucket }).uploads]
        .map(([uploadId, { key, initiated }]) => ({ type: 'upload', bucket, key, uploadId, initiated }))
        .filter(
          ({ key, uploadId }) =>
            key.startsWith(prefix) &&
            (key === keyMarker ? uploadId > uploadIdMarker : byBytes(key, keyMarker) > 0),
        )
        .sort((left, right) => byBytes(left.key, right.key));
      return page(uploads, pageSize, (last) => ({ keyMarker: last.key, uploadIdMarker: last.uploadId }));
    },
  };

  const methods = Object.entries(operations).map(([name, operation]) => [
    name,
    async (request, { signal }) => {
      signal.throwIfAborted();
      return operation(request);
    },
  ]);
  return {
    describe: async () => ({ id, limits: LIMITS, abilities: ABILITIES }),
    ...Object.fromEntries(methods),
  };
}
