import { TransferError } from './errors';
import type { Page } from './store';

/** The entries of all pages, each page fetched when it is reached. */
export async function* paginate<Entry, Cursor>(
  operation: string,
  fetchPage: (cursor: Cursor | undefined) => Promise<Page<Entry, Cursor>>,
): AsyncGenerator<Entry> {
  let cursor: Cursor | undefined;
  // Compared with a cursor from ever further back, which finds a cycle of any length in constant memory.
  let landmark: string | undefined;
  for (let count = 1; ; count++) {
    const { entries, next } = await fetchPage(cursor);
    if (next !== undefined && JSON.stringify(next) === landmark) {
      throw new TransferError('BadReply', `The store's pages for ${operation} go round in a circle.`);
    }
    yield* entries;
    if (next === undefined) return;
    if (Number.isInteger(Math.log2(count))) landmark = JSON.stringify(next);
    cursor = next;
  }
}
