import type { CreateHasher, Digest } from '../digest/digest';
import type { Expectation } from '../digest/verifier';
import { Layout } from '../engine/layout';
import { MARKER_NAME, parseMarker, placeOf } from '../marker';
import type { ObjectInfo } from '../objects';
import { MiB } from '../units';

/** Defaults of common tools, likeliest first. */
const USUAL_PART_SIZES = [8, 5, 16, 64, 15, 10, 32, 100, 128, 50, 256, 512, 1024].map((size) => size * MiB);
/** Each guess costs a pass of hashing. */
const MOST_GUESSES = 3;

function guessLayouts(size: number, parts: number, hint: Layout | undefined): Layout[] {
  const even = Math.ceil(size / parts);
  const sizes = new Set([...USUAL_PART_SIZES, Math.ceil(even / MiB) * MiB, even]);
  if (hint && !hint.shape.doublings) sizes.delete(hint.shape.partSize);
  const layouts = [...(hint ? [hint] : []), ...[...sizes].map((partSize) => new Layout({ partSize }))];
  const fitting = layouts.filter((layout) => layout.shape.partSize > 0 && layout.count(size) === parts);
  // With many parts, only sizes next to each other fit, and the roundest is the one.
  return fitting.slice(0, parts > 16 ? 1 : MOST_GUESSES);
}

/** What an object's bytes should hash to, from the digests that its store reports. */
export async function expectationsOf(
  info: Pick<ObjectInfo, 'digests' | 'size'> & Partial<ObjectInfo>,
  createHasher: CreateHasher,
): Promise<Expectation[]> {
  const marker = parseMarker(info.metadata?.[MARKER_NAME]);
  const marked = marker && new Layout(marker.shape);
  const isInPlace =
    marker !== undefined &&
    marker.place === (await placeOf(createHasher, { bucket: info.bucket ?? '', key: info.key ?? '' }));

  const expect = ({ algorithm, value, parts }: Digest): Expectation[] => {
    if (parts === undefined) return [{ algorithm, value }];
    if (isInPlace && marked?.count(info.size) === parts) {
      // Another tool may have rewritten the object in place, marker and all. With few parts, its size can fit too.
      const rivals = USUAL_PART_SIZES.map((partSize) => new Layout({ partSize })).filter(
        (layout) => parts > 1 && layout.count(info.size) === parts && !layout.equals(marked),
      );
      return [marked, ...rivals.slice(0, MOST_GUESSES - 1)].map((layout) => ({
        algorithm,
        value,
        layout,
        guessed: layout !== marked,
      }));
    }
    return guessLayouts(info.size, parts, marked).map((layout) => ({
      algorithm,
      value,
      layout,
      guessed: true,
    }));
  };
  return info.digests.flatMap((digest) =>
    expect(digest).map((each) => (digest.doubtful ? { ...each, guessed: true } : each)),
  );
}
