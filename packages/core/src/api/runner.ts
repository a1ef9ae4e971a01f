import type { ClientOptions, InStore } from '../calls';
import { Budget } from '../engine/budget';
import { Job } from '../engine/job';
import type { Platform } from '../engine/platform';
import { type Route, startTransfer, type Transfer } from '../engine/transfer';
import { asTransferError, TransferError } from '../errors';
import { END_OPTIONS, refuseMisplaced, refuseMisspelt } from '../option-names';
import type { TransferOptions } from '../options';
import { resolveSettings, type Settings } from '../settings';
import type { Store } from '../store';
import { checkObject, checkStore } from '../validate';

/** Runs a client's calls within its options and budget, and ends them when it closes. */
export class Runner {
  readonly budget: Budget;
  private readonly options: ClientOptions;
  private readonly running = new Map<Job, Promise<unknown> | undefined>();
  private isClosed = false;

  constructor(
    options: ClientOptions,
    private readonly platform: Platform,
  ) {
    checkObject(options, 'options');
    refuseMisspelt(options);
    refuseMisplaced(options, END_OPTIONS, 'goes in each call, not on the client');
    if (options.store !== undefined) checkStore(options.store);
    resolveSettings(options, {});
    this.options = { ...options };
    this.budget = new Budget(options, platform.clock);
  }

  storeOf({ store }: InStore): Store {
    return checkStore(store ?? this.options.store);
  }

  /** Bad input rejects the transfer like any other failure, and never throws. */
  transfer<Result>(options: TransferOptions, route: (settings: Settings) => Route<Result>): Transfer<Result> {
    let job: Job;
    let refusal: unknown;
    try {
      job = this.createJob(options);
    } catch (error) {
      job = new Job(resolveSettings(this.options, {}), this.platform, this.budget);
      refusal = error;
    }
    const { transfer, ended } = startTransfer(job, () => {
      if (refusal) throw refusal;
      return route(job.settings);
    });
    this.running.set(job, ended);
    void ended.then(() => this.running.delete(job));
    return transfer;
  }

  async call<Result>(options: TransferOptions, work: (job: Job) => Promise<Result>): Promise<Result> {
    const job = this.createJob(options);
    try {
      const result = work(job);
      this.running.set(job, result);
      return await result;
    } catch (error) {
      throw asTransferError(error);
    } finally {
      this.end(job);
    }
  }

  async *iterate<Entry>(
    options: TransferOptions,
    entries: (job: Job) => AsyncIterable<Entry>,
  ): AsyncGenerator<Entry, void> {
    const job = this.createJob(options);
    // Closing does not wait for it: its caller may never ask for the next entry.
    this.running.set(job, undefined);
    try {
      yield* entries(job);
    } catch (error) {
      throw asTransferError(error);
    } finally {
      this.end(job);
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    for (const job of this.running.keys())
      job.stop(new TransferError('Aborted', 'Stopped because the client was closed.'));
    await Promise.allSettled(this.running.values());
    this.options.store?.close?.();
    this.budget.memory.dropSpare();
  }

  private createJob(options: TransferOptions): Job {
    if (this.isClosed) throw new TransferError('ClientClosed', 'The client is closed. Make a new one.');
    checkObject(options, 'options');
    refuseMisspelt(options);
    return new Job(resolveSettings(this.options, options), this.platform, this.budget);
  }

  private end(job: Job): void {
    job.detach();
    this.running.delete(job);
  }
}
