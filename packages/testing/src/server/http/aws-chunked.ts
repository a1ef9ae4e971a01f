import { createHash } from 'node:crypto';
import { ServiceError } from '../errors';
import { splitOnce } from './request';

const MAX_LINE_BYTES = 1024;
const MAX_TRAILER_LINES = 16;
const NEWLINE = 0x0a;

/** Checks a chain of signatures, in order. Hashes are SHA-256 in hex. */
export interface ChunkVerifier {
  chunk(hash: string, signature: string): void;
  trailer(hash: string, signature: string): void;
}

function incomplete(): ServiceError {
  return new ServiceError('IncompleteBody', 'The aws-chunked body is cut short or wrongly framed.');
}

class FrameReader {
  private pending: Buffer = Buffer.alloc(0);

  constructor(private readonly source: AsyncIterator<Buffer>) {}

  /** Between one byte and `most`. */
  async bytes(most: number): Promise<Buffer> {
    if (!(await this.fill())) throw incomplete();
    const taken = this.pending.subarray(0, most);
    this.pending = this.pending.subarray(taken.length);
    return taken;
  }

  /** Without its line ending; `undefined` once the body is over. */
  async line(): Promise<string | undefined> {
    let text = '';
    while (await this.fill()) {
      const end = this.pending.indexOf(NEWLINE);
      text += (await this.bytes(end < 0 ? this.pending.length : end + 1)).toString('latin1');
      if (text.length > MAX_LINE_BYTES) throw incomplete();
      if (end >= 0) return text.replace(/\r?\n$/, '');
    }
    return text || undefined;
  }

  private async fill(): Promise<boolean> {
    while (this.pending.length === 0) {
      const next = await this.source.next();
      if (next.done) return false;
      this.pending = next.value;
    }
    return true;
  }
}

async function readTrailers(
  reader: FrameReader,
  trailers: Map<string, string>,
  verifier?: ChunkVerifier,
): Promise<void> {
  let signature = '';
  for (let count = 0, line = await reader.line(); line !== undefined; line = await reader.line()) {
    if (++count > MAX_TRAILER_LINES) throw new ServiceError('MalformedTrailerError', 'Too many trailers.');
    if (line === '') continue;
    const [name, value] = splitOnce(line, ':');
    if (name === 'x-amz-trailer-signature') signature = value.trim();
    else trailers.set(name.toLowerCase(), value.trim());
  }
  if (!verifier || trailers.size === 0) return;
  const canonical = [...trailers].map(([name, value]) => `${name}:${value}\n`).join('');
  verifier.trailer(createHash('sha256').update(canonical).digest('hex'), signature);
}

/** Yields the payload of an `aws-chunked` body, then fills `trailers`. */
export async function* decodeAwsChunked(
  body: AsyncIterable<Buffer>,
  trailers: Map<string, string>,
  verifier?: ChunkVerifier,
): AsyncGenerator<Buffer> {
  const source = body[Symbol.asyncIterator]();
  const reader = new FrameReader(source);
  try {
    for (;;) {
      const frame = /^([\da-f]{1,12})(?:;chunk-signature=(\w+))?$/i.exec((await reader.line()) ?? '');
      if (!frame) throw incomplete();
      const size = Number(`0x${frame[1]}`);
      const hash = verifier && createHash('sha256');
      for (let left = size; left > 0; ) {
        const chunk = await reader.bytes(left);
        left -= chunk.length;
        hash?.update(chunk);
        yield chunk;
      }
      if (hash) verifier.chunk(hash.digest('hex'), frame[2] ?? '');
      if (size === 0) break;
      if ((await reader.line()) !== '') throw incomplete();
    }
    await readTrailers(reader, trailers, verifier);
  } finally {
    await source.return?.();
  }
}
