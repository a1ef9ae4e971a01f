import { createHash, createHmac } from 'node:crypto';
import type { Signal } from '@partway/core';
import {
  type Credentials,
  encodeComponent,
  encodeHeaders,
  encodeKey,
  type Headers,
  type HttpClient,
  METHODS,
  type OutgoingRequest,
  type RawReply,
} from '@partway/wire';

const ALGORITHM = 'AWS4-HMAC-SHA256';
const PLAIN_SIGNATURE = new RegExp(`^${ALGORITHM} Credential=.+/\\d{8}/([\\w-]+)/s3/aws4_request,`);
/** Stores and proxies may rewrite these. */
const UNSIGNED = new Set(['accept-encoding', 'cache-control', 'expect', 'user-agent']);

export interface SignedRequest {
  protocol: string;
  hostname: string;
  port?: number;
  path: string;
  headers: Headers;
}

const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');
const NO_PAYLOAD = sha256('');
const hmac = (key: Buffer, text: string): Buffer => createHmac('sha256', key).update(text).digest();

const formatTime = (time: number): string => new Date(time).toISOString().replace(/[-:]|\.\d+/g, '');

function formatQuery(query: Record<string, string>): string {
  const pairs: string[] = [];
  for (const name of Object.keys(query).sort())
    pairs.push(`${encodeComponent(name)}=${encodeComponent(query[name] ?? '')}`);
  return pairs.join('&');
}

/** A header's value as it is signed. */
const tidy = (value: string): string =>
  /[ \t]/.test(value) ? value.replace(/[ \t]+/g, ' ').replace(/^ | $/g, '') : value;

/**
 * The way to one bucket, as the settings or the SDK's first request to it showed. Requests are signed here,
 * because the SDK takes more CPU for a request than moving a small file does.
 */
export class DirectRoute {
  private signingKey = { madeFrom: '', bytes: Buffer.alloc(0) as Buffer };

  private constructor(
    private readonly origin: string,
    private readonly folder: string,
    private readonly region: string,
    private readonly ownHeaders: Headers,
  ) {}

  static inPath({ origin, host, pathname }: URL, bucket: string, region: string): DirectRoute {
    const folder = `${pathname.replace(/\/$/, '')}/${encodeComponent(bucket)}`;
    return new DirectRoute(origin, folder, region, { host, 'user-agent': 'partway' });
  }

  /** Absent for anything but a plain Signature V4, such as a directory bucket's session or a multi-region access point. */
  static learn(
    { protocol, hostname, port, path, headers }: SignedRequest,
    key = '',
  ): DirectRoute | undefined {
    const { authorization = '', host, 'user-agent': agent } = headers;
    const region = PLAIN_SIGNATURE.exec(authorization)?.[1];
    const ending = `/${encodeKey(key)}`;
    if (!region || !host || 'x-amz-s3session-token' in headers || !path.endsWith(ending)) return undefined;
    const origin = `${protocol}//${hostname}${port ? `:${port}` : ''}`;
    return new DirectRoute(origin, path.slice(0, -ending.length), region, {
      host,
      ...(agent && { 'user-agent': agent }),
    });
  }

  async send(
    http: HttpClient,
    request: OutgoingRequest,
    credentials: Credentials,
    signal: Signal,
  ): Promise<RawReply> {
    const { key = '', body } = request;
    const method = METHODS[request.operation];
    const path = `${this.folder}/${encodeKey(key)}`;
    const query = formatQuery(request.query);
    const headers = this.signedHeaders(request, `${method}\n${path}\n${query}`, credentials);
    const reply = await http.send({
      method,
      origin: this.origin,
      path: query ? `${path}?${query}` : path,
      headers: encodeHeaders(headers),
      body: body || undefined,
      signal,
    });
    return { status: reply.statusCode ?? 0, headers: reply.headers, body: reply, sent: headers };
  }

  /** `target` is the method, path and query, as they are signed. */
  private signedHeaders(
    { headers: given, body, clockOffset }: OutgoingRequest,
    target: string,
    credentials: Credentials,
  ): Headers {
    const time = formatTime(Date.now() + clockOffset);
    // The signed checksum header, or TLS, vouches for a streamed body.
    const payload = typeof body === 'object' ? 'UNSIGNED-PAYLOAD' : body ? sha256(body) : NO_PAYLOAD;
    const headers: Headers = {
      'x-amz-date': time,
      'x-amz-content-sha256': payload,
      ...this.ownHeaders,
      ...given,
    };
    if (credentials.sessionToken) headers['x-amz-security-token'] = credentials.sessionToken;

    const names = Object.keys(headers)
      .filter((name) => !UNSIGNED.has(name))
      .sort();
    let lines = '';
    for (const name of names) lines += `${name}:${tidy(headers[name] ?? '')}\n`;
    const signed = names.join(';');
    const scope = `${time.slice(0, 8)}/${this.region}/s3/aws4_request`;
    const summary = `${ALGORITHM}\n${time}\n${scope}\n${sha256(`${target}\n${lines}\n${signed}\n${payload}`)}`;
    const signature = hmac(this.keyFor(credentials, scope), summary).toString('hex');
    headers.authorization = `${ALGORITHM} Credential=${credentials.accessKeyId}/${scope}, SignedHeaders=${signed}, Signature=${signature}`;
    return headers;
  }

  private keyFor({ secretAccessKey }: Credentials, scope: string): Buffer {
    const madeFrom = `${scope}/${secretAccessKey}`;
    if (this.signingKey.madeFrom !== madeFrom)
      this.signingKey = {
        madeFrom,
        bytes: scope.split('/').reduce(hmac, Buffer.from(`AWS4${secretAccessKey}`)),
      };
    return this.signingKey.bytes;
  }
}
