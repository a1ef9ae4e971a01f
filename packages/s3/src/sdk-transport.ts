import { Readable } from 'node:stream';
import type { S3Client, S3ClientConfig } from '@aws-sdk/client-s3';
import { abortable, quote, signalOf } from '@partway/core';
import {
  bareCause,
  type Credentials,
  checkCredentialText,
  encodeHeaders,
  type Headers,
  type Operation,
  type OutgoingRequest,
  type RawReply,
  type Transport,
} from '@partway/wire';
import { type RequestContext, TransferError } from 'partway';
import { DirectRoute, type SignedRequest } from './direct-route';
import type { S3Options } from './options';
import { createSdkClient, loadSdk, type Sdk, type SdkSetup } from './sdk-config';

type RegionalConfig = S3ClientConfig & { region: string };
type SdkRequest = { query: Record<string, string>; headers: Headers; body: unknown };
type SdkReply = {
  statusCode: number;
  headers: Headers;
  body: Readable | ReadableStream | Uint8Array | undefined;
};

const MOST_ROUTES = 1000;
function commandFor(sdk: Sdk, operation: Operation): Sdk['HeadObjectCommand'] {
  // Its own command for tags would add a CRC, which some stores refuse. The query makes this the same request.
  const name = operation === 'PutObjectTagging' ? 'PutObject' : operation;
  return sdk[`${name}Command`] as Sdk['HeadObjectCommand'];
}

const middlewareNames = (client: Pick<S3Client, 'middlewareStack'>): string[] =>
  client.middlewareStack.identify().map((entry) => entry.split(' ')[0] ?? '');

function asReadable(body: SdkReply['body']): Readable {
  if (body instanceof Readable) return body;
  return Readable.from(body instanceof Uint8Array ? [body] : (body ?? []));
}

/**
 * Sends requests through the AWS SDK, which supplies credentials, endpoint rules and signatures.
 * Replies are read by the code that all adapters share, so the SDK neither parses nor retries.
 */
export class SdkTransport implements Transport {
  readonly prefix = 'x-amz-';
  readonly server: string;
  private readonly clients = new Map<string, S3Client>();
  private readonly routes = new Map<string, DirectRoute>();
  private hadCredentials = false;
  /** Set once they are checked, where they can never change. */
  private fixedCredentials: Credentials | undefined;
  private readonly bucketRegions = new Map<string, string>();

  constructor(
    private readonly setup: SdkSetup,
    private readonly theirs: S3Options['client'],
  ) {
    this.server = setup.endpoint?.origin ?? 'S3';
  }

  async send(request: OutgoingRequest, context: RequestContext): Promise<RawReply> {
    const signal = signalOf(context);
    const credentials = this.fixedCredentials ?? (await abortable(this.checkCredentials(), signal));
    const { http } = this.setup;
    const route = this.routes.get(request.bucket) ?? this.plainRoute(request.bucket);
    // A user's client has no `http`, and all its requests pass through its middleware.
    return route && http
      ? route.send(http, request, credentials, signal)
      : this.sendThroughSdk(request, context.signal);
  }

  private async sendThroughSdk(request: OutgoingRequest, signal: AbortSignal): Promise<RawReply> {
    const sdk = await loadSdk();
    const client = this.clientFor(sdk, await this.configFor(request.bucket));
    client.config.systemClockOffset = request.clockOffset;
    const Command = commandFor(sdk, request.operation);
    const { uploadId, partNumber } = request.query;
    const input = {
      Bucket: request.bucket,
      Key: request.key,
      UploadId: uploadId,
      PartNumber: partNumber ? Number(partNumber) : undefined,
    };
    const command = new Command(input);

    command.middlewareStack.add(
      (next) => (args) => {
        const outgoing = args.request as SdkRequest;
        delete outgoing.query['x-id'];
        Object.assign(outgoing.query, request.query);
        Object.assign(outgoing.headers, request.headers);

        outgoing.body = request.body || undefined;
        // The signed checksum header, or TLS, vouches for the body.
        if (request.body instanceof Readable) outgoing.headers['x-amz-content-sha256'] = 'UNSIGNED-PAYLOAD';
        // Some stores and proxies rewrite this header, so it is added after signing.
        delete outgoing.headers['accept-encoding'];
        // For such a request the SDK's own handler would leave the user's agent, and its certificates, aside.
        if (this.theirs) delete outgoing.headers.expect;
        return next(args);
      },
      { step: 'build', priority: 'high' },
    );
    let reply: RawReply | undefined;
    command.middlewareStack.add(
      (next) => async (args) => {
        const outgoing = args.request as SdkRequest;
        const encoding = request.headers['accept-encoding'];
        outgoing.headers = encodeHeaders({
          ...outgoing.headers,
          ...(encoding && { 'accept-encoding': encoding }),
        });
        const { response } = await next(args);
        const { statusCode, headers, body } = response as SdkReply;
        if (statusCode < 300)
          this.keepRoute(request.bucket, DirectRoute.learn(args.request as SignedRequest, request.key));
        reply = {
          status: statusCode,
          headers: { ...headers },
          body: asReadable(body),
          sent: outgoing.headers,
        };
        // The body is ours to read; what the SDK's other layers get is a stand-in.
        const standIn = { statusCode, headers, body: new Uint8Array([32]) };
        return {
          response: standIn,
          output: { $metadata: { httpStatusCode: statusCode, requestId: headers['x-amz-request-id'] } },
        };
      },
      { step: 'deserialize', priority: 'low' },
    );

    await client.send(command, { abortSignal: signal }).catch((error: unknown) => {
      reply?.body.destroy();
      if ((error as Error | undefined)?.name !== 'EndpointError') throw error;
      const cause = bareCause(error);
      throw new TransferError(
        'InvalidArgument',
        `The bucket, region and endpoint do not go together: ${cause.message}`,
        { cause },
      );
    });
    if (!reply)
      throw new TransferError(
        'Unsupported',
        "The S3Client's middleware answered without sending the request.",
      );
    return reply;
  }

  async refreshCredentials(): Promise<void> {
    await this.setup.credentials({ forceRefresh: true });
  }

  relocate(bucket: string, region: string): boolean {
    this.bucketRegions.set(bucket, region);
    this.routes.delete(bucket);
    return true;
  }

  async configFor(bucket: string): Promise<RegionalConfig> {
    return { ...(await this.setup.config()), region: this.regionOf(bucket) };
  }

  async checkCredentials(): Promise<Credentials> {
    const found = await this.setup.credentials().catch((error: unknown) => bareCause(error));
    if (!(found instanceof Error) && found.accessKeyId && found.secretAccessKey) {
      checkCredentialText(found.accessKeyId, found.secretAccessKey, found.sessionToken);
      this.hadCredentials = true;
      if (this.setup.plainEndpoint) this.fixedCredentials = found;
      return found;
    }
    const cause = found instanceof Error ? found : undefined;
    if (cause && this.hadCredentials) {
      throw new TransferError(
        'CredentialsExpired',
        `The credentials could not be renewed: ${cause.message}`,
        { cause, retryable: true },
      );
    }
    const { accountProfile } = this.setup;
    const advice = accountProfile
      ? `Check that the AWS config or credentials file has the profile ${quote(accountProfile)}`
      : 'Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, name a profile, or pass credentials';
    throw new TransferError(
      'NoCredentials',
      `No S3 credentials were found (${cause?.message ?? 'the key or secret is empty'}). ${advice}.`,
      { cause },
    );
  }

  private regionOf(bucket: string): string {
    return this.bucketRegions.get(bucket) ?? this.setup.region;
  }

  private plainRoute(bucket: string): DirectRoute | undefined {
    const { plainEndpoint } = this.setup;
    if (!plainEndpoint || bucket.startsWith('arn:')) return undefined;
    return this.keepRoute(bucket, DirectRoute.inPath(plainEndpoint, bucket, this.regionOf(bucket)));
  }

  private keepRoute(bucket: string, route: DirectRoute | undefined): DirectRoute | undefined {
    if (this.routes.size >= MOST_ROUTES) this.routes.clear();
    if (route) this.routes.set(bucket, route);
    return route;
  }

  private clientFor(sdk: Sdk, config: RegionalConfig): S3Client {
    let client = this.clients.get(config.region);
    if (client) return client;
    client = createSdkClient(sdk, config);
    const stack = client.middlewareStack;
    if (this.theirs) {
      const added = this.theirs.middlewareStack.clone();
      for (const name of middlewareNames(client)) added.remove(name);
      for (const tag of ['HTTP_AUTH_SCHEME', 'HTTP_SIGNING', 'S3', 'S3_EXPRESS', 'REGION_REDIRECT'])
        added.removeByTag(tag);
      stack.use(added);
    }
    // Replaced and not removed, because other middleware is placed relative to these two.
    stack.add((next) => next, {
      name: 'retryMiddleware',
      step: 'finalizeRequest',
      priority: 'high',
      override: true,
    });
    stack.add((next) => next, { name: 'deserializerMiddleware', step: 'deserialize', override: true });
    this.clients.set(config.region, client);
    return client;
  }
}
