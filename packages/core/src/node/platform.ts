import { randomBytes } from 'node:crypto';
import { type Platform, systemClock } from '../engine/platform';
import { fileCheckpoints } from './checkpoint-files';
import { createHasher } from './hashing';

export const nodePlatform: Platform = {
  clock: systemClock,
  random: Math.random,
  token: () => randomBytes(10).toString('hex'),
  createHasher,
  checkpoints: fileCheckpoints,
};
