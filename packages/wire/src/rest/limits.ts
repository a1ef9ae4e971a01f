import { GiB, KiB, MiB } from '@partway/core';
import type { StoreLimits } from 'partway';

export const S3_LIMITS: StoreLimits = {
  minPartSize: 5 * MiB,
  maxPartSize: 5 * GiB,
  maxParts: 10_000,
  maxObjectSize: 50_000 * GiB,
  maxPutSize: 5e9,
  maxCopySize: 5e9,
  maxKeySize: 1024,
  maxMetadataSize: 2 * KiB,
  maxPresignTime: 7 * 86_400_000,
};

// These two hold in each service's own API and in its S3 mode.
export const OBS_LIMITS: StoreLimits = { ...S3_LIMITS, minPartSize: 100 * KiB, maxMetadataSize: 8 * KiB };
export const OSS_LIMITS: StoreLimits = { ...OBS_LIMITS, maxKeySize: 1023, maxCopySize: 1e9 };
