import { ServiceError } from '../errors';
import type { Reply } from '../http/reply';
import { type Request, uriEncodePath } from '../http/request';
import {
  authenticateSha1,
  CRC_HEADER,
  crcToDecimal,
  moveHeader,
  renameHeaders,
  type Vendor,
  vendorHeaders,
} from './vendor';

/** The answer to the unsigned request with which Huawei's SDKs choose a signature. */
export const OBS_API_VERSION: Reply = { headers: { 'x-obs-api': '3.0' } };

const SSE = 'x-amz-server-side-encryption';
const CLASSES = ['DEEP_ARCHIVE', 'INTELLIGENT_TIERING'];

function crcFromDecimal(decimal: string): string {
  if (!/^\d{1,20}$/.test(decimal))
    throw new ServiceError('InvalidArgument', 'The CRC-64 must be a decimal number.');
  return Buffer.from(BigInt(decimal).toString(16).padStart(16, '0'), 'hex').toString('base64');
}

/** Huawei OBS, under its own signature or under V2. */
export function obsVendor({ headers, query }: Request): Vendor | undefined {
  const scheme = /^(OBS|AWS) /.exec(headers.get('authorization') ?? '')?.[1];
  const isNative = scheme === 'OBS' || query.has('AccessKeyId');
  if (!isNative && scheme !== 'AWS' && !query.has('AWSAccessKeyId')) return undefined;
  const prefix = isNative ? 'x-obs-' : 'x-amz-';
  return {
    prefix,
    authenticate(request, check) {
      // In path style, a bucket is signed with or without its slash, as it was sent.
      const isBare = request.path === `/${request.bucket}` && !request.key;
      const path = uriEncodePath(isBare ? request.path : `/${request.bucket}/${request.key}`);
      authenticateSha1(request, check, {
        prefix,
        path,
        keyParameter: isNative ? 'AccessKeyId' : 'AWSAccessKeyId',
      });
    },
    translateRequest(request) {
      renameHeaders(request, prefix);
      request.vendor = {
        storageClasses: [...CLASSES, ...(isNative ? ['WARM', 'COLD'] : ['STANDARD_IA', 'GLACIER'])],
        richComplete: false,
      };
      moveHeader(request, CRC_HEADER, CRC_HEADER, crcFromDecimal);
      moveHeader(request, 'x-amz-acl', 'x-amz-acl', (acl) => acl.replace(/-delivered$/, ''));
      // A range whose end is not above its start gets the whole object.
      if (/^bytes=(\d+)-\1$/.test(request.headers.get('range') ?? '')) request.headers.delete('range');
      if (!isNative) return;
      moveHeader(request, SSE, SSE, (method) =>
        method === 'kms' ? 'aws:kms' : method === 'AES256' ? method : 'unknown',
      );
      moveHeader(request, `${SSE}-kms-key-id`, `${SSE}-aws-kms-key-id`);
    },
    translateReply: (reply) => ({
      ...reply,
      xml: reply.xml?.replace(
        /<ChecksumCRC64ECMA>([^<]*)<\/\w+>/g,
        (_whole, value: string) => `<CRC64>${crcToDecimal(value)}</CRC64>`,
      ),
      headers: vendorHeaders(reply.headers, prefix, {
        [CRC_HEADER]: (value) => [`${prefix}checksum-crc64ecma`, crcToDecimal(value)],
        ...(isNative && {
          [SSE]: (method) => ['x-obs-server-side-encryption', method.replace('aws:', '')],
          [`${SSE}-aws-kms-key-id`]: (id) => ['x-obs-server-side-encryption-kms-key-id', id],
        }),
      }),
    }),
    translateError: (error) => error,
  };
}
