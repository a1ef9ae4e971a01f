import { randomUUID } from 'node:crypto';
import type { Redis } from 'ioredis';
import { type Checkpoint, type CheckpointStore, type Duration, parseDuration, TransferError } from 'partway';
import { unavailable } from './redis';

export const DEFAULT_LEASE = 15_000;

export interface RedisCheckpointOptions {
  /** Begins every key. Default: `partway:checkpoint`. */
  prefix?: string;
  /** How long a silent owner keeps a checkpoint. Default: 15 s. */
  leaseTime?: Duration;
}

// Ownership is a token that never expires, beside a lease that does. An owner that was only slow carries on
// if nobody took over; one that was replaced can change nothing more, whenever it wakes.
const TAKE = `
  if redis.call('exists', KEYS[3]) == 1 then return 'locked' end
  if ARGV[3] == '' and redis.call('exists', KEYS[1]) == 0 then return 'absent' end
  redis.call('set', KEYS[2], ARGV[1])
  redis.call('set', KEYS[3], ARGV[1], 'px', ARGV[2])
  return 'taken'`;

const AS_OWNER = `
  if redis.call('get', KEYS[2]) ~= ARGV[1] then return 0 end
  redis.call('set', KEYS[3], ARGV[1], 'px', ARGV[2])
  if ARGV[3] == 'append' then redis.call('rpush', KEYS[1], ARGV[4])
  elseif ARGV[3] == 'clear' then redis.call('del', KEYS[1])
  elseif ARGV[3] == 'release' then redis.call('del', KEYS[2], KEYS[3]) end
  return 1`;

/** Checkpoints that any machine can carry on from. */
export function redisCheckpointStore(
  redis: Redis,
  { prefix = 'partway:checkpoint', leaseTime = DEFAULT_LEASE }: RedisCheckpointOptions = {},
): CheckpointStore {
  const lease = Math.ceil(parseDuration(leaseTime, 'leaseTime', 100));
  const failed = (error: unknown): never => {
    throw unavailable(redis, error);
  };
  return {
    async open(id, { create }): Promise<Checkpoint | undefined> {
      // The braces keep all three in one slot of a cluster.
      const location = `${prefix}:{${id}}`;
      const keys = [location, `${location}:owner`, `${location}:lease`];
      const token = randomUUID();
      const run = (script: string, ...values: string[]): Promise<unknown> =>
        redis.eval(script, keys.length, ...keys, token, lease, ...values).catch(failed);
      const asOwner = async (...values: string[]): Promise<void> => {
        if ((await run(AS_OWNER, ...values)) === 0)
          throw new TransferError('CheckpointLocked', 'Another worker has taken this transfer over.');
      };

      const answer = await run(TAKE, create ? 'create' : '');
      if (answer === 'locked')
        throw new TransferError('CheckpointLocked', 'Another worker is running this transfer.');
      if (answer === 'absent') return undefined;
      const heartbeat = setInterval(() => asOwner('renew').catch(() => {}), lease / 3).unref();
      return {
        location,
        read: () => redis.lrange(location, 0, -1).catch(failed),
        append: (record) => asOwner('append', record),
        confirm: () => asOwner('renew'),
        clear: () => asOwner('clear'),
        remove: () => asOwner('clear'),
        async release() {
          clearInterval(heartbeat);
          await run(AS_OWNER, 'release');
        },
      };
    },
  };
}
