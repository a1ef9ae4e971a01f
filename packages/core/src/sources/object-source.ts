import type { Attempt } from '../engine/attempt';
import type { Reader, Source } from '../engine/contracts';
import { hasCode, TransferError } from '../errors';
import { withoutMarker } from '../marker';
import { modifiedTimeOf } from '../modified-time';
import { accessOptions, checkOptionsSupported } from '../object-options';
import type { ObjectAddress, ObjectInfo, ReadOptions, Span } from '../objects';
import type { ReadReply, Store } from '../store';
import { checkAddress, describeObject, objectId, sameEtag } from '../validate';
import { expectationsOf } from './expectations';
import { fetchSmall } from './small-object';

export function objectChanged(address: ObjectAddress, cause?: unknown): TransferError {
  const message = `The object ${describeObject(address)} was replaced or deleted during the transfer. Run it again for the current version.`;
  return new TransferError('SourceChanged', message, { cause });
}

function badReply(problem: string): TransferError {
  return new TransferError(
    'BadReply',
    `A ranged read ${problem}. Check for a proxy or cache that alters requests.`,
    { retryable: true },
  );
}

/** The options that tie a request to the version that `info` describes. */
function pinTo(
  info: ObjectInfo,
  { customerKey, headers, trafficLimit, versionId }: ReadOptions,
): ReadOptions {
  // A version id would pin too, but reading by one takes a permission of its own.
  const pin = info.etag ? { ifMatch: info.etag } : { ifUnmodifiedSince: info.lastModified };
  return { customerKey, headers, trafficLimit, versionId, ...pin };
}

function checkReply(reply: ReadReply, asked: Span, info: ObjectInfo): void {
  if (info.etag && !reply.etag) throw badReply('came without an ETag');
  if (!sameEtag(reply.etag, info.etag) || (reply.size ?? info.size) !== info.size) throw objectChanged(info);
  const { start, end } = reply.span;
  if (start !== asked.start || end > asked.end || end <= start) {
    throw badReply(`asked for bytes ${asked.start}-${asked.end - 1} and was given ${start}-${end - 1}`);
  }
}

async function* readSpan(
  store: Store,
  info: ObjectInfo,
  pinned: ObjectAddress & ReadOptions,
  span: Span,
  attempt: Attempt,
): AsyncGenerator<Uint8Array> {
  // A reply may hold less than was asked for.
  for (let position = span.start; position < span.end; ) {
    const asked = { start: position, end: span.end };
    const reply = await store.read({ span: asked, ...pinned }, attempt).catch((error: unknown) => {
      const isGone =
        hasCode(error, 'PreconditionFailed', 'NoSuchKey') ||
        (error instanceof TransferError && error.status === 416);
      throw isGone ? objectChanged(info, error) : error;
    });
    checkReply(reply, asked, info);
    for await (const chunk of reply.body) {
      position += chunk.length;
      if (position > reply.span.end) throw badReply('was given more bytes than its Content-Range');
      yield chunk;
    }
    if (position < reply.span.end) throw badReply(`ended ${reply.span.end - position} bytes early`);
  }
}

async function* fromMemory(bytes: Uint8Array, { start, end }: Span): AsyncGenerator<Uint8Array> {
  yield bytes.subarray(start, end);
}

export function objectSource(
  store: Store,
  given: ObjectAddress,
  options: ReadOptions,
  sizeHint?: number,
): Source {
  return {
    id: async () => objectId((await store.describe()).id, given),
    async open(job): Promise<Reader> {
      const { limits, abilities } = await store.describe();
      const { bucket, key } = checkAddress(given, limits);
      const object = { bucket, key, ...options };
      checkOptionsSupported(accessOptions(options), abilities);
      const small = await fetchSmall(job, store, object, sizeHint);
      const info =
        small?.info ??
        (await job.requests.run({ operation: 'stat' }, (attempt) => store.stat(object, attempt)));
      const pinned = { bucket, key, ...pinTo(info, options) };
      // On some stores an archive class is only a label, so let a read decide before anything is written.
      if (info.archived && info.size > 0 && !small) {
        await job.requests.run({ operation: 'read' }, async (attempt) => {
          for await (const _byte of readSpan(store, info, pinned, { start: 0, end: 1 }, attempt))
            attempt.touch();
        });
      }
      return {
        size: info.size,
        version: info.etag || undefined,
        expected: await expectationsOf(info, job.platform.createHasher),
        object: withoutMarker(info),
        modified: modifiedTimeOf(info),
        origin: { store, pinned },
        async readTags() {
          if (!abilities.supportedOptions.includes('tags')) return {};
          return job.requests.run(
            { operation: 'readTags' },
            async (attempt) => (await store.readTags?.(pinned, attempt)) ?? {},
          );
        },
        bytes: small?.bytes,
        read: (span, attempt) =>
          small ? fromMemory(small.bytes, span) : readSpan(store, info, pinned, span, attempt),
      };
    },
  };
}
