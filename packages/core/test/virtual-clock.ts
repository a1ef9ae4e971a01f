/** A clock that moves only when told to, and lets promises settle between timers. */
export class VirtualClock {
  time = 0;
  timers = new Set();

  now = () => this.time;

  after = (delay, callback) => {
    const timer = { at: this.time + delay, callback };
    this.timers.add(timer);
    return () => void this.timers.delete(timer);
  };

  /** Fires the earliest timer that is due by `limit`. */
  async step(limit = Number.POSITIVE_INFINITY) {
    await new Promise(setImmediate);
    const [next] = [...this.timers].sort((left, right) => left.at - right.at);
    if (!next || next.at > limit) return false;
    this.timers.delete(next);
    this.time = next.at;
    next.callback();
    return true;
  }

  async advance(duration) {
    const end = this.time + duration;
    while (await this.step(end));
    this.time = end;
  }
}
