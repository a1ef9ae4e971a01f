import {
  customerKeyHeaders,
  type Dialect,
  decodeComponent,
  encodeComponent,
  hexToBase64,
  isRestored,
  parseCrc64,
} from '@partway/wire';
import { type ObsSignature, WORDS } from './signer';

/** Two storage classes have other names under the V2 signature. */
const V2_CLASSES = new Map([
  ['WARM', 'STANDARD_IA'],
  ['COLD', 'GLACIER'],
]);
const OBS_CLASSES = new Map([...V2_CLASSES].map(([own, v2]) => [v2, own]));

/** OBS stores header values as they come, and its SDKs percent-encode what is not ASCII. */
const PERCENT: Dialect['metadata'] = {
  encode: (value) => value.replace(/[^ -~]+|%|^ | $/g, encodeComponent),
  decode: decodeComponent,
};
const UNTOUCHED: Dialect['metadata'] = { encode: (value) => value, decode: (value) => value };

export function obsDialect(signature: ObsSignature, encodesHeaders: boolean): Dialect {
  const { prefix } = WORDS[signature];
  const isV2 = signature === 'v2';
  const sse = `${prefix}server-side-encryption`;
  const kmsKey = `${sse}-${isV2 ? 'aws-' : ''}kms-key-id`;
  const crc = `${prefix}checksum-crc64ecma`;
  const toAscii = (value: string | undefined): string | undefined =>
    encodesHeaders ? value?.replace(/[^\t -~]+/g, encodeComponent) : value;

  return {
    prefix,
    // Encoded listings of its file-system buckets never end.
    encodesListings: false,
    metadata: encodesHeaders ? PERCENT : UNTOUCHED,
    storageClassOf: (name) => OBS_CLASSES.get(name) ?? name,
    readHeaders: () => ({ 'accept-encoding': 'identity' }),
    writeHeaders(
      { acl, storageClass, encryption, kmsKeyId, deleteAfterDays, contentDisposition, websiteRedirect },
      stage,
    ) {
      if (stage === 'complete') return {};
      return {
        'content-disposition': toAscii(contentDisposition),
        [`${prefix}website-redirect-location`]: toAscii(websiteRedirect),
        [`${prefix}acl`]: acl,
        [`${prefix}storage-class`]: (isV2 && V2_CLASSES.get(storageClass ?? '')) || storageClass,
        [sse]: encryption && { managed: 'AES256', kms: isV2 ? 'aws:kms' : 'kms' }[encryption],
        [kmsKey]: kmsKeyId,
        // It has this name under both signatures.
        'x-obs-expires': deleteAfterDays?.toString(),
        [`${prefix}metadata-directive`]: stage === 'copy' ? 'REPLACE' : undefined,
      };
    },
    accessHeaders: (options, forCopySource) => customerKeyHeaders(prefix, options, forCopySource),
    checksumHeaders: ({ md5, crc64ecma }) => ({
      ...(md5 && { 'content-md5': hexToBase64(md5) }),
      ...(crc64ecma && { [crc]: BigInt(`0x${crc64ecma}`).toString() }),
    }),
    partXml: () => '',
    offerChecksum: () => ({}),
    // Nothing says beforehand whether a region has CRC-64.
    acceptedChecksum: (algorithm) => ({ algorithm, wholeObject: true, trust: 'offered' }),
    digests: (headers, xml) => parseCrc64(headers[crc] ?? xml.text('CRC64')),
    encryption(headers) {
      if (headers[`${sse}-customer-algorithm`]) return { encryption: 'customer' };
      if (!headers[sse]) return {};
      return headers[sse] === 'AES256'
        ? { encryption: 'managed' }
        : { encryption: 'kms', kmsKeyId: headers[kmsKey] };
    },
    etagIsMd5: (_isMultipart, encryption) => encryption === undefined,
    // It is documented as the MD5 of the parts' MD5s, but not whether of their bytes or their text.
    doubtsMultipartEtag: true,
    isArchived: (headers) =>
      /^(COLD|GLACIER|DEEP_ARCHIVE)$/.test(headers[`${prefix}storage-class`] ?? '') &&
      !isRestored(headers[`${prefix}restore`]),
  };
}
