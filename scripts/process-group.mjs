import { spawn } from 'node:child_process';
import { closeSync, openSync, readFileSync, rmSync } from 'node:fs';
import { mkdtemp } from 'node:fs/promises';
import http from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

import { findProgram } from './daemon.mjs';

const START_LIMIT_MS = 90_000;

/** The processes and the temporary folder of one server. They end with this process at the latest. */
export class ProcessGroup {
  #children = new Map();
  #failure;
  #deadline;
  #fail;

  static async create(name) {
    return new ProcessGroup(await mkdtemp(join(tmpdir(), `partway-${name}-`)));
  }

  constructor(dir) {
    this.dir = dir;
    this.#failure = new Promise((_, reject) => {
      this.#fail = (reason) => reject(new Error(`${reason}\n${this.#recentOutput()}`));
    });
    // Only start-up listens for failure.
    this.#failure.catch(() => {});
    this.#deadline = setTimeout(
      () => this.#fail('The server did not start in time.'),
      START_LIMIT_MS,
    ).unref();
    process.once('exit', this.#abandon);
  }

  /** Runs a command to its end. */
  async run(program, args) {
    const status = await Promise.race([this.#spawn(program, args), this.#failure]);
    if (status !== 0) throw new Error(`${program} failed (${status}).\n${this.#recentOutput()}`);
  }

  /** Starts a program that should keep running. */
  serve(program, args, env) {
    this.#spawn(program, args, env).then((status) => this.#fail(`${program} stopped (${status}).`));
  }

  async untilAnswering(url) {
    while (!(await Promise.race([answers(url), this.#failure]))) await sleep(50);
    clearTimeout(this.#deadline);
  }

  async stop() {
    clearTimeout(this.#deadline);
    for (const child of this.#children.keys()) child.kill('SIGKILL');
    await Promise.all(this.#children.values());
    process.off('exit', this.#abandon);
    this.#abandon();
  }

  #abandon = () => {
    for (const child of this.#children.keys()) child.kill('SIGKILL');
    rmSync(this.dir, { recursive: true, force: true, maxRetries: 3 });
  };

  #spawn(program, args, env) {
    const output = openSync(join(this.dir, 'output.log'), 'a');
    // Where setpriv exists, the kernel ends the child even if this process is killed outright.
    const [command, ...prefix] = findProgram('setpriv')
      ? ['setpriv', '--pdeathsig', 'KILL', program]
      : [program];
    const child = spawn(command, [...prefix, ...args], {
      env: { ...process.env, ...env },
      stdio: ['ignore', output, output],
    });
    closeSync(output);
    const ended = new Promise((resolve) => {
      child.on('error', (error) => resolve(error.code)).on('exit', (code, signal) => resolve(code ?? signal));
    });
    this.#children.set(child, ended);
    return ended;
  }

  #recentOutput() {
    try {
      return readFileSync(join(this.dir, 'output.log'), 'utf8').slice(-2000);
    } catch {
      return '';
    }
  }
}

function answers(url) {
  return new Promise((resolve) => {
    http
      .get(url, { agent: false }, (response) => resolve(response.resume().statusCode < 500))
      .on('error', () => resolve(false));
  });
}
