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
} from './digest';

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
  private offset = 0;
  private part: Hasher | undefined;

  constructor(
    readonly expected: Expectation,
    private readonly whole: Hasher,
    private readonly createHasher: CreateHasher,
  ) {}

  async update(chunk: Uint8Array): Promise<void> {
    const { layout, algorithm } = this.expected;
    if (!layout) return this.whole.update(chunk);
    for (let rest = chunk; rest.length > 0; ) {
      const room = layout.span(layout.numberAt(this.offset)).end - this.offset;
      const bytes = rest.subarray(0, room);
      this.part ??= await this.createHasher(algorithm);
      this.part.update(bytes);
      this.offset += bytes.length;
      rest = rest.subarray(bytes.length);
      if (bytes.length === room) this.endPart();
    }
  }

  digest(): string {
    this.endPart();
    return this.whole.digest();
  }

  private endPart(): void {
    if (this.part) this.whole.update(fromHex(this.part.digest()));
    this.part = undefined;
  }
}

export interface Verdict {
  integrity: Integrity;
  checksums: Checksums;
}

function cheapest(expected: Expectation[]): Expectation[] {
  const certain = expected.filter((each) => !each.guessed);
  const best = certain.find((each) => isCrc(each.algorithm) && !each.layout) ?? certain[0];
  return best ? [best] : expected;
}

export function unverifiable(why: string): TransferError {
  return new TransferError(
    'Unverifiable',
    `${why}, and verify is "require". Use verify "auto" to settle for a size check.`,
  );
}

/** Checks the bytes read from a source against what the source says they hash to. */
export class Verifier {
  private constructor(
    private readonly mode: VerifyMode,
    private readonly combined: Expectation[],
    private readonly ordered: OrderedCheck[],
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
      .map(async (each) => new OrderedCheck(each, await createHasher(each.algorithm), createHasher));
    return new Verifier(mode, combined, await Promise.all(ordered));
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
    for (const check of this.ordered) await check.update(chunk);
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
      } else if (!expected.guessed) {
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
