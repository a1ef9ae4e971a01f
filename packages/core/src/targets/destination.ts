import type { Algorithm } from '../digest/digest';
import type { Reader } from '../engine/contracts';
import type { Job } from '../engine/job';
import { ignore } from '../errors';
import type { ObjectAddress, ObjectInfo, WriteOptions } from '../objects';
import type { RequestContext, Store, StoreDescription, UploadChecksum } from '../store';

/** An object that is to be written, and how. */
export interface ObjectSite extends Omit<StoreDescription, 'id'> {
  job: Job;
  store: Store;
  address: ObjectAddress;
  options: WriteOptions;
}

/** All that the pieces of an object target share. */
export interface Destination extends ObjectSite {
  reader: Reader;
  /** `options` without a guessed content type, which may differ in a later release. */
  chosen: WriteOptions;
}

export function sendsChecksums({ job, abilities }: ObjectSite): boolean {
  return job.settings.verify !== 'off' || abilities.needsChecksum;
}

/** The hash that the store is to check each part against. */
export function enforcedAlgorithms(site: ObjectSite, checksum: UploadChecksum | undefined): Algorithm[] {
  if (!sendsChecksums(site)) return [];
  if (!checksum) return ['md5'];
  return checksum.trust === 'offered' ? [checksum.algorithm, 'md5'] : [checksum.algorithm];
}

/** The object now under the key, if there is one and we may see it. */
export function currentObject(
  { store, address, options }: ObjectSite,
  context: RequestContext,
): Promise<ObjectInfo | undefined> {
  const { customerKey } = options;
  // Another's object may want a different customer key, and the store then refuses the request.
  return store
    .stat({ ...address, customerKey }, context)
    .catch(ignore('NoSuchKey', 'AccessDenied', 'RequestRejected'));
}
