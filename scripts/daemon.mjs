// Starts system servers on loopback for tests and benchmarks.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** Daemons live in sbin, which is not on an ordinary user's PATH. */
export function findProgram(name) {
  return [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin']
    .map((folder) => join(folder, name))
    .find(existsSync);
}

export async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/** Resolves once it listens on `port`, to the function that kills it. */
export async function startDaemon(name, args, port) {
  const child = spawn(findProgram(name), args, { stdio: 'ignore' });
  const exited = once(child, 'exit');
  const stop = async () => void (child.kill('SIGKILL') && (await exited));
  for (let tries = 0; tries < 500 && child.exitCode === null; tries++) {
    const socket = connect(port, '127.0.0.1');
    if (
      await once(socket, 'connect').then(
        () => socket.destroy(),
        () => false,
      )
    )
      return stop;
    await sleep(20);
  }
  await stop();
  throw new Error(`${name} did not start.`);
}
