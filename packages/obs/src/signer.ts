import { createHmac } from 'node:crypto';
import { type Credentials, canonicalHeaders, encodeKey, type Signable, type Signer } from '@partway/wire';

/** `obs` is the service's own form; `v2` is the same scheme in the words of S3's old signature. */
export type ObsSignature = 'obs' | 'v2';

export const WORDS = {
  obs: { prefix: 'x-obs-', scheme: 'OBS', keyParameter: 'AccessKeyId' },
  v2: { prefix: 'x-amz-', scheme: 'AWS', keyParameter: 'AWSAccessKeyId' },
};

/** The parameters that a signature covers, of those that we send. */
const SUBRESOURCE =
  /^(uploads|uploadId|partNumber|versionId|tagging|response-[a-z-]+|x-(obs|amz)-security-token)$/;

/** With a custom `domain`, that takes the bucket's place in what is signed. */
export function obsSigner(signature: ObsSignature, domain: string | undefined): Signer {
  const { prefix, scheme, keyParameter } = WORDS[signature];
  const tokenOf = ({ sessionToken }: Credentials): Record<string, string> =>
    sessionToken ? { [`${prefix}security-token`]: sessionToken } : {};
  const sign = (
    { method, bucket, key, query, headers }: Signable,
    when: string,
    { secretAccessKey }: Credentials,
  ): string => {
    const names = Object.keys(query)
      .filter((name) => SUBRESOURCE.test(name))
      .sort();
    const subresources = names.map((name) => (query[name] ? `${name}=${query[name]}` : name)).join('&');
    const resource = `/${domain ?? bucket}/${encodeKey(key)}${subresources && `?${subresources}`}`;
    const own = canonicalHeaders(headers, (name) => name.startsWith(prefix));
    const text = [
      method,
      headers['content-md5'] ?? '',
      headers['content-type']?.trim() ?? '',
      when,
      own + resource,
    ].join('\n');
    return createHmac('sha1', secretAccessKey).update(text).digest('base64');
  };

  return {
    headers(request, credentials) {
      const added = { date: request.time.toUTCString(), ...tokenOf(credentials) };
      const signed = sign({ ...request, headers: { ...request.headers, ...added } }, added.date, credentials);
      return { ...added, authorization: `${scheme} ${credentials.accessKeyId}:${signed}` };
    },
    query(request, credentials, expiresInSeconds) {
      const Expires = String(Math.floor(request.time.getTime() / 1000) + expiresInSeconds);
      const added = { [keyParameter]: credentials.accessKeyId, Expires, ...tokenOf(credentials) };
      return {
        ...added,
        Signature: sign({ ...request, query: { ...request.query, ...added } }, Expires, credentials),
      };
    },
  };
}
