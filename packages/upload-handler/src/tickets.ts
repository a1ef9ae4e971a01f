import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';
import type { UploadAddress } from 'partway';
import type { DeclaredFile } from './options';
import { malformed, noSuchUpload } from './refusal';

const CIPHER = 'aes-256-gcm';
const NONCE = 12;
const TAG = 16;

/** All that the server needs to know of an upload. The browser keeps it, so the server keeps nothing. */
export interface Ticket {
  upload: UploadAddress;
  file: DeclaredFile;
  partSize: number;
  marker: string;
  owner?: string;
  encryption?: 'managed' | 'kms' | 'customer';
}

/** Encrypts tickets, so that a caller can neither read nor alter one. */
export class Tickets {
  private readonly key: Buffer;

  constructor(secret: string) {
    // The format is part of the key, so a ticket of another format is simply unknown.
    this.key = Buffer.from(hkdfSync('sha256', secret, '', 'partway upload ticket 1', 32));
  }

  seal(ticket: Ticket): string {
    const nonce = randomBytes(NONCE);
    const cipher = createCipheriv(CIPHER, this.key, nonce);
    return Buffer.concat([
      nonce,
      cipher.update(JSON.stringify(ticket)),
      cipher.final(),
      cipher.getAuthTag(),
    ]).toString('base64url');
  }

  open(sealed: unknown): Ticket {
    if (typeof sealed !== 'string') throw malformed('ticket must be a string.');
    try {
      const bytes = Buffer.from(sealed, 'base64url');
      const cipher = createDecipheriv(CIPHER, this.key, bytes.subarray(0, NONCE), { authTagLength: TAG });
      cipher.setAuthTag(bytes.subarray(-TAG));
      return JSON.parse(
        Buffer.concat([cipher.update(bytes.subarray(NONCE, -TAG)), cipher.final()]).toString(),
      ) as Ticket;
    } catch {
      throw noSuchUpload();
    }
  }
}
