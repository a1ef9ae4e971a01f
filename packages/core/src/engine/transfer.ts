import { asTransferError, hasCode, TransferError } from '../errors';
import type { Progress, TransferState } from '../events';
import type { TransferResult } from '../results';
import { parseRate } from '../settings';
import type { Size } from '../units';
import type { Source, Target } from './contracts';
import type { Job } from './job';
import type { ProgressTracker } from './progress';
import { Run } from './run';

/** The controls of a transfer that has started. */
export interface TransferControls {
  readonly state: TransferState;
  /** The progress right now. */
  readonly progress: Progress;
  /** Resolves once nothing is in flight. Parts that were sent in full get their reply; the rest are dropped. */
  pause(): Promise<void>;
  resume(): void;
  /**
   * Stops, and deletes the parts, the checkpoint and the temporary file; also after a failure.
   * The transfer rejects with `Cancelled`, unless its last request succeeds within two seconds.
   */
  cancel(): Promise<void>;
  /** Bytes a second; `undefined` lifts the limit. */
  setRateLimit(rateLimit: Size | undefined): void;
}

/** A transfer that has started. Await it for the result. */
export interface Transfer<Result = TransferResult> extends Promise<Result>, TransferControls {}

export interface Route<Result> {
  source: Source;
  target: Target;
  result(result: TransferResult): Result;
}

const READ = Symbol('read');
type Gauged = { [READ](): { state: TransferState; progress: ProgressTracker } };
// Getters of its own would give each transfer a shape of its own, which is slow to make and to use.
const READINGS: PropertyDescriptorMap & ThisType<Gauged> = {
  state: {
    enumerable: true,
    get(): TransferState {
      return this[READ]().state;
    },
  },
  progress: {
    enumerable: true,
    get(): Progress {
      return this[READ]().progress.snapshot();
    },
  },
};

/** `route` checks the caller's input; what it throws rejects the transfer. */
export function startTransfer<Result>(
  job: Job,
  route: () => Route<Result>,
): { transfer: Transfer<Result>; ended: Promise<void> } {
  let state: TransferState = 'running';
  let run: Run | undefined;
  const enter = (next: TransferState): void => {
    state = next;
    if (next === 'running') job.progress.startClock();
    else job.progress.stopClock();
    job.emit({ type: 'state', state });
  };

  const execute = async (): Promise<Result> => {
    try {
      const { source, target, result } = route();
      run = new Run(job, source, target);
      const outcome = result(await run.execute());
      enter('completed');
      return outcome;
    } catch (error) {
      // So that no listener runs before the caller holds the transfer.
      await Promise.resolve();
      enter(hasCode(error, 'Cancelled') ? 'cancelled' : 'failed');
      throw asTransferError(error);
    } finally {
      job.detach();
    }
  };
  const execution = execute();
  const ended = execution.then(
    () => {},
    () => {},
  );
  // A promise of its own, so that a failure which nobody awaits is still an unhandled rejection.
  const promise = execution.then((result) => result);
  void ended.then(() => {
    // Whoever stopped the transfer knows how it ends.
    if (hasCode(job.signal.reason, 'Cancelled', 'Aborted')) promise.catch(() => {});
  });

  let cancelling: Promise<void> | undefined;
  const methods: Omit<TransferControls, 'state' | 'progress'> & Gauged = {
    async pause() {
      if (state !== 'running' && state !== 'paused') return;
      const idle = job.requests.pause();
      if (state === 'running') enter('paused');
      await idle;
    },
    resume() {
      if (state !== 'paused') return;
      job.requests.resume();
      enter('running');
    },
    cancel() {
      job.stop(new TransferError('Cancelled', 'The transfer was cancelled.'));
      cancelling ??= ended
        .then(() => run?.discardLeftovers())
        .finally(() => {
          cancelling = undefined;
        });
      return cancelling;
    },
    setRateLimit: (rateLimit) => job.rate.setRate(parseRate(rateLimit)),
    [READ]: () => ({ state, progress: job.progress }),
  };
  const transfer = Object.defineProperties(Object.assign(promise, methods), READINGS) as Transfer<Result> &
    Gauged;
  return { transfer, ended };
}
