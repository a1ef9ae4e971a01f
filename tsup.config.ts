import { defineConfig, type Options } from 'tsup';

const shared: Options = {
  target: 'node20',
  platform: 'node',
  removeNodeProtocol: false,
  // Entries reach each other through the package's own exports, so a process holds one copy of each.
  esbuildPlugins: [
    {
      name: 'own-exports',
      setup: (build) => build.onResolve({ filter: /^partway(\/|$)/ }, () => ({ external: true })),
    },
  ],
  external: [/^partway(\/|$)/],
  esbuildOptions(options, { format }) {
    options.supported = { 'dynamic-import': format !== 'cjs' };
  },
  silent: true,
};

export default defineConfig([
  {
    ...shared,
    entry: {
      index: 'packages/core/src/index.ts',
      s3: 'packages/s3/src/index.ts',
      minio: 'packages/minio/src/index.ts',
      oss: 'packages/oss/src/index.ts',
      obs: 'packages/obs/src/index.ts',
      http: 'packages/http/src/index.ts',
      queue: 'packages/queue/src/index.ts',
      sync: 'packages/sync/src/index.ts',
      bullmq: 'packages/bullmq/src/index.ts',
      testing: 'packages/testing/src/index.ts',
    },
    format: ['esm', 'cjs'],
    splitting: false,
    dts: process.env.PARTWAY_SKIP_TYPES === undefined,
  },
  {
    ...shared,
    entry: { cli: 'packages/cli/src/index.ts' },
    // The AWS SDK is CommonJS, and loads faster by require than by import.
    format: 'cjs',
    splitting: false,
  },
]);
