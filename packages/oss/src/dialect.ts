import { type Dialect, type Headers, hexToBase64, isRestored, parseCrc64, RFC_2047 } from '@partway/wire';
import { TransferError, type UploadCallback, type WriteOptions } from 'partway';

const SSE = 'x-oss-server-side-encryption';
const LARGEST_CALLBACK = 5 * 1024;
/** In bits a second. */
const TRAFFIC = { least: 245_760, most: 838_860_800 };

function encodeJson(value: object): string {
  const encoded = Buffer.from(JSON.stringify(value)).toString('base64');
  if (encoded.length > LARGEST_CALLBACK)
    throw new TransferError(
      'InvalidArgument',
      'The callback, or its variables, take more than the 5 KiB that OSS allows.',
    );
  return encoded;
}

function callbackHeaders({ url, body, bodyType, host, sni, variables }: UploadCallback): Headers {
  const named = Object.entries(variables ?? {}).map(([name, value]) => [
    name.startsWith('x:') ? name : `x:${name}`,
    value,
  ]);
  return {
    'x-oss-callback': encodeJson({
      callbackUrl: url,
      callbackBody: body,
      callbackBodyType: bodyType,
      callbackHost: host,
      callbackSNI: sni,
    }),
    ...(named.length > 0 && { 'x-oss-callback-var': encodeJson(Object.fromEntries(named)) }),
  };
}

function encryptionHeaders({
  encryption,
  kmsKeyId,
  cipher,
}: WriteOptions): Record<string, string | undefined> {
  const isSm4 = cipher === 'sm4';
  if (encryption !== 'kms') return { [SSE]: encryption && (isSm4 ? 'SM4' : 'AES256') };
  return {
    [SSE]: 'KMS',
    [`${SSE}-key-id`]: kmsKeyId,
    'x-oss-server-side-data-encryption': isSm4 ? 'SM4' : undefined,
  };
}

export const ossDialect: Dialect = {
  prefix: 'x-oss-',
  encodesListings: true,
  metadata: RFC_2047,
  completeAll: { 'x-oss-complete-all': 'yes' },
  // Without these, OSS compresses text, and answers a range past the end with the whole object.
  readHeaders: () => ({ 'accept-encoding': 'identity', 'x-oss-range-behavior': 'standard' }),
  writeHeaders(options, stage) {
    const callback = options.callback && callbackHeaders(options.callback);
    if (callback && stage === 'copy')
      throw new TransferError('Unsupported', 'OSS makes no callback for a copy.');
    return {
      'x-oss-forbid-overwrite': options.overwrite === false ? 'true' : undefined,
      // A multipart upload takes these two only on Complete.
      ...(stage !== 'create' && { 'x-oss-object-acl': options.acl, ...callback }),
      ...(stage !== 'complete' && {
        'x-oss-storage-class': options.storageClass,
        ...encryptionHeaders(options),
      }),
      ...(stage === 'copy' && {
        'x-oss-metadata-directive': 'REPLACE',
        'x-oss-tagging-directive': 'Replace',
      }),
    };
  },
  accessHeaders({ trafficLimit }, forCopySource) {
    if (trafficLimit === undefined || forCopySource) return {} as Headers;
    const bits = 8 * Number(trafficLimit);
    if (bits < TRAFFIC.least || bits > TRAFFIC.most)
      throw new TransferError(
        'InvalidArgument',
        'On OSS, trafficLimit must be from 30 KiB to 100 MiB a second.',
      );
    return { 'x-oss-traffic-limit': String(bits) };
  },
  checksumHeaders: ({ md5 }): Headers => (md5 ? { 'content-md5': hexToBase64(md5) } : {}),
  partXml: () => '',
  offerChecksum: () => ({}),
  // A sequential upload cannot take a part back, so there the store must refuse a damaged one by its MD5.
  acceptedChecksum: (algorithm, _headers, { sequential }) => ({
    algorithm,
    wholeObject: false,
    trust: sequential ? 'offered' : 'reported',
  }),
  digests: (headers, xml) => parseCrc64(xml.text('HashCrc64ecma') ?? headers['x-oss-hash-crc64ecma']),
  encryption(headers) {
    if (!headers[SSE]) return {};
    return headers[SSE] === 'KMS'
      ? { encryption: 'kms', kmsKeyId: headers[`${SSE}-key-id`] }
      : { encryption: 'managed' };
  },
  // How a multipart ETag is made is not published.
  etagIsMd5: (isMultipart, encryption) => !isMultipart && encryption === undefined,
  isArchived: (headers) =>
    /Archive$/.test(headers['x-oss-storage-class'] ?? '') && !isRestored(headers['x-oss-restore']),
};
