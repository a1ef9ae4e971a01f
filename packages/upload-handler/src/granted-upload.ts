import { MARKER_NAME, paginate, sameEtag } from '@partway/core';
import { type ObjectVersion, type RequestContext, type Store, type StoredPart, TransferError } from 'partway';
import type { Actions, StoredObject } from '../../browser/src/protocol';
import { type Fields, hex, text, wholeNumber } from './input';
import { malformed, Refused } from './refusal';
import type { Ticket } from './tickets';

const LONGEST_ETAG = 200;
const EMPTY_MD5 = 'd41d8cd98f00b204e9800998ecf8427e';

/** What a caller may do with an upload that it was granted. Each step is tried once: the browser does the retrying. */
export class GrantedUpload {
  private readonly partCount: number;

  constructor(
    private readonly store: Store,
    private readonly ticket: Ticket,
    private readonly context: RequestContext,
  ) {
    this.partCount = Math.ceil(ticket.file.size / ticket.partSize);
  }

  async sign(fields: Fields, expiresIn: number): Promise<Actions['sign']['reply']> {
    const { bucket, key, uploadId } = this.ticket.upload;
    const partNumber = wholeNumber(fields.partNumber, 'partNumber', 1, this.partCount);
    const headers = { 'content-md5': Buffer.from(hex(fields.md5, 'md5', 32), 'hex').toString('base64') };
    const url = await this.store.presign?.({
      bucket,
      key,
      method: 'PUT',
      part: { uploadId, partNumber },
      expiresInSeconds: Math.floor(expiresIn / 1000),
      // The browser sends the length by itself.
      headers: { ...headers, 'content-length': String(this.sizeOf(partNumber)) },
    });
    return { url: url ?? '', headers, offset: (partNumber - 1) * this.ticket.partSize, expiresIn };
  }

  list({ after }: Fields): Promise<Actions['list']['reply']> {
    const request = {
      ...this.ticket.upload,
      options: {},
      after: after === undefined ? after : wholeNumber(after, 'after', 0),
    };
    return this.store.listParts(request, this.context);
  }

  async complete({ etags }: Fields): Promise<StoredObject> {
    const { store, ticket, context } = this;
    if (!Array.isArray(etags) || etags.length !== this.partCount)
      throw malformed(`etags must list all ${this.partCount} parts.`);
    const parts = etags.map((etag, index) => ({
      partNumber: index + 1,
      etag: text(etag, 'An ETag', LONGEST_ETAG),
      checksums: {},
    }));
    // Not every signature covers a part's length. The ETags tie Complete to the very parts that are measured here.
    const held = await this.heldParts();
    for (const { partNumber, etag } of parts) {
      const part = held.get(partNumber);
      if (!part || !sameEtag(part.etag, etag))
        throw new Refused(409, 'InvalidPart', `The store does not hold part ${partNumber} as it was named.`);
      if (part.size !== this.sizeOf(partNumber))
        throw new Refused(413, 'SizeMismatch', `Part ${partNumber} does not have the size that was granted.`);
    }
    if (parts.length === 0) parts.push({ partNumber: 1, etag: await this.sendEmptyPart(), checksums: {} });
    const request = {
      ...ticket.upload,
      options: { encryption: ticket.encryption === 'kms' ? ticket.encryption : undefined },
      parts,
      checksums: {},
    };
    const version = await store.completeUpload(request, context);
    return version.etag ? this.describe(version) : this.confirm();
  }

  /** Shows the object only if this very upload made it. */
  async confirm(): Promise<StoredObject> {
    const { bucket, key } = this.ticket.upload;
    const object = await this.store.stat({ bucket, key }, this.context);
    if (object.metadata[MARKER_NAME] === this.ticket.marker) return this.describe(object);
    throw new TransferError('NoSuchKey', 'The object is not that of this upload.');
  }

  async abort(): Promise<Actions['abort']['reply']> {
    await this.store.abortUpload(this.ticket.upload, this.context);
    return {};
  }

  private sizeOf(partNumber: number): number {
    const { file, partSize } = this.ticket;
    return Math.min(partSize, file.size - (partNumber - 1) * partSize);
  }

  private async heldParts(): Promise<Map<number, StoredPart>> {
    const held = new Map<number, StoredPart>();
    for await (const part of paginate<StoredPart, number>('listParts', (after) => this.list({ after })))
      held.set(part.partNumber, part);
    return held;
  }

  /** An upload needs one part, and an empty file has none. */
  private async sendEmptyPart(): Promise<string> {
    const body = { size: 0, checksums: { md5: EMPTY_MD5 }, async *chunks() {} };
    return (
      await this.store.uploadPart({ ...this.ticket.upload, partNumber: 1, options: {}, body }, this.context)
    ).etag;
  }

  private describe({ etag, versionId, digests }: ObjectVersion): StoredObject {
    const { upload, marker } = this.ticket;
    return { key: upload.key, marker, etag, versionId, digests: this.partCount > 0 ? digests : [] };
  }
}
