import assert from 'node:assert/strict';
import { createHash, randomUUID } from 'node:crypto';
import type {
  ErrorCode,
  ObjectAddress,
  ObjectVersion,
  Page,
  ReadOptions,
  RequestBody,
  RequestContext,
  Span,
  Store,
  StoreDescription,
  UploadAddress,
  WriteOptions,
} from 'partway';

const CHUNK = 64 * 1024;

export function context(signal = new AbortController().signal): RequestContext {
  return { signal, attempt: 1, touch() {}, delivered() {} };
}

export function md5(bytes: Uint8Array): string {
  return createHash('md5').update(bytes).digest('hex');
}

/** Reuses one buffer, as the engine does, so an adapter that keeps a chunk too long sends wrong bytes. */
export function body(bytes: Uint8Array, checksums = { md5: md5(bytes) }): RequestBody {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    const shared = new Uint8Array(CHUNK);
    for (let start = 0; start < bytes.length; start += CHUNK) {
      const chunk = bytes.subarray(start, start + CHUNK);
      shared.set(chunk);
      yield shared.subarray(0, chunk.length);
    }
  }
  return { size: bytes.length, checksums, chunks };
}

/** Copies each chunk, as an adapter may reuse it. */
export async function gather(chunks: AsyncIterable<Uint8Array>): Promise<Buffer> {
  const copies: Buffer[] = [];
  for await (const chunk of chunks) copies.push(Buffer.from(chunk));
  return Buffer.concat(copies);
}

export function rejectsWith(work: Promise<unknown>, code: ErrorCode): Promise<void> {
  return assert.rejects(work, { name: 'TransferError', code });
}

export async function allPages<Entry, Cursor>(
  fetchPage: (cursor: Cursor | undefined) => Promise<Page<Entry, Cursor>>,
): Promise<Entry[]> {
  const entries: Entry[] = [];
  let cursor: Cursor | undefined;
  do {
    const page = await fetchPage(cursor);
    entries.push(...page.entries);
    assert.ok(entries.length < 1000, 'the pages never end');
    cursor = page.next;
  } while (cursor !== undefined);
  return entries;
}

/** The store under test, with a prefix of its own and a note of what to clean up. */
export class Subject {
  readonly prefix = `partway-conformance/${randomUUID()}/`;
  private readonly keys = new Set<string>();
  private readonly uploads: UploadAddress[] = [];

  constructor(
    readonly store: Store,
    readonly bucket: string,
    readonly description: StoreDescription,
  ) {}

  at(name: string): ObjectAddress {
    this.keys.add(this.prefix + name);
    return { bucket: this.bucket, key: this.prefix + name };
  }

  put(name: string, bytes: Uint8Array, options: WriteOptions = {}): Promise<ObjectVersion> {
    return this.store.put({ ...this.at(name), options, body: body(bytes) }, context());
  }

  async get(name: string, span?: Span, options: ReadOptions = {}): Promise<Buffer> {
    const wanted = span ?? { start: 0, end: (await this.store.stat(this.at(name), context())).size };
    return gather((await this.store.read({ ...this.at(name), ...options, span: wanted }, context())).body);
  }

  async begin(name: string): Promise<UploadAddress & { options: WriteOptions }> {
    const { uploadId } = await this.store.createUpload({ ...this.at(name), options: {} }, context());
    const upload = { ...this.at(name), uploadId, options: {} };
    this.uploads.push(upload);
    return upload;
  }

  async send(
    upload: UploadAddress,
    partNumber: number,
    bytes: Uint8Array,
  ): Promise<{ partNumber: number; etag: string }> {
    const { etag } = await this.store.uploadPart(
      { ...upload, partNumber, options: {}, body: body(bytes) },
      context(),
    );
    return { partNumber, etag };
  }

  complete(upload: UploadAddress, parts: { partNumber: number; etag: string }[]): Promise<ObjectVersion> {
    return this.store.completeUpload(
      { ...upload, options: {}, checksums: {}, parts: parts.map((part) => ({ ...part, checksums: {} })) },
      context(),
    );
  }

  async cleanUp(): Promise<void> {
    await Promise.allSettled(this.uploads.map((upload) => this.store.abortUpload(upload, context())));
    await Promise.allSettled(
      [...this.keys].map((key) => this.store.delete({ bucket: this.bucket, key }, context())),
    );
  }
}

export interface Scenario {
  /** Why the store need not pass, going by what it declares. */
  excuse?(subject: Subject): string | false;
  run(subject: Subject): Promise<void>;
}
