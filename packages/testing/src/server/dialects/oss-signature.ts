import { createHash, createHmac } from 'node:crypto';
import { checkTime } from '../auth/sigv4';
import { parseTime } from '../auth/sigv4-claim';
import { ServiceError } from '../errors';
import { type Request, splitOnce, uriEncode, uriEncodePath } from '../http/request';
import { compareKeys } from '../storage/sorted-map';
import { type AuthCheck, expectSignature, headerLines } from './vendor';

export const OSS4 = 'OSS4-HMAC-SHA256';

export function authenticateOss4(request: Request, { keyring, now, region }: AuthCheck): void {
  const { headers, query } = request;
  const authorization = headers.get('authorization');
  const fields = new Map(
    splitOnce(authorization ?? '', ' ')[1]
      .split(',')
      .map((field) => splitOnce(field.trim(), '=')),
  );
  const [credential = '', extras = '', signature] = authorization
    ? ['Credential', 'AdditionalHeaders', 'Signature'].map((name) => fields.get(name))
    : ['credential', 'additional-headers', 'signature'].map((name) => query.get(`x-oss-${name}`));
  const carrier = authorization ? headers : query;
  const [id = '', ...scope] = credential.split('/');
  if (region !== undefined && scope[1] !== region)
    throw new ServiceError('InvalidArgument', 'Invalid signing region in Authorization header.');
  const secret = keyring.secretFor(id, carrier.get('x-oss-security-token'));
  const time = parseTime(carrier.get('x-oss-date'));
  checkTime({ ...time, expires: authorization ? undefined : Number(query.get('x-oss-expires')) || 0 }, now);

  const parameters = request.queryPairs
    .filter(([name]) => name !== 'x-oss-signature')
    .map(([name, value]) => [uriEncode(name), uriEncode(value)] as const)
    .sort((left, right) => compareKeys(left[0], right[0]))
    .map((pair) => pair.filter(Boolean).join('='));
  const signed = headerLines(
    request,
    (name) =>
      name.startsWith('x-oss-') || ['content-type', 'content-md5', ...extras.split(';')].includes(name),
  );
  const canonical = [
    request.method,
    uriEncodePath(`/${request.bucket}/${request.key}`),
    parameters.join('&'),
    signed,
    extras,
    'UNSIGNED-PAYLOAD',
  ];
  const hash = createHash('sha256').update(canonical.join('\n'), 'latin1').digest('hex');
  let key: Buffer = Buffer.from(`aliyun_v4${secret}`);
  for (const field of scope) key = createHmac('sha256', key).update(field).digest();
  expectSignature(
    createHmac('sha256', key)
      .update([OSS4, time.timestamp, scope.join('/'), hash].join('\n'))
      .digest('hex'),
    signature,
  );
}
