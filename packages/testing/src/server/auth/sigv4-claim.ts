import { ServiceError } from '../errors';
import { type Request, splitOnce } from '../http/request';

export const SIGV4 = 'AWS4-HMAC-SHA256';
export const UNSIGNED_PAYLOAD = 'UNSIGNED-PAYLOAD';
const MAX_PRESIGN_SECONDS = 7 * 24 * 3600;

/** What a request says about its own signature. Nothing in it is verified yet. */
export interface Claim {
  accessKeyId: string;
  /** Date, region, service and terminator. */
  scope: string[];
  region: string;
  /** As `20260101T000000Z`. */
  timestamp: string;
  signedAt: number;
  signedHeaders: string[];
  signature: string;
  payloadHash: string;
  sessionToken?: string;
  /** In seconds. Set for a presigned URL only. */
  expires?: number;
}

export function malformedClaim(presigned: boolean, problem: string, region?: string): ServiceError {
  return new ServiceError(
    presigned ? 'AuthorizationQueryParametersError' : 'AuthorizationHeaderMalformed',
    `The authorization ${presigned ? 'query' : 'header'} is malformed; ${problem}.`,
    region ? { Region: region } : {},
    region ? { 'x-amz-bucket-region': region } : {},
  );
}

export function parseTime(text = ''): Pick<Claim, 'timestamp' | 'signedAt'> {
  const signedAt = Date.parse(
    text.replace(/^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)Z$/, '$1-$2-$3T$4:$5:$6Z'),
  );
  if (Number.isNaN(signedAt)) {
    throw new ServiceError('AccessDenied', 'Authentication requires a valid Date or x-amz-date.');
  }
  return { signedAt, timestamp: new Date(signedAt).toISOString().replace(/[-:]|\.\d+/g, '') };
}

function parseFields(
  field: (name: string) => string | undefined,
  date: string | undefined,
  presigned: boolean,
): Omit<Claim, 'payloadHash'> {
  const [credential, signedHeaders, signature] = ['Credential', 'SignedHeaders', 'Signature'].map(field);
  if (!credential || !signedHeaders || !signature) {
    throw malformedClaim(presigned, 'it needs Credential, SignedHeaders and Signature');
  }
  const time = parseTime(date);
  const pieces = credential.split('/');
  const scope = pieces.splice(-4);
  const [day, region = '', service, terminator] = scope;
  if (pieces.length === 0 || service !== 's3' || terminator !== 'aws4_request') {
    throw malformedClaim(presigned, 'the credential must read KEY/DATE/REGION/s3/aws4_request');
  }
  if (day !== time.timestamp.slice(0, 8)) {
    throw malformedClaim(presigned, 'the date of the credential is not that of the request');
  }
  const accessKeyId = pieces.join('/');
  return { ...time, accessKeyId, scope, region, signature, signedHeaders: signedHeaders.split(';') };
}

function unsupportedMechanism(): ServiceError {
  return new ServiceError('InvalidRequest', `This authorization mechanism is not supported. Use ${SIGV4}.`);
}

function claimInHeader({ headers }: Request, authorization: string): Claim {
  const [algorithm, list] = splitOnce(authorization, ' ');
  if (algorithm !== SIGV4) throw unsupportedMechanism();
  const fields = new Map(list.split(',').map((field) => splitOnce(field.trim(), '=')));
  const claim = parseFields(
    (name) => fields.get(name),
    headers.get('x-amz-date') ?? headers.get('date'),
    false,
  );
  const payloadHash = headers.get('x-amz-content-sha256');
  if (!payloadHash) {
    throw new ServiceError(
      'InvalidRequest',
      'Missing required header for this request: x-amz-content-sha256.',
    );
  }
  return { ...claim, payloadHash, sessionToken: headers.get('x-amz-security-token') };
}

function claimInQuery({ query, headers }: Request): Claim {
  if (query.get('X-Amz-Algorithm') !== SIGV4) throw malformedClaim(true, `the algorithm must be ${SIGV4}`);
  const expires = query.get('X-Amz-Expires') ?? '';
  if (!/^\d+$/.test(expires) || Number(expires) > MAX_PRESIGN_SECONDS) {
    throw malformedClaim(true, `X-Amz-Expires must be at most ${MAX_PRESIGN_SECONDS} seconds`);
  }
  return {
    ...parseFields((name) => query.get(`X-Amz-${name}`), query.get('X-Amz-Date'), true),
    expires: Number(expires),
    payloadHash: query.get('X-Amz-Content-Sha256') ?? headers.get('x-amz-content-sha256') ?? UNSIGNED_PAYLOAD,
    sessionToken: query.get('X-Amz-Security-Token'),
  };
}

/** `undefined` for an anonymous request. */
export function parseClaim(request: Request): Claim | undefined {
  const authorization = request.headers.get('authorization');
  const presigned = request.query.has('X-Amz-Algorithm') || request.query.has('X-Amz-Signature');
  if (authorization && presigned)
    throw new ServiceError('InvalidArgument', 'Only one auth mechanism allowed.');
  if (authorization) return claimInHeader(request, authorization);
  if (request.query.has('AWSAccessKeyId')) throw unsupportedMechanism();
  return presigned ? claimInQuery(request) : undefined;
}
