// The first and last steps of every file that a transfer writes.
import { mkdir } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import type { Job } from '../engine/job';
import { quote, TransferError } from '../errors';
import { Descriptor, look, rename } from './descriptor';
import { failedTo, ifMissing } from './file-errors';
import { syncFolderTogether } from './file-io';

/** What the file is to be once it is whole. */
export interface FinalFile {
  path: string;
  overwrite: boolean;
  mode: number | undefined;
  modified: Date | undefined;
}

export function fileExists(path: string): TransferError {
  return new TransferError('AlreadyExists', `The file ${quote(path)} exists, and overwrite is false.`);
}

/** A name that `TEMP_NAME` matches. */
export function tempName(target: string, hex: string, hasCheckpoint: boolean): string {
  const stem = [...basename(target).replaceAll('\\', '_')].slice(0, 50).join('');
  return `.${stem}.${hex}.partway${hasCheckpoint ? '' : '-tmp'}`;
}

export function beside(target: string, name: string): string {
  return target.slice(0, -basename(target).length) + name;
}

/** Makes the file at `path`, and its folder if that is missing. Only the final file itself may already exist. */
export async function createFile(path: string, final: FinalFile): Promise<Descriptor> {
  const open = (): Promise<Descriptor> =>
    Descriptor.open(path, path === final.path ? 'w+' : 'wx+', final.mode && final.mode | 0o600);
  const handle = await open().catch(ifMissing).catch(failedTo('write', final.path));
  if (handle) return handle;
  const folder = dirname(path);
  await mkdir(folder, { recursive: true }).catch(failedTo('create', folder));
  // Only once the folder exists does the system say whether the name is too long.
  await look(final.path, false).catch(failedTo('write', final.path));
  return open().catch(failedTo('write', final.path));
}

/** Gives the file its mode and time, and puts it on the disk. */
export async function seal(handle: Descriptor, { mode, modified }: FinalFile): Promise<void> {
  if (mode !== undefined) await handle.chmod(mode).catch(() => {});
  if (modified) await handle.setModified(modified);
  await handle.sync();
}

/** Gives the closed and verified file at `path` its final name, so that a power cut leaves it. */
export async function publish(
  job: Job,
  path: string,
  final: FinalFile,
  beforeRename?: () => Promise<void>,
): Promise<void> {
  if (path !== final.path) {
    if (!final.overwrite && (await look(final.path, false).catch(() => undefined)))
      throw fileExists(final.path);
    await beforeRename?.();
    await rename(path, final.path).catch(failedTo('write', final.path));
  }
  await syncFolderTogether(dirname(final.path), job.budget);
}
