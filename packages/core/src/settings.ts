import { invalid, quote } from './errors';
import type { CheckpointOptions, TransferOptions, VerifyMode } from './options';
import { isDurationText, parseCount, parseDuration, parseSize, type Size } from './units';

export interface RetryPolicy {
  maxAttempts: number;
  baseDelay: number;
  maxDelay: number;
}

/** Options once they are checked, in bytes and milliseconds, with defaults filled in. */
export interface Settings extends CheckpointOptions, Pick<TransferOptions, 'onProgress' | 'onEvent'> {
  partSize: number | undefined;
  taskNum: number | undefined;
  checkpoint: boolean;
  recheck: boolean;
  verify: VerifyMode;
  marker: boolean;
  discardOnFailure: boolean;
  retry: RetryPolicy;
  stallTimeout: number;
  rateLimit: number | undefined;
  progressInterval: { time: number; bytes: number };
  signals: AbortSignal[];
}

export function checkFlag(value: unknown, name: string, fallback: boolean): boolean {
  if (value === undefined) return fallback;
  if (typeof value !== 'boolean') throw invalid(`${name} must be true or false; got ${quote(value)}.`);
  return value;
}

export function checkPath(value: unknown, name: string): string {
  if (typeof value === 'string' && value !== '' && !value.includes('\0')) return value;
  throw invalid(`${name} must be a path; got ${quote(value)}.`);
}

export function parseRate(rate: Size | undefined): number | undefined {
  if (rate === undefined || rate === Number.POSITIVE_INFINITY) return undefined;
  return parseSize(typeof rate === 'string' ? rate.replace(/\/s$/, '') : rate, 'rateLimit');
}

function retryPolicy(base: TransferOptions['retry'], own: TransferOptions['retry']): RetryPolicy {
  const given = own ?? base;
  if (given !== undefined && given !== false && typeof given !== 'object') {
    throw invalid(`retry must be false or an object such as { maxAttempts: 3 }; got ${quote(given)}.`);
  }
  const { maxAttempts = 8, baseDelay = 150, maxDelay = 10_000 } = { ...base, ...own };
  return {
    maxAttempts: given === false ? 1 : parseCount(maxAttempts, 'retry.maxAttempts'),
    baseDelay: parseDuration(baseDelay, 'retry.baseDelay'),
    maxDelay: parseDuration(maxDelay, 'retry.maxDelay'),
  };
}

function progressInterval(interval: number | string = 100): Settings['progressInterval'] {
  return typeof interval === 'string' && !isDurationText(interval)
    ? { time: 0, bytes: parseSize(interval, 'progressInterval') }
    : { time: parseDuration(interval, 'progressInterval'), bytes: 0 };
}

function checkpointPlace(options: CheckpointOptions): CheckpointOptions | undefined {
  const { checkpointDir, checkpointFile, checkpointStore } = options;
  if (checkpointDir !== undefined) checkPath(checkpointDir, 'checkpointDir');
  if (checkpointFile !== undefined) checkPath(checkpointFile, 'checkpointFile');
  if (checkpointStore !== undefined && typeof checkpointStore?.open !== 'function') {
    throw invalid('checkpointStore must implement CheckpointStore.');
  }
  return checkpointDir || checkpointFile || checkpointStore
    ? { checkpointDir, checkpointFile, checkpointStore }
    : undefined;
}

/** Lays a call's options over the client's. */
export function resolveSettings(client: TransferOptions, call: TransferOptions): Settings {
  const option = <Name extends keyof TransferOptions>(name: Name): TransferOptions[Name] =>
    call[name] === undefined ? client[name] : call[name];
  const [partSize, taskNum, verify = 'auto'] = [option('partSize'), option('taskNum'), option('verify')];
  if (!['auto', 'require', 'off'].includes(verify)) {
    throw invalid(`verify must be "auto", "require" or "off"; got ${quote(verify)}.`);
  }
  for (const name of ['onProgress', 'onEvent'] as const) {
    if (!['function', 'undefined'].includes(typeof option(name)))
      throw invalid(`${name} must be a function.`);
  }
  const signals = [client.signal, call.signal].filter((signal) => signal !== undefined);
  if (signals.some((signal) => typeof signal?.addEventListener !== 'function')) {
    throw invalid('signal must be an AbortSignal.');
  }
  return {
    partSize: partSize === undefined ? undefined : parseSize(partSize, 'partSize'),
    taskNum: taskNum === undefined ? undefined : parseCount(taskNum, 'taskNum'),
    checkpoint: checkFlag(option('checkpoint'), 'checkpoint', true),
    ...(checkpointPlace(call) ?? checkpointPlace(client)),
    recheck: checkFlag(option('recheck'), 'recheck', true),
    verify,
    marker: checkFlag(option('marker'), 'marker', true),
    discardOnFailure: checkFlag(option('discardOnFailure'), 'discardOnFailure', false),
    retry: retryPolicy(client.retry, call.retry),
    stallTimeout: parseDuration(option('stallTimeout') ?? 30_000, 'stallTimeout', 1),
    // The client's own limit is a shared one, which its budget applies.
    rateLimit: parseRate(call.rateLimit),
    progressInterval: progressInterval(option('progressInterval')),
    onProgress: option('onProgress'),
    onEvent: option('onEvent'),
    signals,
  };
}
