/** `crc64ecma` is the CRC-64 of OSS and OBS, which catalogues call CRC-64/XZ. */
export type CrcAlgorithm = 'crc32c' | 'crc32' | 'crc64nvme' | 'crc64ecma';
export type Algorithm = CrcAlgorithm | 'md5' | 'sha1' | 'sha256';

/** Hashes of the same bytes, each in lower-case hex. */
export type Checksums = Partial<Record<Algorithm, string>>;

/** A hash that a store reports. */
export interface Digest {
  algorithm: Algorithm;
  /** Lower-case hex. */
  value: string;
  /** When set, `value` is the hash of this many joined part hashes, as in a multipart ETag. */
  parts?: number;
  /** The store does not promise how it is made, so a match confirms and a mismatch proves nothing. */
  doubtful?: boolean;
}

/** The strongest check that the bytes passed. `md5` covers multipart ETags; `none` means `verify: 'off'`. */
export type Integrity = Algorithm | 'size' | 'none';

export interface Hasher {
  update(bytes: Uint8Array): void;
  /** Lower-case hex. It ends the hasher. */
  digest(): string;
  /** Its state, on a hasher that can be taken up again in another process. */
  save?(): Uint8Array;
}

export type CreateHasher = (algorithm: Algorithm) => Promise<Hasher>;

export function isCrc(algorithm: Algorithm): algorithm is CrcAlgorithm {
  return algorithm.startsWith('crc');
}

export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

export function fromHex(hex: string): Uint8Array {
  return Uint8Array.from(hex.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}

/** Several hashes of one run of bytes. */
export class Hashers {
  private constructor(private readonly hashers: (readonly [Algorithm, Hasher])[]) {}

  static async create(createHasher: CreateHasher, algorithms: Iterable<Algorithm>): Promise<Hashers> {
    const hashers: [Algorithm, Hasher][] = [];
    for (const name of new Set(algorithms)) hashers.push([name, await createHasher(name)]);
    return new Hashers(hashers);
  }

  update(bytes: Uint8Array): void {
    for (const [, hasher] of this.hashers) hasher.update(bytes);
  }

  digest(): Checksums {
    const checksums: Checksums = {};
    for (const [name, hasher] of this.hashers) checksums[name] = hasher.digest();
    return checksums;
  }
}

export async function hashChunks(
  createHasher: CreateHasher,
  algorithms: Iterable<Algorithm>,
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): Promise<Checksums> {
  const hashers = await Hashers.create(createHasher, algorithms);
  for await (const chunk of chunks) hashers.update(chunk);
  return hashers.digest();
}

export async function sha256Text(createHasher: CreateHasher, text: string): Promise<string> {
  const hasher = await createHasher('sha256');
  hasher.update(new TextEncoder().encode(text));
  return hasher.digest();
}

/** The first digest that can be compared with `checksums`, and whether it agrees; a disagreement wins. */
export function compareDigests(
  digests: Digest[],
  checksums: Checksums,
): { algorithm: Algorithm; agrees: boolean } | undefined {
  const verdicts = digests
    .filter((digest) => digest.parts === undefined && checksums[digest.algorithm] !== undefined)
    .map(({ algorithm, value }) => ({ algorithm, agrees: checksums[algorithm] === value }));
  return verdicts.find((verdict) => !verdict.agrees) ?? verdicts[0];
}
