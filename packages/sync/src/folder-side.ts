import { isUtf8 } from 'node:buffer';
import type { Stats } from 'node:fs';
import { lstat, mkdir, readdir, rmdir, stat, unlink } from 'node:fs/promises';
import { join, resolve, sep } from 'node:path';
import { checkPath, failedTo, fileError, quote, systemCode, TEMP_NAME } from '@partway/core';
import { TransferError } from 'partway';
import { compareKeys, type Entry } from './entries';
import type { Filter } from './filter';
import type { SelectionOptions } from './options';
import type { Side } from './side';

const STATS_AT_ONCE = 64;

const NOT_IN_NAMES =
  process.platform === 'win32' ? /[\p{Cc}\\<>:"|?*]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/iu : /\0/;

export function unsafeKey(key: string, why: string): TransferError {
  return new TransferError('UnsafeKey', `The key ${quote(key)} cannot be a file in the folder: ${why}.`);
}

function segmentsOf(key: string): string[] {
  const segments = key.replace(/\/$/, '').split('/');
  for (const segment of segments) {
    if (segment === '' || segment === '.' || segment === '..')
      throw unsafeKey(key, `it has ${segment ? `a "${segment}"` : 'an empty'} segment`);
    if (NOT_IN_NAMES.test(segment) || Buffer.byteLength(segment) > 255)
      throw unsafeKey(key, 'this file system does not allow one of its names');
  }
  return segments;
}

function ifAbsent(error: unknown): undefined {
  if (!['ENOENT', 'ENOTDIR'].includes(systemCode(error) ?? '')) throw error;
  return undefined;
}

function entryOf(key: string, stats: Stats): Entry {
  const kind = stats.isFile()
    ? 'file'
    : stats.isDirectory()
      ? 'folder'
      : stats.isSymbolicLink()
        ? 'symlink'
        : 'special';
  return {
    key: kind === 'folder' ? `${key}/` : key,
    kind,
    size: kind === 'file' ? stats.size : 0,
    time: new Date(Math.round(stats.mtimeMs)),
  };
}

export interface FolderRules extends Pick<SelectionOptions, 'symlinks' | 'folderMarkers'> {
  filter: Filter;
  /** A target need not exist yet. */
  isTarget: boolean;
}

class FolderSide implements Side {
  readonly isFolder = true;
  /** Files that ask about a folder at the same time share one look at it. */
  private readonly looks = new Map<string, Promise<Stats | undefined>>();

  constructor(
    private readonly root: string,
    private readonly rules: FolderRules,
  ) {}

  async *list(): AsyncGenerator<Entry> {
    const stats = await stat(this.root)
      .catch((error: unknown) => (this.rules.isTarget ? ifAbsent(error) : Promise.reject(error)))
      .catch(failedTo('list', this.root));
    if (stats)
      yield* this.walk('', await this.children('').catch(failedTo('list', this.root)), [
        `${stats.dev}:${stats.ino}`,
      ]);
  }

  async find(key: string): Promise<Entry | undefined> {
    if (this.rules.symlinks !== 'follow') await this.checkParents(key);
    const entry = await this.look(segmentsOf(key).join('/'));
    return entry?.key === key ? entry : undefined;
  }

  async timeOf(entry: Entry): Promise<Date | undefined> {
    return entry.time;
  }

  locate(key: string): { file: string } {
    return { file: [this.root, ...segmentsOf(key)].join(sep) };
  }

  checkWritable(key: string): Promise<void> {
    return this.checkParents(key);
  }

  async makeFolder(key: string): Promise<void> {
    await mkdir(this.locate(key).file, { recursive: true }).catch(failedTo('create', key));
  }

  /** Folders that this leaves empty go too. */
  async delete(key: string): Promise<void> {
    await this.checkParents(key);
    const segments = segmentsOf(key);
    if (!key.endsWith('/'))
      await unlink(join(this.root, ...segments))
        .catch(ifAbsent)
        .catch(failedTo('delete', key));
    for (let depth = segments.length - (key.endsWith('/') ? 0 : 1); depth > 0; depth--) {
      if (await rmdir(join(this.root, ...segments.slice(0, depth))).catch(() => true)) return;
    }
  }

  /** No folder on the way may be a symlink, which could lead anywhere. */
  private async checkParents(key: string): Promise<void> {
    const segments = segmentsOf(key);
    for (let depth = 1; depth <= segments.length - (key.endsWith('/') ? 0 : 1); depth++) {
      const parent = segments.slice(0, depth).join('/');
      const stats = await (this.looks.get(parent) ?? this.lookAtParent(parent));
      if (!stats) return;
      if (!stats.isDirectory())
        throw unsafeKey(key, `${quote(parent)} is ${stats.isSymbolicLink() ? 'a symlink' : 'a file'} there`);
    }
  }

  private lookAtParent(parent: string): Promise<Stats | undefined> {
    const looking = lstat(join(this.root, parent))
      .catch(ifAbsent)
      .catch(failedTo('look at', parent))
      .finally(() => this.looks.delete(parent));
    this.looks.set(parent, looking);
    return looking;
  }

  private async look(key: string): Promise<Entry | undefined> {
    const path = join(this.root, key);
    try {
      const own = await lstat(path).catch(ifAbsent);
      const stats = own?.isSymbolicLink() && this.rules.symlinks === 'follow' ? await stat(path) : own;
      return stats && entryOf(key, stats);
    } catch (error) {
      return { key, kind: 'unreadable', size: 0, error: fileError(error, 'read', path) };
    }
  }

  private async children(folder: string): Promise<Entry[]> {
    const names = await readdir(join(this.root, folder), { encoding: 'buffer' });
    const describe = async (bytes: Buffer): Promise<Entry | undefined> => {
      const key = folder + bytes.toString();
      if (!isUtf8(bytes))
        return {
          key,
          kind: 'unreadable',
          size: 0,
          error: new TransferError(
            'UnsafeKey',
            `The name ${quote(key)} is not UTF-8, so it cannot be a key.`,
          ),
        };
      const temporary = TEMP_NAME.exec(bytes.toString());
      const entry = temporary && !temporary[1] ? undefined : await this.look(key);
      return temporary && entry ? { ...entry, kind: 'leftover' } : entry;
    };
    const entries: Entry[] = [];
    while (names.length > 0) {
      for (const entry of await Promise.all(names.splice(-STATS_AT_ONCE).map(describe)))
        if (entry) entries.push(entry);
    }
    return entries.sort((left, right) => compareKeys(left.key, right.key));
  }

  private async *walk(folder: string, entries: Entry[], trail: string[]): AsyncGenerator<Entry> {
    if (folder !== '' && entries.length === 0 && this.rules.folderMarkers)
      yield { key: folder, kind: 'folder', size: 0 };
    for (const entry of entries) {
      const { key } = entry;
      if (entry.kind !== 'folder') yield entry;
      if (entry.kind !== 'folder' || this.rules.filter.excludes(key)) continue;
      let inside: [Entry[], string];
      try {
        const { dev, ino } = await stat(join(this.root, key));
        if (trail.includes(`${dev}:${ino}`)) throw new Error('it is a symlink to a folder that holds it');
        inside = [await this.children(key), `${dev}:${ino}`];
      } catch (error) {
        yield { key, kind: 'unreadable', size: 0, error: fileError(error, 'list', join(this.root, key)) };
        continue;
      }
      yield* this.walk(key, inside[0], [...trail, inside[1]]);
    }
  }
}

export function folderSide(dir: string, rules: FolderRules): Side {
  return new FolderSide(resolve(checkPath(dir, 'dir')), rules);
}
