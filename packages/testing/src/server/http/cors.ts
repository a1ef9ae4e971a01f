import type { IncomingMessage, ServerResponse } from 'node:http';

/** Sets the CORS headers of a reply. Returns true if the request was a preflight, which it has then answered. */
export function applyCors(
  origins: readonly string[],
  { method, headers }: IncomingMessage,
  outgoing: ServerResponse,
): boolean {
  const { origin } = headers;
  if (origin === undefined) return false;
  const isAllowed = origins.includes(origin) || origins.includes('*');
  outgoing.setHeader('vary', 'origin');
  if (isAllowed)
    outgoing
      .setHeader('access-control-allow-origin', origin)
      .setHeader('access-control-expose-headers', 'ETag');
  if (method !== 'OPTIONS') return false;
  if (isAllowed) {
    outgoing.setHeader('access-control-allow-methods', 'GET, HEAD, PUT, POST, DELETE');
    outgoing.setHeader('access-control-allow-headers', headers['access-control-request-headers'] ?? '');
  }
  outgoing.writeHead(isAllowed ? 200 : 403).end();
  return true;
}
