import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const repositoryRoot = fileURLToPath(new URL('../..', import.meta.url));

/** Runs the built command. */
export function runCli(args, options?) {
  return runNode([`${repositoryRoot}dist/cli.cjs`, ...args], options);
}

/** Runs Node, and kills it if it outlives the test. `env` adds variables; an undefined value removes one. */
export function runNode(args, { env, cwd, input } = {}) {
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, ...env } });
  const [out, err] = [[], []];
  child.stdout.on('data', (chunk) => out.push(chunk));
  child.stderr.on('data', (chunk) => err.push(chunk));
  // A child may exit without reading its input.
  child.stdin.on('error', () => {}).end(input);

  const done = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code, signal) => {
      const stdoutBytes = Buffer.concat(out);
      resolve({ code, signal, stdout: `${stdoutBytes}`, stderr: `${Buffer.concat(err)}`, stdoutBytes });
    });
  });
  onTestFinished(async () => {
    if (child.kill('SIGKILL')) await done;
  });
  return { child, done };
}
