import { Hashers } from '../digest/digest';
import type { Attempt } from '../engine/attempt';
import { type Reader, type Source, StaleCheckpoint } from '../engine/contracts';
import type { Job } from '../engine/job';
import { onAbort } from '../engine/waiting';
import { invalid, TransferError } from '../errors';
import type { RemoteSource, StreamedContent } from '../remote';
import { StreamReader } from './body-source';
import { expectationsOf } from './expectations';

const WHY = {
  NoRanges: 'The server does not serve ranges, so it can only be read from the start.',
  NoValidator: 'The server gives no strong ETag or date, so pieces from different requests cannot be joined.',
};

/**
 * One long reply, read a chunk to a request so that it holds a connection of the budget only while it is
 * read. After a failure it starts over, and the bytes that were already passed on must come again unchanged.
 */
class LongReply {
  private connection: { chunks: AsyncIterator<Uint8Array>; controller: AbortController } | undefined;
  private attempt: Attempt | undefined;
  private passed = 0;
  private seen: Hashers | undefined;
  /** Of the bytes passed on, once a failure has ended `seen`. */
  private fingerprint: string | undefined;

  constructor(
    private readonly job: Job,
    private readonly content: StreamedContent,
  ) {}

  async *chunks(): AsyncGenerator<Uint8Array> {
    for (;;) {
      const chunk = await this.job.requests.run({ operation: 'read' }, (attempt) => this.next(attempt));
      if (!chunk) return;
      this.seen?.update(chunk);
      this.passed += chunk.length;
      yield chunk;
    }
  }

  drop(): void {
    this.connection?.controller.abort();
    this.connection = undefined;
  }

  private async next(attempt: Attempt): Promise<Uint8Array | undefined> {
    this.attempt = attempt;
    // A pause waits for the chunk, as dropping the connection would lose everything.
    attempt.awaitingReply = this.connection !== undefined;
    const stopListening = onAbort(attempt.stop, () => this.drop());
    try {
      const rest = this.connection ? undefined : await this.connect(attempt);
      return rest?.length ? rest : await this.receive();
    } catch (error) {
      this.drop();
      throw error;
    } finally {
      stopListening();
    }
  }

  private async receive(): Promise<Uint8Array | undefined> {
    this.attempt?.signal.throwIfAborted();
    const next = await this.connection?.chunks.next();
    this.attempt?.signal.throwIfAborted();
    this.attempt?.touch();
    return next?.done ? undefined : next?.value;
  }

  /** Returns what the last chunk held beyond the bytes already passed on. */
  private async connect({ attempt }: Attempt): Promise<Uint8Array> {
    const { job, content, passed } = this;
    const create = (): Promise<Hashers> => Hashers.create(job.platform.createHasher, ['crc32c', 'crc32']);
    const [again, seen] = await Promise.all([create(), create()]);
    if (passed > 0) {
      this.fingerprint ??= JSON.stringify(this.seen?.digest());
      job.emit({ type: 'restart', reason: content.reason, message: `${WHY[content.reason]} Starting over.` });
    }
    const controller = new AbortController();
    const context = {
      signal: controller.signal,
      attempt,
      touch: () => this.attempt?.touch(),
      delivered() {},
    };
    this.connection = { controller, chunks: content.stream(context)[Symbol.asyncIterator]() };

    let rest: Uint8Array = new Uint8Array();
    for (let left = passed; left > 0; ) {
      const chunk = await this.receive();
      if (!chunk) break;
      for (const hashers of [again, seen]) hashers.update(chunk.subarray(0, left));
      rest = chunk.subarray(left);
      left -= chunk.length;
    }
    if (passed > 0 && JSON.stringify(again.digest()) !== this.fingerprint) {
      throw new TransferError('SourceChanged', 'The server sent other bytes when asked again. Run it again.');
    }
    [this.seen, this.fingerprint] = [seen, undefined];
    return rest;
  }
}

export function remoteSource(source: RemoteSource): Source {
  if (typeof source?.open !== 'function' || typeof source.id !== 'string')
    throw invalid('source must be a RemoteSource, such as urlSource().');
  return {
    id: async () => source.id,
    async open(job, hasProgress): Promise<Reader> {
      const content = await source.open({
        hasProgress,
        request: (operation, send) => job.requests.run({ operation }, send),
      });
      const { size, name, contentType, lastModified, digests = [] } = content;
      const usable = digests.filter((digest) => digest.parts === undefined || size !== undefined);
      const known = {
        name,
        contentType,
        modified: lastModified,
        expected: await expectationsOf({ digests: usable, size: size ?? 0 }, job.platform.createHasher),
      };
      if ('read' in content) {
        return {
          ...known,
          size,
          version: content.version,
          read: (span, attempt) => content.read(span, attempt),
          close: async () => content.close?.(),
        };
      }
      const reply = new LongReply(job, content);
      const reader = new StreamReader(job, reply.chunks(), size, '', () => {
        reply.drop();
        content.close?.();
      });
      return Object.assign(reader, known, {
        startsOver: new StaleCheckpoint(content.reason, WHY[content.reason]),
      });
    },
  };
}
