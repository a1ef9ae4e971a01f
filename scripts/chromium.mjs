import { existsSync } from 'node:fs';

/** The shell is the same engine, and opens a page for a fifth of the CPU. */
const USUAL_PLACES = ['/usr/bin/chromium-headless-shell', '/usr/bin/chromium', '/usr/bin/chromium-browser'];

export const CHROMIUM = process.env.PARTWAY_TEST_CHROMIUM ?? USUAL_PLACES.find(existsSync);

/** No name resolves, so the browser's own services reach nothing. */
export const LOOPBACK_ONLY = [
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];
