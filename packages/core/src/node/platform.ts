import { randomBytes } from 'node:crypto';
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
  token: () => randomBytes(10).toString('hex'),
  createHasher,
  checkpoints: fileCheckpoints,
  publish(name, message) {
    const traced = channel(name);
    if (traced.hasSubscribers) traced.publish(message());
  },
};
