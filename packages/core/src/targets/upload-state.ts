import { isOffset, isRecord } from '../checkpoint/format';
import type { Piece } from '../digest/combine';
import { type Checksums, sha256Text } from '../digest/digest';
import type { Layout, LayoutShape } from '../engine/layout';
import type { UploadAddress } from '../objects';
import type { CreatedUpload } from '../store';
import type { Destination } from './destination';

/** What a checkpoint's header holds of a multipart upload. */
export interface UploadState extends CreatedUpload {
  bucket: string;
  key: string;
  shape: LayoutShape;
  /** The token in the object's marker, if it has one. */
  token?: string;
  /** A hash of the options, some of which are secret. */
  options: string;
}

/** Written without `etag` before a part is sent, and with it once the store has it. */
export interface PartEntry {
  part: number;
  size: number;
  checksums: Checksums;
  etag?: string;
  /** The state of the hash of a remote source, up to the end of this part. */
  sourceHash?: unknown;
}

export interface Part extends Piece {
  partNumber: number;
  etag: string;
}

export function isUploadState(value: unknown): value is UploadState {
  if (!isRecord(value) || typeof value.uploadId !== 'string' || !isRecord(value.shape)) return false;
  return isOffset(value.shape.partSize) && value.shape.partSize > 0;
}

export function isPartEntry(value: unknown): value is PartEntry {
  return (
    isRecord(value) &&
    isOffset(value.part) &&
    value.part > 0 &&
    isOffset(value.size) &&
    isRecord(value.checksums)
  );
}

export function partOf({ part, size, checksums }: PartEntry, etag: string, layout: Layout): Part {
  const { start } = layout.span(part);
  return { partNumber: part, start, end: start + size, checksums, etag };
}

function canonical(_name: string, value: unknown): unknown {
  if (value instanceof Uint8Array) return [...value];
  if (!isRecord(value) || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([left], [right]) => (left < right ? -1 : 1)));
}

/** Changes with any option that is fixed when an upload is created. */
export function fingerprint({ job, chosen }: Destination, isCopy: boolean): Promise<string> {
  const { marker, verify } = job.settings;
  const fixed = {
    ...chosen,
    overwrite: undefined,
    callback: undefined,
    trafficLimit: undefined,
    marker,
    checked: verify !== 'off',
    isCopy,
  };
  return sha256Text(job.platform.createHasher, JSON.stringify(fixed, canonical));
}

/** The name that a process holds for as long as it works on an upload. */
export function uploadClaim({ bucket, key, uploadId }: UploadAddress): string {
  return JSON.stringify([bucket, key, uploadId]);
}
