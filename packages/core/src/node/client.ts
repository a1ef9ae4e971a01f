import { type Comparison, compareSources } from '../api/compare';
import { type MultipartApi, multipartApi } from '../api/multipart';
import { deleteObject, listObjects, objectUrl, presign, statObject } from '../api/objects';
import { Runner } from '../api/runner';
import type {
  ClientOptions,
  CompareOptions,
  CopyObjectOptions,
  DeleteOptions,
  DownloadFileOptions,
  DownloadStreamOptions,
  GeneralTransferOptions,
  ListOptions,
  ObjectLocation,
  PresignOptions,
  StatOptions,
  UploadFileOptions,
  UploadStreamOptions,
} from '../calls';
import type { Source } from '../engine/contracts';
import type { Route, Transfer } from '../engine/transfer';
import type { ListedObject, ListedPrefix, ObjectInfo } from '../objects';
import { CONTENT_OPTIONS, END_OPTIONS, refuseMisplaced } from '../option-names';
import type { RequestOptions, TransferOptions } from '../options';
import type { DownloadFileResult, DownloadResult, TransferResult, UploadResult } from '../results';
import { parseRate } from '../settings';
import { bodySource } from '../sources/body-source';
import type { RequestContext } from '../store';
import type { Size } from '../units';
import { Ends, guessType } from './ends';
import { downloadPath } from './paths';
import { nodePlatform } from './platform';
import { type CheckpointsApi, checkpointsApi } from './saved-checkpoints';
import { type DownloadStream, downloadStream } from './streams';
import { type UploadsApi, uploadsApi } from './unfinished-uploads';

function toObject(ends: Ends, source: Source, to: ObjectLocation, sourceName?: string): Route<UploadResult> {
  return { source, target: ends.toObject(to, sourceName), result: (result) => result as UploadResult };
}

/** Moves files and objects. Its calls share its connections, memory and rate limit. */
export class TransferClient {
  readonly multipart: MultipartApi;
  /** Unfinished uploads in a bucket. */
  readonly uploads: UploadsApi;
  /** Checkpoints of unfinished transfers. */
  readonly checkpoints: CheckpointsApi;
  readonly #runner: Runner;

  constructor(options: ClientOptions = {}) {
    const runner = new Runner(options, nodePlatform);
    this.#runner = runner;
    this.multipart = multipartApi(runner, {
      source: (from, settings) => new Ends(runner, settings).fromLocal(from),
      guessType,
    });
    this.uploads = uploadsApi(runner);
    this.checkpoints = checkpointsApi(runner);
  }

  /** Uploads a file. After a failure or a crash, the same call carries on. */
  uploadFile(options: UploadFileOptions): Transfer<UploadResult> {
    return this.#start(options, (ends) => toObject(ends, ends.fromFile(options), options, options.file));
  }

  /** Uploads a stream, an iterable or bytes. Unless it can be resumed, a failure leaves no object and no open upload. */
  uploadStream(options: UploadStreamOptions): Transfer<UploadResult> {
    return this.#start(options, (ends) => toObject(ends, bodySource(options), options));
  }

  /** Downloads an object in parallel ranges. After a failure or a crash, the same call carries on. */
  downloadFile(options: DownloadFileOptions): Transfer<DownloadFileResult> {
    return this.#start(options, (ends) => {
      const file = downloadPath(options.file, options.key);
      return {
        source: ends.fromObject(options),
        target: ends.toFile({ ...options, file }),
        result: (result) => ({ ...result, file }) as DownloadFileResult,
      };
    });
  }

  /** Reads an object as a stream, fetching ranges ahead in parallel. */
  downloadStream(options: DownloadStreamOptions): DownloadStream {
    return downloadStream((target) =>
      this.#start(options, (ends) => ({
        source: ends.fromObject(options),
        target,
        result: (result) => result as DownloadResult,
      })),
    );
  }

  /** Copies an object of any size: within a store on the server, between stores through memory. It resumes. */
  copyObject(options: CopyObjectOptions): Transfer<UploadResult> {
    return this.#start(options, (ends) => {
      refuseMisplaced(options, END_OPTIONS, 'goes in from or in to');
      const route = toObject(ends, ends.fromObject(options.from), options.to);
      refuseMisplaced(options.to, CONTENT_OPTIONS, 'goes in from, not in to');
      return route;
    });
  }

  /** The general form: any source to any target. */
  transfer(options: GeneralTransferOptions): Transfer<TransferResult> {
    return this.#start(options, (ends) => {
      refuseMisplaced(options, END_OPTIONS, 'goes in from or in to');
      const { from, to } = options;
      return { source: ends.source(from), target: ends.target(to, from), result: (result) => result };
    });
  }

  /** Whether two files or objects hold the same bytes. It goes by their stores' checksums where it can, and reads them where it must. */
  compare(options: CompareOptions): Promise<Comparison> {
    return this.#runner.call(options, (job) => {
      const ends = new Ends(this.#runner, job.settings);
      return compareSources(job, [ends.source(options.left), ends.source(options.right)]);
    });
  }

  /** An object's metadata. A missing object is a `NoSuchKey` error. */
  stat(options: StatOptions): Promise<ObjectInfo> {
    return this.#runner.call(options, (job) => statObject(job, this.#runner.storeOf(options), options));
  }

  /** Objects in the byte order of their keys, a page at a time. */
  list(options: ListOptions): AsyncIterableIterator<ListedObject | ListedPrefix> {
    return this.#runner.iterate(options, (job) => listObjects(job, this.#runner.storeOf(options), options));
  }

  /** Succeeds when there is no such object. */
  delete(options: DeleteOptions): Promise<void> {
    return this.#runner.call(options, (job) => deleteObject(job, this.#runner.storeOf(options), options));
  }

  /** A URL that lets its holder get or put an object, or put a part, for a time. Nothing is sent. */
  presign(options: PresignOptions): Promise<string> {
    return this.#runner.call({}, () => presign(this.#runner.storeOf(options), options));
  }

  /** An object's unsigned URL, which works if the object is public. */
  objectUrl(options: ObjectLocation): Promise<string> {
    return this.#runner.call({}, () => objectUrl(this.#runner.storeOf(options), options));
  }

  /** Runs a request of your own under the client's retry policy, stall watch and connection budget. */
  request<Result>(
    options: RequestOptions,
    operation: string,
    send: (context: RequestContext) => Promise<Result>,
  ): Promise<Result> {
    return this.#runner.call(options, (job) => job.requests.run({ operation }, send));
  }

  /** Changes the limit that all its transfers share, in bytes a second; `undefined` lifts it. */
  setRateLimit(rateLimit: Size | undefined): void {
    this.#runner.budget.rate.setRate(parseRate(rateLimit));
  }

  /** Stops running calls as an abort signal would, waits for them, and frees connections and buffers. */
  close(): Promise<void> {
    return this.#runner.close();
  }

  #start<Result>(options: TransferOptions, route: (ends: Ends) => Route<Result>): Transfer<Result> {
    return this.#runner.transfer(options, (settings) => route(new Ends(this.#runner, settings)));
  }
}
