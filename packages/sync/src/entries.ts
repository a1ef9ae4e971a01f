import type { TransferError } from 'partway';

/** Something that a side holds. A folder's key ends in `/`. */
export interface Entry {
  key: string;
  /** `unreadable` stands for a name or folder that could not be looked at, and `leftover` for a temporary file that a crash left. */
  kind: 'file' | 'folder' | 'symlink' | 'special' | 'unreadable' | 'leftover';
  size: number;
  /** A file's modification time, or the time an object was written. */
  time?: Date;
  etag?: string;
  error?: TransferError;
}

/** UTF-16 puts surrogates below the last of the other characters, and UTF-8 above. */
function rank(unit: number): number {
  return unit < 0xd800 ? unit : unit < 0xe000 ? unit + 0x2000 : unit - 0x800;
}

/** The order of UTF-8 bytes, in which stores list keys. */
export function compareKeys(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) {
    if (left[index] !== right[index]) return rank(left.charCodeAt(index)) - rank(right.charCodeAt(index));
  }
  return left.length - right.length;
}

export interface Pair {
  key: string;
  source?: Entry;
  target?: Entry;
}

/** Walks two sorted listings side by side. */
export async function* pairUp(
  sources: AsyncIterable<Entry>,
  targets: AsyncIterable<Entry>,
): AsyncGenerator<Pair> {
  const [left, right] = [sources[Symbol.asyncIterator](), targets[Symbol.asyncIterator]()];
  const next = async (side: AsyncIterator<Entry>): Promise<Entry | undefined> => (await side.next()).value;
  try {
    let [source, target] = await Promise.all([next(left), next(right)]);
    for (let first = source ?? target; first; first = source ?? target) {
      const order = source && target ? compareKeys(source.key, target.key) : source ? -1 : 1;
      yield {
        key: (order > 0 && target ? target : first).key,
        source: order <= 0 ? source : undefined,
        target: order >= 0 ? target : undefined,
      };
      if (order <= 0) source = await next(left);
      if (order >= 0) target = await next(right);
    }
  } finally {
    await Promise.allSettled([left.return?.(), right.return?.()]);
  }
}

/** Remembers keys for as long as later ones, which come in order, can lie beneath them. */
export class Ancestors {
  private readonly keys: string[] = [];

  add(key: string): void {
    this.keys.push(key.replace(/\/$/, ''));
  }

  above(key: string): string | undefined {
    while (this.keys.length > 0 && !key.startsWith(this.keys.at(-1) ?? '')) this.keys.pop();
    return this.keys.find((each) => key[each.length] === '/');
  }
}
