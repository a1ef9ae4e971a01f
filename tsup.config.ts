import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { defineConfig, type Options } from 'tsup';
import base from './tsconfig.base.json';

const BROWSER_HASHES = resolve('packages/browser/src/hashes.ts');

const ENTRIES = {
  index: 'packages/core/src/index.ts',
  s3: 'packages/s3/src/index.ts',
  minio: 'packages/minio/src/index.ts',
  oss: 'packages/oss/src/index.ts',
  obs: 'packages/obs/src/index.ts',
  http: 'packages/http/src/index.ts',
  queue: 'packages/queue/src/index.ts',
  sync: 'packages/sync/src/index.ts',
  bullmq: 'packages/bullmq/src/index.ts',
  'upload-handler': 'packages/upload-handler/src/index.ts',
  testing: 'packages/testing/src/index.ts',
};
const BROWSER = { browser: 'packages/browser/src/index.ts' };
const DECLARATIONS = 'dist-types';
const hasTypes = process.env.PARTWAY_SKIP_TYPES === undefined;

// Given sources, the bundler of types would compile the whole project again for each entry.
if (hasTypes) {
  const flags = [
    '--noEmit',
    'false',
    '--declaration',
    '--emitDeclarationOnly',
    '--noCheck',
    '--rootDir',
    '.',
  ];
  execFileSync(process.execPath, ['node_modules/typescript/lib/tsc.js', ...flags, '--outDir', DECLARATIONS], {
    stdio: 'inherit',
  });
  process.once('exit', () => rmSync(DECLARATIONS, { recursive: true, force: true }));
}

function typesOf(entries: Record<string, string>): Options['dts'] {
  const declared = (source: string): string => `./${join(DECLARATIONS, source).replace(/\.ts$/, '.d.ts')}`;
  const entry = Object.fromEntries(Object.entries(entries).map(([name, source]) => [name, declared(source)]));
  const paths = Object.fromEntries(
    Object.entries(base.compilerOptions.paths).map(([name, sources]) => [name, sources.map(declared)]),
  );
  return hasTypes && { entry, compilerOptions: { paths } };
}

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
    entry: ENTRIES,
    format: ['esm', 'cjs'],
    splitting: false,
    dts: typesOf(ENTRIES),
  },
  {
    entry: BROWSER,
    format: 'esm',
    platform: 'browser',
    target: 'es2022',
    splitting: false,
    minify: true,
    silent: true,
    // One file with no imports, so that a page can load it without a bundler.
    noExternal: ['hash-wasm'],
    esbuildPlugins: [
      {
        name: 'fewer-hashes',
        setup: (build) =>
          build.onResolve({ filter: /^hash-wasm$/ }, ({ importer }) =>
            importer === BROWSER_HASHES ? undefined : { path: BROWSER_HASHES },
          ),
      },
    ],
    dts: typesOf(BROWSER),
  },
  {
    ...shared,
    entry: { cli: 'packages/cli/src/index.ts' },
    // The AWS SDK is CommonJS, and loads faster by require than by import.
    format: 'cjs',
    splitting: false,
  },
]);
