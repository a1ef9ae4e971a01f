// A dry-run sync, with a report, of two generated listings: a third is new, a third the same, and a third to be deleted.
//   usage: listing.mjs COUNT REPORT
import { TransferClient } from '../dist/index.js';
import { sync } from '../dist/sync.js';

const [count, report] = [Number(process.argv[2]), process.argv[3]];

function generatedStore(lacks) {
  return {
    describe: async () => ({ id: `generated:${lacks}` }),
    async list({ cursor = '0' }) {
      const first = Number(cursor);
      const indexes = Array.from(
        { length: Math.min(1000, count - first) },
        (_, offset) => first + offset,
      ).filter((index) => index % 3 !== lacks);
      const entries = indexes.map((index) => ({
        type: 'object',
        key: `photos/${String(index).padStart(9, '0')}.jpg`,
        size: index,
        etag: `"${index}"`,
      }));
      return { entries, next: first + 1000 < count ? String(first + 1000) : undefined };
    },
  };
}

const [from, to] = [0, 1].map((lacks) => ({ store: generatedStore(lacks), bucket: 'generated' }));
const { copied, unchanged, deleted } = await sync({
  client: new TransferClient(),
  from,
  to,
  report,
  delete: true,
  dryRun: true,
});
if (copied + unchanged + deleted !== count) throw new Error('Not every object was accounted for.');
