import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { decodeEntry, encodeEntry, failedTo, ifMissing, isRecord, quote } from '@partway/core';
import { TransferError } from 'partway';
import type { SavedItem } from './items';

const FORMAT = 1;
const SUFFIX = '.item';
const DATES = [
  'createdAt',
  'updatedAt',
  'startAt',
  'startedAt',
  'finishedAt',
  'expires',
  'ifModifiedSince',
  'ifUnmodifiedSince',
];

/** JSON has no dates. Users' own maps, such as metadata, may have the same names and are left alone. */
export function reviveDates<Value>(value: Value): Value {
  const holders: unknown[] = isRecord(value) ? [value, value.from, value.to] : [];
  for (const holder of holders.filter(isRecord)) {
    for (const name of DATES) if (typeof holder[name] === 'string') holder[name] = new Date(holder[name]);
  }
  return value;
}

/** A file for each item, replaced whole, so that a change costs the same in a queue of any size. */
export class ItemFiles {
  private readonly folder: string;
  private readonly writes = new Map<string, Promise<void>>();

  constructor(dir: string) {
    this.folder = join(dir, 'items');
  }

  async create(): Promise<void> {
    await mkdir(this.folder, { recursive: true, mode: 0o700 }).catch(failedTo('create', this.folder));
  }

  async ids(): Promise<string[]> {
    const names = await readdir(this.folder).catch(failedTo('list', this.folder));
    return names.filter((name) => name.endsWith(SUFFIX)).map((name) => name.slice(0, -SUFFIX.length));
  }

  /** Throws for a file that is damaged or of a newer format, and leaves it as it is. */
  async read(id: string): Promise<SavedItem | undefined> {
    const path = this.pathOf(id);
    const text = await readFile(path, 'utf8').catch(ifMissing).catch(failedTo('read', path));
    if (text === undefined) return undefined;
    const [, format, record = ''] = /^partway-queue-item (\d+) (.*)$/s.exec(text.trimEnd()) ?? [];
    if (Number(format) > FORMAT)
      throw new TransferError(
        'CheckpointTooNew',
        `${quote(path)} was written by a later release. Upgrade Partway.`,
      );
    const item = decodeEntry(record, '');
    if (!isRecord(item) || item.id !== id)
      throw new TransferError(
        'FileError',
        `${quote(path)} is damaged. Delete it, and add its transfer again.`,
      );
    return reviveDates(item) as unknown as SavedItem;
  }

  save(item: SavedItem): Promise<void> {
    const path = this.pathOf(item.id);
    const text = `partway-queue-item ${FORMAT} ${encodeEntry(item, '')}\n`;
    return this.inTurn(item.id, async () => {
      await writeFile(`${path}.new`, text, { mode: 0o600 });
      await rename(`${path}.new`, path);
    });
  }

  delete(id: string): Promise<void> {
    return this.inTurn(id, () => rm(this.pathOf(id), { force: true }));
  }

  async settled(): Promise<void> {
    await Promise.all(this.writes.values());
  }

  private pathOf(id: string): string {
    return join(this.folder, id + SUFFIX);
  }

  private inTurn(id: string, write: () => Promise<void>): Promise<void> {
    const written = (this.writes.get(id) ?? Promise.resolve())
      .then(write)
      .catch(failedTo('write', this.pathOf(id)));
    const last: Promise<void> = written
      .catch(() => {})
      .then(() => void (this.writes.get(id) === last && this.writes.delete(id)));
    this.writes.set(id, last);
    return written;
  }
}
