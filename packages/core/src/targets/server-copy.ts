import type { Digest, Integrity } from '../digest/digest';
import { type Expectation, unverifiable } from '../digest/verifier';
import type { Outcome, Reader, Task } from '../engine/contracts';
import { fitPartSize, Layout } from '../engine/layout';
import type { RequestLabel } from '../engine/requests';
import { hasCode, TransferError } from '../errors';
import { wantedEncryption } from '../object-options';
import type { ObjectVersion } from '../objects';
import { objectChanged } from '../sources/object-source';
import type { RequestContext } from '../store';
import { MiB } from '../units';
import { describeObject, sameEtag } from '../validate';
import { currentObject, type Destination } from './destination';
import { confirmOptions } from './write-options';

/** No bytes pass through us, so parts can be large. */
const DEFAULT_PART_SIZE = 64 * MiB;
/** A store may say nothing while it copies. This is the slowest that we wait for, in bytes a millisecond. */
const SLOWEST_COPY = 10_000;

type Origin = NonNullable<Reader['origin']>;

function isMd5Blind(encryption: ObjectVersion['encryption']): boolean {
  return encryption === 'kms' || encryption === 'customer';
}

export function withEtag(copied: ObjectVersion | undefined): ObjectVersion {
  if (copied?.etag) return copied;
  throw new TransferError('BadReply', 'The store answered a copy without an ETag.', { retryable: true });
}

/** A copy that the store makes by itself. Where it can, it keeps the source's parts, so that the ETags must match. */
export class ServerCopy {
  private constructor(
    private readonly destination: Destination,
    private readonly origin: Origin,
    private readonly size: number,
    /** Absent for a copy in one request. */
    readonly layout: Layout | undefined,
  ) {}

  /** Absent when the bytes must go through this process. */
  static plan(destination: Destination): ServerCopy | undefined {
    const { job, reader, store, options, limits, abilities } = destination;
    const { origin, size = 0, expected = [] } = reader;
    if (origin?.store !== store || !store.copy || expected.some((each) => each.demanded)) return undefined;
    if (options.callback || options.sequential) return undefined;
    const isEncrypted = isMd5Blind(reader.object?.encryption) || isMd5Blind(wantedEncryption(options));
    if (isEncrypted && !abilities.encryptedCopy) return undefined;

    const wanted = job.settings.partSize;
    const etag = expected.find((each) => each.algorithm === 'md5');
    const own = etag?.layout;
    const isLegal =
      own &&
      fitPartSize(size, own.shape.partSize, limits) === own.shape.partSize &&
      !(own.shape.doublings && abilities.equalParts);
    const keepsParts = isLegal && (wanted ?? own.shape.partSize) === own.shape.partSize;
    const layout = keepsParts
      ? own
      : new Layout({ partSize: fitPartSize(size, wanted ?? DEFAULT_PART_SIZE, limits) });
    const isMisread = [...(abilities.partCopyMisreads ?? '')].some((character) =>
      origin.pinned.key.includes(character),
    );
    const canSplit = abilities.partCopy && !isMisread && store.copyPart !== undefined && size > 0;
    const prefersWhole =
      !keepsParts && (size <= layout.shape.partSize || (wanted === undefined && etag !== undefined && !own));
    const isWhole = size <= limits.maxCopySize && (prefersWhole || !canSplit);
    if (!isWhole && !canSplit) return undefined;

    const isCheckable = etag !== undefined && !isEncrypted && (isWhole ? !own : keepsParts && !etag.guessed);
    if (job.settings.verify === 'require' && !isCheckable) return undefined;
    return new ServerCopy(destination, origin, size, isWhole ? undefined : layout);
  }

  async copyWhole(task: Task): Promise<Outcome> {
    const { store, address, options, job } = this.destination;
    const stored = await this.send('copy', task, (attempt) =>
      store.copy?.({ ...address, options, source: this.origin.pinned }, attempt),
    );
    job.progress.finish(1, this.size);
    await confirmOptions(this.destination, stored);
    return { size: this.size, stored, checksums: {}, integrity: await this.verify(stored) };
  }

  async copyPart(uploadId: string, task: Task): Promise<string> {
    const { store, address, options, abilities } = this.destination;
    const { partNumber, start, end } = task;
    const { pinned } = this.origin;
    const source = abilities.conditionalPartCopy
      ? pinned
      : { ...pinned, ifMatch: undefined, ifUnmodifiedSince: undefined };
    // S3 takes a range only from a source of more than one part's size.
    const span = end - start === this.size ? undefined : { start, end };
    return (
      await this.send('copyPart', task, (attempt) =>
        store.copyPart?.({ ...address, uploadId, partNumber, options, source, span }, attempt),
      )
    ).etag;
  }

  /** Not every store honours the condition on a part's source, so look before completing. */
  async confirmSource(): Promise<void> {
    const { job, store, reader } = this.destination;
    const { pinned } = this.origin;
    const now = await job.requests
      .run({ operation: 'stat' }, (attempt) => store.stat(pinned, attempt))
      .catch((error: unknown) => this.explain(error));
    if (!sameEtag(now.etag, reader.object?.etag ?? '')) throw objectChanged(pinned);
  }

  async verify(stored: ObjectVersion, layout?: Layout): Promise<Integrity> {
    const { job, address, reader } = this.destination;
    if (job.settings.verify === 'off') return 'none';
    const isComparable = (expected: Expectation, digest: Digest): boolean =>
      expected.algorithm === digest.algorithm &&
      (expected.layout
        ? digest.parts !== undefined && layout?.equals(expected.layout) === true
        : digest.parts === undefined);
    const verdicts = (reader.expected ?? []).flatMap((expected) =>
      stored.digests
        .filter((digest) => isComparable(expected, digest))
        .map((digest) => ({
          ...expected,
          guessed: expected.guessed || digest.doubtful,
          agrees: digest.value === expected.value,
        })),
    );
    const wrong = verdicts.find((verdict) => !verdict.agrees && !verdict.guessed);
    const match = verdicts.find((verdict) => verdict.agrees);
    const copy =
      wrong || match
        ? undefined
        : await job.requests.run({ operation: 'stat' }, (attempt) =>
            currentObject(this.destination, attempt),
          );
    if (wrong || (copy && sameEtag(copy.etag, stored.etag) && copy.size !== this.size)) {
      const message = `The store made ${describeObject(address)}, but its ${wrong?.algorithm ?? 'size'} is not the source's. Do not trust the copy; make it again.`;
      throw new TransferError('ChecksumMismatch', message);
    }
    if (match) return match.algorithm;
    if (job.settings.verify === 'require')
      throw unverifiable("The copy was made, but has no checksum like the source's");
    return copy ? 'size' : 'none';
  }

  private async send(
    operation: string,
    task: Task,
    request: (context: RequestContext) => Promise<ObjectVersion> | undefined,
  ): Promise<ObjectVersion> {
    const { job } = this.destination;
    const size = task.end - task.start;
    const label: RequestLabel = {
      operation,
      partNumber: task.partNumber,
      extraPatience: size / SLOWEST_COPY,
    };
    const stored = await job.requests.run(label, async (attempt) => {
      job.progress.advance(task.partNumber, 0);
      return withEtag(await request(attempt)?.catch((error: unknown) => this.explain(error)));
    });
    job.progress.advance(task.partNumber, size);
    return stored;
  }

  private explain(error: unknown): never {
    throw hasCode(error, 'PreconditionFailed', 'NoSuchKey')
      ? objectChanged(this.origin.pinned, error)
      : error;
  }
}
