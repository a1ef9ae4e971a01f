import type { Clock } from './platform';

// One real listener a signal, however many wait on it: Node prints a warning from the eleventh on.
const listeners = new WeakMap<AbortSignal, { callbacks: Set<() => void>; fire: () => void }>();

/** Calls back when the signal fires, or now if it has. Returns a function that stops listening. */
export function onAbort(signal: AbortSignal, callback: () => void): () => void {
  if (signal.aborted) {
    callback();
    return () => {};
  }
  let entry = listeners.get(signal);
  if (!entry) {
    const callbacks = new Set<() => void>();
    const fire = (): void => {
      for (const each of [...callbacks]) each();
    };
    entry = { callbacks, fire };
    listeners.set(signal, entry);
  }
  const { callbacks, fire } = entry;
  if (callbacks.size === 0) signal.addEventListener('abort', fire, { once: true });
  callbacks.add(callback);
  return () => {
    if (callbacks.delete(callback) && callbacks.size === 0) signal.removeEventListener('abort', fire);
  };
}

/** Waits for `begin` to call back, unless the signal fires first. `begin` returns how to withdraw. */
export function waitFor(signal: AbortSignal, begin: (done: () => void) => () => void): Promise<void> {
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

export function sleep(clock: Clock, delay: number, signal: AbortSignal): Promise<void> {
  return waitFor(signal, (done) => clock.after(delay, done));
}

/** Stops waiting for work that cannot itself be stopped. */
export async function abortable<Result>(work: Promise<Result>, signal: AbortSignal): Promise<Result> {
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

  async until(isMet: () => boolean, signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    while (!isMet()) await (signal ? waitFor(signal, this.addWaiter) : new Promise<void>(this.addWaiter));
  }

  private readonly addWaiter = (wake: () => void): (() => void) => {
    this.waiters.add(wake);
    return () => this.waiters.delete(wake);
  };
}
