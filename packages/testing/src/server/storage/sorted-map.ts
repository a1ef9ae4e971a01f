const MAX_RUN_LENGTH = 512;

function utf8Rank(codeUnit: number): number {
  // Surrogates stand for code points above every other code unit.
  return codeUnit >= 0xd800 && codeUnit <= 0xdfff ? codeUnit + 0x10000 : codeUnit;
}

/** Orders strings as their UTF-8 bytes would be ordered. */
export function compareKeys(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) {
    const difference = utf8Rank(left.charCodeAt(index)) - utf8Rank(right.charCodeAt(index));
    if (difference !== 0) return difference;
  }
  return left.length - right.length;
}

function firstIndex<T>(items: T[], reached: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (reached(items[middle] as T)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** A map in UTF-8 key order. Keys are held in short runs, so that an insert moves only a few. */
export class SortedMap<Value> {
  private readonly byKey = new Map<string, Value>();
  private readonly runs: string[][] = [];

  get size(): number {
    return this.byKey.size;
  }

  get(key: string): Value | undefined {
    return this.byKey.get(key);
  }

  values(): Iterable<Value> {
    return this.byKey.values();
  }

  set(key: string, value: Value): void {
    const known = this.byKey.has(key);
    this.byKey.set(key, value);
    if (known) return;
    const { run, runIndex, index } = this.locate((other) => compareKeys(other, key) >= 0);
    run.splice(index, 0, key);
    if (this.runs.length === 0) this.runs.push(run);
    if (run.length > MAX_RUN_LENGTH) this.runs.splice(runIndex + 1, 0, run.splice(MAX_RUN_LENGTH / 2));
  }

  delete(key: string): void {
    if (!this.byKey.delete(key)) return;
    const { run, runIndex, index } = this.locate((other) => compareKeys(other, key) >= 0);
    run.splice(index, 1);
    if (run.length === 0) this.runs.splice(runIndex, 1);
  }

  /** The first entry whose key passes a test that every later key passes too. */
  seek(reached: (key: string) => boolean): [string, Value] | undefined {
    const { run, index } = this.locate(reached);
    const key = run[index];
    return key === undefined ? undefined : [key, this.byKey.get(key) as Value];
  }

  private locate(reached: (key: string) => boolean): { run: string[]; runIndex: number; index: number } {
    const firstRun = firstIndex(this.runs, (run) => reached(run.at(-1) as string));
    const runIndex = Math.min(firstRun, this.runs.length - 1);
    const run = this.runs[runIndex] ?? [];
    return { run, runIndex, index: firstIndex(run, reached) };
  }
}
