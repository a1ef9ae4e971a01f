// The application's server: a page, and the upload handler.

import { randomBytes, randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { createUploadHandler, toNodeListener } from 'partway/upload-handler';

const BUNDLE = new URL(
  'dist/browser.js',
  pathToFileURL(createRequire(import.meta.url).resolve('partway/package.json')),
);
const FILES = new Map([
  ['/', ['text/html', './index.html']],
  ['/page.js', ['text/javascript', './page.js']],
  ['/style.css', ['text/css', './style.css']],
  ['/partway.js', ['text/javascript', BUNDLE]],
]);

export function createApp({ bucket, ...options }) {
  const uploads = toNodeListener(
    createUploadHandler({
      // A real application keeps one secret across restarts, and checks the user's session in authorize.
      secret: randomBytes(32).toString('hex'),
      authorize: () => ({
        bucket,
        key: `uploads/${randomUUID()}`,
        maxSize: '50GiB',
        contentType: 'application/octet-stream',
      }),
      ...options,
    }),
  );
  return async (request, response) => {
    if (request.url === '/uploads') return uploads(request, response);
    if (!FILES.has(request.url)) return response.writeHead(404).end();
    const [type, path] = FILES.get(request.url);
    response
      .writeHead(200, { 'content-type': `${type}; charset=utf-8` })
      .end(await readFile(new URL(path, import.meta.url)));
  };
}
