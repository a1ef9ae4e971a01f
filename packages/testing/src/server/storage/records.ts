import type { ChecksumAlgorithm, Digests } from '../digests';

/** A run of bytes in one blob file. Blobs never change, so copies share them. */
export interface Extent {
  blob: string;
  offset: number;
  length: number;
}

export interface Content {
  size: number;
  /** With its quotes. */
  etag: string;
  digests: Digests;
  extents: Extent[];
}

export interface Part extends Content {
  number: number;
  modified: number;
}

export type Encryption =
  { kind: 'managed' } | { kind: 'kms'; keyId: string } | { kind: 'customer'; keyMd5: string };

export type Pairs = [name: string, value: string][];

/** What the writer chose at PUT or Create. */
export interface Attributes {
  contentHeaders: Pairs;
  metadata: Pairs;
  tags: Pairs;
  acl: string;
  storageClass: string;
  redirect?: string;
  encryption?: Encryption;
}

export interface ChecksumScheme {
  algorithm: ChecksumAlgorithm;
  type: 'FULL_OBJECT' | 'COMPOSITE';
}

export interface Checksum extends ChecksumScheme {
  value: string;
}

/** The version id of objects written while versioning is off or suspended. */
export const NULL_VERSION = 'null';

interface VersionHead {
  key: string;
  versionId: string;
  modified: number;
}

export interface ObjectBody {
  size: number;
  etag: string;
  checksum?: Checksum;
  attributes: Attributes;
  multipart: boolean;
  parts: Content[];
}

export interface StoredObject extends VersionHead, ObjectBody {
  deleteMarker?: false;
}

export interface DeleteMarker extends VersionHead {
  deleteMarker: true;
}

export type Version = StoredObject | DeleteMarker;

export interface UploadRecord {
  id: string;
  key: string;
  initiated: number;
  attributes: Attributes;
  scheme?: ChecksumScheme;
  sequential?: boolean;
}

export interface BucketRecord {
  name: string;
  region: string;
  created: number;
  versioning?: 'Enabled' | 'Suspended';
}

/** One atomic step within a bucket. */
export type BucketChange =
  | { type: 'putVersion'; version: Version; completes?: string }
  | { type: 'deleteVersion'; key: string; versionId: string }
  | { type: 'putTags'; key: string; versionId: string; tags: Pairs }
  | { type: 'createUpload'; upload: UploadRecord }
  | { type: 'putPart'; key: string; uploadId: string; part: Part }
  | { type: 'abortUpload'; key: string; uploadId: string };

export type Change = BucketChange | { type: 'putBucket'; record: BucketRecord } | { type: 'deleteBucket' };

export interface JournalEntry {
  bucket: string;
  change: Change;
}
