import type { Target } from '../engine/contracts';
import { invalid } from '../errors';

/** A folder or prefix, in which the target gets the name that the source turns out to have. */
export function folderTarget(folderId: string, targetFor: (name: string) => Target): Target {
  let target: Target | undefined;
  return {
    id: async () => (await target?.id?.()) ?? folderId,
    discard: async (job, state) => target?.discard?.(job, state),
    async plan(job, reader) {
      const { name } = reader;
      if (!name || /[/\\\0]|^\.\.?$/.test(name))
        throw invalid('The source has no file name, so the target needs one.');
      target = targetFor(name);
      return target.plan(job, reader);
    },
  };
}
