import fc from 'fast-check';
import { TransferError } from 'partway';

const SEED = 20261218;

/** Takes arbitraries, and then the check that their values must pass. */
export const holdsFor = (numRuns, ...parts) =>
  fc.assert(
    fc.asyncProperty(...parts.slice(0, -1), async (...values) => void (await parts.at(-1)(...values))),
    { seed: SEED, numRuns },
  );
export const holds = (...parts) => holdsFor(100, ...parts);

export const text = fc.string({ unit: 'binary' });
export const whole = (min, max) => fc.integer({ min, max });

/** Text made of a parser's own tokens gets further into it than random text does. */
export const soup = (...tokens) =>
  fc
    .array(fc.oneof({ weight: 4, arbitrary: fc.constantFrom(...tokens) }, fc.nat().map(String), text), {
      maxLength: 8,
    })
    .map((parts) => parts.join(''));

/** A function that cuts text short, or replaces a stretch of it with these tokens. */
export const damage = (...tokens) =>
  fc
    .tuple(
      fc.noBias(fc.nat()),
      fc.oneof(fc.nat(3), fc.nat(40), fc.constant(Infinity)),
      fc.oneof(fc.constant(''), soup(...tokens)),
    )
    .map(([at, removed, inserted]) => {
      const harm = (intact) => {
        const start = at % intact.length;
        return intact.slice(0, start) + inserted + intact.slice(start + removed);
      };
      return Object.assign(harm, { [fc.toStringMethod]: () => fc.stringify({ at, removed, inserted }) });
    });

/** A function that drops one field of a JSON value, at any depth, or gives it another value. */
export const misshape = fc
  .tuple(fc.noBias(fc.nat()), fc.constantFrom(undefined, null, true, -1, 0.5, '', 'text', [], [null], {}))
  .map(([at, value]) => {
    const harm = (intact) => {
      let fields = 0;
      JSON.stringify(intact, (_name, each) => ++fields && each);
      let left = at % fields;
      return JSON.stringify(intact, (_name, each) => (left-- === 0 ? value : each)) ?? '';
    };
    return Object.assign(harm, { [fc.toStringMethod]: () => fc.stringify({ at, value }) });
  });

/** The result of `work`, or nothing if it fails with one of these codes. Any other failure is passed on. */
export async function unlessRefused(codes, work) {
  try {
    return await work();
  } catch (error) {
    if (error instanceof TransferError && codes.includes(error.code)) return undefined;
    throw error;
  }
}
