import type { IncomingMessage } from 'node:http';
import type { HeaderChanges } from './faults.js';

/** Headers as they are on the wire: in order, in their own case, repeats kept. */
export type HeaderList = [name: string, value: string][];

export function headersOf(message: IncomingMessage, changes: HeaderChanges = {}): HeaderList {
  const raw = message.rawHeaders;
  const list: HeaderList = [];
  const lengths: HeaderList = [];
  for (let index = 0; index < raw.length; index += 2) {
    const name = raw[index] ?? '';
    (name.toLowerCase() === 'content-length' ? lengths : list).push([name, raw[index + 1] ?? '']);
  }
  // Node re-encodes a Content-Disposition that comes after the Content-Length.
  list.push(...lengths);
  return withChanges(list, typeof changes === 'function' ? changes(message.headers) : changes);
}

export function withChanges(list: HeaderList, changes: Record<string, string | null>): HeaderList {
  let changed = list;
  for (const [name, value] of Object.entries(changes)) {
    changed = changed.filter(([present]) => present.toLowerCase() !== name.toLowerCase());
    if (value !== null) changed.push([name, value]);
  }
  return changed;
}

export function valuesOf(list: HeaderList, lowerCaseName: string): string[] {
  return list.filter(([name]) => name.toLowerCase() === lowerCaseName).map(([, value]) => value);
}
