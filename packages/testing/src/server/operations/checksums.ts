import {
  CHECKSUM_ALGORITHMS,
  type ChecksumAlgorithm,
  combineCrcs,
  DIGEST_BYTES,
  type DigestName,
  type Digests,
  digestOf,
  isCrc,
} from '../digests';
import { ServiceError } from '../errors';
import type { ReplyHeaders } from '../http/reply';
import type { XmlFields } from '../http/xml';
import type { Checksum, ChecksumScheme, Content } from '../storage/records';
import type { Context } from './context';

export function checksumHeaderName(algorithm: ChecksumAlgorithm): string {
  return `x-amz-checksum-${algorithm.toLowerCase()}`;
}

export function isWellFormedDigest(name: DigestName, value: string): boolean {
  const bytes = Buffer.from(value, 'base64');
  return bytes.length === DIGEST_BYTES[name] && bytes.toString('base64') === value;
}

export function refuseChecksumHeaders({ checksums, request: { headers } }: Context): void {
  if (checksums !== 'refuse') return;
  const names = [...headers.keys(), headers.get('x-amz-trailer') ?? ''];
  const refused = names.find((name) => name.startsWith('x-amz-checksum-'));
  if (!refused) return;
  throw new ServiceError('NotImplemented', 'A header you provided is not implemented.', { Header: refused });
}

/** What S3 computes unasked for an object that comes with no checksum. */
export function defaultScheme({ checksums, request }: Context): ChecksumScheme | undefined {
  return checksums === 'enforce'
    ? { algorithm: request.vendor ? 'CRC64ECMA' : 'CRC64NVME', type: 'FULL_OBJECT' }
    : undefined;
}

/** The algorithm of the checksum that comes in a header or is announced for a trailer. */
export function sentAlgorithm({ checksums, request: { headers } }: Context): ChecksumAlgorithm | undefined {
  if (checksums !== 'enforce') return undefined;
  const trailer = headers.get('x-amz-trailer')?.toLowerCase();
  const sent = CHECKSUM_ALGORITHMS.filter((algorithm) => {
    const name = checksumHeaderName(algorithm);
    return headers.has(name) || trailer === name;
  });
  if (sent.length > 1) throw new ServiceError('InvalidRequest', 'Expecting a single x-amz-checksum- header.');
  return sent[0];
}

/** The algorithm that a Create or a copy asks for. */
export function declaredAlgorithm({ checksums, request }: Context): ChecksumAlgorithm | undefined {
  const name = request.headers.get('x-amz-checksum-algorithm')?.toUpperCase();
  if (checksums !== 'enforce' || name === undefined) return undefined;
  const algorithm = CHECKSUM_ALGORITHMS.find((known) => known === name);
  if (algorithm) return algorithm;
  throw new ServiceError('InvalidRequest', `The checksum algorithm must be one of ${CHECKSUM_ALGORITHMS}.`);
}

export function declaredScheme(context: Context): ChecksumScheme | undefined {
  if (context.checksums !== 'enforce') return undefined;
  const algorithm = declaredAlgorithm(context);
  const askedType = context.request.headers.get('x-amz-checksum-type');
  if (!algorithm) {
    if (askedType === undefined) return undefined;
    throw new ServiceError('InvalidRequest', 'x-amz-checksum-type needs x-amz-checksum-algorithm.');
  }
  const type = askedType ?? (algorithm === 'CRC64NVME' ? 'FULL_OBJECT' : 'COMPOSITE');
  if (type === 'FULL_OBJECT' && isCrc(algorithm)) return { algorithm, type };
  if (type === 'COMPOSITE' && algorithm !== 'CRC64NVME') return { algorithm, type };
  throw new ServiceError('InvalidRequest', `The ${type} checksum type cannot be used with ${algorithm}.`);
}

export function wholeChecksum(
  algorithm: ChecksumAlgorithm | undefined,
  digests: Digests,
): Checksum | undefined {
  const value = algorithm && digests[algorithm];
  return algorithm && value ? { algorithm, type: 'FULL_OBJECT', value } : undefined;
}

/** `undefined` when a part has no such checksum, as after a restart that turned checksums on. */
export async function checksumOfParts(
  scheme: ChecksumScheme,
  parts: Content[],
): Promise<Checksum | undefined> {
  const { algorithm, type } = scheme;
  const pieces = parts.map(({ digests, size }) => ({ value: digests[algorithm] ?? '', size }));
  if (pieces.some(({ value }) => !value)) return undefined;
  if (type === 'FULL_OBJECT' && isCrc(algorithm)) return { ...scheme, value: combineCrcs(algorithm, pieces) };
  const joined = Buffer.concat(pieces.map(({ value }) => Buffer.from(value, 'base64')));
  return { ...scheme, value: `${await digestOf(algorithm, joined)}-${parts.length}` };
}

export function badChecksum(name: string): ServiceError {
  return new ServiceError('BadDigest', `The ${name} you specified did not match the calculated checksum.`);
}

export function checksumHeaders(checksum: Checksum | undefined): ReplyHeaders {
  if (!checksum) return {};
  return { [checksumHeaderName(checksum.algorithm)]: checksum.value, 'x-amz-checksum-type': checksum.type };
}

export function checksumFields(checksum: Checksum | undefined): XmlFields {
  return checksum ? { [`Checksum${checksum.algorithm}`]: checksum.value, ChecksumType: checksum.type } : {};
}

export function partChecksumField(scheme: ChecksumScheme | undefined, part: Content): XmlFields {
  return scheme ? { [`Checksum${scheme.algorithm}`]: part.digests[scheme.algorithm] } : {};
}
