import { type Blobs, extentsOf } from './blobs';
import {
  type BucketChange,
  type BucketRecord,
  type Change,
  NULL_VERSION,
  type Part,
  type StoredObject,
  type UploadRecord,
  type Version,
} from './records';
import { SortedMap } from './sorted-map';

export interface Upload {
  record: UploadRecord;
  parts: Map<number, Part>;
}

/** The index of one bucket. Change it through `Storage.commit`, which also writes the journal. */
export class Bucket {
  /** Oldest version first. */
  readonly versions = new SortedMap<Version[]>();
  /** By key, then by upload id. */
  readonly uploads = new SortedMap<Map<string, Upload>>();

  constructor(
    public record: BucketRecord,
    private readonly blobs: Blobs,
  ) {}

  /** The latest version unless one is named. */
  version(key: string, versionId?: string): Version | undefined {
    const versions = this.versions.get(key);
    if (versionId === undefined) return versions?.at(-1);
    return versions?.findLast((version) => version.versionId === versionId);
  }

  object(key: string, versionId?: string): StoredObject | undefined {
    const version = this.version(key, versionId);
    return version?.deleteMarker ? undefined : version;
  }

  upload(key: string, uploadId: string): Upload | undefined {
    return this.uploads.get(key)?.get(uploadId);
  }

  apply(change: BucketChange): void {
    switch (change.type) {
      case 'putVersion':
        this.putVersion(change.version);
        if (change.completes) this.dropUpload(change.version.key, change.completes);
        break;
      case 'deleteVersion':
        this.dropVersion(change.key, change.versionId);
        break;
      case 'putTags': {
        const object = this.object(change.key, change.versionId);
        if (object) object.attributes = { ...object.attributes, tags: change.tags };
        break;
      }
      case 'createUpload': {
        const { upload: record } = change;
        const siblings = this.uploads.get(record.key) ?? new Map<string, Upload>();
        this.uploads.set(record.key, siblings.set(record.id, { record, parts: new Map() }));
        break;
      }
      case 'putPart':
        this.putPart(change.key, change.uploadId, change.part);
        break;
      case 'abortUpload':
        this.dropUpload(change.key, change.uploadId);
        break;
    }
  }

  dropAllUploads(): void {
    for (const siblings of this.uploads.values()) {
      for (const { record } of siblings.values()) this.dropUpload(record.key, record.id);
    }
  }

  /** The fewest changes that rebuild this bucket. */
  *snapshot(): Generator<Change> {
    yield { type: 'putBucket', record: this.record };
    for (const versions of this.versions.values()) {
      for (const version of versions) yield { type: 'putVersion', version };
    }
    for (const siblings of this.uploads.values()) {
      for (const { record, parts } of siblings.values()) {
        yield { type: 'createUpload', upload: record };
        for (const part of parts.values())
          yield { type: 'putPart', key: record.key, uploadId: record.id, part };
      }
    }
  }

  private putVersion(version: Version): void {
    if (!version.deleteMarker) this.blobs.retain(extentsOf(version.parts));
    if (version.versionId === NULL_VERSION) this.dropVersion(version.key, NULL_VERSION);
    const versions = this.versions.get(version.key) ?? [];
    versions.push(version);
    this.versions.set(version.key, versions);
  }

  private dropVersion(key: string, versionId: string): void {
    const versions = this.versions.get(key);
    const version = this.version(key, versionId);
    if (!versions || !version) return;
    versions.splice(versions.lastIndexOf(version), 1);
    if (versions.length === 0) this.versions.delete(key);
    if (!version.deleteMarker) this.blobs.release(extentsOf(version.parts));
  }

  private putPart(key: string, uploadId: string, part: Part): void {
    const parts = this.upload(key, uploadId)?.parts;
    if (!parts) return;
    this.blobs.retain(part.extents);
    this.blobs.release(parts.get(part.number)?.extents ?? []);
    parts.set(part.number, part);
  }

  private dropUpload(key: string, uploadId: string): void {
    const siblings = this.uploads.get(key);
    const upload = siblings?.get(uploadId);
    if (!siblings || !upload) return;
    siblings.delete(uploadId);
    if (siblings.size === 0) this.uploads.delete(key);
    this.blobs.release(extentsOf(upload.parts.values()));
  }
}
