// A small file service: PUT /files/NAME streams the request into a bucket, and GET /files/NAME streams it back.
//   BUCKET=demo PORT=8080 node examples/backend-service.mjs     (the store comes from the AWS_* variables)
// It has no authentication, so it listens on loopback only.
import { createServer } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { TransferClient } from 'partway';
import { s3 } from 'partway/s3';

const { BUCKET: bucket = 'demo', PORT = '8080' } = process.env;
const GRACE = 10_000;
const STATUS = {
  InvalidArgument: 400,
  SizeMismatch: 400,
  NoSuchKey: 404,
  NotModified: 304,
  TooLarge: 413,
  Aborted: 503,
};

// One client for the process: all requests share its connections and memory.
const client = new TransferClient({ store: s3(), maxMemory: '256MiB' });

async function upload(key, request, response) {
  const { 'content-length': size, 'content-type': contentType } = request.headers;
  const result = await client.uploadStream({ bucket, key, body: request, size, contentType });
  response.writeHead(201, { 'content-type': 'application/json' });
  response.end(JSON.stringify({ etag: result.etag, size: result.size, integrity: result.integrity }));
}

async function download(key, request, response) {
  const stream = client.downloadStream({ bucket, key, ifNoneMatch: request.headers['if-none-match'] });
  const { size, etag, contentType = 'application/octet-stream' } = await stream.info;
  // As an attachment, so that an uploaded page cannot run in this origin.
  response.writeHead(200, {
    'content-length': size,
    'content-type': contentType,
    'content-disposition': 'attachment',
    etag,
  });
  await pipeline(stream, response);
}

const server = createServer({ requestTimeout: 0 }, async (request, response) => {
  try {
    const name = /^\/files\/([^?]+)/.exec(request.url)?.[1];
    const handle = { PUT: upload, GET: download }[request.method];
    if (name && handle) await handle(decodeURIComponent(name), request, response);
    else response.writeHead(404).end();
  } catch (error) {
    if (response.headersSent) return response.destroy();
    const status = error instanceof URIError ? 400 : (STATUS[error.code] ?? 502);
    response.writeHead(status, { connection: 'close' }).end(error.code);
  } finally {
    if (!server.listening) setImmediate(() => server.closeIdleConnections());
  }
});
server.listen(Number(PORT), '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`));

// Requests under way get time to finish. Closing the client then stops the rest and aborts their uploads.
function shutDown() {
  const deadline = setTimeout(() => client.close().then(() => server.closeAllConnections()), GRACE);
  server.close(() => {
    clearTimeout(deadline);
    void client.close();
  });
}
process.once('SIGTERM', shutDown).once('SIGINT', shutDown);
