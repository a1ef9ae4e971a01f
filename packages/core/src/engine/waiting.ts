import type { Clock } from './platform';

/** An abort signal for our own use. Node 20's is slow to make and to listen to, which counts with many small files. */
export class Stop {
  aborted = false;
  reason: unknown;
  readonly callbacks = new Set<() => void>();

  abort(reason: unknown): void {
    if (this.aborted) return;
    this.aborted = true;
    this.reason = reason;
    fire(this.callbacks);
  }

  throwIfAborted(): void {
    if (this.aborted) throw this.reason;
  }
}

export type Signal = AbortSignal | Stop;

/** The cheaper of a request's signals, where its context is the engine's own. */
export function signalOf(context: { signal: AbortSignal; stop?: Stop }): Signal {
  return context.stop ?? context.signal;
}

function fire(callbacks: Set<() => void>): void {
  for (const each of [...callbacks]) each();
}

// One real listener a signal, however many wait on it: Node prints a warning from the eleventh on.
const listeners = new WeakMap<AbortSignal, { callbacks: Set<() => void>; listener: () => void }>();

/** Calls back when the signal fires, or now if it has. Returns a function that stops listening. */
export function onAbort(signal: Signal, callback: () => void): () => void {
  if (signal.aborted) {
    callback();
    return () => {};
  }
  if (!('addEventListener' in signal)) {
    signal.callbacks.add(callback);
    return () => void signal.callbacks.delete(callback);
  }
  let entry = listeners.get(signal);
  if (!entry) {
    const callbacks = new Set<() => void>();
    entry = { callbacks, listener: () => fire(callbacks) };
    listeners.set(signal, entry);
  }
  const { callbacks, listener } = entry;
  if (callbacks.size === 0) signal.addEventListener('abort', listener, { once: true });
  callbacks.add(callback);
  return () => {
    if (callbacks.delete(callback) && callbacks.size === 0) signal.removeEventListener('abort', listener);
  };
}

/** Waits for `begin` to call back, unless the signal fires first. `begin` returns how to withdraw. */
export function waitFor(signal: Signal, begin: (done: () => void) => () => void): Promise<void> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    let withdraw = (): void => {};
    const stopListening = onAbort(signal, () => {
      stopListening();
      withdraw();
      reject(signal.reason);
    });
    withdraw = begin(() => {
      stopListening();
      resolve();
    });
  });
}

export function sleep(clock: Clock, delay: number, signal: Signal): Promise<void> {
  return waitFor(signal, (done) => clock.after(delay, done));
}

/** Stops waiting for work that cannot itself be stopped. */
export async function abortable<Result>(work: Promise<Result>, signal: Signal): Promise<Result> {
  work.catch(() => {});
  await waitFor(signal, (done) => {
    work.then(done, done);
    return () => {};
  });
  return work;
}

/** Lets code wait until something that another part of the program changes becomes true. */
export class Condition {
  private readonly waiters = new Set<() => void>();

  notify(): void {
    if (this.waiters.size === 0) return;
    const waiters = [...this.waiters];
    this.waiters.clear();
    for (const wake of waiters) wake();
  }

  async until(isMet: () => boolean, signal?: Signal): Promise<void> {
    signal?.throwIfAborted();
    while (!isMet()) await (signal ? waitFor(signal, this.addWaiter) : new Promise<void>(this.addWaiter));
  }

  private readonly addWaiter = (wake: () => void): (() => void) => {
    this.waiters.add(wake);
    return () => this.waiters.delete(wake);
  };
}
