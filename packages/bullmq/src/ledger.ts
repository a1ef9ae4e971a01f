import { isRecord } from '@partway/core';
import type { Redis } from 'ioredis';
import { type ErrorCode, TransferError } from 'partway';
import type { SelectionOptions, SyncOptions } from 'partway/sync';

export const FORMAT = 1;

export interface NamedPrefix {
  bucket: string;
  prefix?: string;
  /** A name that `stores` turns into a store, since jobs hold no credentials. Default: the client's store. */
  store?: string;
}

/** A folder must be at the same path for the planner and every worker. */
export type MigrationSide = { dir: string } | NamedPrefix;

/** What workers are to do. It is saved in Redis. */
export interface MigrationSpec
  extends Pick<SelectionOptions, 'symlinks' | 'folderMarkers'>,
    Pick<SyncOptions, 'compare' | 'verify'> {
  from: MigrationSide;
  to: MigrationSide;
  write?: Omit<NonNullable<SyncOptions['write']>, 'headers' | 'callback' | 'expires'>;
}

export interface JobData {
  format: number;
  keys: string[];
  bytes: number;
}

export interface MigrationFailure {
  key: string;
  error: { code: ErrorCode; message: string };
}

export interface Tally {
  objects: number;
  bytes: number;
}

/** Sets what a job counts for, and moves the totals by the difference, so that doing it twice counts once. */
const COUNT = `
  local objects, bytes = string.match(redis.call('hget', KEYS[1], ARGV[1]) or '0 0', '(%d+) (%d+)')
  redis.call('hset', KEYS[1], ARGV[1], ARGV[2] .. ' ' .. ARGV[3])
  redis.call('hincrby', KEYS[1], 'objects', string.format('%d', ARGV[2] - objects))
  redis.call('hincrby', KEYS[1], 'bytes', string.format('%d', ARGV[3] - bytes))`;

export function checkFormat(format: number): void {
  if (format > FORMAT)
    throw new TransferError(
      'CheckpointTooNew',
      'This migration was planned by a later release. Upgrade Partway.',
    );
}

export function isJobData(data: unknown): data is JobData {
  if (!isRecord(data) || !Number.isSafeInteger(data.bytes) || Number(data.bytes) < 0) return false;
  return Array.isArray(data.keys) && data.keys.every((key) => typeof key === 'string');
}

/** Empty for text that is not a JSON object. */
function fieldsOf(text = ''): Record<string, unknown> {
  try {
    const value: unknown = JSON.parse(text);
    return isRecord(value) ? value : {};
  } catch {
    return {};
  }
}

function failureOf(key = '', text?: string): MigrationFailure {
  const { error } = fieldsOf(text);
  const { code, message } = isRecord(error) ? error : ({} as Record<string, unknown>);
  return typeof code === 'string' && typeof message === 'string'
    ? { key, error: { code: code as ErrorCode, message } }
    : { key, error: { code: 'CheckpointFailed', message: 'The record of this failure is damaged.' } };
}

/** A migration's description, progress and failures, beside its BullMQ queue. */
export class Ledger {
  readonly prefix: string;

  constructor(
    private readonly redis: Redis,
    private readonly name: string,
  ) {
    this.prefix = `partway:${name}`;
  }

  /** A name stands for one migration. */
  async saveSpec(spec: MigrationSpec): Promise<void> {
    const text = JSON.stringify({ format: FORMAT, ...spec });
    await this.redis.set(`${this.prefix}:spec`, text, 'NX');
    if ((await this.redis.get(`${this.prefix}:spec`)) === text) return;
    throw new TransferError(
      'InvalidArgument',
      `The migration "${this.name}" was planned with other ends or options. Use another name.`,
    );
  }

  async spec(): Promise<MigrationSpec> {
    const text = await this.redis.get(`${this.prefix}:spec`);
    if (text === null)
      throw new TransferError('NoSuchItem', `No migration named "${this.name}" has been planned.`);
    const { format, ...spec } = fieldsOf(text);
    checkFormat(Number(format));
    if (isRecord(spec.from) && isRecord(spec.to)) return spec as unknown as MigrationSpec;
    throw new TransferError(
      'CheckpointFailed',
      `The description of the migration "${this.name}" is damaged. Plan it again under another name.`,
    );
  }

  async setListed(isListed: boolean): Promise<void> {
    await this.redis.set(`${this.prefix}:listed`, Number(isListed));
  }

  async isListed(): Promise<boolean> {
    return (await this.redis.get(`${this.prefix}:listed`)) === '1';
  }

  async count(kind: 'planned' | 'done', jobId: string, { objects, bytes }: Tally): Promise<void> {
    await this.redis.eval(COUNT, 1, `${this.prefix}:${kind}`, jobId, objects, bytes);
  }

  async tally(kind: 'planned' | 'done'): Promise<Tally> {
    const [objects, bytes] = await this.redis.hmget(`${this.prefix}:${kind}`, 'objects', 'bytes');
    return { objects: Number(objects), bytes: Number(bytes) };
  }

  async settle(succeeded: string[], failures: MigrationFailure[]): Promise<void> {
    const key = `${this.prefix}:failures`;
    if (succeeded.length > 0) await this.redis.hdel(key, ...succeeded);
    if (failures.length > 0)
      await this.redis.hset(key, new Map(failures.map((failure) => [failure.key, JSON.stringify(failure)])));
  }

  failureCount(): Promise<number> {
    return this.redis.hlen(`${this.prefix}:failures`);
  }

  async *failures(): AsyncGenerator<MigrationFailure> {
    for await (const page of this.redis.hscanStream(`${this.prefix}:failures`, {
      count: 1000,
    }) as AsyncIterable<string[]>) {
      for (let index = 1; index < page.length; index += 2) yield failureOf(page[index - 1], page[index]);
    }
  }
}
