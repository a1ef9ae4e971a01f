// Moves a bucket to another store, retries what failed, and proves the result. Stop it at any time and run it again.
//   node examples/migrate.mjs SOURCE_ENDPOINT SOURCE_BUCKET TARGET_ENDPOINT TARGET_BUCKET
// Credentials come from the AWS_* variables, or from the profiles named in SOURCE_PROFILE and TARGET_PROFILE.
import { formatSize, TransferClient } from 'partway';
import { s3 } from 'partway/s3';
import { readKeyList, sync } from 'partway/sync';

const [sourceEndpoint, sourceBucket, targetEndpoint, targetBucket] = process.argv.slice(2);
const migration = {
  client: new TransferClient({ maxMemory: '512MiB' }),
  from: {
    store: s3({ endpoint: sourceEndpoint, profile: process.env.SOURCE_PROFILE }),
    bucket: sourceBucket,
  },
  to: { store: s3({ endpoint: targetEndpoint, profile: process.env.TARGET_PROFILE }), bucket: targetBucket },
};

const first = await sync({ ...migration, report: 'migration.jsonl' });
if (first.error) throw new Error(first.error.message);
console.log(
  `Copied ${first.copied} objects (${formatSize(first.bytes)}); ${first.unchanged} were there; ${first.failed} failed.`,
);
if (first.failed > 0)
  await sync({ ...migration, keys: readKeyList('migration.jsonl'), report: 'retry.jsonl' });

const check = await sync({ ...migration, check: true, report: 'check.jsonl' });
for (const { key, outcome } of check.problems) console.log(`${outcome}: ${JSON.stringify(key)}`);
console.log(`${check.unchanged} objects are identical.`);
process.exitCode = check.ok ? 0 : 1;
