import type { Body, BodyLocation } from '../calls';
import type { Algorithm, Checksums } from '../digest/digest';
import type { Reader, Source } from '../engine/contracts';
import type { Job } from '../engine/job';
import type { HeldBytes } from '../engine/memory';
import { hashInMemory } from '../engine/reading';
import { abortable } from '../engine/waiting';
import { asTransferError, invalid, TransferError } from '../errors';
import type { Span } from '../objects';
import { CONTENT_OPTIONS, refuseMisplaced } from '../option-names';
import { parseSize } from '../units';
import { checkText } from '../validate';
import { BodyCursor } from './body-cursor';

/** A body has no name, so its checkpoint is found by the target and told apart by `version`. */
const id = async (): Promise<string> => 'body:';

function sizeMismatch(declared: number, actual: string): TransferError {
  return new TransferError(
    'SizeMismatch',
    `The body was declared as ${declared} bytes and has ${actual}. Correct size, or leave it out.`,
  );
}

/** A source that can only be read forwards, so each part is kept in memory until it is stored. */
export class StreamReader implements Reader {
  private cursor: BodyCursor | undefined;
  private readonly loaded = new Map<number, HeldBytes>();

  constructor(
    private readonly job: Job,
    private readonly body: BodyLocation['body'],
    public size: number | undefined,
    readonly version: string | undefined,
    private readonly onClose?: () => void,
  ) {
    // At once, so that a stream which fails before we read has a listener.
    if (typeof body !== 'function') this.cursor = this.cursorOn(body, 0);
  }

  async load({ start, end }: Span): Promise<number> {
    const { job, loaded } = this;
    const known = loaded.get(start);
    if (known) return start + known.size;
    const cursor = await this.seek(start);
    // Memory is asked for only once there is something to put in it.
    if (end > start && !(await cursor.isAtEnd())) {
      const held = await job.budget.memory.hold(job, end - start, job.signal);
      loaded.set(start, held);
      while (cursor.position < end && !(await cursor.isAtEnd()))
        held.append(cursor.take(end - cursor.position));
    }
    // Before the last part is sent, so that a body of the wrong length never becomes an object.
    const isAtEnd = await cursor.isAtEnd();
    const { position } = cursor;
    if (this.size !== undefined && isAtEnd !== (position === this.size))
      throw sizeMismatch(this.size, isAtEnd ? `only ${position}` : 'more');
    if (isAtEnd) this.size = position;
    return position;
  }

  unload(start: number): void {
    this.loaded.get(start)?.release();
    this.loaded.delete(start);
  }

  async *read(span: Span): AsyncGenerator<Uint8Array> {
    yield* this.chunks(span);
  }

  hash(span: Span, algorithms: Algorithm[]): Promise<Checksums> {
    return hashInMemory(this.job, this.chunks(span), algorithms);
  }

  async close(): Promise<void> {
    this.onClose?.();
    this.cursor?.close();
    for (const start of this.loaded.keys()) this.unload(start);
  }

  private chunks(span: Span): Iterable<Uint8Array> {
    if (span.start === span.end) return [];
    for (const [start, held] of this.loaded) {
      if (start <= span.start && span.end <= start + held.size)
        return held.chunks({ start: span.start - start, end: span.end - start });
    }
    throw new RangeError('These bytes of the stream are not loaded.');
  }

  private cursorOn(body: Body, position: number): BodyCursor {
    return new BodyCursor(body, position, this.job.signal, (error) => this.job.stop(error));
  }

  private async seek(offset: number): Promise<BodyCursor> {
    const { body } = this;
    if (this.cursor?.position === offset) return this.cursor;
    if (typeof body !== 'function') throw new RangeError('The stream cannot be reopened.');
    this.cursor?.close();
    const reopened = await abortable((async () => body(offset))(), this.job.signal).catch(
      (error: unknown) => {
        throw asTransferError(error, 'SourceFailed', 'The body could not be opened');
      },
    );
    this.cursor = this.cursorOn(reopened, offset);
    return this.cursor;
  }
}

function bytesReader(job: Job, bytes: Uint8Array, version: string | undefined): Reader {
  const { blockSize } = job.budget.memory;
  function* chunks({ start, end }: Span): Generator<Uint8Array> {
    for (let position = start; position < end; position += blockSize)
      yield bytes.subarray(position, Math.min(end, position + blockSize));
  }
  return {
    size: bytes.length,
    version,
    async *read(span) {
      yield* chunks(span);
    },
    hash: (span, algorithms) => hashInMemory(job, chunks(span), algorithms),
  };
}

export function bodySource(location: BodyLocation): Source {
  refuseMisplaced(location, CONTENT_OPTIONS, 'is for a file, an object or a URL, not for a body');
  const { body: given, size: declared, version } = location;
  const body = typeof given === 'string' ? new TextEncoder().encode(given) : given;
  const size = declared === undefined ? undefined : parseSize(declared, 'size', 0);
  if (version !== undefined) checkText(version, 'version');
  if (body instanceof Uint8Array) {
    if (size !== undefined && size !== body.length) throw sizeMismatch(size, String(body.length));
    return { id, open: async (job) => bytesReader(job, body, version) };
  }
  if ((typeof body === 'function') !== (version !== undefined)) {
    throw invalid(
      'To resume a stream, give both a body function that opens it at an offset and a version that changes when its bytes do.',
    );
  }
  return { id, open: async (job) => new StreamReader(job, body, size, version) };
}
