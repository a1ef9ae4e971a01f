import type { Publish } from '../diagnostics';
import { asTransferError, type ErrorCode, hasCode, type TransferError } from '../errors';
import type { TransferEvent } from '../events';
import { paginate } from '../paging';
import type { RetryPolicy, Settings } from '../settings';
import type { Page } from '../store';
import { Attempt } from './attempt';
import type { Budget } from './budget';
import { Slots } from './fair-queue';
import type { Platform } from './platform';
import { type Flow, Stragglers } from './stragglers';
import { Condition, onAbort, type Signal, sleep } from './waiting';

export interface RequestLabel {
  operation: string;
  partNumber?: number;
  /** Milliseconds of silence to allow on top of `stallTimeout`, for work that the server does alone. */
  extraPatience?: number;
  /** Its reply names something that must be recorded or cleaned up, so a stop gives it a moment to arrive. */
  needsReply?: 'always' | 'once sent';
  /** Set on a request that moves a part's bytes, which is then watched for being a straggler. */
  payload?(): Pick<Flow, 'size' | 'redo'>;
}

/** Interrupts an attempt that is to run again at once, without counting as a failure. */
const REDO = Symbol('redo');
type Tried<Result> = { result: Result } | { error: TransferError | typeof REDO; madeHeadway: boolean };
const REPLY_GRACE = 2000;
/** An adapter that keeps asking to refresh, re-sign or redirect is not going to succeed. */
const MOST_CORRECTIONS = 3;
const CORRECTIONS = ['CredentialsExpired', 'ClockSkew', 'WrongRegion'];

function retryDelay(policy: RetryPolicy, failures: number, random: number, retryAfter = 0): number {
  const ceiling = Math.min(policy.maxDelay, policy.baseDelay * 2 ** Math.min(failures - 1, 40));
  return Math.round(Math.min(policy.maxDelay, Math.max(retryAfter, ceiling * (1 - random / 2))));
}

/** The one retry loop. Every request goes through it, for a connection, a stall watch and pausing. */
export class Requests {
  readonly flows = new Stragglers();
  /** For requests that move a part's bytes. The scheduler sets how many there are. */
  readonly lanes = new Slots(Number.POSITIVE_INFINITY);
  private readonly inFlight = new Set<Attempt>();
  private readonly changed = new Condition();
  private paused = false;
  private successes = 0;

  constructor(
    private readonly settings: Pick<Settings, 'retry' | 'stallTimeout'>,
    private readonly platform: Platform,
    private readonly budget: Budget,
    private readonly signal: Signal,
    private readonly emit: (event: TransferEvent) => void,
    private readonly publish?: Publish,
  ) {}

  async run<Result>(label: RequestLabel, send: (attempt: Attempt) => Promise<Result>): Promise<Result> {
    const { retry, stallTimeout } = this.settings;
    let failures = 0;
    let stalls = 0;
    for (let number = 1; ; number++) {
      if (this.paused) await this.changed.until(() => !this.paused, this.signal);
      const successesBefore = this.successes;
      // Each stall buys more patience, so that a server that is only slow to answer is heard in the end.
      const patience = stallTimeout * Math.min(1 + stalls / 2, 4) + (label.extraPatience ?? 0);
      const connect = (): Promise<Tried<Result>> =>
        this.budget.connections.use(this, this.signal, () => this.attempt(label, number, patience, send));
      const outcome = await (label.payload ? this.lanes.use(this, this.signal, connect) : connect());
      if ('result' in outcome) return outcome.result;
      this.signal.throwIfAborted();
      const { error, madeHeadway } = outcome;
      if (error === REDO) continue;

      // Being told to slow down while other requests get through is no sign of a lost cause.
      const othersGetThrough = error.code === 'Throttled' && this.successes > successesBefore;
      failures = madeHeadway ? 1 : othersGetThrough ? Math.max(1, failures) : failures + 1;
      if (error.code === 'Stalled') stalls++;
      const most = CORRECTIONS.includes(error.code)
        ? Math.min(MOST_CORRECTIONS, retry.maxAttempts)
        : retry.maxAttempts;
      if (!error.retryable || failures >= most) throw error;

      const delay = retryDelay(retry, failures, this.platform.random(), error.retryAfter);
      const { operation, partNumber } = label;
      const notice = {
        operation,
        partNumber,
        attempt: number,
        delay,
        code: error.code,
        message: error.message,
      };
      this.emit({ type: 'retry', ...notice });
      this.publish?.('partway:retry', notice);
      await sleep(this.platform.clock, delay, this.signal);
    }
  }

  /** The entries of a listing, with a request for each page. */
  pages<Entry, Cursor>(
    operation: string,
    fetchPage: (cursor: Cursor | undefined, attempt: Attempt) => Promise<Page<Entry, Cursor>>,
  ): AsyncGenerator<Entry> {
    return paginate<Entry, Cursor>(operation, (cursor) =>
      this.run({ operation }, (attempt) => fetchPage(cursor, attempt)),
    );
  }

  /** Resolves once nothing is in flight, or on `resume()`. */
  pause(): Promise<void> {
    this.paused = true;
    for (const attempt of this.inFlight) if (!attempt.awaitingReply) attempt.interrupt(REDO);
    return this.changed.until(() => !this.paused || this.inFlight.size === 0);
  }

  resume(): void {
    this.paused = false;
    this.changed.notify();
  }

  private async attempt<Result>(
    label: RequestLabel,
    number: number,
    patience: number,
    send: (attempt: Attempt) => Promise<Result>,
  ): Promise<Tried<Result>> {
    if (this.paused || this.signal.aborted) return { error: REDO, madeHeadway: false };
    const { clock } = this.platform;
    const attempt = new Attempt(number, patience, clock, this.budget.memory);
    attempt.awaitingReply = label.needsReply === 'always';
    const stop = (): void => attempt.interrupt(this.signal.reason);
    let cancelGrace = (): void => {};
    const stopListening = onAbort(this.signal, () => {
      if (label.needsReply && attempt.awaitingReply) cancelGrace = clock.after(REPLY_GRACE, stop);
      else stop();
    });
    this.inFlight.add(attempt);
    const { connections } = this.budget;
    const { epoch } = connections;
    const payload = label.payload?.();
    const flow = payload && {
      size: payload.size,
      redo: payload.redo,
      startedAt: attempt.startedAt,
      moved: () => attempt.moved,
      retire: () => attempt.interrupt(REDO),
    };
    if (flow) this.flows.add(flow);
    const { operation, partNumber } = label;
    const publishPart = (error?: ErrorCode | 'interrupted'): void => {
      if (partNumber !== undefined)
        this.publish?.('partway:part', {
          operation,
          partNumber,
          attempt: number,
          duration: clock.now() - attempt.startedAt,
          error,
        });
    };
    try {
      const result = await send(attempt);
      attempt.end(true);
      this.successes++;
      connections.succeeded();
      if (flow) this.flows.remove(flow, clock.now(), true);
      publishPart();
      return { result };
    } catch (thrown) {
      const cause: unknown = attempt.stop.aborted ? attempt.stop.reason : thrown;
      attempt.end(false);
      if (hasCode(cause, 'Throttled')) connections.throttled(epoch);
      if (flow) this.flows.remove(flow, clock.now(), false);
      const error = cause === REDO ? REDO : asTransferError(cause);
      publishPart(error === REDO || this.signal.aborted ? 'interrupted' : error.code);
      return { error, madeHeadway: attempt.madeHeadway };
    } finally {
      stopListening();
      cancelGrace();
      this.inFlight.delete(attempt);
      this.changed.notify();
    }
  }
}
