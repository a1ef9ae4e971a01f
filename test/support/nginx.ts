import { startNginx as start } from '../../scripts/nginx.mjs';
import { onTestFinished } from 'vitest';

export { nginxAvailable } from '../../scripts/nginx.mjs';

export async function startNginx(root) {
  const nginx = await start(root);
  onTestFinished(() => nginx.stop());
  return nginx;
}
