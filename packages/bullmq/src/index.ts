export { type RedisCheckpointOptions, redisCheckpointStore } from './checkpoints';
export type { MigrationFailure, MigrationSide, MigrationSpec, NamedPrefix, Tally } from './ledger';
export { Migration, type MigrationStatus, type PlanOptions } from './migration';
export type { MigrationLocation, RedisLocation } from './redis';
export type { StoreAccess } from './sides';
export { type MigrationWorker, startWorker, type WorkerOptions } from './worker';
