import { compareDigests, Hashers, type Integrity, isCrc } from '../digest/digest';
import { type Expectation, Verifier } from '../digest/verifier';
import type { Reader, Source } from '../engine/contracts';
import type { Job } from '../engine/job';
import { pull } from '../engine/reading';
import { hasCode, invalid } from '../errors';

export interface Comparison {
  /** Both hold the same bytes. */
  same: boolean;
  /** The hash that decided, or `size` when the sizes differ. */
  integrity: Integrity;
}

function scan(job: Job, reader: Reader, consume: (chunk: Uint8Array) => void | Promise<void>): Promise<void> {
  return pull(job, reader, { partNumber: 1, start: 0, end: reader.size ?? 0 }, consume, true);
}

/** Two equal digests settle it whatever their kind; unequal ones only when both are of all the bytes at once. */
function byDigests(left: Reader, right: Reader): Comparison | undefined {
  const [ours = [], theirs = []] = [left.object?.digests, right.object?.digests];
  const whole = Object.fromEntries(
    theirs.filter((digest) => digest.parts === undefined).map((digest) => [digest.algorithm, digest.value]),
  );
  const verdict = compareDigests(ours, whole);
  if (verdict) return { same: verdict.agrees, integrity: verdict.algorithm };
  const match = ours.find((digest) =>
    theirs.some((other) => other.value === digest.value && other.parts === digest.parts),
  );
  return match && { same: true, integrity: match.algorithm };
}

/** Reads one side against what the other is known to hash to. */
async function byReading(job: Job, reader: Reader, expected: Expectation[]): Promise<Comparison | undefined> {
  const { createHasher } = job.platform;
  const verifier = await Verifier.create(expected, 'auto', createHasher);
  const hashers = await Hashers.create(createHasher, verifier.crcs);
  await scan(job, reader, (chunk) => {
    hashers.update(chunk);
    return verifier.update(chunk);
  });
  try {
    const { integrity } = verifier.conclude([
      { start: 0, end: reader.size ?? 0, checksums: hashers.digest() },
    ]);
    return integrity === 'size' ? undefined : { same: true, integrity: integrity };
  } catch (error) {
    if (!hasCode(error, 'ChecksumMismatch')) throw error;
    return {
      same: false,
      integrity:
        (expected.find((each) => isCrc(each.algorithm) && !each.layout) ?? expected[0])?.algorithm ?? 'size',
    };
  }
}

async function sha256Of(job: Job, reader: Reader): Promise<string> {
  const hasher = await job.platform.createHasher('sha256');
  await scan(job, reader, (chunk) => hasher.update(chunk));
  return hasher.digest();
}

/** Reads as little as it can: nothing, or one side, or both. */
export async function compareSources(job: Job, sources: [Source, Source]): Promise<Comparison> {
  const opened: Reader[] = [];
  try {
    for (const source of sources) opened.push(await source.open(job, async () => false));
    // A local file is the cheaper one to read.
    const [left, right] = opened.toSorted((one, other) => Number(!one.hash) - Number(!other.hash)) as [
      Reader,
      Reader,
    ];
    if (left.load || right.load) throw invalid('Only files and objects can be compared.');
    if (left.size !== right.size) return { same: false, integrity: 'size' };
    const [reader, expected = []] =
      right.expected?.length || left.hash ? [left, right.expected] : [right, left.expected];
    const cheap =
      byDigests(left, right) ?? (expected.length > 0 ? await byReading(job, reader, expected) : undefined);
    return (
      cheap ?? { same: (await sha256Of(job, left)) === (await sha256Of(job, right)), integrity: 'sha256' }
    );
  } finally {
    await Promise.all(opened.map((reader) => reader.close?.()));
  }
}
