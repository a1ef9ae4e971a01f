// The world that the samples were written in. Their checkpoints name these stores and this folder.
import { memoryStore } from '../../examples/memory-store.mjs';

export const FOLDER = '/tmp/partway-format-samples';
export const PART = 1024;
export const BYTES = Buffer.from(Array.from({ length: 3 * PART + 5 }, (_, index) => index % 251));

export function createScene() {
  const stores = { one: memoryStore('one', ['bucket']), two: memoryStore('two', ['bucket']) };
  const [source, target] = ['source', 'target'].map((key) => ({ bucket: 'bucket', key }));
  return {
    stores,
    source: { ...source, store: stores.one },
    target: { ...target, store: stores.two },
    calls: {
      upload: {
        from: { body: (start) => BYTES.subarray(start), size: BYTES.length, version: '1' },
        to: { ...target, store: stores.two },
      },
      download: { from: { ...source, store: stores.one }, to: { file: `${FOLDER}/file` } },
      copy: { from: { ...source, store: stores.one }, to: { ...target, store: stores.two } },
    },
    item: {
      from: { ...source, store: 'one' },
      to: { ...target, store: 'two' },
      priority: 2,
      options: { partSize: PART, taskNum: 1 },
    },
  };
}
