import { type ErrorCode, ServiceError } from '../errors';
import type { Request } from '../http/request';
import { prepareCallback } from './oss-callback';
import { authenticateOss4, OSS4 } from './oss-signature';
import {
  authenticateSha1,
  CRC_HEADER,
  crcToDecimal,
  moveHeader,
  renameHeaders,
  type Vendor,
  vendorHeaders,
} from './vendor';

const SSE = 'x-amz-server-side-encryption';
const RULES = {
  storageClasses: ['Standard', 'IA', 'Archive', 'ColdArchive', 'DeepColdArchive'],
  richComplete: true,
};
const METHODS: Record<string, string> = { KMS: 'aws:kms', AES256: 'AES256', SM4: 'AES256' };
const ERRORS: Partial<Record<ErrorCode, ErrorCode>> = {
  BadDigest: 'InvalidDigest',
  ExpiredToken: 'SecurityTokenExpired',
};

/** OSS writes ETags in capitals, and makes multipart ones in a way of its own. This one is its own inverse. */
function convertEtags(text: string): string {
  return text.replace(
    /\b([0-9a-f]{32})(-\d+)?\b/gi,
    (_whole, hex: string, parts = '') => (parts ? [...hex].reverse().join('') : hex).toUpperCase() + parts,
  );
}

function checkTrafficLimit(limit: string | undefined): void {
  if (limit !== undefined && !(Number(limit) >= 245_760 && Number(limit) <= 838_860_800)) {
    throw new ServiceError('InvalidArgument', 'x-oss-traffic-limit is out of range.');
  }
}

/** Alibaba OSS, under signature version 4 or 1. */
export function ossVendor({ headers, query }: Request): Vendor | undefined {
  const authorization = headers.get('authorization') ?? '';
  const isV4 = authorization.startsWith(OSS4) || query.has('x-oss-signature');
  if (!isV4 && !authorization.startsWith('OSS ') && !query.has('OSSAccessKeyId')) return undefined;
  const forbidsOverwrite = headers.get('x-oss-forbid-overwrite') === 'true';
  let callback: ReturnType<typeof prepareCallback>;
  return {
    prefix: 'x-oss-',
    authenticate(request, check) {
      if (isV4) authenticateOss4(request, check);
      else
        authenticateSha1(request, check, {
          prefix: 'x-oss-',
          keyParameter: 'OSSAccessKeyId',
          path: `/${request.bucket}/${request.key}`,
        });
    },
    translateRequest(request) {
      const isWrite =
        (request.method === 'PUT' && !query.has('uploadId')) ||
        (request.method === 'POST' && query.has('uploadId'));
      if (isWrite) callback = prepareCallback(request);
      checkTrafficLimit(headers.get('x-oss-traffic-limit'));
      renameHeaders(request, 'x-oss-');
      request.vendor = RULES;
      moveHeader(request, 'x-amz-object-acl', 'x-amz-acl', (acl) => (acl === 'default' ? 'private' : acl));
      moveHeader(request, SSE, SSE, (method) => METHODS[method] ?? 'unknown');
      moveHeader(request, `${SSE}-key-id`, `${SSE}-aws-kms-key-id`);
      moveHeader(request, 'x-amz-tagging-directive', 'x-amz-tagging-directive', (directive) =>
        directive.toUpperCase(),
      );
      for (const name of [
        'if-match',
        'if-none-match',
        'x-amz-copy-source-if-match',
        'x-amz-copy-source-if-none-match',
      ])
        moveHeader(request, name, name, convertEtags);
      if (forbidsOverwrite) headers.set('if-none-match', '*');
    },
    translateReply(reply) {
      const translated = {
        ...reply,
        headers: vendorHeaders(reply.headers, 'x-oss-', {
          etag: (etag) => ['etag', convertEtags(etag)],
          [CRC_HEADER]: (value) => ['x-oss-hash-crc64ecma', crcToDecimal(value)],
          [SSE]: (method) => ['x-oss-server-side-encryption', method === 'aws:kms' ? 'KMS' : method],
          [`${SSE}-aws-kms-key-id`]: (id) => ['x-oss-server-side-encryption-key-id', id],
        }),
        xml: reply.xml
          ?.replace(/<ETag>[^<]*/g, convertEtags)
          .replace(
            /<ChecksumCRC64ECMA>([^<]*)<\/\w+>/g,
            (_whole, value: string) => `<HashCrc64ecma>${crcToDecimal(value)}</HashCrc64ecma>`,
          ),
      };
      return callback ? callback(translated) : translated;
    },
    translateError(error) {
      const code =
        forbidsOverwrite && error.details.Condition === 'If-None-Match'
          ? 'FileAlreadyExists'
          : ERRORS[error.code];
      return code ? new ServiceError(code, error.message) : error;
    },
  };
}
