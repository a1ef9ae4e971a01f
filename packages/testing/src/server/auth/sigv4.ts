import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import { ServiceError } from '../errors';
import type { ChunkVerifier } from '../http/aws-chunked';
import { type Request, uriEncode, uriEncodePath } from '../http/request';
import { compareKeys } from '../storage/sorted-map';
import type { Keyring } from './keyring';
import { type Claim, malformedClaim, parseClaim, SIGV4, UNSIGNED_PAYLOAD } from './sigv4-claim';

const MAX_SKEW_MS = 15 * 60_000;
const EMPTY_SHA256 = createHash('sha256').digest('hex');

/** A verified caller, and what its signature promises about the body. */
export interface Caller {
  /** Hex. */
  payloadSha256?: string;
  /** Set for an `aws-chunked` body. */
  chunked?: { verifier?: ChunkVerifier };
}

export function checkTime(
  { signedAt, expires, timestamp }: Pick<Claim, 'signedAt' | 'expires' | 'timestamp'>,
  now: number,
): void {
  const times = { RequestTime: timestamp, ServerTime: new Date(now).toISOString() };
  if (expires === undefined) {
    if (Math.abs(now - signedAt) <= MAX_SKEW_MS) return;
    throw new ServiceError(
      'RequestTimeTooSkewed',
      'The difference between the request time and the current time is too large.',
      { ...times, MaxAllowedSkewMilliseconds: MAX_SKEW_MS },
    );
  }
  if (signedAt - now > MAX_SKEW_MS) throw new ServiceError('AccessDenied', 'Request is not valid yet', times);
  if (now > signedAt + expires * 1000) throw new ServiceError('AccessDenied', 'Request has expired', times);
}

function checkCoverage({ headers }: Request, { signedHeaders }: Claim): void {
  const unsigned = [...headers.keys()].filter(
    (name) =>
      (name === 'host' || (name.startsWith('x-amz-') && name !== 'x-amz-content-sha256')) &&
      !signedHeaders.includes(name),
  );
  if (unsigned.length === 0) return;
  throw new ServiceError('AccessDenied', 'There were headers present in the request which were not signed', {
    HeadersNotSigned: unsigned.join(', '),
  });
}

function canonicalRequest(request: Request, claim: Claim): string {
  const query = request.queryPairs
    .filter(([name]) => name !== 'X-Amz-Signature')
    .map(([name, value]) => [uriEncode(name), uriEncode(value)] as const)
    .sort((left, right) => compareKeys(left[0], right[0]) || compareKeys(left[1], right[1]))
    .map((pair) => pair.join('='));
  const headers = claim.signedHeaders.map(
    (name) => `${name}:${(request.headers.get(name) ?? '').replace(/[ \t]+/g, ' ')}\n`,
  );
  return [
    request.method,
    uriEncodePath(request.path),
    query.join('&'),
    headers.join(''),
    claim.signedHeaders.join(';'),
    claim.payloadHash,
  ].join('\n');
}

type Verify = (algorithm: string, lines: string[], signature: string) => void;

function createVerify({ scope, timestamp }: Claim, secret: string): Verify {
  let key: Buffer = Buffer.from(`AWS4${secret}`);
  for (const field of scope) key = createHmac('sha256', key).update(field).digest();
  return (algorithm, lines, signature) => {
    const stringToSign = [algorithm, timestamp, scope.join('/'), ...lines].join('\n');
    const expected = Buffer.from(createHmac('sha256', key).update(stringToSign).digest('hex'));
    const given = Buffer.from(signature);
    if (given.length === expected.length && timingSafeEqual(given, expected)) return;
    throw new ServiceError(
      'SignatureDoesNotMatch',
      'The request signature we calculated does not match the signature you provided.',
      { StringToSign: stringToSign },
    );
  };
}

function createChunkVerifier(verify: Verify, seed: string): ChunkVerifier {
  let previous = seed;
  return {
    chunk(hash, signature) {
      verify(`${SIGV4}-PAYLOAD`, [previous, EMPTY_SHA256, hash], signature);
      previous = signature;
    },
    trailer: (hash, signature) => verify(`${SIGV4}-TRAILER`, [previous, hash], signature),
  };
}

function describePayload({ payloadHash, signature }: Claim, verify: Verify): Caller {
  switch (payloadHash) {
    case UNSIGNED_PAYLOAD:
      return {};
    case 'STREAMING-UNSIGNED-PAYLOAD-TRAILER':
      return { chunked: {} };
    case `STREAMING-${SIGV4}-PAYLOAD`:
    case `STREAMING-${SIGV4}-PAYLOAD-TRAILER`:
      return { chunked: { verifier: createChunkVerifier(verify, signature) } };
  }
  if (/^[\da-f]{64}$/i.test(payloadHash)) return { payloadSha256: payloadHash.toLowerCase() };
  throw new ServiceError('InvalidArgument', 'x-amz-content-sha256 is neither a SHA-256 nor a known keyword.');
}

/** A presigned URL carries `x-amz-*` headers in its query; from here on they count as headers. */
function adoptQueryHeaders({ queryPairs, headers }: Request): void {
  for (const [rawName, value] of queryPairs) {
    const name = rawName.toLowerCase();
    if (!name.startsWith('x-amz-') || headers.has(name)) continue;
    // The AWS SDK presigns the CRC32 of the empty body it has, whatever will be sent.
    if (name === 'x-amz-checksum-crc32' && value === 'AAAAAA==') continue;
    if (!/^[\w.-]+$/.test(name) || /\p{Cc}/u.test(value)) {
      throw new ServiceError('InvalidArgument', `The query parameter ${rawName} is not a valid header.`);
    }
    headers.set(name, Buffer.from(value).toString('latin1'));
  }
}

/** Verifies Signature Version 4. Gives `undefined` for an anonymous request. */
export function authenticate(
  request: Request,
  { keyring, now, region }: { keyring: Keyring; now: number; region?: string },
): Caller | undefined {
  const claim = parseClaim(request);
  if (!claim) return undefined;
  const presigned = claim.expires !== undefined;
  if (region !== undefined && claim.region !== region) {
    throw malformedClaim(presigned, `the region '${claim.region}' is wrong; expecting '${region}'`, region);
  }
  const verify = createVerify(claim, keyring.secretFor(claim.accessKeyId, claim.sessionToken));
  checkTime(claim, now);
  checkCoverage(request, claim);
  // Latin-1 turns header values back into the bytes that arrived.
  const hash = createHash('sha256').update(canonicalRequest(request, claim), 'latin1').digest('hex');
  verify(SIGV4, [hash], claim.signature);
  if (presigned) adoptQueryHeaders(request);
  return describePayload(claim, verify);
}
