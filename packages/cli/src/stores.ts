import { readFile } from 'node:fs/promises';
import type { Command } from 'commander';
import type { Store } from 'partway';
import type { S3Provider } from 'partway/s3';
import type { Scheme } from './places';
import { usageError } from './session';

export interface StoreFlags {
  endpointUrl?: string;
  region?: string;
  profile?: string;
  provider?: S3Provider;
  pathStyle?: boolean;
  caBundle?: string;
  anonymous?: boolean;
}

export function addStoreFlags(command: Command): Command {
  return command
    .optionsGroup('Store:')
    .option('--endpoint-url <url>', "the store's address")
    .option('--region <name>', "the bucket's region")
    .option('--profile <name>', 'a profile in the AWS config and credentials files')
    .option(
      '--provider <name>',
      'whose S3 limits and quirks apply: aws, minio, ceph, r2, gcs, b2, oss, obs or generic',
    )
    .option('--path-style', 'put the bucket in the path, not in the host name')
    .option('--ca-bundle <file>', 'trust the certificates in this PEM file')
    .option('--anonymous', 'send unsigned requests, for public buckets');
}

/** Loads only the adapter that is needed. */
export async function openStore(_scheme: Scheme, flags: StoreFlags): Promise<Store> {
  const {
    endpointUrl: endpoint,
    region,
    profile,
    provider,
    pathStyle: forcePathStyle,
    anonymous,
    caBundle,
  } = flags;
  const ca =
    caBundle === undefined
      ? undefined
      : await readFile(caBundle).catch(() => {
          throw usageError(`--ca-bundle names ${JSON.stringify(caBundle)}, which cannot be read.`);
        });
  return (await import('partway/s3')).s3({
    endpoint,
    region,
    profile,
    provider,
    forcePathStyle,
    anonymous,
    ca,
  });
}
