import {
  COMMON_OPTIONS,
  CredentialCache,
  type NativeOptions,
  NativeTransport,
  nativeStore,
  OSS_LIMITS,
  parseEndpoint,
} from '@partway/wire';
import { type Store, TransferError } from 'partway';
import { ossDialect } from './dialect';
import { ossSigner } from './signer';

export type { CredentialSource, Credentials, NativeOptions, NetworkOptions } from '@partway/wire';

/** What is left out comes from `OSS_ACCESS_KEY_ID`, `OSS_ACCESS_KEY_SECRET`, `OSS_SESSION_TOKEN`, `OSS_REGION` and `OSS_ENDPOINT`. */
export interface OssOptions extends NativeOptions {
  /** `cn-hangzhou` or `oss-cn-hangzhou`. Default: the one in the endpoint's name, or else `OSS_REGION`. */
  region?: string;
  /** Which of the service's endpoints to use when `endpoint` is not given. Default: `'public'`. */
  network?: 'public' | 'internal' | 'dual-stack' | 'accelerate' | 'accelerate-overseas';
}

const REGIONAL_HOST =
  /(?:^|\.)(?:oss-(?!accelerate)([a-z0-9-]+?)(?:-internal)?|([a-z0-9-]+)\.oss)\.aliyuncs\.com$/;

function hostFor(region: string, network = 'public'): string {
  const host = new Map([
    ['public', `oss-${region}`],
    ['internal', `oss-${region}-internal`],
    ['dual-stack', `${region}.oss`],
    ['accelerate', 'oss-accelerate'],
    ['accelerate-overseas', 'oss-accelerate-overseas'],
  ]).get(network);
  if (!host)
    throw new TransferError(
      'InvalidArgument',
      'network must be public, internal, dual-stack, accelerate or accelerate-overseas.',
    );
  return `${host}.aliyuncs.com`;
}

/** A store for Alibaba Cloud OSS, through its own API. */
export function oss(options: OssOptions = {}): Store {
  const given = options.endpoint || (options.network ? undefined : process.env.OSS_ENDPOINT);
  const named = given ? parseEndpoint(given) : undefined;
  const [, inHost = '', inDualStackHost = ''] = REGIONAL_HOST.exec(named?.hostname ?? '') ?? [];
  const region = (options.region || inHost || inDualStackHost || process.env.OSS_REGION || '').replace(
    /^oss-/,
    '',
  );
  if (!/^[a-z0-9-]+$/.test(region)) {
    throw new TransferError(
      'InvalidArgument',
      'OSS signs with the region of the bucket. Give one such as "cn-hangzhou", as region or in OSS_REGION.',
    );
  }
  const endpoint = named ?? parseEndpoint(hostFor(region, options.network));
  const credentials = new CredentialCache(options.credentials, [
    'OSS_ACCESS_KEY_ID',
    'OSS_ACCESS_KEY_SECRET',
    'OSS_SESSION_TOKEN',
  ]);

  return nativeStore(
    new NativeTransport(ossDialect.prefix, endpoint, ossSigner(region), credentials, options),
    ossDialect,
    {
      id: `oss+${endpoint.origin}`,
      limits: { ...OSS_LIMITS, ...options.limits },
      abilities: {
        checksum: 'crc64ecma',
        needsChecksum: endpoint.protocol === 'http:',
        equalParts: false,
        resendIsSafe: true,
        completeAll: true,
        lateOptions: ['acl', 'callback'],
        partCopy: true,
        conditionalPartCopy: true,
        encryptedCopy: true,
        supportedOptions: [
          ...COMMON_OPTIONS,
          'tags',
          'acl',
          'encryption',
          'kmsKeyId',
          'cipher',
          'callback',
          'sequential',
          'trafficLimit',
        ],
      },
    },
  );
}
