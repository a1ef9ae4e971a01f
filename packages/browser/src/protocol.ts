import type { ErrorCode, ObjectVersion, Page, StoredPart } from '@partway/core/portable';

// What the browser and the handler say to each other. Each call is a JSON POST of `{ action, ...its request }`.

/** A file as the browser describes it. Only `size` is enforced. */
export interface DeclaredFile {
  name: string;
  /** In bytes. */
  size: number;
  /** The MIME type that the browser guessed; it may be empty. */
  type: string;
  /** The `data` option of the upload. */
  data: Record<string, string>;
}

export interface StoredObject extends Pick<ObjectVersion, 'etag' | 'versionId' | 'digests'> {
  key: string;
  marker: string;
}

export interface PartUrl {
  url: string;
  headers: Record<string, string>;
  /** Where in the file the part begins. */
  offset: number;
  /** In milliseconds. */
  expiresIn: number;
}

export interface Actions {
  plan: { request: { file: DeclaredFile }; reply: { partSize: number; resendIsSafe: boolean } };
  start: { request: { file: DeclaredFile; token: string }; reply: { ticket: string } };
  sign: { request: { ticket: string; partNumber: number; md5: string }; reply: PartUrl };
  list: { request: { ticket: string; after?: number }; reply: Page<StoredPart, number> };
  complete: { request: { ticket: string; etags: string[] }; reply: StoredObject };
  confirm: { request: { ticket: string }; reply: StoredObject };
  abort: { request: { ticket: string }; reply: Record<string, never> };
}

export interface Refusal {
  error: { code: ErrorCode; message: string; retryable: boolean };
}
