import { mkdir, open, realpath, rm, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { isOffset, isRecord } from '../checkpoint/format';
import type { Journal } from '../checkpoint/journal';
import type { Piece } from '../digest/combine';
import { sha256Text } from '../digest/digest';
import { Verifier } from '../digest/verifier';
import { type Plan, type Reader, StaleCheckpoint, type Target, type Writer } from '../engine/contracts';
import type { Job } from '../engine/job';
import { inOrder, totalSize } from '../engine/layout';
import { invalid } from '../errors';
import { failedTo, ifMissing } from './file-errors';
import { OpenFile } from './file-io';
import { notAFile } from './file-source';
import { FileWriter } from './file-writer';

const TEMP_NAME = /^\.[^/\\]*\.[0-9a-f]{12}\.partway$/;

/** What a checkpoint's header holds of a download. Without `temp`, bytes go straight to the target. */
interface FileState {
  temp?: string;
}

function isFileState(value: unknown): value is FileState {
  return (
    isRecord(value) &&
    (value.temp === undefined || (typeof value.temp === 'string' && TEMP_NAME.test(value.temp)))
  );
}

function isPiece(value: unknown): value is Piece {
  return (
    isRecord(value) &&
    isOffset(value.start) &&
    isOffset(value.end) &&
    value.start < value.end &&
    isRecord(value.checksums)
  );
}

class FilePlan implements Plan {
  readonly checkpoint: Plan['checkpoint'];

  constructor(
    private readonly job: Job,
    private readonly reader: Reader,
    private readonly verifier: Verifier,
    readonly id: string,
    private readonly path: string,
    private readonly useTempFile: boolean,
    private readonly mode: number | undefined,
  ) {
    this.checkpoint = reader.size === 0 ? 'existing' : 'needed';
  }

  async open(journal: Journal): Promise<Writer> {
    const { state } = journal;
    if (state === undefined) return this.begin(journal);
    if (!isFileState(state))
      throw new StaleCheckpoint('CheckpointDamaged', 'The checkpoint describes no download.');
    if ((state.temp !== undefined) !== this.useTempFile) {
      throw new StaleCheckpoint('OptionsChanged', 'The download was begun with another useTempFile.');
    }
    const writer =
      (await this.reopen(journal, this.workPath(state), false)) ?? (await this.reopenRenamed(journal));
    if (!writer) throw new StaleCheckpoint('TempFileMissing', 'The partly written file is gone.');
    return writer;
  }

  async discard(state: unknown): Promise<void> {
    if (isFileState(state))
      await rm(this.workPath(state), { force: true }).catch(failedTo('delete', this.workPath(state)));
  }

  private workPath({ temp }: FileState): string {
    return temp === undefined ? this.path : join(dirname(this.path), temp);
  }

  private async begin(journal: Journal): Promise<Writer> {
    const folder = dirname(this.path);
    await mkdir(folder, { recursive: true }).catch(failedTo('create', folder));
    // The name follows from the transfer, so a run after a damaged checkpoint takes the old file's place.
    const hash = (await sha256Text(this.job.platform.createHasher, journal.identity)).slice(0, 12);
    const stem = [...basename(this.path).replaceAll('\\', '_')].slice(0, 50).join('');
    const state: FileState = this.useTempFile ? { temp: `.${stem}.${hash}.partway` } : {};
    const path = this.workPath(state);
    // A temporary file is recorded before it exists, so no crash strands it; the target only once it is ours.
    if (this.useTempFile) await journal.begin(state).then(() => this.discard(state));
    const handle = await open(path, this.useTempFile ? 'wx+' : 'w+', this.mode && this.mode | 0o600).catch(
      failedTo('write', this.path),
    );
    try {
      if (!this.useTempFile) await journal.begin(state);
      return this.writer(journal, new OpenFile(handle, path), []);
    } catch (error) {
      await handle.close();
      throw error;
    }
  }

  /** The last run may have died between renaming the file and deleting the checkpoint. */
  private async reopenRenamed(journal: Journal): Promise<Writer | undefined> {
    const wasRenaming = journal.entries.some((entry) => isRecord(entry) && entry.verified === true);
    return wasRenaming ? this.reopen(journal, this.path, true) : undefined;
  }

  private async reopen(journal: Journal, path: string, mustBeWhole: boolean): Promise<Writer | undefined> {
    const handle = await open(path, 'r+').catch(ifMissing).catch(failedTo('write', path));
    if (!handle) return undefined;
    let writer: Writer | undefined;
    try {
      const file = new OpenFile(handle, path);
      const { size } = await handle.stat();
      const pieces = await this.intactPieces(journal, file, size, mustBeWhole || this.job.settings.recheck);
      if (!mustBeWhole || (totalSize(pieces) === size && size === this.reader.size))
        writer = this.writer(journal, file, pieces);
      return writer;
    } finally {
      if (!writer) await handle.close();
    }
  }

  private async intactPieces(
    journal: Journal,
    file: OpenFile,
    fileSize: number,
    recheck: boolean,
  ): Promise<Piece[]> {
    const { crcs } = this.verifier;
    const intact: Piece[] = [];
    let lost = 0;
    for (const piece of inOrder(journal.entries.filter(isPiece).reverse())) {
      // Bytes that were fetched again after an earlier repair are recorded twice.
      if (piece.start < (intact.at(-1)?.end ?? 0)) continue;
      const isThere = piece.end <= Math.min(fileSize, this.reader.size);
      const needsHash = recheck || crcs.some((name) => piece.checksums[name] === undefined);
      const checksums =
        isThere && needsHash ? await file.hash(this.job, piece, ['crc32c', ...crcs]) : piece.checksums;
      if (isThere && checksums.crc32c === piece.checksums.crc32c) intact.push({ ...piece, checksums });
      else lost += piece.end - piece.start;
    }
    if (lost > 0)
      this.job.warn(
        'CheckpointRepaired',
        `${lost} bytes on disk are not as they were written, and are fetched again.`,
      );
    return intact;
  }

  private writer(journal: Journal, file: OpenFile, resumed: Piece[]): Writer {
    return new FileWriter(
      this.job,
      this.reader,
      this.verifier,
      journal,
      file,
      { path: this.path, mode: this.mode },
      resumed,
    );
  }
}

export function fileTarget(given: string, useTempFile: boolean): Target {
  const wanted = resolve(given);
  return {
    async plan(job, reader): Promise<Plan> {
      const existing = await stat(wanted).catch(ifMissing).catch(failedTo('write', wanted));
      if (existing && !existing.isFile()) throw notAFile(wanted, existing.isDirectory());
      // Like cp, write through a symlink and keep the permissions of a file that is replaced.
      const path = existing ? await realpath(wanted).catch(failedTo('write', wanted)) : wanted;
      if (
        !useTempFile &&
        reader.id.startsWith('file:') &&
        (await realpath(reader.id.slice('file:'.length))) === path
      ) {
        throw invalid('The source and the target are the same file.');
      }
      const verifier = await Verifier.create(
        reader.expected ?? [],
        job.settings.verify,
        job.platform.createHasher,
      );
      return new FilePlan(
        job,
        reader,
        verifier,
        `file:${wanted}`,
        path,
        useTempFile,
        existing && existing.mode & 0o777,
      );
    },
  };
}
