import http, { type Agent } from 'node:http';
import https from 'node:https';
import { type Store, TransferError } from 'partway';
import { type Credentials, s3 } from 'partway/s3';

export interface MinioCredentialProvider {
  getCredentials(): Promise<{
    getAccessKey(): string;
    getSecretKey(): string;
    getSessionToken(): string | undefined;
  }>;
}

/** The options of `new Minio.Client()`. */
export interface MinioConnectionOptions {
  /** A host name or address, without scheme or port. */
  endPoint: string;
  /** The TCP port. Default: 443, or 80 without TLS. */
  port?: number;
  /** Default: true. */
  useSSL?: boolean;
  /** Default: none. Without keys or a provider, requests are unsigned. */
  accessKey?: string;
  /** It goes with `accessKey`. Default: none. */
  secretKey?: string;
  /** The token of temporary credentials. Default: none. */
  sessionToken?: string;
  /** Asked before every request, in place of the keys. Default: none. */
  credentialsProvider?: MinioCredentialProvider;
  /** Default: `us-east-1`. A bucket's own region is followed. */
  region?: string;
  /** Default: true. */
  pathStyle?: boolean;
  /** Your own agent, which then decides proxy and certificates. Default: none. */
  transportAgent?: Agent;
}

/** A `Minio.Client`, whose address, credentials and agent are used. It is never changed. */
export interface MinioClientOptions {
  client: { makeRequestAsync: unknown } | { fPutObject: unknown };
}

export type MinioOptions = MinioConnectionOptions | MinioClientOptions;

/** What a `Minio.Client` keeps of its options. Its types call these protected. */
interface ClientFields extends Omit<MinioConnectionOptions, 'endPoint' | 'useSSL'> {
  host?: string;
  protocol?: string;
  reqOptions?: { agent?: Agent; ca?: string | Buffer | (string | Buffer)[] };
}

async function credentialsOf({
  credentialsProvider,
  accessKey = '',
  secretKey = '',
  sessionToken,
}: ClientFields): Promise<Credentials> {
  const provided = await credentialsProvider?.getCredentials();
  if (!provided) return { accessKeyId: accessKey, secretAccessKey: secretKey, sessionToken };
  // The provider has a cache and knows when to renew, so it is asked every time.
  return {
    accessKeyId: provided.getAccessKey(),
    secretAccessKey: provided.getSecretKey(),
    sessionToken: provided.getSessionToken(),
    expiration: new Date(0),
  };
}

/** A store for MinIO, from a team's existing client or from the options they know. */
export function minio(options: MinioOptions): Store {
  const fields = (
    options && 'client' in options
      ? options.client
      : { ...options, host: options?.endPoint, protocol: options?.useSSL === false ? 'http:' : 'https:' }
  ) as ClientFields | undefined;
  if (typeof fields?.host !== 'string' || !/^([\w.-]+|[\da-f]*:[\da-f]*:[\da-f:]*)$/i.test(fields.host)) {
    throw new TransferError(
      'InvalidArgument',
      'Give a Minio.Client as client, or an endPoint that is a host name without scheme or port.',
    );
  }
  const { host, protocol, port, region, pathStyle = true, reqOptions } = fields;
  const agent = reqOptions?.agent ?? fields.transportAgent;
  const isAnonymous = !fields.credentialsProvider && !fields.accessKey;
  return s3({
    provider: 'minio',
    endpoint: `${protocol}//${host.includes(':') ? `[${host}]` : host}${port ? `:${port}` : ''}`,
    region: region || 'us-east-1',
    forcePathStyle: pathStyle,
    anonymous: isAnonymous,
    credentials: () => credentialsOf(fields),
    ca: reqOptions?.ca && [reqOptions.ca].flat().join('\n'),
    // Node's own agents are what a client has when it was given none.
    agent: agent === http.globalAgent || agent === https.globalAgent ? undefined : agent,
  });
}
