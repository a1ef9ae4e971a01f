/** A binary heap, so that finding what runs next does not slow down with the size of the queue. */
export class Heap<Entry> {
  private readonly entries: Entry[] = [];

  constructor(private readonly isBefore: (left: Entry, right: Entry) => boolean) {}

  get first(): Entry | undefined {
    return this.entries[0];
  }

  push(entry: Entry): void {
    let place = this.entries.push(entry) - 1;
    while (place > 0 && this.swapIfBefore(place, (place - 1) >> 1)) place = (place - 1) >> 1;
  }

  pop(): void {
    const { entries } = this;
    const last = entries.pop();
    if (last === undefined || entries.length === 0) return;
    entries[0] = last;
    for (let place = 0; ; ) {
      const [left, right] = [entries[2 * place + 1], entries[2 * place + 2]];
      const child =
        2 * place + (left !== undefined && right !== undefined && this.isBefore(right, left) ? 2 : 1);
      if (!this.swapIfBefore(child, place)) return;
      place = child;
    }
  }

  private swapIfBefore(child: number, parent: number): boolean {
    const [lower, upper] = [this.entries[child], this.entries[parent]];
    if (lower === undefined || upper === undefined || !this.isBefore(lower, upper)) return false;
    [this.entries[child], this.entries[parent]] = [upper, lower];
    return true;
  }
}
