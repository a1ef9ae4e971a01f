import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { Store } from 'partway';
import type { ObsSignature } from 'partway/obs';
import type { S3Provider } from 'partway/s3';
import type { Place, Scheme } from './places';
import { usageError } from './session';

export interface StoreFlags {
  endpointUrl?: string;
  region?: string;
  profile?: string;
  provider?: S3Provider;
  pathStyle?: boolean;
  caBundle?: string;
  anonymous?: boolean;
  cname?: boolean;
  signature?: ObsSignature;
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
    .option('--cname', 'OSS and OBS: the endpoint is a custom domain that stands for the bucket')
    .option('--signature <kind>', 'OBS: obs or v2')
    .option('--ca-bundle <file>', 'trust the certificates in this PEM file')
    .option('--anonymous', 'send unsigned requests, for public buckets');
}

export interface SourceStoreFlags {
  sourceEndpointUrl?: string;
  sourceRegion?: string;
  sourceProfile?: string;
}

export function addSourceStoreFlags(command: Command): Command {
  return command
    .option('--source-endpoint-url <url>', "the source's store, where it is another")
    .option('--source-region <name>')
    .option('--source-profile <name>');
}

const SERVICES_OF_FLAG: Partial<Record<keyof StoreFlags, Scheme[]>> = {
  profile: ['s3'],
  provider: ['s3'],
  cname: ['oss', 'obs'],
  signature: ['obs'],
};

/** Ignored, such a flag could send a command to another account or bucket than was meant. */
function refuseForeignFlags(schemes: Scheme[], flags: StoreFlags): void {
  for (const [name, services] of Object.entries(SERVICES_OF_FLAG)) {
    const isUsed = schemes.some((scheme) => services.includes(scheme));
    if (flags[name as keyof StoreFlags] !== undefined && schemes.length > 0 && !isUsed)
      throw usageError(`--${name} is only for ${services.map((scheme) => `${scheme}://`).join(' and ')}.`);
  }
}

/** For a command that has one place. */
export function openOnlyStore(scheme: Scheme, flags: StoreFlags): Promise<Store> {
  refuseForeignFlags([scheme], flags);
  return openStore(scheme, flags);
}

/** One store serves both ends where it can, which is what makes a copy server-side. */
export async function openStores<Opened>(
  source: Place,
  target: Place,
  flags: StoreFlags & SourceStoreFlags,
  open: (scheme: Scheme, flags: StoreFlags) => Promise<Opened>,
): Promise<{ source?: Opened; target?: Opened }> {
  refuseForeignFlags(
    [source, target].flatMap((place) => (place.kind === 'object' ? [place.scheme] : [])),
    flags,
  );
  const targetStore = target.kind === 'object' ? await open(target.scheme, flags) : undefined;
  if (source.kind !== 'object') return { target: targetStore };
  const isOtherService = target.kind === 'object' && target.scheme !== source.scheme;
  const inherited: StoreFlags = isOtherService ? {} : flags;
  const {
    sourceEndpointUrl: endpointUrl = inherited.endpointUrl,
    sourceRegion: region = inherited.region,
    sourceProfile: profile = flags.profile,
  } = flags;
  const isElsewhere = isOtherService || endpointUrl !== flags.endpointUrl;
  const isShared = targetStore && !isElsewhere && region === flags.region && profile === flags.profile;
  // These describe the target's endpoint.
  const addressing = isElsewhere && targetStore ? { provider: undefined, cname: undefined } : {};
  const sourceFlags = { ...flags, endpointUrl, region, profile, ...addressing };
  return { source: isShared ? targetStore : await open(source.scheme, sourceFlags), target: targetStore };
}

export async function readCaBundle({ caBundle }: StoreFlags): Promise<Buffer | undefined> {
  if (caBundle === undefined) return undefined;
  return readFile(caBundle).catch(() => {
    throw usageError(`--ca-bundle names ${JSON.stringify(caBundle)}, which cannot be read.`);
  });
}

/** Loads only the adapter that is needed. */
export async function openStore(scheme: Scheme, flags: StoreFlags): Promise<Store> {
  const { endpointUrl: endpoint, region, profile, provider, pathStyle: forcePathStyle, anonymous } = flags;
  const ca = await readCaBundle(flags);
  const common = { endpoint, region, forcePathStyle, anonymous, ca };
  if (scheme === 's3') return (await import('partway/s3')).s3({ ...common, profile, provider });
  if (scheme === 'oss') return (await import('partway/oss')).oss({ ...common, cname: flags.cname });
  return (await import('partway/obs')).obs({ ...common, cname: flags.cname, signature: flags.signature });
}

/** Saved work names a store by the flags that find it. They hold no credentials. */
export async function storeName(scheme: Scheme, flags: StoreFlags): Promise<string> {
  const { endpointUrl, region, profile, provider, pathStyle, caBundle, anonymous, cname, signature } = flags;
  await openStore(scheme, flags);
  return JSON.stringify([
    scheme,
    {
      endpointUrl,
      region,
      profile,
      provider,
      pathStyle,
      caBundle: caBundle && resolve(caBundle),
      anonymous,
      cname,
      signature,
    },
  ]);
}

export function namedStores(): (name: string) => Promise<Store> {
  const opened = new Map<string, Promise<Store>>();
  return (name) => {
    if (!name.startsWith('['))
      throw usageError(`The store ${JSON.stringify(name)} is known only to the program that queued it.`);
    const store = opened.get(name) ?? openStore(...(JSON.parse(name) as [Scheme, StoreFlags]));
    opened.set(name, store);
    return store;
  };
}
