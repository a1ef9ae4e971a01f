import { once } from 'node:events';
import http, { type IncomingMessage, type ServerResponse } from 'node:http';
import https from 'node:https';
import type { AddressInfo, Socket } from 'node:net';
import { urlToHttpOptions } from 'node:url';
import { Exchange } from './exchange.js';
import { type Fault, type FaultHandle, FaultRules, type RequestMatch } from './faults.js';
import { type Direction, type Lane, Link, type LinkShape } from './link.js';
import { describeRequest, type ProxiedRequest } from './request.js';
import { Traffic } from './traffic.js';

export interface FaultProxyOptions {
  /** The origin to forward to, such as `http://127.0.0.1:9000`. It must accept the proxy's address as `Host`. */
  target: string;
  /** Default: no shaping. */
  link?: LinkShape;
}

/** A reverse proxy on loopback that logs, shapes and breaks HTTP traffic, and otherwise leaves it as it is. */
export interface FaultProxy {
  readonly endpoint: string;
  readonly port: number;
  /** Every request since the last reset, in order of arrival. */
  readonly requests: readonly ProxiedRequest[];
  /** Request body bytes passed on since the last reset. */
  readonly bytesUp: number;
  /** Reply body bytes passed on since the last reset. */
  readonly bytesDown: number;
  /** Requests not yet finished. One whose upload was silenced counts as finished from that moment. */
  readonly inFlight: number;
  readonly peakInFlight: number;
  /**
   * Gives a fault to the next `times` matching requests (default: all of them). Faults of different types
   * combine, except that a request gets only the oldest of `answer`, `cutRequest`, `cutReply` and `dropReply`.
   */
  inject(match: RequestMatch, fault: Fault, options?: { times?: number }): FaultHandle;
  /** Replaces the link's shape, also for bodies under way. With no argument, stops shaping. */
  setLink(link?: LinkShape): void;
  /** Resolves once the predicate holds. It is checked now, and at every chunk and every step of a request. */
  waitFor(predicate: (proxy: FaultProxy) => unknown): Promise<void>;
  /** Resolves once no request is in flight. */
  idle(): Promise<void>;
  /** Clears the log, the counters and the faults, and restarts the count for `slowEvery`. */
  reset(): void;
  /** Drops every connection and stops listening. */
  close(): Promise<void>;
}

interface Connection {
  number: number;
  lanes: Record<Direction, Lane>;
}

/** Shorter than servers keep idle connections, so that reusing one never adds a fault nobody asked for. */
const UPSTREAM_IDLE_MS = 2000;

export async function startFaultProxy(options: FaultProxyOptions): Promise<FaultProxy> {
  const target = new URL(options.target);
  const transport = target.protocol === 'https:' ? https : http;
  const agent = new transport.Agent({ keepAlive: true, timeout: UPSTREAM_IDLE_MS });
  const host = urlToHttpOptions(target).hostname;
  const link = new Link(options.link ?? {});
  const rules = new FaultRules();
  const traffic = new Traffic();
  const connections = new WeakMap<Socket, Connection>();
  let connectionCount = 0;

  function connectionOf(socket: Socket): Connection {
    const connection = connections.get(socket) ?? { number: ++connectionCount, lanes: link.connect() };
    connections.set(socket, connection);
    return connection;
  }

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { number, lanes } = connectionOf(request.socket);
    const entry = describeRequest(request, number);
    const faults = rules.planFor(entry);
    traffic.begin(entry);
    await new Exchange({
      request,
      response,
      entry,
      faults,
      lanes,
      latency: link.latency,
      openUpstream: () =>
        transport.request({
          host,
          port: target.port,
          agent,
          method: request.method,
          path: request.url,
          setHost: false,
        }),
      onBytes: (direction, count) => traffic.count(entry, direction, count),
      onStatus: () => traffic.notify(),
    }).run();
    traffic.finish(entry);
  }

  // No time limits: a stalled request must stay stalled until the client gives up.
  const server = http.createServer({ requestTimeout: 0, headersTimeout: 0, keepAliveTimeout: 0 });
  server.on('request', handle).on('checkContinue', handle);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;

  const proxy: FaultProxy = {
    endpoint: `http://127.0.0.1:${port}`,
    port,
    requests: traffic.requests,
    get bytesUp(): number {
      return traffic.bytesUp;
    },
    get bytesDown(): number {
      return traffic.bytesDown;
    },
    get inFlight(): number {
      return traffic.inFlight;
    },
    get peakInFlight(): number {
      return traffic.peakInFlight;
    },
    inject: (match, fault, { times = Infinity } = {}) => rules.add(match, fault, times),
    setLink: (shape = {}) => link.reshape(shape),
    waitFor: (predicate) => traffic.waitFor(() => predicate(proxy)),
    idle: () => traffic.waitFor(() => traffic.inFlight === 0),
    reset: () => {
      traffic.reset();
      rules.clear();
      link.restartCount();
    },
    close: async () => {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      agent.destroy();
      await closed;
      await proxy.idle();
    },
  };
  return proxy;
}
