import type { TestProjectInlineConfiguration } from 'vitest/config';

export const projects: TestProjectInlineConfiguration[] = [
  { extends: true, test: { name: 'packages', include: ['packages/*/test/**/*.test.ts'] } },
  // These mock no module, so files can share a process and the SDKs that it has loaded.
  { extends: true, test: { name: 'integration', include: ['test/**/*.test.ts'], isolate: false } },
];
