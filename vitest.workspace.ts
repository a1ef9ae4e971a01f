import type { TestProjectInlineConfiguration } from 'vitest/config';

const SIMULATION = 'packages/core/test/simulation.test.ts';

export const projects: TestProjectInlineConfiguration[] = [
  // Projects start in the order of their names, and this one is long.
  { extends: true, test: { name: 'engine-simulation', include: [SIMULATION] } },
  // These mock no module, so files can share a process and the SDKs that it has loaded.
  {
    extends: true,
    test: {
      name: 'rest',
      include: ['test/**/*.test.ts', 'packages/*/test/**/*.test.ts'],
      exclude: ['**/node_modules/**', SIMULATION],
      isolate: false,
    },
  },
];
