// Brings a clone up to date with only Node and npm: installs and builds when needed, and is silent otherwise.
import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const PNPM = 'pnpm@10.34.9';
const BUILD_SETTINGS = [
  'package.json',
  'pnpm-lock.yaml',
  'tsconfig.base.json',
  'tsconfig.json',
  'tsup.config.ts',
];
/** Dated at the start of the last whole build, so that a file edited during it counts as newer. */
const BUILD_STAMP = 'node_modules/.partway-built';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
try {
  if (!isInstalled()) install();
  if (!isBuilt()) build();
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}

function isInstalled() {
  // pnpm keeps a copy of the lock file that it last installed.
  const installedLock = 'node_modules/.pnpm/lock.yaml';
  const read = (file) => readFileSync(file, 'utf8').replaceAll('\r\n', '\n');
  return !laidOutByNpm() && existsSync(installedLock) && read(installedLock) === read('pnpm-lock.yaml');
}

function laidOutByNpm() {
  return existsSync('node_modules/.package-lock.json');
}

function install() {
  console.error('Installing dependencies...');
  if (laidOutByNpm()) rmSync('node_modules', { recursive: true, force: true });
  // No dependency needs a script, and our own `prepare` would build a second time.
  const options = [
    '--frozen-lockfile',
    '--ignore-scripts',
    '--prod=false',
    '--config.confirmModulesPurge=false',
  ];
  run('npx', ['--yes', PNPM, 'install', ...options], { shell: process.platform === 'win32' });
}

function isBuilt() {
  const { bin, main } = JSON.parse(readFileSync('package.json', 'utf8'));
  if (![BUILD_STAMP, main, ...Object.values(bin)].every((file) => existsSync(file))) return false;
  const sourceFolders = readdirSync('packages').map((name) => join('packages', name, 'src'));
  // Folders are included because deleting a file changes only its folder's date.
  const sources = sourceFolders.filter(existsSync).flatMap((folder) => [folder, ...entriesUnder(folder)]);
  const builtAt = statSync(BUILD_STAMP).mtimeMs;
  return [...BUILD_SETTINGS, ...sources].every((path) => statSync(path).mtimeMs <= builtAt);
}

/** Builds aside and renames into place, so that a run in progress never sees a missing or half-written file. */
function build() {
  console.error('Building...');
  const startedAt = new Date();
  const staging = `node_modules/.partway-build-${process.pid}`;
  try {
    run(process.execPath, ['node_modules/tsup/dist/cli-default.js', '--out-dir', staging], {
      env: { ...process.env, PARTWAY_SKIP_TYPES: '1' },
    });
    for (const file of entriesUnder(staging).filter((path) => statSync(path).isFile())) {
      const destination = join('dist', file.slice(staging.length));
      mkdirSync(dirname(destination), { recursive: true });
      renameSync(file, destination);
    }
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  writeFileSync(BUILD_STAMP, '');
  utimesSync(BUILD_STAMP, startedAt, startedAt);
}

function entriesUnder(folder) {
  return readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
}

/** Shows the command's output only if it fails. */
function run(command, args, options) {
  const { status, error, stdout, stderr } = spawnSync(command, args, {
    stdio: ['ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
    ...options,
  });
  if (status !== 0)
    throw new Error(`${command} ${args.join(' ')} failed:\n${error?.message ?? stdout + stderr}`);
}
