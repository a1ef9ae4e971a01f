import type { IncomingMessage, ServerResponse } from 'node:http';
import type { UploadHandler } from './handler';

function toRequest(incoming: IncomingMessage): Request {
  const { method = 'GET', headers } = incoming;
  const protocol = 'encrypted' in incoming.socket ? 'https' : 'http';
  const pairs = Object.keys(headers).flatMap((name) =>
    name.startsWith(':') ? [] : [[name, String(headers[name])] as [string, string]],
  );
  // Not `Readable.toWeb`, which reads ahead and destroys the socket that a refusal must go out on.
  const chunks = incoming.iterator({ destroyOnReturn: false });
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { done, value } = (await chunks.next()) as IteratorResult<Uint8Array, undefined>;
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
  const init = { method, headers: pairs, ...(method === 'POST' && { body, duplex: 'half' }) };
  return new Request(new URL(incoming.url ?? '/', `${protocol}://${headers.host ?? 'localhost'}`), init);
}

/** Fits the handler to `node:http`, Express and the like. Mount it before any body parser. */
export function toNodeListener(
  handler: UploadHandler,
): (incoming: IncomingMessage, outgoing: ServerResponse) => Promise<void> {
  return async (incoming, outgoing) => {
    let request: Request;
    try {
      request = toRequest(incoming);
    } catch {
      outgoing.writeHead(400, { connection: 'close' }).end();
      return;
    }
    const response = await handler(request).catch(() => new Response(null, { status: 500 }));
    // The rest of a refused body is not worth reading.
    if (!incoming.complete) outgoing.setHeader('connection', 'close');
    outgoing.writeHead(response.status, Object.fromEntries(response.headers)).end(await response.text());
  };
}
