import { invalid, messageOf, quote } from '@partway/core';
import { Redis, type RedisOptions } from 'ioredis';
import { TransferError } from 'partway';

export interface RedisLocation {
  /** A `redis://` or `rediss://` URL, or the options of ioredis. */
  redis: string | RedisOptions;
}

export interface MigrationLocation extends RedisLocation {
  /** Names the migration, and its BullMQ queue: letters, digits, `-` and `_`. */
  name: string;
}

const COMMAND_TIMEOUT = 10_000;

export function checkName(name: unknown): string {
  if (typeof name === 'string' && /^[\w-]{1,100}$/.test(name)) return name;
  throw invalid(`name must be 1 to 100 letters, digits, "-" and "_"; got ${quote(name)}.`);
}

export function createRedis(given: RedisLocation['redis'], options: RedisOptions): Redis {
  const isUrl = typeof given === 'string' && /^rediss?:\/\//.test(given) && URL.canParse(given);
  if (!isUrl && (typeof given !== 'object' || given === null))
    throw invalid('redis must be a redis:// or rediss:// URL, or the options of ioredis.');
  const redis = typeof given === 'string' ? new Redis(given, options) : new Redis({ ...given, ...options });
  // Failures show in the commands that meet them. Without a listener, ioredis prints them.
  return redis.on('error', () => {});
}

/** With no `cause`: the errors of ioredis hold the command, and AUTH's holds the password. */
export function unavailable({ options }: Redis, error: unknown): TransferError {
  if (error instanceof TransferError) return error;
  const message = `Redis at ${options.host}:${options.port} cannot be used (${messageOf(error)}). Nothing is lost: run it again once Redis is back.`;
  return new TransferError('RedisUnavailable', message);
}

/** A connection whose commands fail, rather than wait, while Redis is down. */
export async function connect(given: RedisLocation['redis']): Promise<Redis> {
  const redis = createRedis(given, {
    lazyConnect: true,
    maxRetriesPerRequest: 3,
    commandTimeout: COMMAND_TIMEOUT,
  });
  let reason: unknown;
  redis.once('error', (error) => {
    reason = error;
  });
  try {
    await redis.connect();
    return redis;
  } catch (error) {
    redis.disconnect();
    throw unavailable(redis, reason ?? error);
  }
}
