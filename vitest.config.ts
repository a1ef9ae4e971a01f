import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { FEWER_COLLECTIONS } from './test/support/node-flags.js';
import { projects } from './vitest.workspace.js';

const packages = fileURLToPath(new URL('./packages', import.meta.url));

export default defineConfig({
  test: {
    projects,
    maxWorkers: 3,
    execArgv: FEWER_COLLECTIONS,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    globalSetup: ['test/support/global-setup.ts'],
  },
  resolve: {
    alias: [
      { find: /^partway$/, replacement: `${packages}/core/src/index.ts` },
      { find: /^@partway\/core$/, replacement: `${packages}/core/src/internal.ts` },
      { find: /^@partway\/core\/portable$/, replacement: `${packages}/core/src/portable.ts` },
      { find: /^@?partway\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
    ],
  },
});
