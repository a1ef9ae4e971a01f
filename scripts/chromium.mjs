import { existsSync } from 'node:fs';

export const CHROMIUM =
  process.env.PARTWAY_TEST_CHROMIUM ?? ['/usr/bin/chromium', '/usr/bin/chromium-browser'].find(existsSync);

/** No name resolves, so the browser's own services reach nothing. */
export const LOOPBACK_ONLY = [
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];
