import {
  type Call,
  customerKeyHeaders,
  type Dialect,
  type Headers,
  hexToBase64,
  isRestored,
  RFC_2047,
  xmlTag,
} from '@partway/wire';
import { type Algorithm, type Checksums, type Digest, TransferError } from 'partway';
import type { Profile } from './providers';

const PREFIX = 'x-amz-';
const CHECKSUM = 'x-amz-checksum-';
/** With each one's length in bytes. */
const LENGTHS = { crc32c: 4, crc32: 4, crc64nvme: 8, sha256: 32, sha1: 20 };
const FLEXIBLE = Object.entries(LENGTHS).map(([name, length]) => ({
  algorithm: name as Algorithm,
  length,
  header: CHECKSUM + name,
  element: `Checksum${name.toUpperCase()}`,
}));
type Flexible = (typeof FLEXIBLE)[number];

/** Those of `checksums` that S3 knows, in base64. */
function flexible(checksums: Checksums): [Flexible, string][] {
  return FLEXIBLE.filter(({ algorithm }) => checksums[algorithm] !== undefined).map((kind) => [
    kind,
    hexToBase64(checksums[kind.algorithm] ?? ''),
  ]);
}

function parseChecksum({ algorithm, length }: Flexible, text: string, isComposite: boolean): Digest[] {
  const [base64 = '', parts] = text.split('-');
  const bytes = Buffer.from(base64, 'base64');
  // A composite value without its part count cannot be told from a whole one by looking at it.
  if (bytes.length !== length || (isComposite && !parts)) return [];
  if (parts !== undefined && !/^[1-9]\d{0,5}$/.test(parts)) return [];
  return [{ algorithm, value: bytes.toString('hex'), ...(parts ? { parts: Number(parts) } : {}) }];
}

export function s3Dialect(profile: Profile): Dialect {
  return {
    prefix: PREFIX,
    encodesListings: profile.encodesListings,
    readHeaders: (operation) => ({
      'accept-encoding': profile.acceptEncoding,
      ...(operation === 'HeadObject' && profile.checksum ? { [`${CHECKSUM}mode`]: 'ENABLED' } : {}),
    }),
    writeHeaders(options, stage) {
      const mustBeNew = options.overwrite === false && profile.takesNoOverwrite && stage !== 'create';
      const condition = mustBeNew ? '*' : undefined;
      if (stage === 'complete') return { 'if-none-match': condition };
      return {
        'if-none-match': condition,
        'x-amz-acl': options.acl,
        'x-amz-storage-class': options.storageClass,
        'x-amz-server-side-encryption':
          options.encryption && { managed: 'AES256', kms: 'aws:kms' }[options.encryption],
        'x-amz-server-side-encryption-aws-kms-key-id': options.kmsKeyId,
        'x-amz-metadata-directive': stage === 'copy' ? 'REPLACE' : undefined,
        'x-amz-tagging-directive':
          stage === 'copy' && !profile.lacks.includes('tags') ? 'REPLACE' : undefined,
      };
    },
    metadata: RFC_2047,
    accessHeaders: (options, forCopySource) => customerKeyHeaders(PREFIX, options, forCopySource),
    checksumHeaders(checksums, stage) {
      const headers: Headers = checksums.md5 ? { 'content-md5': hexToBase64(checksums.md5) } : {};
      if (checksums.md5 && !profile.takesBothChecksums) return headers;
      for (const [{ header }, value] of flexible(checksums)) {
        headers[header] = value;
        if (stage === 'complete') headers[`${CHECKSUM}type`] = 'FULL_OBJECT';
      }
      return headers;
    },
    partXml: (checksums) =>
      flexible(checksums)
        .map(([{ element }, value]) => xmlTag(element, value))
        .join(''),
    offerChecksum: (algorithm) => ({
      [`${CHECKSUM}algorithm`]: algorithm.toUpperCase(),
      [`${CHECKSUM}type`]: 'FULL_OBJECT',
    }),
    acceptedChecksum(algorithm, headers) {
      // Some stores take checksum headers and ignore them. Those do not echo the algorithm.
      if (headers[`${CHECKSUM}algorithm`]?.toLowerCase() !== algorithm) return undefined;
      return {
        algorithm,
        wholeObject: headers[`${CHECKSUM}type`] === 'FULL_OBJECT' || algorithm === 'crc64nvme',
      };
    },
    digests(headers, xml) {
      const isComposite = (xml.text('ChecksumType') ?? headers[`${CHECKSUM}type`]) === 'COMPOSITE';
      const google = /crc32c=([^,\s]+)/.exec(headers['x-goog-hash'] ?? '')?.[1];
      const digests: Digest[] = [];
      for (const kind of FLEXIBLE) {
        const text =
          xml.text(kind.element) || headers[kind.header] || (kind.algorithm === 'crc32c' && google);
        if (text) digests.push(...parseChecksum(kind, text, isComposite));
      }
      return digests;
    },
    encryption(headers) {
      const stem = 'x-amz-server-side-encryption';
      if (headers[`${stem}-customer-algorithm`]) return { encryption: 'customer' };
      if (!headers[stem]) return {};
      return headers[stem] === 'AES256'
        ? { encryption: 'managed' }
        : { encryption: 'kms', kmsKeyId: headers[`${stem}-aws-kms-key-id`] };
    },
    etagIsMd5: (isMultipart, encryption) =>
      (!isMultipart || profile.multipartEtagIsMd5) &&
      (encryption === undefined || (encryption === 'managed' && profile.managedEtagIsMd5)),
    isArchived(headers) {
      const isCold = /^(GLACIER|DEEP_ARCHIVE)$/.test(headers['x-amz-storage-class'] ?? '');
      return (isCold || 'x-amz-archive-status' in headers) && !isRestored(headers['x-amz-restore']);
    },
  };
}

/** Repeats a refused request without the optional checksum headers, and drops them for good if that works. */
export function withChecksumFallback(call: Call): Call {
  let isRefused = false;
  return async (request, context) => {
    const isOptional = ['PutObject', 'CreateMultipartUpload', 'HeadObject'].includes(request.operation);
    const { headers = {} } = request;
    if (!isOptional || !Object.keys(headers).some((name) => name.startsWith(CHECKSUM)))
      return call(request, context);
    if (!isRefused) {
      try {
        return await call(request, context);
      } catch (error) {
        const mayBeWhy =
          error instanceof TransferError &&
          (error.code === 'Unsupported' || (error.code === 'RequestRejected' && error.status === 400));
        if (!mayBeWhy) throw error;
      }
    }
    const kept = Object.entries(headers).filter(([name]) => !name.startsWith(CHECKSUM));
    const reply = await call({ ...request, headers: Object.fromEntries(kept) }, context);
    // A HEAD can be refused for want of a KMS permission, which says nothing of uploads.
    isRefused ||= request.operation !== 'HeadObject';
    return reply;
  };
}
