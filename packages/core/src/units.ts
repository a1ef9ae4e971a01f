import { invalid, quote } from './errors';

export const KiB = 1024;
export const MiB = 1024 * KiB;
export const GiB = 1024 * MiB;

/** Bytes, or text such as `'16MiB'`. `K`, `M`, `G`, `T` and `KiB`… count in 1024s; `KB`, `MB`… in 1000s. */
export type Size = number | string;
/** Milliseconds, or text such as `'30s'`, with the unit `ms`, `s`, `m`, `h`, `d` or `w`. */
export type Duration = number | string;

const SIZE = /^(\d+(?:\.\d+)?) ?(?:([kmgt])(ib|i|b)?|b)?$/i;
const DURATION = /^(\d+(?:\.\d+)?) ?(ms|s|m|h|d|w)$/;
const MILLISECONDS: Record<string, number> = { ms: 1, s: 1e3, m: 6e4, h: 36e5, d: 864e5, w: 6048e5 };

/** Reads a size as whole bytes. `name` is what the error calls the value, and `least` the fewest bytes allowed. */
export function parseSize(value: Size, name = 'size', least = 1): number {
  let bytes: unknown = value;
  const match = typeof value === 'string' ? SIZE.exec(value.trim()) : null;
  if (match) {
    const [, amount, prefix, suffix] = match;
    const base = suffix?.toLowerCase() === 'b' ? 1000 : 1024;
    bytes = prefix
      ? Math.round(Number(amount) * base ** ('kmgt'.indexOf(prefix.toLowerCase()) + 1))
      : Number(amount);
  }
  if (typeof bytes === 'number' && Number.isSafeInteger(bytes) && bytes >= least) return bytes;
  throw invalid(
    `${name} must be a whole number of bytes, at least ${least}, or a size such as "8MiB"; got ${quote(value)}.`,
  );
}

export function isDurationText(value: string): boolean {
  return DURATION.test(value.trim());
}

/** Reads a duration as milliseconds. `name` is what the error calls the value, and `least` the shortest allowed. */
export function parseDuration(value: Duration, name = 'duration', least = 0): number {
  const match = typeof value === 'string' ? DURATION.exec(value.trim()) : null;
  const time: unknown = match ? Number(match[1]) * (MILLISECONDS[match[2] ?? ''] ?? Number.NaN) : value;
  if (typeof time === 'number' && Number.isFinite(time) && time >= least) return time;
  throw invalid(
    `${name} must be a time of at least ${least} ms, such as "30s" or "500ms"; got ${quote(value)}.`,
  );
}

/** For times that other tools count in seconds or days, where a bare number is easily given in the wrong unit. */
export function parseLongDuration(value: Duration, name: string, least = 0): number {
  if (typeof value === 'number' && value % 1000 !== 0)
    throw invalid(
      `${name} is in milliseconds, and ${value} is no whole second. Give it with its unit, such as "15m" or "7d".`,
    );
  return parseDuration(value, name, least);
}

export function parseCount(value: unknown, name: string, most = Number.MAX_SAFE_INTEGER): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= 1 && value <= most) return value;
  const range = most === Number.MAX_SAFE_INTEGER ? 'of at least 1' : `from 1 to ${most}`;
  throw invalid(`${name} must be a whole number ${range}; got ${quote(value)}.`);
}

/** Writes bytes for people: `1.5 GiB`. */
export function formatSize(bytes: number): string {
  const units = ['B', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB'];
  const power = Math.min(units.length - 1, Math.max(0, Math.floor(Math.log2(bytes) / 10)));
  return `${Number((bytes / 1024 ** power).toFixed(power === 0 ? 0 : 1))} ${units[power]}`;
}
