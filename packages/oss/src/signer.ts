import { createHash, createHmac } from 'node:crypto';
import {
  type Credentials,
  canonicalHeaders,
  encodeComponent,
  encodeKey,
  type Signable,
  type Signer,
} from '@partway/wire';

const ALGORITHM = 'OSS4-HMAC-SHA256';
const UNSIGNED = 'UNSIGNED-PAYLOAD';

function timestampOf(time: Date): string {
  return time.toISOString().replace(/[-:]|\.\d+/g, '');
}

function canonicalRequest({ method, bucket, key, query, headers }: Signable): string {
  const parameters = Object.entries(query)
    .map(([name, value]) => [encodeComponent(name), encodeComponent(value)] as const)
    .sort(([left], [right]) => (left < right ? -1 : 1))
    // Unlike AWS, a parameter without a value has no "=".
    .map(([name, value]) => (value === '' ? name : `${name}=${value}`));
  const signed = canonicalHeaders(
    headers,
    (name) => name === 'content-type' || name === 'content-md5' || name.startsWith('x-oss-'),
  );
  // The bucket is in the path whatever the host. The empty line would list further signed headers.
  return [method, encodeKey(`/${bucket}/${key}`), parameters.join('&'), signed, '', UNSIGNED].join('\n');
}

/** OSS signature version 4. `region` is without `oss-`. */
export function ossSigner(region: string): Signer {
  const scopeOf = (time: Date): string[] => [
    timestampOf(time).slice(0, 8),
    region,
    'oss',
    'aliyun_v4_request',
  ];
  const credentialOf = (time: Date, { accessKeyId }: Credentials): string =>
    [accessKeyId, ...scopeOf(time)].join('/');
  const tokenOf = ({ sessionToken }: Credentials): Record<string, string> =>
    sessionToken ? { 'x-oss-security-token': sessionToken } : {};
  const sign = (request: Signable, { secretAccessKey }: Credentials): string => {
    const scope = scopeOf(request.time);
    const hash = createHash('sha256').update(canonicalRequest(request)).digest('hex');
    const key = scope.reduce<Buffer | string>(
      (secret, field) => createHmac('sha256', secret).update(field).digest(),
      `aliyun_v4${secretAccessKey}`,
    );
    return createHmac('sha256', key)
      .update([ALGORITHM, timestampOf(request.time), scope.join('/'), hash].join('\n'))
      .digest('hex');
  };

  return {
    headers(request, credentials) {
      const added = {
        'x-oss-date': timestampOf(request.time),
        'x-oss-content-sha256': UNSIGNED,
        ...tokenOf(credentials),
      };
      const signature = sign({ ...request, headers: { ...request.headers, ...added } }, credentials);
      return {
        ...added,
        authorization: `${ALGORITHM} Credential=${credentialOf(request.time, credentials)},Signature=${signature}`,
      };
    },
    query(request, credentials, expiresInSeconds) {
      const added = {
        'x-oss-signature-version': ALGORITHM,
        'x-oss-credential': credentialOf(request.time, credentials),
        'x-oss-date': timestampOf(request.time),
        'x-oss-expires': String(expiresInSeconds),
        ...tokenOf(credentials),
      };
      return {
        ...added,
        'x-oss-signature': sign({ ...request, query: { ...request.query, ...added } }, credentials),
      };
    },
  };
}
