import type { Job } from '../engine/job';
import { TransferError } from '../errors';
import type { ObjectAddress, ObjectInfo, ReadOptions } from '../objects';
import type { Store } from '../store';
import { KiB } from '../units';

/** Held outside the memory budget, so it is far less than the block that each connection has. */
const SMALL = 64 * KiB;

/**
 * Fetches a small object and its metadata in one request. Absent when it is not as small as hoped,
 * or when the reply has no digest, which a request for the metadata may yet bring.
 */
export async function fetchSmall(
  job: Job,
  store: Store,
  object: ObjectAddress & ReadOptions,
  size = 0,
): Promise<{ info: ObjectInfo; bytes: Uint8Array } | undefined> {
  if (!Number.isInteger(size) || size < 1 || size > SMALL) return undefined;
  return job.requests.run({ operation: 'read', partNumber: 1 }, async (attempt) => {
    const reply = await store
      .read({ span: { start: 0, end: size }, isLikelyWhole: true, ...object }, attempt)
      .catch((error: unknown) => {
        if (error instanceof TransferError && error.status === 416) return undefined;
        throw error;
      });
    const bytes = new Uint8Array(size);
    let received = 0;
    for await (const chunk of reply?.body ?? []) {
      if (received + chunk.length > size) return undefined;
      bytes.set(chunk, received);
      received += chunk.length;
      attempt.touch();
    }
    const info = reply?.object?.();
    const isUsable =
      received === size && info?.size === size && info.etag && info.digests.some((digest) => !digest.parts);
    return isUsable ? { info, bytes } : undefined;
  });
}
