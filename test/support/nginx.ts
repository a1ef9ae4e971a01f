import { onTestFinished } from 'vitest';
import { startNginx as start } from '../../scripts/nginx.mjs';

export { nginxAvailable } from '../../scripts/nginx.mjs';

export async function startNginx(root) {
  const nginx = await start(root);
  onTestFinished(() => nginx.stop());
  return nginx;
}
