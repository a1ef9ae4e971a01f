import type {
  BodyLocation,
  ContentOptions,
  FileLocation,
  InStore,
  ObjectLocation,
  ObjectSource,
} from '../calls';
import type { Source } from '../engine/contracts';
import type { Job } from '../engine/job';
import type { Transfer } from '../engine/transfer';
import { hasCode, invalid, TransferError } from '../errors';
import { accessOptions, readOptions, writeOptions } from '../object-options';
import type {
  AccessOptions,
  ListedPrefix,
  ListedUpload,
  ObjectVersion,
  StoredPart,
  UploadAddress,
  WriteOptions,
} from '../objects';
import type { RequestOptions, TransferOptions } from '../options';
import type { Settings } from '../settings';
import { resolveRange } from '../sources/slice';
import type { ListQuery, Store, UploadMarkers } from '../store';
import type { ObjectSite } from '../targets/destination';
import { partTarget } from '../targets/part-target';
import { withEtag } from '../targets/server-copy';
import { completeUpload, verifyCompleted } from '../targets/upload-complete';
import { listParts } from '../targets/upload-resume';
import type { Part } from '../targets/upload-state';
import { checkSupported, refuseExisting } from '../targets/write-options';
import { parseSize, type Size } from '../units';
import { checkAddress, checkObject, checkPartNumber, checkText, checkUpload, unsupported } from '../validate';
import { checkListQuery } from './objects';
import type { Runner } from './runner';

export interface UploadLocation extends UploadAddress, InStore {}

export interface UploadedPart {
  /** From 1. */
  partNumber: number;
  etag: string;
}

export interface InitiateOptions extends ObjectLocation, WriteOptions, RequestOptions {}

export type UploadPartOptions = UploadLocation &
  AccessOptions &
  TransferOptions &
  ((FileLocation & Pick<ContentOptions, 'range'>) | Omit<BodyLocation, 'version'>) & { partNumber: number };

export interface UploadPartCopyOptions extends UploadLocation, AccessOptions, RequestOptions {
  partNumber: number;
  /** An object in the same store. Give `ifMatch` or `versionId` to tie all parts to one version. */
  from: Omit<ObjectSource, 'store' | 'sizeHint' | 'sha256' | 'sha1' | 'md5'>;
}

export interface CompleteOptions
  extends UploadLocation,
    AccessOptions,
    Pick<WriteOptions, 'overwrite' | 'acl' | 'callback'>,
    RequestOptions {
  /** In any order. Default: all that the store holds. On OSS, `acl` and `callback` are given here and not at `initiate`. */
  parts?: UploadedPart[];
  /** Refuse to complete unless the parts add up to this, which catches a missing one. Default: not checked. */
  size?: Size;
}

export interface ListPartsOptions
  extends UploadLocation,
    AccessOptions,
    RequestOptions,
    Pick<ListQuery, 'pageSize'> {
  /** List only parts after this number. Default: from the first. */
  partNumberMarker?: number;
}

export interface ListUploadsOptions extends ListQuery, UploadMarkers, InStore, RequestOptions {}

/** Multipart uploads step by step, with the client's retries and budgets. Steps may run in different processes. */
export interface MultipartApi {
  initiate(options: InitiateOptions): Promise<UploadAddress>;
  /** Sends a file, a range of one, or a body, checked by its MD5. */
  uploadPart(options: UploadPartOptions): Transfer<UploadedPart & { size: number }>;
  uploadPartCopy(options: UploadPartCopyOptions): Promise<UploadedPart>;
  complete(options: CompleteOptions): Promise<ObjectVersion>;
  abort(options: UploadLocation & RequestOptions): Promise<void>;
  listParts(options: ListPartsOptions): AsyncIterableIterator<StoredPart>;
  listUploads(options: ListUploadsOptions): AsyncIterableIterator<ListedUpload | ListedPrefix>;
}

/** Folds at the delimiter itself, because Ceph 16 leaves the folded entries out of its replies. */
export async function* listUploads(
  job: Job,
  store: Store,
  options: ListUploadsOptions,
): AsyncGenerator<ListedUpload | ListedPrefix> {
  const { keyMarker, uploadIdMarker } = options;
  for (const [name, marker] of Object.entries({ keyMarker, uploadIdMarker })) checkText(marker ?? '', name);
  const { bucket, prefix = '', delimiter, pageSize } = checkListQuery(options);
  const uploads = job.requests.pages<ListedUpload, UploadMarkers>(
    'listUploads',
    (markers = { keyMarker, uploadIdMarker }, context) =>
      store.listUploads({ bucket, prefix, pageSize, ...markers }, context),
  );
  let folded = keyMarker;
  for await (const upload of uploads) {
    if (!upload.key.startsWith(prefix)) continue;
    const cut = delimiter ? upload.key.indexOf(delimiter, prefix.length) : -1;
    const common = upload.key.slice(0, cut + (delimiter?.length ?? 0));
    if (cut < 0) yield upload;
    else if (common !== folded) yield { type: 'prefix', prefix: common };
    if (cut >= 0) folded = common;
  }
}

async function chooseParts(
  site: ObjectSite,
  uploadId: string,
  { parts: given, size }: CompleteOptions,
): Promise<Part[]> {
  if (given === undefined && size === undefined && site.abilities.completeAll) return [];
  const listed: StoredPart[] = [];
  if (given === undefined || size !== undefined)
    for await (const part of listParts(site, uploadId)) listed.push(part);
  if (given !== undefined && !Array.isArray(given))
    throw invalid('parts must be an array of { partNumber, etag }.');
  const parts = (given ?? listed).map((part): Part => {
    const etag = checkText(part?.etag, "A part's etag");
    const md5 = /^"?([0-9a-f]{32})"?$/i.exec(etag)?.[1]?.toLowerCase();
    return {
      partNumber: checkPartNumber(part.partNumber, site.limits),
      etag,
      start: 0,
      end: 0,
      checksums: md5 ? { md5 } : {},
    };
  });
  const numbers = new Set(parts.map((part) => part.partNumber));
  if (parts.length === 0 || numbers.size < parts.length)
    throw invalid('An upload is completed from at least one part, each named once.');
  const total = listed.reduce((sum, part) => sum + (numbers.has(part.partNumber) ? part.size : 0), 0);
  if (size !== undefined && total !== parseSize(size, 'size', 0)) {
    throw new TransferError(
      'SizeMismatch',
      `The parts hold ${total} bytes, not ${size}. The upload is still open.`,
    );
  }
  return parts.sort((left, right) => left.partNumber - right.partNumber);
}

interface Environment {
  source(from: FileLocation | BodyLocation, settings: Settings): Source;
  guessType(name: string): Promise<string | undefined>;
}

export function multipartApi(runner: Runner, { source, guessType }: Environment): MultipartApi {
  const siteOf = async (job: Job, given: ObjectLocation, options: WriteOptions): Promise<ObjectSite> => {
    const store = runner.storeOf(given);
    const description = await store.describe();
    checkSupported(options, description);
    return { ...description, job, store, address: checkAddress(given, description.limits), options };
  };

  return {
    initiate: (given) =>
      runner.call(given, async (job) => {
        const site = await siteOf(job, given, writeOptions(given));
        const misplaced = site.abilities.lateOptions?.find((name) => site.options[name] !== undefined);
        if (misplaced) throw invalid(`This store takes ${misplaced} at complete, not at initiate.`);
        const options = { contentType: await guessType(site.address.key), ...site.options };
        const { uploadId } = await job.requests.run(
          { operation: 'createUpload', needsReply: 'always' },
          async (attempt) => {
            await refuseExisting(site, attempt);
            return site.store.createUpload({ ...site.address, options }, attempt);
          },
        );
        return { ...site.address, uploadId };
      }),

    uploadPart: (given) =>
      runner.transfer(given, (settings) => ({
        source: source(given, settings),
        target: partTarget(runner.storeOf(given), given, accessOptions(given)),
        result: ({ etag = '', size }) => ({ partNumber: given.partNumber, etag, size }),
      })),

    uploadPartCopy: (given) =>
      runner.call(given, async (job) => {
        const { store, limits, abilities, options } = await siteOf(job, given, accessOptions(given));
        if (!abilities.partCopy) throw unsupported('copying parts');
        checkObject(given.from, 'from');
        const part = {
          ...checkUpload(given, limits),
          partNumber: checkPartNumber(given.partNumber, limits),
          options,
        };
        const source = { ...checkAddress(given.from, limits), ...readOptions(given.from) };
        const { range } = given.from;
        // Some stores copy the whole source when a range is out of bounds.
        const span =
          range &&
          resolveRange(
            range,
            (await job.requests.run({ operation: 'stat' }, (attempt) => store.stat(source, attempt))).size,
          );
        if (span && span.start === span.end) throw invalid('range must not be empty.');
        return job.requests.run({ operation: 'copyPart', partNumber: part.partNumber }, async (attempt) => {
          const { etag } = withEtag(await store.copyPart?.({ ...part, source, span }, attempt));
          return { partNumber: part.partNumber, etag };
        });
      }),

    complete: (given) =>
      runner.call(given, async (job) => {
        const site = await siteOf(
          job,
          given,
          writeOptions({
            ...accessOptions(given),
            overwrite: given.overwrite,
            acl: given.acl,
            callback: given.callback,
          }),
        );
        const { uploadId } = checkUpload(given, site.limits);
        if (given.acl !== undefined && !site.abilities.lateOptions?.includes('acl'))
          throw invalid('This store takes acl at initiate, not at complete.');
        const parts = await chooseParts(site, uploadId, given);
        const stored = await completeUpload(site, { uploadId }, parts);
        if (job.settings.verify !== 'off') await verifyCompleted(site, parts, stored);
        const { etag, versionId, requestId, digests, encryption, callback } = stored;
        return { etag, versionId, requestId, digests, encryption, callback };
      }),

    abort: (given) =>
      runner.call(given, async (job) => {
        const { store, limits } = await siteOf(job, given, {});
        const upload = checkUpload(given, limits);
        await job.requests.run({ operation: 'abortUpload' }, (attempt) =>
          store.abortUpload(upload, attempt).catch((error: unknown) => {
            // An earlier try, whose reply was lost, may have done it.
            if (!attempt.isRepeat || !hasCode(error, 'NoSuchUpload')) throw error;
          }),
        );
      }),

    listParts: (given) =>
      runner.iterate(given, async function* (job) {
        const site = await siteOf(job, given, accessOptions(given));
        const after = given.partNumberMarker
          ? checkPartNumber(given.partNumberMarker, site.limits)
          : undefined;
        yield* listParts(site, checkUpload(given, site.limits).uploadId, {
          after,
          pageSize: checkListQuery(given).pageSize,
        });
      }),

    listUploads: (given) => runner.iterate(given, (job) => listUploads(job, runner.storeOf(given), given)),
  };
}
