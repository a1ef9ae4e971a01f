import { readFile } from 'node:fs/promises';
import type { S3Client, S3ClientConfig } from '@aws-sdk/client-s3';
import { encodeComponent, formatEndpoint, HttpClient, needsPathStyle, parseEndpoint } from '@partway/wire';
import { TransferError } from 'partway';
import type { S3Options } from './options';
import { plainSettings } from './plain-settings';
import { detectProvider, PROFILES, type Profile } from './providers';

export type Sdk = typeof import('@aws-sdk/client-s3');

export interface SdkSetup {
  /** It loads the SDK, if that has not been done. */
  config(): Promise<S3ClientConfig>;
  /** Set where requests need nothing of the SDK. */
  plainEndpoint?: URL;
  /** Absent for AWS itself. */
  endpoint: URL | undefined;
  region: string;
  profile: Profile;
  /** The profile in the AWS files that the user named, if any. */
  accountProfile?: string;
  credentials: S3Client['config']['credentials'];
  /** Absent when requests go through a user's own handler. */
  http?: HttpClient;
}

export function loadSdk(): Promise<Sdk> {
  return import('@aws-sdk/client-s3');
}

const VERSION_NOTICE = 'AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED';

/** On Node 20 the SDK prints a notice about its future releases, and this library prints nothing. */
export function createSdkClient(sdk: Sdk, config: S3ClientConfig): S3Client {
  const before = process.env[VERSION_NOTICE];
  process.env[VERSION_NOTICE] = 'true';
  try {
    // The SDK adds its defaults to the object that it is given.
    return new sdk.S3Client({ ...config });
  } finally {
    if (before === undefined) delete process.env[VERSION_NOTICE];
    else process.env[VERSION_NOTICE] = before;
  }
}

interface SdkRequest {
  method: string;
  protocol: string;
  hostname: string;
  port?: number;
  path: string;
  query?: Record<string, string>;
  headers: Record<string, string>;
  body?: string;
}

function requestHandler(http: HttpClient): S3ClientConfig['requestHandler'] {
  const handle = async (request: SdkRequest, options?: { abortSignal?: AbortSignal }): Promise<unknown> => {
    const { method, protocol, hostname, port, path, headers, body } = request;
    const query = Object.entries(request.query ?? {}).map((pair) => pair.map(encodeComponent).join('='));
    const origin = `${protocol}//${hostname}${port ? `:${port}` : ''}`;
    const target = query.length > 0 ? `${path}?${query.join('&')}` : path;
    const reply = await http.send({
      method,
      origin,
      path: target,
      headers,
      body,
      signal: options?.abortSignal,
    });
    return { response: { statusCode: reply.statusCode, headers: reply.headers, body: reply } };
  };
  return { handle } as S3ClientConfig['requestHandler'];
}

async function configuredEndpoint({ config }: Pick<S3Client, 'config'>): Promise<URL | undefined> {
  const given = await config.endpoint?.();
  if (given)
    return parseEndpoint(
      `${given.protocol}//${given.hostname}${given.port ? `:${given.port}` : ''}${given.path}`,
    );
  const fromEnvironment = config.ignoreConfiguredEndpointUrls
    ? undefined
    : await config.serviceConfiguredEndpoint?.();
  return fromEnvironment ? parseEndpoint(fromEnvironment) : undefined;
}

async function caBundle(endpoint: URL | undefined): Promise<string | undefined> {
  const path = process.env.AWS_CA_BUNDLE;
  if (!path || endpoint?.protocol === 'http:') return undefined;
  return readFile(path, 'utf8').catch((cause: unknown) => {
    throw new TransferError(
      'InvalidArgument',
      `AWS_CA_BUNDLE names ${JSON.stringify(path)}, which cannot be read.`,
      { cause },
    );
  });
}

async function createHttp({ agent, proxy, ca }: S3Options, endpoint: URL | undefined): Promise<HttpClient> {
  return new HttpClient({ agent, proxy, ca: ca ?? (await caBundle(endpoint)) });
}

function providerAt(
  endpoint: URL | undefined,
  { provider }: S3Options,
): { profile: Profile; implied?: string } {
  const profile = PROFILES[provider ?? detectProvider(endpoint)];
  return { profile, implied: profile.region ?? profile.host?.exec(endpoint?.hostname ?? '')?.[1] };
}

/** Settles endpoint, region and credentials. */
export async function setUp(options: S3Options): Promise<SdkSetup> {
  const plain = plainSettings(options);
  if (!plain) return setUpBySdk(options);
  const { endpoint, credentials } = plain;
  const { profile, implied } = providerAt(endpoint, options);
  const region = options.region || implied || process.env.AWS_REGION || 'us-east-1';
  let bySdk: Promise<SdkSetup> | undefined;
  return {
    ...{ endpoint, plainEndpoint: endpoint, region, profile, http: await createHttp(options, endpoint) },
    credentials: async () => credentials,
    async config() {
      bySdk ??= setUpBySdk({ ...options, endpoint, region, credentials });
      return (await bySdk).config();
    },
  };
}

/** Lets the SDK read the usual variables and files. */
async function setUpBySdk(options: S3Options): Promise<SdkSetup> {
  const { credentials: given, anonymous } = options;
  const ownCredentials =
    typeof given === 'function' ? async () => ({ ...(await given()) }) : given && { ...given };
  const base =
    options.client ??
    createSdkClient(await loadSdk(), {
      profile: options.profile,
      region: options.region || undefined,
      credentials: anonymous ? { accessKeyId: 'anonymous', secretAccessKey: 'anonymous' } : ownCredentials,
    });
  const endpoint = options.endpoint ? parseEndpoint(options.endpoint) : await configuredEndpoint(base);
  const { profile, implied } = providerAt(endpoint, options);
  const region =
    options.region ||
    (options.client ? undefined : implied) ||
    (await base.config.region().catch(() => implied ?? 'us-east-1'));

  const {
    credentials,
    forcePathStyle,
    useAccelerateEndpoint,
    useDualstackEndpoint,
    useFipsEndpoint,
    useArnRegion,
  } = base.config;
  const config: S3ClientConfig = {
    credentials,
    endpoint: endpoint && formatEndpoint(endpoint),
    ignoreConfiguredEndpointUrls: true,
    forcePathStyle: options.forcePathStyle ?? ((endpoint && needsPathStyle(endpoint)) || forcePathStyle),
    useAccelerateEndpoint,
    useDualstackEndpoint,
    // It looks at the region, and so fails where none is set.
    useFipsEndpoint: await useFipsEndpoint().catch(() => false),
    useArnRegion,
    // The defaults add trailer checksums, which many compatible stores refuse.
    requestChecksumCalculation: 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
    expectContinueHeader: false,
  };
  const accountProfile = options.profile ?? process.env.AWS_PROFILE;
  const setup = { endpoint, region, profile, accountProfile, credentials };
  if (options.client) {
    const { requestHandler, signer, endpointProvider, customUserAgent, logger } = base.config;
    return {
      ...setup,
      config: async () => ({ ...config, requestHandler, signer, endpointProvider, customUserAgent, logger }),
    };
  }
  const http = await createHttp(options, endpoint);
  const unsigned: S3ClientConfig = anonymous ? { signer: { sign: async (request) => request } } : {};
  return {
    ...setup,
    http,
    config: async () => ({ ...config, ...unsigned, requestHandler: requestHandler(http) }),
  };
}
