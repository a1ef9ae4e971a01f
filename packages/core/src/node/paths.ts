import { statSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { invalid, quote } from '../errors';
import { checkPath, type Settings } from '../settings';
import { checkText } from '../validate';

/** A download's temporary file. One that ends in `-tmp` has no checkpoint, so nothing will come back for it after a crash. */
export const TEMP_NAME = /^\.[^/\\]*\.[0-9a-f]{12}\.partway(-tmp)?$/s;

function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return resolve(path);
  }
}

/** Also through symlinks and hard links. */
export function isSameFile(left: string, right: string): boolean {
  return identityOf(left) === identityOf(right);
}

/** The absolute path of a transfer's file. */
export function localPath(file: unknown, { checkpointFile }: Settings): string {
  const path = resolve(checkPath(file, 'file'));
  if (checkpointFile !== undefined && isSameFile(checkpointFile, path)) {
    throw invalid('checkpointFile must not be the file that is transferred.');
  }
  return path;
}

export function isFolderPath(file: string): boolean {
  return checkPath(file, 'file').endsWith('/') || file.endsWith(sep);
}

/** Where a download goes: `file`, or the key's last segment in the folder `file` or the working folder. */
export function downloadPath(file: string | undefined, key: string): string {
  if (file !== undefined && !isFolderPath(file)) return resolve(file);
  const name = checkText(key, 'key').split('/').at(-1) ?? '';
  if (['', '.', '..'].includes(name) || name.includes(sep) || name.includes('\0')) {
    throw invalid(`The key ${quote(key)} does not end in a file name. Name the file to write.`);
  }
  return resolve(file ?? '.', name);
}
