import { isOffset, isRecord } from '../checkpoint/format';
import type { Piece } from '../digest/combine';
import { type Algorithm, type Checksums, Hashers } from '../digest/digest';
import { type SavedVerifier, type Verdict, Verifier } from '../digest/verifier';
import type { Attempt } from '../engine/attempt';
import type { Reader, Task } from '../engine/contracts';
import type { Job } from '../engine/job';
import { type Layout, missingSpans } from '../engine/layout';
import { pull, withBreaks } from '../engine/reading';
import { Condition } from '../engine/waiting';
import { TransferError } from '../errors';
import type { PartEntry } from './upload-state';

/** A part whose checksums are known, and whose bytes can be read any number of times. */
export interface StagedPart extends Task, Piece {
  read(attempt: Attempt): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** How far the source's own hash had come with this part, for the checkpoint. */
  sourceHash?: SavedVerifier;
}

/**
 * Makes parts ready to send. Checksums go in signed headers, so a part is hashed first: a local one is then
 * read again, and a remote one is kept in memory. On the way, the source's bytes are checked against its own digest.
 */
export class Stager {
  private readonly turn = new Condition();
  /** The start of the part that the source's hash is being given. */
  private feeding: number | undefined;
  private hashedUpTo = 0;
  /** The CRC32C of each part as the source's hash saw it. */
  private readonly seen = new Map<number, string | undefined>();

  private constructor(
    private readonly job: Job,
    private readonly reader: Reader,
    private readonly verifier: Verifier | undefined,
  ) {}

  static async create(job: Job, reader: Reader): Promise<Stager> {
    return new Stager(
      job,
      reader,
      reader.expected && (await Verifier.createSavable(reader.expected, job.settings.verify)),
    );
  }

  /** Picks up the source's hash where the last run left it, or else reads the finished parts again for it. */
  async resume(layout: Layout, entries: PartEntry[], finishedUpTo: number): Promise<void> {
    const { verifier, seen } = this;
    if (!verifier?.needsOrder) return;
    for (const entry of entries) seen.set(entry.part, entry.checksums.crc32c);
    const states = entries
      .map((entry) => entry.sourceHash)
      .filter((state) => isRecord(state) && isOffset(state.offset));
    const furthest = (states as SavedVerifier[]).sort((left, right) => left.offset - right.offset).at(-1);
    const isAccountedFor =
      furthest && [...missingSpans(layout, furthest.offset, [])].every((part) => seen.has(part.partNumber));
    if (isAccountedFor) await verifier.restore(furthest);
    this.hashedUpTo = verifier.offset;
    for (const part of missingSpans(layout, finishedUpTo, [{ start: 0, end: verifier.offset }]))
      await this.use(part, [], async () => {});
  }

  async use<Result>(
    task: Task,
    wanted: Algorithm[],
    send: (part: StagedPart) => Promise<Result>,
  ): Promise<Result> {
    const { job, reader, verifier } = this;
    // CRC32C costs next to nothing, and is what a resume checks the source against.
    const algorithms: Algorithm[] = ['crc32c', ...wanted, ...(verifier?.crcs ?? [])];
    const read = (attempt: Attempt): AsyncIterable<Uint8Array> => reader.read(task, attempt);
    if (reader.hash && !verifier)
      return send({ ...task, checksums: await reader.hash(task, algorithms), read });

    const { memory } = job.budget;
    const size = task.end - task.start;
    // A part too large to hold is fetched twice. The store's check of the second copy ties the two together.
    const held =
      !reader.hash && size <= memory.capacity ? await memory.hold(job, size, job.signal) : undefined;
    try {
      const hashers = await Hashers.create(job.platform.createHasher, algorithms);
      const isFedInPassing = !held && (await this.awaitTurn(task));
      await pull(job, reader, task, (chunk) => {
        hashers.update(chunk);
        held?.append(chunk);
        return isFedInPassing ? verifier?.update(chunk) : undefined;
      });
      if (held && (await this.awaitTurn(task))) {
        for await (const chunk of withBreaks(job, held.chunks())) await verifier?.update(chunk);
      }
      const checksums = hashers.digest();
      const sourceHash = this.endTurn(task, checksums);
      return await send({ ...task, checksums, sourceHash, read: held ? () => held.chunks() : read });
    } finally {
      held?.release();
    }
  }

  /** Absent when the source has no digest of its own to be held to. */
  conclude(parts: Piece[]): Verdict | undefined {
    return this.verifier?.conclude(parts);
  }

  /** Whether the source's hash is waiting for this very part. */
  private async awaitTurn({ start }: Task): Promise<boolean> {
    const { verifier } = this;
    if (!verifier?.needsOrder || start < this.hashedUpTo) return false;
    await this.turn.until(() => this.hashedUpTo === start, this.job.signal);
    this.feeding = start;
    return true;
  }

  private endTurn({ partNumber, start, end }: Task, { crc32c }: Checksums): SavedVerifier | undefined {
    if ((this.seen.get(partNumber) ?? crc32c) !== crc32c) {
      throw new TransferError(
        'ChecksumMismatch',
        `Part ${partNumber} of the source read differently in two runs. Run it again.`,
      );
    }
    if (this.feeding !== start) return undefined;
    this.seen.set(partNumber, crc32c);
    this.feeding = undefined;
    this.hashedUpTo = end;
    this.turn.notify();
    return this.verifier?.save();
  }
}
