import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isolateEnvironment } from './environment.js';
import { launchers } from './launchers.js';
import { checkRequiredServers } from './required-servers.js';

/** Starts the servers once for the whole run. Workers inherit the environment set here. */
export default async function setup(project) {
  // Every project inherits this file from the root configuration, and sees what the root provides.
  if (!project.isRootProject()) return;

  const wanted = serverNames('PARTWAY_TEST_SERVERS') ?? Object.keys(launchers);
  const required = serverNames('PARTWAY_REQUIRE_SERVERS') ?? [];
  const names = wanted.filter((name) => launchers[name].available());
  const missing = required.filter((name) => !names.includes(name));
  if (missing.length > 0)
    throw new Error(`Required, but not installed or filtered out: ${missing.join(', ')}`);
  if (names.length === 0) throw new Error(`None of these servers is available: ${wanted.join(', ')}`);

  const dir = await mkdtemp(join(tmpdir(), 'partway-run-'));
  isolateEnvironment(dir);
  const starts = await Promise.allSettled(names.map(async (name) => launchers[name].start()));
  const stopAll = async () => {
    await Promise.all(starts.map((start) => start.value?.stop?.()));
    await rm(dir, { recursive: true, force: true });
  };
  const failure = starts.find((start) => start.status === 'rejected');
  if (failure) {
    await stopAll();
    throw failure.reason;
  }

  const servers = names.map((name, index) => {
    const { endpoint, region, credentials, kmsKeyId } = starts[index].value;
    return { name, endpoint, region, credentials, kmsKeyId, can: launchers[name].can };
  });
  project.provide('servers', servers);
  console.log(`Test servers: ${servers.map(({ name, endpoint }) => `${name} (${endpoint})`).join(', ')}`);

  return async () => {
    await stopAll();
    checkRequiredServers(project.vitest.state.getTestModules(), names, required);
  };
}

function serverNames(variable) {
  const names = process.env[variable]?.match(/[^,\s]+/g);
  const unknown = names?.find((name) => !Object.hasOwn(launchers, name));
  if (unknown) throw new Error(`${variable} names "${unknown}". Known: ${Object.keys(launchers).join(', ')}`);
  return names ? [...new Set(names)] : undefined;
}
