import type {
  FileLocation,
  FileWriteOptions,
  ObjectLocation,
  TransferSource,
  TransferTarget,
} from '../calls';
import type { Source, Target } from '../engine/contracts';
import { invalid } from '../errors';
import { checkFlag, type Settings } from '../settings';
import { objectSource } from '../sources/object-source';
import type { Store } from '../store';
import { objectTarget } from '../targets/object-target';
import { checkObject, checkStore } from '../validate';
import { fileSource } from './file-source';
import { fileTarget } from './file-target';
import { localPath } from './paths';

/** Turns the places that a caller names into the engine's sources and targets. */
export class Ends {
  constructor(
    private readonly store: Store | undefined,
    private readonly settings: Settings,
  ) {}

  source(from: TransferSource): Source {
    checkObject(from, 'from');
    if ('bucket' in from) return this.fromObject(from);
    if ('file' in from) return this.fromFile(from);
    throw invalid('from must be { file } or { bucket, key }.');
  }

  target(to: TransferTarget): Target {
    checkObject(to, 'to');
    if ('bucket' in to) return this.toObject(to);
    if ('file' in to) return this.toFile(to);
    throw invalid('to must be { file } or { bucket, key }.');
  }

  fromFile({ file }: FileLocation): Source {
    return fileSource(localPath(file, this.settings));
  }

  fromObject(from: ObjectLocation): Source {
    return objectSource(checkStore(from.store ?? this.store), from, {});
  }

  toFile({ file, useTempFile }: FileLocation & FileWriteOptions): Target {
    return fileTarget(localPath(file, this.settings), checkFlag(useTempFile, 'useTempFile', true));
  }

  toObject(to: ObjectLocation): Target {
    return objectTarget(checkStore(to.store ?? this.store), to, {});
  }
}
