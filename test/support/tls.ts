import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import net from 'node:net';
import { join } from 'node:path';
import tls from 'node:tls';
import { promisify } from 'node:util';
import { tempDir } from './fixture.js';
import { listenUntilTestEnds, splice } from './sockets.js';

/** A certificate for 127.0.0.1 and localhost that is its own authority. The files last until the test ends. */
export async function selfSignedCertificate() {
  const dir = await tempDir();
  const [keyFile, certFile] = [join(dir, 'key.pem'), join(dir, 'cert.pem')];
  await promisify(execFile)('openssl', [
    ...['req', '-x509', '-nodes', '-days', '2', '-subj', '/CN=localhost'],
    ...['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256'],
    ...['-addext', 'subjectAltName=IP:127.0.0.1,DNS:localhost', '-keyout', keyFile, '-out', certFile],
  ]);
  return { key: await readFile(keyFile, 'utf8'), cert: await readFile(certFile, 'utf8'), keyFile, certFile };
}

/** Puts HTTPS, with a new self-signed certificate, in front of a fault proxy until the test ends. */
export async function startTlsFront(proxy) {
  const certificate = await selfSignedCertificate();
  const server = tls.createServer({ key: certificate.key, cert: certificate.cert }, (client) =>
    splice(client, net.connect(proxy.port, '127.0.0.1')),
  );
  return { endpoint: `https://127.0.0.1:${await listenUntilTestEnds(server)}`, ...certificate };
}
