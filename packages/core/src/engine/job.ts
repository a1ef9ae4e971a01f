import type { CheckpointStore } from '../checkpoint/store';
import type { Publish } from '../diagnostics';
import { messageOf, TransferError } from '../errors';
import type { TransferEvent } from '../events';
import type { Settings } from '../settings';
import type { Attempt } from './attempt';
import type { Budget } from './budget';
import type { Platform, Warn } from './platform';
import { ProgressTracker } from './progress';
import { RateLimiter } from './rate-limiter';
import { Requests } from './requests';
import { onAbort, type Signal, Stop } from './waiting';

const CLEANUP_ATTEMPTS = 3;
const CLEANUP_TIME = 10_000;

/** Calls a user's listener so that neither a throw nor a rejection reaches us. */
function notify<Value>(
  listener: ((value: Value) => unknown) | undefined,
  value: Value,
  onFailure: (error: unknown) => void,
): void {
  try {
    const result = listener?.(value);
    if (result instanceof Promise) result.catch(onFailure);
  } catch (error) {
    onFailure(error);
  }
}

/** What one call to the client runs with. The first reason to stop it is the one reported. */
export class Job {
  readonly signal = new Stop();
  readonly requests: Requests;
  readonly progress: ProgressTracker;
  readonly rate: RateLimiter;
  private readonly listening: (() => void)[];
  private listenerFailed = false;
  private id: string | undefined;

  constructor(
    readonly settings: Settings,
    readonly platform: Platform,
    readonly budget: Budget,
  ) {
    const { onProgress, progressInterval, rateLimit, signals } = settings;
    this.requests = new Requests(settings, platform, budget, this.signal, this.emit, this.publish);
    this.rate = new RateLimiter(platform.clock, rateLimit);
    this.progress = new ProgressTracker(
      progressInterval,
      platform.clock,
      onProgress && ((progress) => notify(onProgress, progress, this.reportListener)),
      this.emit,
    );
    this.listening = signals.map((signal) =>
      onAbort(signal, () =>
        this.stop(new TransferError('Aborted', 'Stopped by its abort signal.', { cause: signal.reason })),
      ),
    );
  }

  readonly emit = (event: TransferEvent): void => notify(this.settings.onEvent, event, () => {});

  readonly publish: Publish = (channel, message) =>
    this.platform.publish?.(channel, () => {
      this.id ??= this.platform.token();
      return { ...message, transferId: this.id };
    });

  readonly warn: Warn = (code, message) => this.emit({ type: 'warning', code, message });

  get checkpoints(): CheckpointStore {
    return this.settings.checkpointStore ?? this.platform.checkpoints(this.settings, this.warn);
  }

  get isRateLimited(): boolean {
    return Math.min(this.rate.slice, this.budget.rate.slice) < Number.POSITIVE_INFINITY;
  }

  stop(reason: TransferError): void {
    this.signal.abort(reason);
  }

  /** A request that still works once the job is stopped or paused. Someone is waiting to leave, so it is brief. */
  async cleanUp(operation: string, send: (attempt: Attempt) => Promise<void>): Promise<void> {
    const { retry, stallTimeout } = this.settings;
    const brief = {
      retry: { ...retry, maxAttempts: Math.min(retry.maxAttempts, CLEANUP_ATTEMPTS) },
      stallTimeout,
    };
    const deadline = new Stop();
    const cancel = this.platform.clock.after(CLEANUP_TIME, () =>
      deadline.abort(new TransferError('Stalled', `The store did not answer ${operation}.`)),
    );
    await new Requests(brief, this.platform, this.budget, deadline, this.emit)
      .run({ operation }, send)
      .finally(cancel);
  }

  /** Passes a request's payload on at the allowed rate. */
  async *meter(
    chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
    attempt: Attempt,
  ): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      for (let offset = 0; offset < chunk.length; ) {
        attempt.stop.throwIfAborted();
        const most = Math.min(this.rate.slice, this.budget.rate.slice);
        const slice = chunk.length <= most ? chunk.subarray(offset) : chunk.subarray(offset, offset + most);
        offset += slice.length;
        if (most < Number.POSITIVE_INFINITY)
          await attempt.locally(this.waitForRate(slice.length, attempt.stop));
        else attempt.touch();
        attempt.passed += slice.length;
        yield slice;
      }
    }
  }

  /** Lets go of the caller's signals. */
  detach(): void {
    for (const stopListening of this.listening) stopListening();
  }

  private async waitForRate(bytes: number, signal: Signal): Promise<void> {
    await this.rate.pass(this, bytes, signal);
    await this.budget.rate.pass(this, bytes, signal);
  }

  private readonly reportListener = (error: unknown): void => {
    if (!this.listenerFailed)
      this.warn('ListenerFailed', `onProgress threw, which does not stop the transfer: ${messageOf(error)}`);
    this.listenerFailed = true;
  };
}
