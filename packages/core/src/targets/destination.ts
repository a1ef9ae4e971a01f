import type { Algorithm } from '../digest/digest';
import type { Reader } from '../engine/contracts';
import type { Job } from '../engine/job';
import { ignore } from '../errors';
import type { ObjectAddress, ObjectInfo, WriteOptions } from '../objects';
import type { RequestContext, Store, StoreDescription, UploadChecksum } from '../store';

/** All that the pieces of an object target share. */
export interface Destination extends Omit<StoreDescription, 'id'> {
  job: Job;
  reader: Reader;
  store: Store;
  address: ObjectAddress;
  options: WriteOptions;
}

export function sendsChecksums({ job, abilities }: Destination): boolean {
  return job.settings.verify !== 'off' || abilities.needsChecksum;
}

/** The hash that the store is to check each part against. */
export function enforcedAlgorithms(
  destination: Destination,
  checksum: UploadChecksum | undefined,
): Algorithm[] {
  return sendsChecksums(destination) ? [checksum?.algorithm ?? 'md5'] : [];
}

/** The object now under the key, if there is one and we may see it. */
export function currentObject(
  { store, address, options }: Destination,
  context: RequestContext,
): Promise<ObjectInfo | undefined> {
  const { customerKey } = options;
  // Another's object may want a different customer key, and the store then refuses the request.
  return store
    .stat({ ...address, customerKey }, context)
    .catch(ignore('NoSuchKey', 'AccessDenied', 'RequestRejected'));
}
