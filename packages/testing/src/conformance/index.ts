import type { Store } from 'partway';
import { OBJECT_SCENARIOS } from './objects';
import { Subject } from './subject';
import { UPLOAD_SCENARIOS } from './uploads';

export interface ConformanceCase {
  name: string;
  /**
   * Rejects when the store breaks the contract. It works under a prefix of its own in an existing bucket,
   * and cleans up. `skipped` says why the case does not apply to a store, going by what that declares.
   */
  run(target: { store: Store; bucket: string }): Promise<{ skipped?: string }>;
}

/** What the engine relies on in a `Store`, as cases for any test runner. */
export function storeConformance(): ConformanceCase[] {
  return Object.entries({ ...OBJECT_SCENARIOS, ...UPLOAD_SCENARIOS }).map(([name, scenario]) => ({
    name,
    async run({ store, bucket }) {
      const subject = new Subject(store, bucket, await store.describe());
      const skipped = scenario.excuse?.(subject);
      if (skipped) return { skipped };
      await scenario.run(subject).finally(() => subject.cleanUp());
      return {};
    },
  }));
}
