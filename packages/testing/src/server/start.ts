import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import type { AddressInfo, Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Keyring } from './auth/keyring';
import { handleRequest } from './handler';
import { applyCors } from './http/cors';
import { ensureBucket } from './operations/buckets';
import type { Service } from './operations/context';
import { resolveLimits, type ServerOptions, type TestServer } from './options';
import { Storage } from './storage/storage';

const HOST = '127.0.0.1';
// A large or throttled part may take any time, and an idle connection is the client's to close.
const TIMEOUTS = { requestTimeout: 0, keepAliveTimeout: 0 };

type Cleanup = () => Promise<void>;

/** Gives the function that cuts every connection and waits for the requests to wind up. */
function serve(server: Server, service: Service, keyring: Keyring, corsOrigins: string[]): Cleanup {
  const sockets = new Set<Socket>();
  const requests = new Set<Promise<void>>();
  const onRequest = (incoming: IncomingMessage, outgoing: ServerResponse): void => {
    if (applyCors(corsOrigins, incoming, outgoing)) return;
    const request = handleRequest(service, keyring, incoming, outgoing);
    requests.add(request);
    void request.then(() => requests.delete(request));
  };
  server.on('request', onRequest).on('checkContinue', onRequest);
  server.on('connection', (socket: Socket) => {
    sockets.add(socket);
    socket.once('close', () => sockets.delete(socket));
  });
  return async () => {
    const closed = new Promise((done) => server.close(done));
    for (const socket of sockets) socket.destroy();
    await closed;
    await Promise.all(requests);
  };
}

/** Starts an S3-compatible server on the loopback interface. It is a test double, not a place to keep data. */
export async function startServer(options: ServerOptions = {}): Promise<TestServer> {
  const { accessKeyId = 'testkey', secretAccessKey = 'testsecret123', region = 'us-east-1' } = options;
  const { checksums = 'enforce', clockOffset = 0, tls } = options;
  const limits = resolveLimits(options.limits);
  if (!['enforce', 'ignore', 'refuse'].includes(checksums)) {
    throw new RangeError(`checksums must be 'enforce', 'ignore' or 'refuse', not '${checksums}'.`);
  }
  if (!Number.isFinite(clockOffset)) throw new RangeError('clockOffset must be a number of milliseconds.');
  const keyring = new Keyring();
  keyring.add({ accessKeyId, secretAccessKey });

  const cleanups: Cleanup[] = [];
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => {
    closing ??= (async () => {
      for (const cleanup of cleanups.reverse()) await cleanup();
    })();
    return closing;
  };

  try {
    const dir = options.dir ? resolve(options.dir) : await mkdtemp(join(tmpdir(), 'partway-server-'));
    if (!options.dir) cleanups.push(() => rm(dir, { recursive: true, force: true }));
    const storage = await Storage.open(dir);
    cleanups.push(() => storage.close());

    const protocol = tls ? 'https' : 'http';
    const now = (): number => Date.now() + clockOffset;
    const service: Service = { storage, limits, checksums, region, protocol, now };
    for (const name of options.buckets ?? []) ensureBucket(service, name);

    const server = tls ? createTlsServer({ ...TIMEOUTS, ...tls }) : createServer(TIMEOUTS);
    cleanups.push(serve(server, service, keyring, options.corsOrigins ?? []));
    await once(server.listen(options.port ?? 0, HOST), 'listening');
    const { port } = server.address() as AddressInfo;
    return {
      endpoint: `${protocol}://${HOST}:${port}`,
      port,
      region,
      credentials: { accessKeyId, secretAccessKey },
      createBucket(name, bucketOptions) {
        if (closing) throw new Error('The server is closed.');
        ensureBucket(service, name, bucketOptions);
      },
      addCredentials: (credentials) => keyring.add(credentials),
      expireCredentials: (id) => keyring.expire(id),
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}
