import { createHash } from 'node:crypto';
import { crc32c } from '@node-rs/crc32';
import { TransferError } from 'partway';

const md5 = (bytes) => createHash('md5').update(bytes).digest('hex');
const crc = (bytes) => crc32c(bytes).toString(16).padStart(8, '0');
const refusal = (code, retryable = false) => new TransferError(code, code, { retryable });
const LIMITS = {
  minPartSize: 1,
  maxPartSize: 1e6,
  maxParts: 1000,
  maxObjectSize: 1e9,
  maxPutSize: 1e6,
  maxCopySize: 40,
  maxKeySize: 99,
  maxMetadataSize: 999,
  maxPresignTime: 0,
};

/** An object store in memory, behind a faulty network. `checks` is `crc`, `md5`, or `nothing` for one that reports no digest. */
export class MemoryStore {
  objects = new Map();
  uploads = new Map();
  /** Objects written by a single request, in the order of arrival, with the run that sent each. */
  puts = [];
  sender = 0;
  created = 0;
  bytesIn = 0;
  bytesOut = 0;

  constructor(world, id, checks) {
    Object.assign(this, { world, id, checks });
  }

  /** `parts` are those of a multipart upload. */
  version(bytes, parts?) {
    const value = md5(parts ? Buffer.from(parts.map((part) => md5(part.bytes)).join(''), 'hex') : bytes);
    const digests = [{ algorithm: 'md5', value, ...(parts && { parts: parts.length }) }];
    if (this.checks === 'crc') digests.unshift({ algorithm: 'crc32c', value: crc(bytes) });
    return {
      etag: `"${value}${parts ? `-${parts.length}` : ''}"`,
      digests: this.checks === 'nothing' ? [] : digests,
    };
  }

  save(key, bytes, { metadata = {} } = {}, parts?) {
    const version = this.version(bytes, parts);
    this.objects.set(key, { ...version, bytes, metadata });
    if (key === 'target' && !parts) this.puts.push({ bytes, run: this.sender });
    return version;
  }

  object({ key, ifMatch }) {
    const object = this.objects.get(key);
    if (!object) throw refusal('NoSuchKey');
    if (ifMatch && ifMatch !== object.etag) throw refusal('PreconditionFailed');
    return object;
  }

  upload(uploadId) {
    if (this.world.strikes('expiry', 0.01)) this.uploads.delete(uploadId);
    if (!this.uploads.has(uploadId)) throw refusal('NoSuchUpload');
    return this.uploads.get(uploadId);
  }

  addPart({ uploadId, partNumber }, bytes) {
    const part = { ...this.version(bytes), partNumber, size: bytes.length, bytes };
    this.upload(uploadId).parts.set(partNumber, part);
    return { etag: part.etag, digests: part.digests };
  }

  damaged(bytes) {
    const copy = Buffer.from(bytes);
    if (copy.length > 0 && this.world.strikes('flip', 0.03)) copy[this.world.below(copy.length)] ^= 1;
    return copy;
  }

  /** Carries a request to the store and its reply back. */
  async serve({ signal }, act) {
    const { world } = this;
    signal.throwIfAborted();
    if (world.strikes('throttling', 0.1))
      return world.wait(20, signal).then(() => Promise.reject(refusal('Throttled', true)));
    const { runs } = world;
    const attempt = () => {
      this.sender = runs;
      try {
        return { reply: act() };
      } catch (error) {
        return { error };
      }
    };
    const [isLate, isRepeated] = [world.strikes('late', 0.03), world.strikes('repeat', 0.04)];
    const isLost = world.strikes('lostRequest', 0.04);
    let outcome = { error: refusal('NetworkError', true) };
    const delay = isLate ? 31_000 + world.below(30_000) : 1 + world.below(20);
    if (!isLost)
      world.detach(delay, () => {
        if (isRepeated) attempt();
        outcome = attempt();
      });
    await new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
      world.clock.after(delay + 1 + world.below(20), resolve);
    });
    if (world.strikes('lostReply', 0.04)) throw refusal('NetworkError', true);
    if (outcome.error) throw outcome.error;
    return outcome.reply;
  }

  async receive({ chunks, checksums }, context, keep) {
    const pieces = [];
    for await (const chunk of chunks()) pieces.push(Buffer.from(chunk));
    const bytes = this.damaged(Buffer.concat(pieces));
    this.bytesIn += bytes.length;
    return this.serve(context, () => {
      const isWrong =
        (checksums.md5 ?? md5(bytes)) !== md5(bytes) ||
        (this.checks === 'crc' && (checksums.crc32c ?? crc(bytes)) !== crc(bytes));
      if (isWrong) throw refusal('ChecksumMismatch', true);
      return keep(bytes);
    });
  }

  describe = async () => ({
    id: this.id,
    limits: LIMITS,
    abilities: {
      checksum: 'crc32c',
      needsChecksum: false,
      equalParts: false,
      resendIsSafe: true,
      partCopy: true,

      conditionalPartCopy: true,
      encryptedCopy: true,
      supportedOptions: ['metadata', 'contentType'],
    },
  });

  info({ bucket, key }, { bytes, ...object }) {
    return { ...object, bucket, key, size: bytes.length, archived: false };
  }

  stat = (request, context) => this.serve(context, () => this.info(request, this.object(request)));

  async read({ span, ...request }, context) {
    const object = await this.serve(context, () => this.object(request));
    const { etag, bytes } = object;
    const store = this;
    async function* body() {
      for (let start = span.start; start < span.end; start += 13) {
        await store.world.wait(4, context.signal);
        if (store.world.strikes('shortBody', 0.02)) return;
        const chunk = store.damaged(bytes.subarray(start, Math.min(span.end, start + 13)));
        store.bytesOut += chunk.length;
        yield chunk;
      }
    }
    return { etag, span, size: bytes.length, body: body(), object: () => this.info(request, object) };
  }

  put = ({ key, options, body }, context) =>
    this.receive(body, context, (bytes) => this.save(key, bytes, options));
  uploadPart = (request, context) =>
    this.receive(request.body, context, (bytes) => this.addPart(request, bytes));
  copy = ({ key, options, source }, context) =>
    this.serve(context, () => this.save(key, this.object(source).bytes, options));
  abortUpload = ({ uploadId }, context) =>
    this.serve(context, () => void (this.upload(uploadId) && this.uploads.delete(uploadId)));

  copyPart({ source, span, ...part }, context) {
    this.bytesIn += span ? span.end - span.start : 0;
    return this.serve(context, () =>
      this.addPart(part, this.object(source).bytes.subarray(span?.start, span?.end)),
    );
  }

  createUpload = ({ options, checksum }, context) =>
    this.serve(context, () => {
      const uploadId = `upload-${++this.created}`;
      this.uploads.set(uploadId, { options, parts: new Map() });
      return {
        uploadId,
        checksum: checksum && this.checks === 'crc' ? { algorithm: checksum, wholeObject: true } : undefined,
      };
    });

  listParts = ({ uploadId, after = 0 }, context) =>
    this.serve(context, () => {
      const rest = [...this.upload(uploadId).parts.values()]
        .filter((part) => part.partNumber > after)
        .sort((left, right) => left.partNumber - right.partNumber);
      return { entries: rest.slice(0, 10), next: rest.length > 10 ? rest[9].partNumber : undefined };
    });

  completeUpload = ({ key, uploadId, parts: named }, context) =>
    this.serve(context, () => {
      const upload = this.upload(uploadId);
      const parts = named.map(({ partNumber }) => upload.parts.get(partNumber));
      const isSound = named.every(
        ({ etag, partNumber }, index) =>
          parts[index]?.etag === etag && partNumber > (named[index - 1]?.partNumber ?? 0),
      );
      if (!isSound || parts.length === 0) throw refusal('InvalidPart');
      this.uploads.delete(uploadId);
      return this.save(key, Buffer.concat(parts.map((part) => part.bytes)), upload.options, parts);
    });

  delete = ({ key }, context) => this.serve(context, () => void this.objects.delete(key));
}
