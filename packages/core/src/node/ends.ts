import type { Runner } from '../api/runner';
import type {
  BodyLocation,
  ContentOptions,
  FileLocation,
  FileWriteOptions,
  ObjectSource,
  ObjectTarget,
  TransferSource,
  TransferTarget,
} from '../calls';
import type { Source, Target } from '../engine/contracts';
import { invalid } from '../errors';
import { demandedHashes, readOptions, writeOptions } from '../object-options';
import { CONDITIONS, CONTENT_OPTIONS, refuseMisplaced, refuseMisspelt } from '../option-names';
import { checkFlag, type Settings } from '../settings';
import { bodySource } from '../sources/body-source';
import { objectSource } from '../sources/object-source';
import { remoteSource } from '../sources/remote-source';
import { narrow } from '../sources/slice';
import { objectTarget } from '../targets/object-target';
import { checkObject } from '../validate';
import { fileSource } from './file-source';
import { fileTarget } from './file-target';
import { folderTarget } from './folder-target';
import { isFolderPath, localPath } from './paths';
import { streamTarget } from './streams';

/** The content type of the first name whose extension has one. */
export async function guessType(...names: (string | undefined)[]): Promise<string | undefined> {
  const extensions = names.flatMap((name) => /[^/\\]\.([^./\\]+)$/.exec(name ?? '')?.[1] ?? []);
  if (extensions.length === 0) return undefined;
  const { lookup } = await import('mime-types');
  return extensions.map(lookup).find((type) => type !== false);
}

function checkEnd(end: object, name: string): void {
  checkObject(end, name);
  refuseMisspelt(end);
}

/** Turns the places that a caller names into the engine's sources and targets. */
export class Ends {
  constructor(
    private readonly runner: Runner,
    private readonly settings: Settings,
  ) {}

  source(from: TransferSource): Source {
    checkEnd(from, 'from');
    if ('file' in from || 'body' in from) return this.fromLocal(from);
    if ('bucket' in from) return this.fromObject(from);
    if ('source' in from) return narrow(remoteSource(from.source), from.range, demandedHashes(from));
    throw invalid('from must be { file }, { body }, { bucket, key } or { source: urlSource({ url }) }.');
  }

  target(to: TransferTarget, from: TransferSource): Target {
    checkEnd(to, 'to');
    refuseMisplaced(to, CONTENT_OPTIONS, 'goes in from, not in to');
    if ('source' in from && 'bucket' in to && /(^|\/)$/.test(to.key))
      return folderTarget(to.key, (name) => this.toObject({ ...to, key: to.key + name }));
    if ('source' in from && 'file' in to && isFolderPath(to.file)) {
      return folderTarget(to.file, (name) =>
        this.toFile({ ...to, file: to.file + name, followSymlink: false }),
      );
    }
    if ('bucket' in to) return this.toObject(to, 'file' in from ? from.file : undefined);
    if ('file' in to) return this.toFile(to);
    if ('stream' in to) return streamTarget(to);
    throw invalid('to must be { file }, { stream } or { bucket, key }.');
  }

  fromLocal(from: FileLocation | BodyLocation): Source {
    return 'body' in from ? bodySource(from) : this.fromFile(from);
  }

  fromFile(from: FileLocation & ContentOptions): Source {
    return narrow(fileSource(localPath(from.file, this.settings)), from.range, demandedHashes(from));
  }

  fromObject(from: ObjectSource): Source {
    checkEnd(from, 'from');
    return narrow(
      objectSource(this.runner.storeOf(from), from, readOptions(from), from.sizeHint),
      from.range,
      demandedHashes(from),
    );
  }

  toFile(to: FileLocation & FileWriteOptions): Target {
    const flag = (name: keyof FileWriteOptions): boolean => checkFlag(to[name], name, true);
    return fileTarget(localPath(to.file, this.settings), {
      useTempFile: flag('useTempFile'),
      overwrite: flag('overwrite'),
      followSymlink: flag('followSymlink'),
      keepModifiedTime: checkFlag(to.keepModifiedTime, 'keepModifiedTime', false),
    });
  }

  toObject(to: ObjectTarget, sourceName?: string): Target {
    checkEnd(to, 'to');
    refuseMisplaced(
      to,
      CONDITIONS,
      'is for reading an object. To spare one that exists, set overwrite to false',
    );
    return objectTarget(this.runner.storeOf(to), to, {
      options: writeOptions(to),
      inherits: checkFlag(to.keepAttributes, 'keepAttributes', true),
      keepsTime: checkFlag(to.keepModifiedTime, 'keepModifiedTime', false),
      guessType: () => guessType(sourceName, to.key),
    });
  }
}
