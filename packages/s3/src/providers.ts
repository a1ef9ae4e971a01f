import { GiB, KiB, MiB, only } from '@partway/core';
import { COMMON_OPTIONS, OBS_LIMITS, OSS_LIMITS, S3_LIMITS } from '@partway/wire';
import type { StoreAbilities, StoreLimits, WriteOptions } from 'partway';

/** `generic` is any other S3-compatible store; what it can do is learned from its replies. */
export type S3Provider = 'aws' | 'minio' | 'ceph' | 'r2' | 'gcs' | 'b2' | 'oss' | 'obs' | 'generic';

export interface Profile extends Omit<StoreAbilities, 'needsChecksum' | 'supportedOptions'> {
  limits: StoreLimits;
  /** Options of S3 that it refuses or drops. */
  lacks: (keyof WriteOptions)[];
  /** Recognises the provider by its endpoint. A group, if any, is the region. */
  host?: RegExp;
  region?: string;
  /** It ignores `If-None-Match: *` at worst. Where it is refused, only our own check runs. */
  takesNoOverwrite: boolean;
  /** A PUT may carry Content-MD5 and a CRC together. */
  takesBothChecksums: boolean;
  multipartEtagIsMd5: boolean;
  /** ETags stay MD5s when the store encrypts with its own keys. */
  managedEtagIsMd5: boolean;
  encodesListings: boolean;
  /** What to send so that stored bytes come back as they are. */
  acceptEncoding: 'identity' | 'gzip';
}

const TiB = 1024 * GiB;

const S3_OPTIONS = [
  ...COMMON_OPTIONS,
  'tags',
  'acl',
  'websiteRedirect',
  'encryption',
  'kmsKeyId',
  'customerKey',
] as const;

const ABILITIES = [
  'checksum',
  'equalParts',
  'resendIsSafe',
  'partCopy',
  'partCopyMisreads',
  'conditionalPartCopy',
  'encryptedCopy',
] as const;

const S3: Profile = {
  limits: S3_LIMITS,
  checksum: 'crc32c',
  equalParts: false,
  resendIsSafe: true,
  partCopy: true,
  conditionalPartCopy: true,
  // Ceph decodes the source's key twice.
  partCopyMisreads: '%?',
  // Ceph refuses some such copies, and stores others unencrypted.
  encryptedCopy: false,
  lacks: [],
  takesNoOverwrite: true,
  takesBothChecksums: true,
  multipartEtagIsMd5: true,
  managedEtagIsMd5: true,
  encodesListings: true,
  acceptEncoding: 'identity',
};

const R2_LARGEST_PART = 5 * GiB - 5 * MiB;

export const PROFILES: Record<S3Provider, Profile> = {
  generic: S3,
  aws: { ...S3, encryptedCopy: true, partCopyMisreads: '', host: /\.amazonaws\.com(?:\.cn)?$/ },
  minio: {
    ...S3,
    limits: { ...S3_LIMITS, maxPartSize: 5 * TiB, maxObjectSize: 50 * TiB, maxPutSize: 5 * TiB },
  },
  // Ceph has no cap of its own on metadata, but its HTTP server has one on headers.
  ceph: { ...S3, limits: { ...S3_LIMITS, maxMetadataSize: 8 * KiB } },
  r2: {
    ...S3,
    host: /\.r2\.cloudflarestorage\.com$/,
    region: 'auto',
    limits: {
      ...S3_LIMITS,
      maxPartSize: R2_LARGEST_PART,
      maxObjectSize: 5 * TiB - 5 * GiB,
      maxMetadataSize: 8 * KiB,
    },
    // Its only whole-object CRC.
    checksum: 'crc64nvme',
    takesBothChecksums: false,
    equalParts: true,
    // A failed second upload of a part loses the first.
    resendIsSafe: false,
    conditionalPartCopy: false,
    lacks: ['tags', 'acl', 'websiteRedirect', 'encryption', 'kmsKeyId'],
  },
  gcs: {
    ...S3,
    host: /(?:^|\.)storage\.googleapis\.com$/,
    region: 'auto',
    limits: {
      ...S3_LIMITS,
      maxObjectSize: 5 * TiB,
      maxPutSize: 5 * TiB,
      maxCopySize: 5 * TiB,
      maxMetadataSize: 8 * KiB,
    },
    checksum: undefined,
    partCopy: false,
    multipartEtagIsMd5: false,
    // Otherwise it unpacks gzip objects and ignores Range.
    acceptEncoding: 'gzip',
    lacks: ['tags', 'websiteRedirect'],
  },
  b2: {
    ...S3,
    host: /^s3\.([\w-]+)\.backblazeb2\.com$/,
    limits: { ...S3_LIMITS, maxPartSize: 5e9, maxObjectSize: 1e13 },
    checksum: undefined,
    // Its documents promise neither.
    multipartEtagIsMd5: false,
    takesNoOverwrite: false,
    lacks: ['tags', 'websiteRedirect', 'kmsKeyId'],
  },
  oss: {
    ...S3,
    host: /(?:^|\.)oss-([\w-]+?)(?:-internal)?\.aliyuncs\.com$/,
    limits: OSS_LIMITS,
    checksum: undefined,
    multipartEtagIsMd5: false,
    takesNoOverwrite: false,
    lacks: ['customerKey', 'websiteRedirect'],
  },
  obs: {
    ...S3,
    host: /^obs\.([\w-]+)\.myhuaweicloud\.(?:com|eu)$/,
    limits: OBS_LIMITS,
    checksum: undefined,
    multipartEtagIsMd5: false,
    managedEtagIsMd5: false,
    takesNoOverwrite: false,
    // Encoded listings of its file-system buckets never end.
    encodesListings: false,
  },
};

export function detectProvider(endpoint: URL | undefined): S3Provider {
  if (!endpoint) return 'aws';
  const names = Object.keys(PROFILES) as S3Provider[];
  return names.find((name) => PROFILES[name].host?.test(endpoint.hostname)) ?? 'generic';
}

export function abilitiesOf(profile: Profile): Omit<StoreAbilities, 'needsChecksum'> {
  const supportedOptions = S3_OPTIONS.filter((name) => !profile.lacks.includes(name));
  return { ...only(profile, ABILITIES), supportedOptions };
}
