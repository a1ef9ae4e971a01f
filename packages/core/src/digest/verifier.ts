import type { Layout } from '../engine/layout';
import { TransferError } from '../errors';
import type { VerifyMode } from '../options';
import { type Piece, wholeChecksums } from './combine';
import {
  type Algorithm,
  type Checksums,
  type CrcAlgorithm,
  type CreateHasher,
  fromHex,
  type Hasher,
  type Integrity,
  isCrc,
  toHex,
} from './digest';
import { createPortableHasher } from './portable';

/** What a source's bytes should hash to. */
export interface Expectation {
  algorithm: Algorithm;
  value: string;
  /** Set when `value` is the hash of the joined hashes of these parts. */
  layout?: Layout;
  /** The layout is a guess, so a mismatch proves nothing. */
  guessed?: boolean;
  /** The caller gave it, so it is checked in every mode. */
  demanded?: boolean;
}

/** A hash that needs every byte in order. */
class OrderedCheck {
  constructor(
    readonly expected: Expectation,
    private readonly createHasher: CreateHasher,
    private readonly whole: Hasher,
    private part?: Hasher,
  ) {}

  async update(chunk: Uint8Array, offset: number): Promise<void> {
    const { layout, algorithm } = this.expected;
    if (!layout) return this.whole.update(chunk);
    for (let done = 0; done < chunk.length; ) {
      const room = layout.span(layout.numberAt(offset + done)).end - offset - done;
      const bytes = chunk.subarray(done, done + room);
      this.part ??= await this.createHasher(algorithm);
      this.part.update(bytes);
      done += bytes.length;
      if (bytes.length === room) this.endPart();
    }
  }

  digest(): string {
    this.endPart();
    return this.whole.digest();
  }

  save(): string[] {
    return [this.whole, this.part].flatMap((hasher) => (hasher?.save ? [toHex(hasher.save())] : []));
  }

  private endPart(): void {
    if (this.part) this.whole.update(fromHex(this.part.digest()));
    this.part = undefined;
  }
}

/** The hashes of the first `offset` bytes, in a form that JSON can carry. */
export interface SavedVerifier {
  offset: number;
  /** Says which checks the states belong to. */
  checks: string;
  states: string[][];
}

export interface Verdict {
  integrity: Integrity;
  checksums: Checksums;
}

function cheapest(expected: Expectation[]): Expectation[] {
  const certain = expected.filter((each) => !each.guessed);
  const best = certain.find((each) => isCrc(each.algorithm) && !each.layout) ?? certain[0];
  // Several layouts may be on offer for the one value.
  return expected.filter((each) => each.value === (best ?? expected[0])?.value);
}

export function unverifiable(why: string): TransferError {
  return new TransferError(
    'Unverifiable',
    `${why}, and verify is "require". Use verify "auto" to settle for a size check.`,
  );
}

/** Checks the bytes read from a source against what the source says they hash to. */
export class Verifier {
  /** How many bytes `update` has been given. */
  offset = 0;

  private constructor(
    private readonly mode: VerifyMode,
    private readonly combined: Expectation[],
    private ordered: OrderedCheck[],
  ) {}

  static async create(
    expected: Expectation[],
    mode: VerifyMode,
    createHasher: CreateHasher,
  ): Promise<Verifier> {
    const demanded = expected.filter((each) => each.demanded);
    const chosen = demanded.length > 0 || mode === 'off' ? demanded : cheapest(expected);
    if (chosen.length === 0 && mode === 'require')
      throw unverifiable('The source offers no checksum that can be checked');
    const combined = chosen.filter((each) => isCrc(each.algorithm) && !each.layout);
    const ordered = chosen
      .filter((each) => !combined.includes(each))
      .map(async (each) => new OrderedCheck(each, createHasher, await createHasher(each.algorithm)));
    return new Verifier(mode, combined, await Promise.all(ordered));
  }

  /** With slower hashers, whose state `save` can put in a checkpoint. */
  static createSavable(expected: Expectation[], mode: VerifyMode): Promise<Verifier> {
    return Verifier.create(expected, mode, (algorithm) => createPortableHasher(algorithm));
  }

  /** The CRCs that every piece must carry. */
  get crcs(): CrcAlgorithm[] {
    return this.combined.map((each) => each.algorithm).filter(isCrc);
  }

  /** Whether `update` must be given all bytes, in order. */
  get needsOrder(): boolean {
    return this.ordered.length > 0;
  }

  async update(chunk: Uint8Array): Promise<void> {
    for (const check of this.ordered) await check.update(chunk, this.offset);
    this.offset += chunk.length;
  }

  save(): SavedVerifier {
    const checks = this.ordered
      .map(({ expected }) => `${expected.algorithm}:${expected.layout?.shape.partSize ?? 0}`)
      .join();
    return { offset: this.offset, checks, states: this.ordered.map((check) => check.save()) };
  }

  /** Changes nothing if the states are not those of these checks and this build of the hash library. */
  async restore({ offset, checks, states }: SavedVerifier): Promise<void> {
    if (checks !== this.save().checks) return;
    const restoring = this.ordered.map(async ({ expected }, index) => {
      const [whole, part] = await Promise.all(
        (states[index] ?? []).map((state) => createPortableHasher(expected.algorithm, fromHex(state))),
      );
      if (!whole) throw new RangeError('The state is missing.');
      return new OrderedCheck(expected, (algorithm) => createPortableHasher(algorithm), whole, part);
    });
    const restored = await Promise.all(restoring).catch(() => undefined);
    if (restored) [this.ordered, this.offset] = [restored, offset];
  }

  /** `pieces` are in order and cover the source. Throws when the bytes are wrong. */
  conclude(pieces: Piece[]): Verdict {
    const checksums = wholeChecksums(pieces);
    const outcomes = [
      ...this.combined.map((expected) => ({
        expected,
        actual: pieces.length === 0 ? '0'.repeat(expected.value.length) : checksums[expected.algorithm],
      })),
      ...this.ordered.map((check) => ({ expected: check.expected, actual: check.digest() })),
    ];
    let integrity: Integrity = this.mode === 'off' ? 'none' : 'size';
    for (const { expected, actual } of outcomes) {
      if (actual === expected.value) {
        integrity = expected.algorithm;
        if (!expected.layout) checksums[expected.algorithm] = actual;
      } else if (!expected.guessed && !outcomes.some((other) => other.actual === expected.value)) {
        throw new TransferError(
          'ChecksumMismatch',
          `The bytes received have ${expected.algorithm} ${actual} where ${expected.value} was expected. Run it again; if this repeats, the source or the expected value is wrong.`,
        );
      }
    }
    if (integrity === 'size' && this.mode === 'require') {
      throw unverifiable(
        "The source's checksum depends on a part size that is not known, and no usual size matched",
      );
    }
    return { integrity, checksums };
  }
}
