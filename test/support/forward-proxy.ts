import http from 'node:http';
import net from 'node:net';
import { listenUntilTestEnds, splice } from './sockets.js';

const LOOPBACK_AUTHORITY = /^(?:127\.0\.0\.1|localhost):(\d+)$/;
const CHALLENGE = 'Basic realm="test"';

/**
 * A proxy for HTTP_PROXY and HTTPS_PROXY that lasts until the test ends and connects only to 127.0.0.1.
 * With `auth: 'user:password'` it answers 407 to a request that lacks those credentials.
 */
export async function startForwardProxy({ auth } = {}) {
  const requests = [];

  /** Logs a request, and returns either the port to connect to or the status to refuse it with. */
  function admit({ method, url, headers }, authority) {
    const port = Number(LOOPBACK_AUTHORITY.exec(authority)?.[1]);
    const authorized = !auth || headers['proxy-authorization'] === `Basic ${btoa(auth)}`;
    const refused = authorized ? (port ? undefined : 403) : 407;
    requests.push({ method, target: url, headers, refused });
    return { port, refused };
  }

  const server = http.createServer((request, response) => {
    const [, authority, path] = /^http:\/\/([^/]+)(.*)$/.exec(request.url) ?? [];
    const { port, refused } = admit(request, authority);
    if (refused) return response.writeHead(refused, { 'Proxy-Authenticate': CHALLENGE }).end();

    const headers = Object.fromEntries(
      Object.entries(request.headers).filter(([name]) => !/^proxy-/.test(name)),
    );
    const upstream = http.request({
      host: '127.0.0.1',
      port,
      path,
      method: request.method,
      headers,
      agent: false,
    });
    upstream.on('error', () => response.destroy());
    upstream.on('response', (reply) => {
      reply
        .on('error', () => response.destroy())
        .pipe(response.writeHead(reply.statusCode, reply.rawHeaders));
    });
    response.on('close', () => upstream.destroy());
    request.pipe(upstream);
  });

  server.on('connect', (request, client, head) => {
    const { port, refused } = admit(request, request.url);
    if (refused) {
      const status = `HTTP/1.1 ${refused} ${http.STATUS_CODES[refused]}`;
      client.on('error', () => client.destroy());
      return client.end(`${status}\r\nProxy-Authenticate: ${CHALLENGE}\r\nContent-Length: 0\r\n\r\n`);
    }
    const upstream = net.connect(port, '127.0.0.1', () => client.write('HTTP/1.1 200 OK\r\n\r\n'));
    upstream.write(head);
    splice(client, upstream);
  });

  const port = await listenUntilTestEnds(server);
  return { url: `http://127.0.0.1:${port}`, port, requests };
}
