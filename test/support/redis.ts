import { onTestFinished } from 'vitest';
import { findProgram, freePorts, startDaemon } from '../../scripts/daemon.mjs';
import { tempDir } from './fixture.js';

export const hasRedis = findProgram('redis-server') !== undefined || process.env.CI !== undefined;

export async function startRedis() {
  const [[port], dir] = [await freePorts(1), await tempDir()];
  const redis = { url: `redis://127.0.0.1:${port}` };
  redis.start = async () => {
    redis.kill = await startDaemon(
      'redis-server',
      ['--bind', '127.0.0.1', '--port', `${port}`, '--dir', dir, '--appendonly', 'yes'],
      port,
    );
  };
  await redis.start();
  onTestFinished(() => redis.kill());
  return redis;
}
