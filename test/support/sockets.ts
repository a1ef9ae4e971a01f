import { once } from 'node:events';
import { onTestFinished } from 'vitest';

/** Starts a server on a free loopback port, and returns the port. */
export async function listenUntilTestEnds(server) {
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return server.address().port;
}

/** Joins two sockets, so that data, a close and a failure each pass from one to the other. */
export function splice(client, upstream) {
  client.on('error', () => upstream.destroy()).on('close', () => upstream.destroy());
  upstream.on('error', () => client.destroy());
  client.pipe(upstream).pipe(client);
}
