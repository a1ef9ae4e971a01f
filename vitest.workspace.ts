import type { TestProjectInlineConfiguration } from 'vitest/config';

export const projects: TestProjectInlineConfiguration[] = [
  { extends: true, test: { name: 'packages', include: ['packages/*/test/**/*.test.ts'] } },
  { extends: true, test: { name: 'integration', include: ['test/**/*.test.ts'] } },
];
