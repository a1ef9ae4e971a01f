import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { Blobs } from './blobs';
import { Bucket } from './bucket';
import { Journal } from './journal';
import type { Change, JournalEntry } from './records';

/** Buckets indexed in memory, their bytes in blob files, and every change in a journal. */
export class Storage {
  private constructor(
    readonly buckets: Map<string, Bucket>,
    readonly blobs: Blobs,
    private readonly journal: Journal,
  ) {}

  static async open(dir: string): Promise<Storage> {
    const blobDir = join(dir, 'blobs');
    const journalPath = join(dir, 'journal.jsonl');
    await mkdir(blobDir, { recursive: true });
    const blobs = new Blobs(blobDir);
    const buckets = new Map<string, Bucket>();
    for await (const entry of Journal.read(journalPath)) apply(buckets, blobs, entry);
    await blobs.startCollecting();
    return new Storage(buckets, blobs, Journal.create(journalPath, snapshot(buckets)));
  }

  commit(bucket: string, change: Change): void {
    this.journal.append({ bucket, change });
    apply(this.buckets, this.blobs, { bucket, change });
  }

  async close(): Promise<void> {
    this.journal.close();
    await this.blobs.settle();
  }
}

function apply(buckets: Map<string, Bucket>, blobs: Blobs, { bucket: name, change }: JournalEntry): void {
  const bucket = buckets.get(name);
  if (change.type === 'putBucket') {
    if (bucket) bucket.record = change.record;
    else buckets.set(name, new Bucket(change.record, blobs));
  } else if (change.type === 'deleteBucket') {
    bucket?.dropAllUploads();
    buckets.delete(name);
  } else {
    bucket?.apply(change);
  }
}

function* snapshot(buckets: Map<string, Bucket>): Generator<JournalEntry> {
  for (const [name, bucket] of buckets) {
    for (const change of bucket.snapshot()) yield { bucket: name, change };
  }
}
