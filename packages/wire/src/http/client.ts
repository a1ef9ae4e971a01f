import http, { type Agent, type ClientRequest, type IncomingMessage, type RequestOptions } from 'node:http';
import type { Socket } from 'node:net';
import { Readable } from 'node:stream';
import type { SecureContext } from 'node:tls';
import { onAbort, type Signal } from '@partway/core';
import { TransferError } from 'partway';
import { getProxyForUrl } from 'proxy-from-env';

/** How to reach a server. */
export interface NetworkOptions {
  /** PEM certificates to trust. Default: the system's. */
  ca?: string | Uint8Array;
  /** A proxy's URL, or `false` for none. Default: from `HTTP_PROXY`, `HTTPS_PROXY` and `NO_PROXY`. */
  proxy?: string | false;
  /** Your own agent, which then decides proxy, certificates and the most sockets. Default: none. */
  agent?: Agent;
}

export interface HttpRequest {
  method: string;
  /** Scheme, host and port. */
  origin: string;
  /** With the query, and sent as it is: `URL` would fold away `.` and `..` in keys. */
  path: string;
  headers: Record<string, string>;
  body?: Readable | Uint8Array | string;
  signal?: Signal;
}

/** What all requests to one origin share. */
interface Way {
  transport: Pick<typeof http, 'request'>;
  options: RequestOptions;
  pathStart: string;
  headers: Record<string, string>;
}

const MOST_WAYS = 100;
const READ_SIZE = 256 * 1024;
const CONTINUE_WAIT = 1000;
/** Idle connections are dropped before the five seconds after which many servers do so. */
const KEEP_ALIVE = { keepAlive: true, timeout: 4000 };

function proxyRefused(status: number | undefined): TransferError {
  const advice =
    status === 407
      ? 'Put its user and password in the proxy URL'
      : 'Check the proxy, or list the host in NO_PROXY';
  const retryable = (status ?? 0) >= 500;
  return new TransferError('ProxyError', `The proxy refused the request with status ${status}. ${advice}.`, {
    status,
    retryable,
  });
}

function parseProxy(proxy: string): URL {
  const url = URL.canParse(proxy) ? new URL(proxy) : undefined;
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:')
    throw new TransferError('ProxyError', 'The proxy setting is not an http:// or https:// URL.');
  try {
    decodeURIComponent(`${url.username}:${url.password}`);
    return url;
  } catch {
    throw new TransferError(
      'ProxyError',
      'Write each "%" in the user and password of the proxy URL as "%25".',
    );
  }
}

function sendBody(request: ClientRequest, { body, headers }: HttpRequest): void {
  if (!(body instanceof Readable)) {
    request.end(typeof body === 'string' ? Buffer.from(body) : body);
  } else if (headers.expect === undefined) {
    body.pipe(request);
  } else {
    const start = (): void => {
      stopWaiting();
      body.pipe(request);
    };
    const timer = setTimeout(start, CONTINUE_WAIT);
    const stopWaiting = (): void => {
      clearTimeout(timer);
      request.off('continue', start);
    };
    request.once('continue', start).once('response', stopWaiting).once('close', stopWaiting);
  }
}

let readBuffer: Buffer | undefined;

/**
 * Node allocates 64 KiB for every read of a socket, which is the main cost of a download. The HTTP
 * parser copies out what it keeps before it returns, so all sockets can read into one larger buffer.
 */
function withSharedReadBuffer(agent: Agent): Agent {
  const connector = agent as Agent & { createConnection(options: object, done?: unknown): Socket };
  const connect = connector.createConnection.bind(agent);
  connector.createConnection = (options: object, done?: unknown) => {
    readBuffer ??= Buffer.allocUnsafeSlow(READ_SIZE);
    const buffer = readBuffer;
    const callback = (size: number): void => void socket.emit('data', buffer.subarray(0, size));
    const socket: Socket = connect({ ...options, onread: { buffer, callback } }, done);
    return socket;
  };
  return agent;
}

async function tunnelAgent(proxy: URL): Promise<Agent> {
  const { HttpsProxyAgent } = await import('https-proxy-agent');
  const agent = new HttpsProxyAgent(proxy, KEEP_ALIVE);
  const { connectOpts } = agent;
  const connect = agent.connect.bind(agent);
  // Until the proxy answers CONNECT, the socket is not the request's, and destroying the request leaves it open.
  agent.connect = (request, options) => {
    const { tunnelSignal } = options as { tunnelSignal?: Signal };
    const opening = new AbortController();
    const stopListening = tunnelSignal && onAbort(tunnelSignal, () => opening.abort());
    agent.connectOpts = { ...connectOpts, ...{ signal: opening.signal } };
    return connect(request, options).finally(stopListening);
  };
  return agent;
}

/** Single HTTP requests over kept-alive connections. It follows no redirect and decompresses nothing. */
export class HttpClient {
  private readonly agents = new Map<string, Promise<Agent>>();
  private readonly ways = new Map<string, Way>();
  private secureContext: SecureContext | undefined;

  constructor(private readonly options: NetworkOptions) {}

  async send(given: HttpRequest): Promise<IncomingMessage> {
    const { method, origin, signal } = given;
    const way = this.ways.get(origin) ?? (await this.findWay(origin));
    signal?.throwIfAborted();

    return new Promise((resolve, reject) => {
      const options = {
        method,
        path: way.pathStart + given.path,
        headers: Object.assign({}, way.headers, given.headers),
        tunnelSignal: signal,
        ...way.options,
      };
      const request = way.transport.request(options);
      const abort = (): void => {
        request.destroy();
        reject(signal?.reason);
      };
      if (signal) request.once('close', onAbort(signal, abort));
      request.on('error', reject);
      request.once('proxyConnect', ({ statusCode }: { statusCode?: number }) => {
        if (statusCode !== 200) reject(proxyRefused(statusCode));
      });
      request.once('response', (reply) => {
        // A failure surfaces when the body is read.
        reply.on('error', () => {});
        if (reply.statusCode !== 407) return resolve(reply);
        request.destroy();
        reject(proxyRefused(407));
      });
      sendBody(request, given);
    });
  }

  /** Drops idle connections. */
  close(): void {
    for (const pending of this.agents.values()) {
      void pending.then((agent) => {
        for (const socket of Object.values(agent.freeSockets).flat()) socket?.destroy();
      });
    }
  }

  private async findWay(origin: string): Promise<Way> {
    const server = new URL(origin);
    const isSecure = server.protocol === 'https:';
    const proxyUrl = !this.options.agent && (this.options.proxy ?? getProxyForUrl(origin));
    const proxy = proxyUrl ? parseProxy(proxyUrl) : undefined;
    const headers: Record<string, string> = { host: server.host };
    // A plain request goes to the proxy with its full URL; a secure one goes through a tunnel.
    const forwarder = isSecure ? undefined : proxy;
    if (forwarder?.username) {
      const login = decodeURIComponent(`${forwarder.username}:${forwarder.password}`);
      headers['proxy-authorization'] = `Basic ${Buffer.from(login).toString('base64')}`;
    }
    const { protocol, hostname, port } = forwarder ?? server;
    const agent = this.options.agent ?? (await this.agent(protocol, isSecure ? proxy : undefined));
    const trust = protocol === 'https:' ? await this.trust() : {};
    const way = {
      transport: protocol === 'https:' ? await import('node:https') : http,
      options: { host: hostname.replace(/^\[|\]$/g, ''), port, agent, ...trust },
      pathStart: forwarder ? server.origin : '',
      headers,
    };
    if (this.ways.size >= MOST_WAYS) this.ways.clear();
    this.ways.set(origin, way);
    return way;
  }

  /** Parsing a bundle of certificates takes longer than a handshake, so it is done once. */
  private async trust(): Promise<{ secureContext?: SecureContext }> {
    const { ca } = this.options;
    if (ca === undefined) return {};
    this.secureContext ??= (await import('node:tls')).createSecureContext({ ca: Buffer.from(ca) });
    return { secureContext: this.secureContext };
  }

  private agent(protocol: string, tunnel: URL | undefined): Promise<Agent> {
    const create = async (): Promise<Agent> => {
      if (tunnel) return tunnelAgent(tunnel);
      return withSharedReadBuffer(
        new (protocol === 'https:' ? await import('node:https') : http).Agent(KEEP_ALIVE),
      );
    };
    const name = `${protocol} ${tunnel ?? ''}`;
    const agent = this.agents.get(name) ?? create();
    this.agents.set(name, agent);
    return agent;
  }
}
