import type { TestProjectInlineConfiguration } from 'vitest/config';

/** The simulation mocks modules. The others load large libraries, which would slow every later garbage collection. */
const APART = [
  'packages/core/test/simulation.test.ts',
  'test/{browser,migration,obs-client,signatures,embedded-server}.test.ts',
];

// Projects start in the order of their names, and the first has the longest files.
export const projects: TestProjectInlineConfiguration[] = [
  { extends: true, test: { name: 'apart', include: APART } },
  {
    extends: true,
    test: {
      name: 'together',
      include: ['test/**/*.test.ts', 'packages/*/test/**/*.test.ts'],
      exclude: ['**/node_modules/**', ...APART],
      isolate: false,
    },
  },
];
