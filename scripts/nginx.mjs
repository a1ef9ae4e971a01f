import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findProgram, freePorts, startDaemon } from './daemon.mjs';

export const nginxAvailable = () => findProgram('nginx') !== undefined;

/** Serves `root` at `/`, and at `/plain/` without ranges. */
export async function startNginx(root) {
  const [dir, [port]] = [await mkdtemp(join(tmpdir(), 'partway-nginx-')), await freePorts(1)];
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
    .map((kind) => `${kind}_temp_path ${dir};`)
    .join(' ');
  await writeFile(
    join(dir, 'nginx.conf'),
    `daemon off; master_process off; pid ${dir}/pid; events {}
    http {
      access_log off; sendfile on; ${temporary}
      default_type application/octet-stream; types { video/mp4 mp4; }
      server { listen 127.0.0.1:${port}; root "${root}"; location /plain/ { alias "${root}/"; max_ranges 0; } }
    }`,
  );
  const kill = await startDaemon('nginx', ['-p', dir, '-c', 'nginx.conf', '-e', join(dir, 'log')], port);
  return {
    endpoint: `http://127.0.0.1:${port}`,
    stop: () => kill().then(() => rm(dir, { recursive: true, force: true })),
  };
}
