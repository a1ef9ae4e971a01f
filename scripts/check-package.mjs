// Builds with types, then checks them against test/public-api.txt, the docs' examples against them, and the packaging.
//   usage: check-package.mjs [--update]

import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readPublicApi } from './public-api.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const SNAPSHOT = 'test/public-api.txt';
/** Inside the package, so that examples can import it by name. */
const SCRATCH = 'dist-check';
/** What the docs' examples take for granted. */
const GIVEN = `declare const client: import('partway').TransferClient;
declare const bucket: string, key: string, file: string, size: number;
declare const s3: typeof import('partway/s3').s3;
declare const splitParts: typeof import('partway').splitParts;
declare const createReadStream: typeof import('node:fs').createReadStream;
declare const pipeline: typeof import('node:stream/promises').pipeline;`;

const run = (tool, ...args) => execFileSync(join('node_modules', '.bin', tool), args, { stdio: 'inherit' });
const read = (path) => readFileSync(path, 'utf8');

function checkSnapshot() {
  const { snapshot: types, problems } = readPublicApi();
  if (problems.length > 0) throw new Error(`The public types have problems:\n${problems.join('\n')}`);
  checkCodes(types);
  if (process.argv.includes('--update')) writeFileSync(SNAPSHOT, types);
  if (read(SNAPSHOT) === types) return;
  writeFileSync(join(SCRATCH, 'public-api.txt'), types);
  console.error(
    'The public types have changed. If no program breaks, run: npm run check:package -- --update',
  );
  execFileSync('diff', ['-u', SNAPSHOT, join(SCRATCH, 'public-api.txt')], { stdio: 'inherit' });
}

function checkCodes(types) {
  const page = read('docs/errors.md');
  for (const name of ['ErrorCode', 'WarningCode'])
    for (const [, code] of new RegExp(`type ${name} = (.*);`).exec(types)[1].matchAll(/'(\w+)'/g))
      if (!new RegExp(`^\\|[^|]*\`${code}\`[^|]*\\|[^|]+\\| *[^ |]`, 'm').test(page))
        throw new Error(`docs/errors.md gives no remedy for ${code}.`);
}

function checkExamples() {
  for (const page of [
    'README.md',
    ...readdirSync('docs')
      .filter((name) => name.endsWith('.md'))
      .map((name) => join('docs', name)),
  ])
    for (const [index, [, code]] of [...read(page).matchAll(/^```ts\n(.*?)^```/gms)].entries())
      writeFileSync(join(SCRATCH, `${basename(page, '.md')}-${index + 1}.mts`), `${code}\nexport {};\n`);
  writeFileSync(join(SCRATCH, 'given.d.ts'), GIVEN);
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'node16',
    target: 'es2022',
    types: ['node'],
    skipLibCheck: true,
  };
  writeFileSync(join(SCRATCH, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  run('tsc', '-p', SCRATCH);
}

rmSync('dist', { recursive: true, force: true });
run('tsup');
mkdirSync(SCRATCH, { recursive: true });
try {
  checkSnapshot();
  checkExamples();
  const tarball = join(SCRATCH, 'partway.tgz');
  // Not `npm pack`, which would build again.
  execFileSync('tar', ['czf', tarball, '--transform', 's,^,package/,', 'package.json', 'dist']);
  run('publint', 'run', '--strict', tarball);
  // The browser entry is an ES module only.
  run('attw', tarball, '--exclude-entrypoints', 'browser', '--format', 'ascii');
} finally {
  rmSync(SCRATCH, { recursive: true, force: true });
}
