import type { ClientOptions, DownloadFileOptions, GeneralTransferOptions, UploadFileOptions } from '../calls';
import { Budget } from '../engine/budget';
import { Job } from '../engine/job';
import { type Route, startTransfer, type Transfer } from '../engine/transfer';
import { TransferError } from '../errors';
import type { TransferOptions } from '../options';
import type { DownloadFileResult, TransferResult, UploadResult } from '../results';
import { resolveSettings, type Settings } from '../settings';
import { checkObject, checkStore } from '../validate';
import { Ends } from './ends';
import { downloadPath } from './paths';
import { nodePlatform } from './platform';

/** Moves files and objects. Its transfers share its connections, memory and rate limit. */
export class TransferClient {
  readonly #options: ClientOptions;
  readonly #budget: Budget;
  readonly #running = new Map<Job, Promise<void>>();
  #closed = false;

  constructor(options: ClientOptions = {}) {
    if (options.store !== undefined) checkStore(options.store);
    resolveSettings(options, {});
    this.#options = { ...options };
    this.#budget = new Budget(options, nodePlatform.clock);
  }

  /** Uploads a file. After a failure or a crash, the same call carries on. */
  uploadFile(options: UploadFileOptions): Transfer<UploadResult> {
    return this.#start(options, (ends) => ({
      source: ends.fromFile(options),
      target: ends.toObject(options),
      result: (result) => ({ ...result, bucket: options.bucket, key: options.key }) as UploadResult,
    }));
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

  /** The general form: any source to any target. */
  transfer(options: GeneralTransferOptions): Transfer<TransferResult> {
    return this.#start(options, (ends) => ({
      source: ends.source(options.from),
      target: ends.target(options.to),
      result: (result) => result,
    }));
  }

  /** Stops running transfers as an abort signal would, waits for them, and frees connections and buffers. */
  async close(): Promise<void> {
    this.#closed = true;
    for (const job of this.#running.keys())
      job.stop(new TransferError('Aborted', 'Stopped because the client was closed.'));
    await Promise.all(this.#running.values());
    this.#options.store?.close?.();
    this.#budget.memory.dropSpare();
  }

  #start<Result>(options: TransferOptions, route: (ends: Ends) => Route<Result>): Transfer<Result> {
    let settings: Settings;
    let refusal: unknown;
    try {
      if (this.#closed) throw new TransferError('ClientClosed', 'The client is closed. Make a new one.');
      checkObject(options, 'options');
      settings = resolveSettings(this.#options, options);
    } catch (error) {
      // Bad options reject the transfer like any other failure, and never throw.
      settings = resolveSettings(this.#options, {});
      refusal = error;
    }
    const job = new Job(settings, nodePlatform, this.#budget);
    const { transfer, ended } = startTransfer(job, () => {
      if (refusal) throw refusal;
      return route(new Ends(this.#options.store, settings));
    });
    this.#running.set(job, ended);
    void ended.then(() => this.#running.delete(job));
    return transfer;
  }
}
