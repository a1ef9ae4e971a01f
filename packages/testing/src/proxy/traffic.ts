import type { Direction } from './link.js';
import type { ProxiedRequest } from './request.js';

/** The proxy's log and counters, and those who wait for them to change. */
export class Traffic {
  readonly requests: ProxiedRequest[] = [];
  bytesUp = 0;
  bytesDown = 0;
  inFlight = 0;
  peakInFlight = 0;
  /** Requests that began before the last reset stay out of the new totals. */
  #logged = new WeakSet<ProxiedRequest>();
  readonly #watchers = new Set<() => void>();

  begin(request: ProxiedRequest): void {
    this.requests.push(request);
    this.#logged.add(request);
    this.peakInFlight = Math.max(this.peakInFlight, ++this.inFlight);
    this.notify();
  }

  count(request: ProxiedRequest, direction: Direction, bytes: number): void {
    const counter = direction === 'up' ? 'bytesUp' : 'bytesDown';
    request[counter] += bytes;
    if (this.#logged.has(request)) this[counter] += bytes;
    this.notify();
  }

  finish(request: ProxiedRequest): void {
    request.finished = true;
    this.inFlight--;
    this.notify();
  }

  reset(): void {
    this.requests.length = 0;
    this.#logged = new WeakSet();
    this.bytesUp = 0;
    this.bytesDown = 0;
    this.peakInFlight = 0;
  }

  notify(): void {
    for (const watcher of this.#watchers) watcher();
  }

  waitFor(predicate: () => unknown): Promise<void> {
    return new Promise((resolve, reject) => {
      const watcher = (): void => {
        try {
          if (!predicate()) return;
          resolve();
        } catch (error) {
          reject(error);
        }
        this.#watchers.delete(watcher);
      };
      this.#watchers.add(watcher);
      watcher();
    });
  }
}
