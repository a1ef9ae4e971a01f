import { fileURLToPath } from 'node:url';
import { CLI } from './measure.mjs';

export const PEER = fileURLToPath(new URL('../peer.mjs', import.meta.url));

export function partway(name, ...flags) {
  return {
    name,
    isOurs: true,
    command: ({ direction, file, bucket, key }) => {
      const ends = [file, `s3://${bucket}/${key}`];
      return [
        process.execPath,
        CLI,
        'cp',
        '--quiet',
        ...flags,
        ...(direction === 'up' ? ends : ends.reverse()),
      ];
    },
  };
}

function library(name, id, concurrency, only) {
  return {
    name,
    only,
    command: ({ direction, file, bucket, key }) => [
      process.execPath,
      PEER,
      id,
      direction,
      file,
      bucket,
      key,
      ...(concurrency ? [concurrency] : []),
    ],
  };
}

export function rcloneFlags(endpoint) {
  return [
    '--config',
    '/dev/null',
    '--s3-provider',
    'Ceph',
    '--s3-env-auth',
    '--s3-endpoint',
    endpoint,
    '--s3-no-check-bucket',
  ];
}

const rclone = {
  name: 'rclone, 16 streams',
  command: ({ direction, file, bucket, key, endpoint }) => {
    const ends = [file, `:s3:${bucket}/${key}`];
    const tuning = [
      '--s3-upload-concurrency',
      '16',
      '--s3-upload-cutoff',
      '8M',
      '--multi-thread-streams',
      '16',
      '--multi-thread-cutoff',
      '1M',
    ];
    return [
      'rclone',
      'copyto',
      ...rcloneFlags(endpoint),
      ...tuning,
      ...(direction === 'up' ? ends : ends.reverse()),
    ];
  },
};

export const AWS_DEFAULTS = library('AWS SDK, defaults', 'aws');

/** Likely winners first, so that the others can be cut short. */
export const PEERS = [
  library('lib-storage, queueSize 16', 'aws', '16', 'up'),
  rclone,
  library('esdk-obs-nodejs, TaskNum 16', 'obs', '16'),
  library('esdk-obs-nodejs, defaults', 'obs'),
  AWS_DEFAULTS,
  library('minio-js, defaults', 'minio'),
];
