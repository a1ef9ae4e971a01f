import {
  formatEndpoint,
  parseEndpoint,
  RestClient,
  refuseLooseKeys,
  restOperations,
  type Service,
} from '@partway/wire';
import { type Store, type StoreDescription, TransferError } from 'partway';
import { s3Dialect, withChecksumFallback } from './dialect';
import type { S3Options } from './options';
import { presign } from './presign';
import { abilitiesOf, PROFILES } from './providers';
import { type SdkSetup, setUp } from './sdk-config';
import { SdkTransport } from './sdk-transport';

export type { CredentialSource, Credentials, NetworkOptions } from '@partway/wire';
export type { S3Options } from './options';
export type { S3Provider } from './providers';

interface Connection extends Service {
  setup: SdkSetup;
  transport: SdkTransport;
  rest: RestClient;
  description: StoreDescription;
}

function checkOptions(options: S3Options): void {
  refuseLooseKeys(options);
  const { client, provider, limits: _limits, ...own } = options;
  const clash = client && Object.entries(own).find(([, value]) => value !== undefined)?.[0];
  const refuse = (message: string): never => {
    throw new TransferError('InvalidArgument', message);
  };
  if (clash) refuse(`${clash} cannot be given beside client. Set it on the S3Client.`);
  if (client && !(client.config && client.middlewareStack))
    refuse('client must be an S3Client from @aws-sdk/client-s3.');
  if (provider !== undefined && !Object.hasOwn(PROFILES, provider))
    refuse(`provider must be one of ${Object.keys(PROFILES).join(', ')}.`);
  if (options.region && !/^[a-z0-9][a-z0-9-]*$/i.test(options.region))
    refuse('region must be a name such as "us-east-1".');
  if (options.endpoint) parseEndpoint(options.endpoint);
}

function describe({ endpoint, profile }: SdkSetup, { limits }: S3Options): StoreDescription {
  return {
    id: endpoint ? formatEndpoint(endpoint) : 's3:/',
    limits: { ...profile.limits, ...limits },
    abilities: { ...abilitiesOf(profile), needsChecksum: endpoint?.protocol === 'http:' },
  };
}

/** A store for S3 and everything compatible with it. Nothing is read or sent until it is first used. */
export function s3(options: S3Options = {}): Store {
  checkOptions(options);
  let connection: Promise<Connection> | undefined;
  const connect = (): Promise<Connection> => {
    connection ??= setUp(options).then((setup) => {
      const transport = new SdkTransport(setup, options.client);
      const rest = new RestClient(transport);
      return {
        setup,
        transport,
        rest,
        call: withChecksumFallback(rest.call),
        dialect: s3Dialect(setup.profile),
        description: describe(setup, options),
      };
    });
    return connection;
  };

  return {
    ...restOperations(connect),
    describe: async () => (await connect()).description,
    async presign(request) {
      const { transport, rest } = await connect();
      return presign(transport, request, rest.clockOffset);
    },
    close() {
      connection?.then(
        ({ setup }) => setup.http?.close(),
        () => {},
      );
    },
  };
}
