import type { Stats } from 'node:fs';
import { realpath, rm, unlink } from 'node:fs/promises';
import type { FileWriteOptions } from '../calls';
import { isOffset, isRecord } from '../checkpoint/format';
import type { Journal } from '../checkpoint/journal';
import type { Piece } from '../digest/combine';
import { sha256Text } from '../digest/digest';
import { Verifier } from '../digest/verifier';
import {
  type Plan,
  type Reader,
  StaleCheckpoint,
  sourceEdited,
  type Target,
  type Writer,
} from '../engine/contracts';
import type { Job } from '../engine/job';
import { inOrder, totalSize } from '../engine/layout';
import { stillMatches } from '../engine/reading';
import { invalid, quote, TransferError } from '../errors';
import { Descriptor, look } from './descriptor';
import { failedTo, ifMissing } from './file-errors';
import { OpenFile } from './file-io';
import { notAFile } from './file-source';
import { FileWriter } from './file-writer';
import { beside, createFile, type FinalFile, fileExists, tempName } from './final-file';
import { isSameFile, TEMP_NAME } from './paths';
import { writeWholeFile } from './whole-file';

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

function workPath(target: string, { temp }: FileState): string {
  return temp === undefined ? target : beside(target, temp);
}

/** Deletes the temporary file that a checkpoint's state names. */
export async function discardDownload(target: string, state: unknown): Promise<void> {
  if (!isFileState(state) || state.temp === undefined) return;
  // It is beside the target, or beside what the target links to.
  for (const place of new Set([target, await realpath(target).catch(() => target)])) {
    await rm(workPath(place, state), { force: true }).catch(failedTo('delete', workPath(place, state)));
  }
}

class FilePlan implements Plan {
  /** Even for an empty file, so that a crash strands no temporary file. */
  readonly needsCheckpoint = true;
  readonly path: string;
  readonly writeWhole: Plan['writeWhole'];
  /** The target itself holds this transfer's partial bytes. */
  isWritingInPlace = false;

  constructor(
    private readonly job: Job,
    private readonly reader: Reader,
    private readonly verifier: Verifier,
    private readonly final: FinalFile,
    private readonly useTempFile: boolean,
  ) {
    this.path = final.path;
    this.writeWhole = useTempFile ? (bytes) => writeWholeFile(job, bytes, verifier, final) : undefined;
  }

  async open(journal: Journal): Promise<Writer> {
    if (this.useTempFile) return this.openWriter(journal);
    // Downloads of different objects have different checkpoints, and would otherwise write over each other.
    const unlock = await this.job.platform.claim(this.path);
    if (!unlock)
      throw new TransferError(
        'CheckpointLocked',
        `Another transfer is writing ${quote(this.path)}. Wait for it to end.`,
      );
    const writer = await this.openWriter(journal).catch(async (error: unknown) => {
      await unlock();
      throw error;
    });
    this.isWritingInPlace = true;
    writer.onClose = unlock;
    return writer;
  }

  private async openWriter(journal: Journal): Promise<FileWriter> {
    const { state } = journal;
    if (state === undefined) return this.begin(journal);
    if (!isFileState(state))
      throw new StaleCheckpoint('CheckpointDamaged', 'The checkpoint describes no download.');
    if ((state.temp !== undefined) !== this.useTempFile) {
      throw new StaleCheckpoint('OptionsChanged', 'The download was begun with another useTempFile.');
    }
    const writer =
      (await this.reopen(journal, workPath(this.path, state), false)) ?? (await this.reopenRenamed(journal));
    if (!writer) throw new StaleCheckpoint('TempFileMissing', 'The partly written file is gone.');
    return writer;
  }

  private async begin(journal: Journal): Promise<FileWriter> {
    const existing = this.final.overwrite && this.useTempFile ? undefined : await this.look();
    if (existing && !this.final.overwrite) throw fileExists(this.path);
    if (existing?.isSymbolicLink() && !this.useTempFile)
      await unlink(this.path).catch(failedTo('write', this.path));
    const state: FileState = this.useTempFile ? { temp: await this.tempName(journal) } : {};
    const path = workPath(this.path, state);
    // A temporary file is recorded before it exists, so no crash strands it; the target only once it is ours.
    if (this.useTempFile) await journal.begin(state);
    if (this.useTempFile && journal.canBeResumed) await discardDownload(this.path, state);
    const handle = await createFile(path, this.final);
    try {
      if (!this.useTempFile) await journal.begin(state);
      return this.writer(journal, new OpenFile(handle, path), []);
    } catch (error) {
      await handle.close();
      throw error;
    }
  }

  private look(): Promise<Stats | undefined> {
    return look(this.path, false).catch(failedTo('write', this.path));
  }

  private async tempName({ identity }: Journal): Promise<string> {
    const { platform } = this.job;
    if (identity === undefined) return tempName(this.path, platform.token().slice(-12), false);
    // The name follows from the transfer, so a run after a damaged checkpoint takes the old file's place.
    return tempName(this.path, (await sha256Text(platform.createHasher, identity)).slice(0, 12), true);
  }

  /** The last run may have died between renaming the file and deleting the checkpoint. */
  private async reopenRenamed(journal: Journal): Promise<FileWriter | undefined> {
    const wasRenaming = journal.entries.some((entry) => isRecord(entry) && entry.verified === true);
    return wasRenaming ? this.reopen(journal, this.path, true) : undefined;
  }

  private async reopen(
    journal: Journal,
    path: string,
    mustBeWhole: boolean,
  ): Promise<FileWriter | undefined> {
    const handle = await Descriptor.open(path, 'r+').catch(ifMissing).catch(failedTo('write', path));
    if (!handle) return undefined;
    let writer: FileWriter | undefined;
    try {
      const file = new OpenFile(handle, path);
      const size = Number((await handle.stat()).size);
      const pieces = await this.intactPieces(journal, file, size, mustBeWhole || this.job.settings.recheck);
      if (this.job.settings.recheck && !(await stillMatches(this.reader, pieces))) throw sourceEdited();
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
      const isThere = piece.end <= Math.min(fileSize, this.reader.size ?? fileSize);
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

  private writer(journal: Journal, file: OpenFile, resumed: Piece[]): FileWriter {
    return new FileWriter(this.job, this.reader, this.verifier, journal, file, this.final, resumed);
  }
}

/** `wanted` is an absolute path. */
export function fileTarget(
  wanted: string,
  { useTempFile, overwrite, followSymlink, keepModifiedTime }: Required<FileWriteOptions>,
): Target {
  let plan: FilePlan | undefined;
  return {
    id: async () => `file:${wanted}`,
    async discard(_job, state) {
      await discardDownload(wanted, state);
      // An old checkpoint alone does not show that the file under the final name is still ours.
      if (plan?.isWritingInPlace) await rm(plan.path, { force: true }).catch(failedTo('delete', wanted));
    },
    async plan(job, reader): Promise<Plan> {
      const found = await look(wanted, followSymlink).catch(failedTo('write', wanted));
      const existing = found?.isSymbolicLink() ? undefined : found;
      if (existing && !existing.isFile()) throw notAFile(wanted, existing.isDirectory());
      // Like cp, write through a symlink and keep the permissions of a file that is replaced.
      const path = existing ? await realpath(wanted).catch(failedTo('write', wanted)) : wanted;
      if (!useTempFile && reader.path !== undefined && isSameFile(reader.path, path)) {
        throw invalid('The source and the target are the same file.');
      }
      const verifier = await Verifier.create(
        reader.expected ?? [],
        job.settings.verify,
        job.platform.createHasher,
      );
      const final = {
        path,
        overwrite,
        mode: existing && existing.mode & 0o777,
        modified: keepModifiedTime ? reader.modified : undefined,
      };
      plan = new FilePlan(job, reader, verifier, final, useTempFile);
      return plan;
    },
  };
}
