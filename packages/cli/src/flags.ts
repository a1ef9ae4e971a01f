import { type Command, InvalidArgumentError, Option } from 'commander';
import { type ClientOptions, parseDuration, parseSize, type VerifyMode } from 'partway';

/** Just these flags, for an option object of the library. */
export function only<Flags, Name extends keyof Flags>(
  flags: Flags,
  names: readonly Name[],
): Pick<Flags, Name> {
  return Object.fromEntries(names.map((name) => [name, flags[name]])) as Pick<Flags, Name>;
}

export interface TransferFlags {
  partSize?: number;
  taskNum?: number;
  checkpoint: boolean;
  checkpointDir?: string;
  recheck: boolean;
  discardOnFailure?: boolean;
  marker: boolean;
  verify?: VerifyMode;
  rateLimit?: number;
  stallTimeout?: number;
  maxAttempts?: number;
  maxConnections?: number;
  maxMemory?: number;
}

function flagParser(parse: (text: string) => number): (text: string) => number {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw new InvalidArgumentError((error as Error).message);
    }
  };
}

export const size = flagParser((text) => parseSize(text.replace(/\/s$/, ''), 'It', 0));
/** A bare number is seconds, as with other commands. */
export const duration = flagParser((text) => parseDuration(/^[\d.]+$/.test(text) ? `${text}s` : text, 'It'));

/** Where reading "7" as seconds would delete too much. */
export const durationWithUnit = flagParser((text) => {
  if (/^[\d.]+$/.test(text) && text !== '0') throw new Error('It needs a unit, as in 7d or 12h.');
  return parseDuration(text === '0' ? 0 : text, 'It');
});

export function count(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text))
    throw new InvalidArgumentError('It must be a whole number of at least 1.');
  return Number(text);
}

export function addOutputFlags(command: Command): Command {
  return command
    .optionsGroup('Output:')
    .option('--json', 'print one JSON event a line')
    .option('-q, --quiet', 'print only errors');
}

export function addTuningFlags(command: Command): Command {
  return command
    .optionsGroup('Transfer:')
    .option('--part-size <size>', 'bytes a part, such as 16MiB (default: chosen to fit)', size)
    .option('--task-num <n>', 'the most parts in flight (default: tuned automatically)', count)
    .addOption(
      new Option('--verify <mode>', 'how strictly bytes are checked (default: auto)').choices([
        'auto',
        'require',
        'off',
      ]),
    )
    .option('--rate-limit <size>', 'the most bytes a second, such as 10MiB', size)
    .option('--stall-timeout <time>', 'retry a request that is silent this long (default: 30s)', duration)
    .option('--max-attempts <n>', 'tries that each request gets (default: 8)', count);
}

export function addBudgetFlags(command: Command): Command {
  return command
    .option('--max-connections <n>', 'the most requests in flight (default: 64)', count)
    .option('--max-memory <size>', 'the most bytes in buffers (default: 96MiB)', size);
}

export function addTransferFlags(command: Command): Command {
  return addBudgetFlags(addTuningFlags(command))
    .option('--checkpoint-dir <dir>', "where checkpoints are kept (default: the user's state folder)")
    .option('--no-checkpoint', 'save no progress')
    .option('--discard-on-failure', 'on failure or Ctrl-C, delete the parts and the checkpoint')
    .option('--no-recheck', 'on resume, do not hash finished parts again')
    .option('--no-marker', 'do not write the "partway" metadata entry');
}

const CLIENT_FLAGS = [
  'partSize',
  'taskNum',
  'checkpoint',
  'checkpointDir',
  'recheck',
  'discardOnFailure',
  'marker',
  'verify',
  'rateLimit',
  'stallTimeout',
  'maxConnections',
  'maxMemory',
] as const;

export function clientOptions(flags: TransferFlags): ClientOptions {
  const { maxAttempts } = flags;
  return { ...only(flags, CLIENT_FLAGS), retry: maxAttempts === undefined ? undefined : { maxAttempts } };
}
