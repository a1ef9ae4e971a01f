import type { Reader } from '../engine/contracts';
import type { Job } from '../engine/job';
import { hasCode, ignore, invalid, quote, TransferError } from '../errors';
import { MARKER_NAME } from '../marker';
import { checkOptionsSupported, isEmpty, wantedEncryption } from '../object-options';
import type { ObjectAttributes, ObjectVersion, WriteOptions } from '../objects';
import type { RequestContext, StoreDescription } from '../store';
import { describeObject, sameEtag, utf8Size } from '../validate';
import { currentObject, type ObjectSite } from './destination';

const KEPT_BY_COPIES = [
  'contentType',
  'cacheControl',
  'contentDisposition',
  'contentEncoding',
  'contentLanguage',
  'expires',
  'metadata',
] as const satisfies (keyof ObjectAttributes)[];
/** Room for the longest marker. */
const MARKER_SIZE = MARKER_NAME.length + 56;

function metadataSize({ metadata = {} }: WriteOptions): number {
  return utf8Size(Object.entries(metadata).flat().join(''));
}

export function hasRoomForMarker(
  options: WriteOptions,
  { limits }: Pick<StoreDescription, 'limits'>,
): boolean {
  return metadataSize(options) + MARKER_SIZE <= limits.maxMetadataSize;
}

export function checkSupported(
  options: WriteOptions,
  { limits, abilities }: Omit<StoreDescription, 'id'>,
): void {
  checkOptionsSupported(options, abilities);
  if (metadataSize(options) > limits.maxMetadataSize) {
    throw invalid(
      `The metadata has ${metadataSize(options)} bytes, and this store allows ${limits.maxMetadataSize}.`,
    );
  }
}

/** What a copy takes from its source wherever the caller says nothing. */
export async function inheritedOptions(
  job: Job,
  { object, readTags }: Reader,
  given: WriteOptions,
): Promise<WriteOptions> {
  if (!object) return {};
  const inherited: WriteOptions = Object.fromEntries(
    KEPT_BY_COPIES.flatMap((name) => (object[name] === undefined ? [] : [[name, object[name]]])),
  );
  if (given.tags !== undefined) return inherited;
  const tags = await readTags?.().catch((error: unknown) => {
    if (!hasCode(error, 'AccessDenied')) return ignore('Unsupported')(error);
    job.warn('TagsNotCopied', "The source's tags may not be read, so the copy has none.");
    return undefined;
  });
  return isEmpty(tags) ? inherited : { ...inherited, tags };
}

function alreadyExists({ address }: ObjectSite): TransferError {
  return new TransferError(
    'AlreadyExists',
    `The object ${describeObject(address)} exists, and overwrite is false.`,
  );
}

/** Some stores ignore the no-overwrite condition, so look as well. */
export async function refuseExisting(site: ObjectSite, context: RequestContext): Promise<void> {
  if (site.options.overwrite !== false) return;
  const exists = await site.store.stat(site.address, context).then(
    () => true,
    // An object under a customer key refuses a request that lacks it.
    (error: unknown) => hasCode(error, 'RequestRejected') || ignore('NoSuchKey', 'AccessDenied')(error),
  );
  if (exists) throw alreadyExists(site);
}

/** Ceph 16 drops the tags of a multipart upload and of a copy, but takes them afterwards. */
async function ensureTags(
  { store, address, abilities }: ObjectSite,
  tags: Record<string, string>,
  versionId: string | undefined,
  context: RequestContext,
): Promise<boolean> {
  if (!store.readTags || !abilities.supportedOptions.includes('tags')) return true;
  try {
    const kept = await store.readTags(address, context).catch(ignore('AccessDenied'));
    const isSame = (left: object, right: Record<string, string>): boolean =>
      Object.entries(left).every(([name, value]) => right[name] === value);
    if (!kept || (isSame(tags, kept) && isSame(kept, tags))) return true;
    await store.writeTags?.({ ...address, versionId, tags }, context);
    return store.writeTags !== undefined;
  } catch (error) {
    ignore('Unsupported')(error);
    return isEmpty(tags);
  }
}

/** Some stores take an option and drop it. For those that matter most, look at what was stored. */
export async function confirmOptions(site: ObjectSite, stored: ObjectVersion): Promise<void> {
  const { job, address, options } = site;
  const { storageClass, websiteRedirect, tags } = options;
  const encryption = wantedEncryption(options);
  const isSure =
    (encryption === undefined || encryption === stored.encryption) && !storageClass && !websiteRedirect;
  if (isSure && tags === undefined) return;
  const dropped = await job.requests.run({ operation: 'stat' }, async (attempt) => {
    const current = await currentObject(site, attempt);
    if (!current || !sameEtag(current.etag, stored.etag)) return undefined;
    if (encryption && current.encryption !== encryption)
      return encryption === 'customer' ? 'customerKey' : 'encryption';
    if (storageClass && (current.storageClass ?? 'standard').toLowerCase() !== storageClass.toLowerCase())
      return 'storageClass';
    if (websiteRedirect && current.websiteRedirect === undefined) return 'websiteRedirect';
    return tags && !(await ensureTags(site, tags, current.versionId, attempt)) ? 'tags' : undefined;
  });
  if (!dropped) return;
  throw new TransferError(
    'Unsupported',
    `The store made ${describeObject(address)} but ignored the option ${quote(dropped)}. Delete the object if it must not stay that way.`,
  );
}
