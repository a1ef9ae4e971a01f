import { randomUUID } from 'node:crypto';
import { channel } from 'node:diagnostics_channel';
import { type Platform, systemClock } from '../engine/platform';
import { fileCheckpoints } from './checkpoint-files';
import { createHasher } from './hashing';
import { claim } from './lock';

export const nodePlatform: Platform = {
  clock: {
    now: systemClock.now,
    after(delay, callback, options) {
      if (delay > 0) return systemClock.after(delay, callback, options);
      // A timer of zero would still take a millisecond.
      const immediate = setImmediate(callback);
      return () => clearImmediate(immediate);
    },
  },
  claim,
  random: Math.random,
  token() {
    // UUIDs are cut from randomness that Node draws in bulk. The digits in their middle are not all random.
    const uuid = randomUUID();
    return uuid.slice(0, 8) + uuid.slice(-12);
  },
  createHasher,
  checkpoints: fileCheckpoints,
  publish(name, message) {
    const traced = channel(name);
    if (traced.hasSubscribers) traced.publish(message());
  },
};
