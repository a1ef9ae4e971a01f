import { constants } from 'node:fs';
import { copyFile, type FileHandle, open, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { SIGNATURE } from '../checkpoint/format';
import type { Checkpoint } from '../checkpoint/store';
import type { Warn } from '../engine/platform';
import { invalid, quote, TransferError } from '../errors';
import { MiB } from '../units';
import { Appender } from './appender';
import { failedTo } from './file-errors';
import { syncFolder } from './file-io';
import { notAFile } from './file-source';
import { lock, type Unlock } from './lock';

/** Far more than any transfer records. What lies beyond is not read. */
const LARGEST_CHECKPOINT = 64 * MiB;
const MOST_RECORDS = 1_000_000;

export async function readRecords(handle: FileHandle): Promise<{ records: string[]; endsInLine: boolean }> {
  const { size } = await handle.stat();
  if (size === 0) return { records: [], endsInLine: false };
  const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(Math.min(size, LARGEST_CHECKPOINT)), {
    position: 0,
  });
  const text = buffer.toString('utf8', 0, bytesRead);
  return {
    records: text.split(/\r?\n/, MOST_RECORDS).filter((line) => line !== ''),
    endsInLine: !text.endsWith('\n'),
  };
}

/** A crash leaves the start of our first line, or zeros. */
async function startsLikeCheckpoint(handle: FileHandle): Promise<boolean> {
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(4096), { position: 0 });
  return (
    SIGNATURE.startsWith(buffer.toString('latin1', 0, Math.min(bytesRead, SIGNATURE.length))) ||
    buffer.every((byte) => byte === 0)
  );
}

/** A checkpoint as lines appended to a file. */
export class CheckpointFile implements Checkpoint {
  private readonly lines: Appender;

  private constructor(
    readonly location: string,
    private readonly handle: FileHandle,
    private readonly unlock: Unlock,
    private readonly warn: Warn,
  ) {
    this.lines = new Appender(handle);
  }

  static async open(path: string, warn: Warn): Promise<CheckpointFile> {
    const unlock = await lock(path);
    if (!unlock) {
      throw new TransferError(
        'CheckpointLocked',
        `This transfer is already running, and holds the checkpoint ${quote(path)}. Wait for it to end, or stop it.`,
      );
    }
    let handle: FileHandle | undefined;
    try {
      handle = await open(path, constants.O_RDWR | constants.O_CREAT | constants.O_APPEND, 0o600);
      const found = await handle.stat();
      if (!found.isFile()) throw notAFile(path, false);
      if (found.size > LARGEST_CHECKPOINT && !(await startsLikeCheckpoint(handle)))
        throw invalid(`${quote(path)} is not a checkpoint.`);
      return new CheckpointFile(path, handle, unlock, warn);
    } catch (error) {
      await handle?.close();
      await unlock();
      throw error;
    }
  }

  async read(): Promise<string[]> {
    const { records, endsInLine } = await readRecords(this.handle).catch(
      failedTo('read the checkpoint', this.location),
    );
    if (!(await startsLikeCheckpoint(this.handle))) await this.keepCopy();
    // The last run may have been killed before its header was safe, and this one is about to rely on it.
    if (records.length > 0) await this.sync().catch(failedTo('write the checkpoint', this.location));
    // A torn last record must not swallow the next one.
    if (endsInLine) this.lines.unwritten = '\n';
    return records;
  }

  async append(record: string, { durable }: { durable: boolean }): Promise<void> {
    await this.lines
      .append(`${record}\n`, durable ? () => this.sync() : undefined)
      .catch(failedTo('write the checkpoint', this.location));
  }

  async clear(): Promise<void> {
    this.lines.unwritten = '';
    await this.handle.truncate(0).catch(failedTo('write the checkpoint', this.location));
  }

  async remove(): Promise<void> {
    await rm(this.location, { force: true }).catch(failedTo('delete the checkpoint', this.location));
  }

  private async sync(): Promise<void> {
    await Promise.all([this.handle.datasync(), syncFolder(dirname(this.location))]);
  }

  /** The file may be damaged beyond recognition, or be something of the user's that was named by mistake. */
  private async keepCopy(): Promise<void> {
    const copy = `${this.location}.${Date.now()}.bak`;
    await copyFile(this.location, copy, constants.COPYFILE_EXCL).catch(
      failedTo('save a copy of', this.location),
    );
    this.warn(
      'CheckpointRepaired',
      `${quote(this.location)} did not hold a checkpoint. What it held is now in ${quote(copy)}.`,
    );
  }

  async release(): Promise<void> {
    await this.handle.close().finally(this.unlock);
  }
}
