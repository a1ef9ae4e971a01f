import { createHash } from 'node:crypto';
import { ServiceError } from '../errors';
import type { ReplyHeaders } from '../http/reply';
import type { Request } from '../http/request';
import type { Encryption } from '../storage/records';

// Nothing is really encrypted: the server keeps only what it needs to answer as S3 would.
const SSE = 'x-amz-server-side-encryption';
export const COPY_SOURCE_SSE = 'x-amz-copy-source-server-side-encryption';
const CUSTOMER_KEY_BYTES = 32;

export function hasOpaqueEtag(encryption: Encryption | undefined): boolean {
  return encryption?.kind === 'kms' || encryption?.kind === 'customer';
}

export function customerKeyMd5({ headers }: Request, prefix: string = SSE): string | undefined {
  const [algorithm, key, md5] = ['algorithm', 'key', 'key-md5'].map((field) =>
    headers.get(`${prefix}-customer-${field}`),
  );
  if (!algorithm && !key && !md5) return undefined;
  if (!algorithm || !key || !md5) {
    throw new ServiceError('InvalidArgument', 'A customer key needs its algorithm, the key and its MD5.');
  }
  if (algorithm !== 'AES256') {
    throw new ServiceError('InvalidEncryptionAlgorithmError', 'The customer algorithm must be AES256.');
  }
  const bytes = Buffer.from(key, 'base64');
  if (bytes.length !== CUSTOMER_KEY_BYTES) {
    throw new ServiceError('InvalidArgument', 'The secret key was invalid for the specified algorithm.');
  }
  if (createHash('md5').update(bytes).digest('base64') !== md5) {
    throw new ServiceError('InvalidArgument', 'The MD5 of the key did not match the hash that was provided.');
  }
  return md5;
}

export function requestedEncryption(request: Request): Encryption | undefined {
  const method = request.headers.get(SSE);
  const keyId = request.headers.get(`${SSE}-aws-kms-key-id`);
  const keyMd5 = customerKeyMd5(request);
  if (keyMd5 && method) {
    throw new ServiceError('InvalidArgument', `A customer key cannot be combined with ${SSE}.`);
  }
  if (method === 'aws:kms') return { kind: 'kms', keyId: keyId ?? 'alias/aws/s3' };
  if (keyId !== undefined) throw new ServiceError('InvalidArgument', `A KMS key id needs ${SSE}: aws:kms.`);
  if (method === 'AES256') return { kind: 'managed' };
  if (method) throw new ServiceError('InvalidArgument', 'The encryption method specified is not supported.');
  return keyMd5 ? { kind: 'customer', keyMd5 } : undefined;
}

/** For a part, a read or a copy source: the request must bring the key of the object, and no other. */
export function checkCustomerKey(
  request: Request,
  stored: Encryption | undefined,
  prefix: string = SSE,
): void {
  if (prefix === SSE && request.headers.has(SSE)) {
    throw new ServiceError('InvalidArgument', `${SSE} is not supported for this operation.`);
  }
  const given = customerKeyMd5(request, prefix);
  const expected = stored?.kind === 'customer' ? stored.keyMd5 : undefined;
  if (given === expected) return;
  if (!expected)
    throw new ServiceError('InvalidRequest', 'The encryption parameters do not apply to this object.');
  if (!given)
    throw new ServiceError('InvalidRequest', 'The object is encrypted with a customer key. Provide it.');
  throw new ServiceError(
    'AccessDenied',
    'The customer key is not the one that the object is encrypted with.',
  );
}

export function encryptionHeaders(encryption: Encryption | undefined): ReplyHeaders {
  switch (encryption?.kind) {
    case 'managed':
      return { [SSE]: 'AES256' };
    case 'kms':
      return { [SSE]: 'aws:kms', [`${SSE}-aws-kms-key-id`]: encryption.keyId };
    case 'customer':
      return { [`${SSE}-customer-algorithm`]: 'AES256', [`${SSE}-customer-key-MD5`]: encryption.keyMd5 };
    default:
      return {};
  }
}
