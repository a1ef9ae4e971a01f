import { describe, inject } from 'vitest';
import { suiteName } from './required-servers.js';

/** The servers of this run, each `{ name, endpoint, region, credentials, can, kmsKeyId }`. */
export const servers = inject('servers');

/** Declares the same suite once for every server. */
export function eachServer(title, declare) {
  for (const server of servers) describe(suiteName(title, server.name), () => declare(server));
}

/** The few long scenarios run on the real servers, and on the embedded one only where there is no other. */
export function takesLongScenarios(server) {
  return server.name !== 'embedded' || !servers.some(({ name }) => name === 'ceph');
}
