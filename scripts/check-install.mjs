// Installs the committed tree into empty folders, from git and from `npm pack`, and does the main job with each.
// It needs the npm registry, so it is a step of CI and not one of the tests.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'partway-install-'));
const env = {
  ...process.env,
  AWS_EC2_METADATA_DISABLED: 'true',
  AWS_ACCESS_KEY_ID: 'testkey',
  AWS_SECRET_ACCESS_KEY: 'testsecret123',
  XDG_STATE_HOME: join(scratch, 'state'),
};
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, stdio: 'inherit' });
const tool = (name) => join(root, 'node_modules', '.bin', name);

function tryInstall(name, spec) {
  console.log(`Installing from ${name}`);
  const app = join(scratch, name);
  mkdirSync(app);
  writeFileSync(join(app, 'package.json'), '{ "private": true }');
  run(app, 'npm', 'install', '--no-audit', '--no-fund', '--loglevel=error', spec);
  // The same program, compiled once to `import` and once to `require`.
  for (const extension of ['mts', 'cts'])
    cpSync(join(root, 'test', 'install', 'consumer.ts'), join(app, `consumer.${extension}`));
  const types = ['--typeRoots', join(root, 'node_modules', '@types'), '--types', 'node'];
  run(
    app,
    tool('tsc'),
    '--strict',
    '--module',
    'node16',
    '--target',
    'es2022',
    ...types,
    'consumer.mts',
    'consumer.cts',
  );
  for (const extension of ['mjs', 'cjs']) run(app, process.execPath, `consumer.${extension}`);
}

try {
  tryInstall('git', `git+${pathToFileURL(root)}`);
  run(root, 'npm', 'pack', '--loglevel=error', '--pack-destination', scratch);
  const tarball = join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith('.tgz')),
  );
  tryInstall('pack', tarball);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
