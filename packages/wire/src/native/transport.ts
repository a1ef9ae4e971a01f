import { abortable, signalOf } from '@partway/core';
import { type PresignRequest, type RequestContext, type StoreLimits, TransferError } from 'partway';
import { HttpClient, type NetworkOptions } from '../http/client';
import { needsPathStyle } from '../http/endpoint';
import { encodeComponent, encodeHeaders, encodeKey } from '../rest/headers';
import { type Headers, METHODS, type OutgoingRequest, type RawReply, type Transport } from '../rest/protocol';
import type { CredentialCache, CredentialSource, Credentials } from './credentials';
import { refuseLooseKeys } from './credentials';

/** Options that `oss()` and `obs()` share. */
export interface NativeOptions extends NetworkOptions {
  /** Default: the service's public endpoint in `region`. */
  endpoint?: string | URL;
  /** The endpoint is a domain of your own that stands for the bucket. Default: false. */
  cname?: boolean;
  /** Put the bucket in the path, which the public services refuse. Default: only for an IP address or a host name without dots. */
  forcePathStyle?: boolean;
  /** Default: from the service's variables. */
  credentials?: CredentialSource;
  /** Send unsigned requests, for public buckets. Default: false. */
  anonymous?: boolean;
  /** Corrections to the service's limits, for a store that is set up differently. Default: none. */
  limits?: Partial<StoreLimits>;
}

export interface Signable {
  method: string;
  bucket: string;
  key: string;
  query: Record<string, string>;
  headers: Headers;
  time: Date;
}

export interface Signer {
  /** The headers to add. */
  headers(request: Signable, credentials: Credentials): Headers;
  /** The query parameters to add. */
  query(request: Signable, credentials: Credentials, expiresInSeconds: number): Record<string, string>;
}

export function addressStyle(
  endpoint: URL,
  { cname, forcePathStyle }: NativeOptions,
): 'cname' | 'path' | 'virtual' {
  return cname ? 'cname' : (forcePathStyle ?? needsPathStyle(endpoint)) ? 'path' : 'virtual';
}

/** Addresses and sends requests for a service that has a signature of its own. */
export class NativeTransport implements Transport {
  readonly server: string;
  readonly http: HttpClient;

  constructor(
    readonly prefix: string,
    private readonly endpoint: URL,
    private readonly signer: Signer,
    private readonly credentials: CredentialCache,
    private readonly options: NativeOptions,
  ) {
    refuseLooseKeys(options);
    this.server = endpoint.origin;
    this.http = new HttpClient(options);
  }

  async send(request: OutgoingRequest, context: RequestContext): Promise<RawReply> {
    const signal = signalOf(context);
    const { bucket, key = '', query, body } = request;
    const method = METHODS[request.operation];
    const headers = { ...request.headers };
    if (!this.options.anonymous) {
      const credentials = await abortable(this.credentials.get(), signal).catch((error: unknown) => {
        // A callback that hangs must not hold up every later request.
        if (signal.aborted) this.credentials.forget();
        throw error;
      });
      const time = new Date(Date.now() + request.clockOffset);
      Object.assign(headers, this.signer.headers({ method, bucket, key, query, headers, time }, credentials));
    }
    const reply = await this.http.send({
      method,
      ...this.locate(bucket, key, query),
      headers: encodeHeaders(headers),
      body,
      signal,
    });
    return { status: reply.statusCode ?? 0, headers: reply.headers, body: reply, sent: headers };
  }

  async presign(request: PresignRequest, clockOffset: number): Promise<string> {
    const {
      method,
      bucket,
      key,
      versionId,
      part,
      headers = {},
      responseHeaders = {},
      expiresInSeconds,
    } = request;
    const query: Record<string, string> = {
      ...(versionId !== undefined && { versionId }),
      ...(part && { partNumber: String(part.partNumber), uploadId: part.uploadId }),
      ...Object.fromEntries(
        Object.entries(responseHeaders).map(([name, value]) => [`response-${name}`, value]),
      ),
    };
    if (expiresInSeconds !== undefined) {
      const signable = { method, bucket, key, query, headers, time: new Date(Date.now() + clockOffset) };
      Object.assign(query, this.signer.query(signable, await this.credentials.get(), expiresInSeconds));
    }
    const { origin, path } = this.locate(bucket, key, query);
    return origin + path;
  }

  async refreshCredentials(): Promise<void> {
    this.credentials.forget();
  }

  /** Another region is another endpoint, and which of its endpoints is for the caller to say. */
  relocate(): boolean {
    return false;
  }

  private locate(
    bucket: string,
    key: string,
    query: Record<string, string>,
  ): { origin: string; path: string } {
    const { protocol, host } = this.endpoint;
    const style = addressStyle(this.endpoint, this.options);
    const parameters = Object.entries(query).map(
      ([name, value]) => encodeComponent(name) + (value === '' ? '' : `=${encodeComponent(value)}`),
    );
    return {
      origin: `${protocol}//${style === 'virtual' ? `${checkLabel(bucket)}.` : ''}${host}`,
      path: `${style === 'path' ? `/${encodeComponent(bucket)}` : ''}/${encodeKey(key)}${parameters.length > 0 ? `?${parameters.join('&')}` : ''}`,
    };
  }
}

function checkLabel(bucket: string): string {
  if (/^[a-z0-9.-]+$/.test(bucket)) return bucket;
  throw new TransferError(
    'InvalidArgument',
    `${JSON.stringify(bucket)} is not a bucket name here: use lower-case letters, digits and hyphens.`,
  );
}
