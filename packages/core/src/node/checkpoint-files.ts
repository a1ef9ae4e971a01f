import { access, mkdir, open, readdir } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import type { Checkpoint, CheckpointStore } from '../checkpoint/store';
import type { Warn } from '../engine/platform';
import { hasCode, messageOf, quote } from '../errors';
import type { CheckpointOptions } from '../options';
import { CheckpointFile, readRecords } from './checkpoint-file';
import { failedTo, ifMissing } from './file-errors';
import { isLocked } from './lock';
import { privateTempFolder, stateFolder, tempStateFolder } from './state-folder';

const SUFFIX = '.checkpoint';

function exists(path: string): Promise<boolean> {
  return access(path).then(
    () => true,
    () => false,
  );
}

async function openAt(path: string, create: boolean, warn: Warn): Promise<Checkpoint | undefined> {
  if (!create && !(await exists(path))) return undefined;
  await mkdir(dirname(path), { recursive: true, mode: 0o700 }).catch(
    failedTo('create the checkpoint folder', dirname(path)),
  );
  return CheckpointFile.open(path, warn).catch(failedTo('open the checkpoint', path));
}

async function peekAt(path: string): ReturnType<Required<CheckpointStore>['peek']> {
  if (!(await exists(path))) return undefined;
  const handle = await open(path, 'r').catch(ifMissing).catch(failedTo('read the checkpoint', path));
  if (!handle) return undefined;
  try {
    return {
      records: (await readRecords(handle)).records,
      inUse: await isLocked(path),
      lastModified: (await handle.stat()).mtime,
    };
  } finally {
    await handle.close();
  }
}

function inFile(path: string, warn: Warn): Required<CheckpointStore> {
  return {
    open: (_id, { create }) => openAt(path, create, warn),
    async *list() {
      yield path;
    },
    peek: () => peekAt(path),
  };
}

function inFolder(folder: string, warn: Warn): Required<CheckpointStore> {
  const pathOf = (id: string): string => join(folder, encodeURIComponent(id) + SUFFIX);
  return {
    open: (id, { create }) => openAt(pathOf(id), create, warn),
    async *list() {
      const names = (await exists(folder)) ? await readdir(folder).catch(failedTo('list', folder)) : [];
      yield* names.filter((name) => name.endsWith(SUFFIX)).map((name) => name.slice(0, -SUFFIX.length));
    },
    peek: (id) => peekAt(pathOf(id)),
  };
}

/** The state folder, or the temporary folder where that cannot be written. */
function inDefaultPlace(warn: Warn): Required<CheckpointStore> {
  // Finding the home folder throws for a user id that the system does not know.
  const home = async (): Promise<Required<CheckpointStore>> =>
    inFolder(join(stateFolder(), 'checkpoints'), warn);
  const tempFolder = join(tempStateFolder(), 'checkpoints');
  const temp = inFolder(tempFolder, warn);
  return {
    async open(id, options) {
      const isInTemp = await exists(join(tempFolder, id + SUFFIX));
      try {
        if (!isInTemp) return await (await home()).open(id, options);
      } catch (error) {
        if (hasCode(error, 'CheckpointLocked')) throw error;
        if (!options.create) return undefined;
        warn(
          'CheckpointMoved',
          `${messageOf(error)} Keeping the checkpoint in ${quote(tempFolder)}, which a reboot may empty.`,
        );
      }
      await privateTempFolder().catch(failedTo('create the checkpoint folder', tempFolder));
      return temp.open(id, options);
    },
    async *list() {
      yield* (await home()).list();
      yield* temp.list();
    },
    peek: async (id) => (await temp.peek(id)) ?? (await home()).peek(id),
  };
}

export function fileCheckpoints(
  { checkpointFile, checkpointDir }: CheckpointOptions,
  warn: Warn,
): Required<CheckpointStore> {
  if (checkpointFile !== undefined) return inFile(resolve(checkpointFile), warn);
  return checkpointDir === undefined ? inDefaultPlace(warn) : inFolder(resolve(checkpointDir), warn);
}

/** The store behind `checkpointDir`, for wrapping in one of your own. */
export function fileCheckpointStore(dir: string): Required<CheckpointStore> {
  return inFolder(resolve(dir), () => {});
}
