import { readFile } from 'node:fs/promises';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ByteRange, ContentOptions, ReadOptions, WriteOptions } from 'partway';
import { count, only, size } from './flags';
import { usageError } from './session';

type Pairs = Record<string, string>;

export interface WriteFlags extends Omit<WriteOptions, 'customerKey' | 'headers' | 'tags' | 'overwrite'> {
  tag?: Pairs;
  callbackUrl?: string;
  callbackBody?: string;
  callbackVariable?: Pairs;
  overwrite: boolean;
  keepAttributes: boolean;
}

export interface AccessFlags {
  header?: Pairs;
  customerKeyFile?: string;
  trafficLimit?: number;
  sourceCustomerKeyFile?: string;
}

export type ReadFlags = Omit<ReadOptions, 'customerKey' | 'headers'> & ContentOptions & { ranges?: boolean };

/** Collects a flag that may be repeated. */
function pairs(separator: string, form: string): (text: string, earlier?: Pairs) => Pairs {
  return (text, earlier) => {
    const cut = text.indexOf(separator);
    if (cut < 1) throw new InvalidArgumentError(`It must have the form ${form}.`);
    const value = text.slice(cut + 1);
    return { ...earlier, [text.slice(0, cut)]: separator === ':' ? value.replace(/^ +| +$/g, '') : value };
  };
}

export function date(text: string): Date {
  // Date.parse makes a date of almost any text, and guesses the zone of a time without one.
  const isClear = /^\d{4}-\d\d-\d\d(T[\d:.]+(Z|[+-]\d\d:\d\d))?$|^\w{3}, \d\d \w{3} \d{4} [\d:]{8} GMT$/.test(
    text,
  );
  // It also reads 31 April as 1 May.
  const [day, number] = /^\d{4}-\d\d-(\d\d)/.exec(text) ?? [`${text.slice(5, 16)} GMT`, text.slice(5, 7)];
  if (!isClear || Number.isNaN(Date.parse(text)) || new Date(day).getUTCDate() !== Number(number))
    throw new InvalidArgumentError('It must be a date such as 2030-01-31 or 2030-01-31T12:00:00Z.');
  return new Date(text);
}

function range(text: string): ByteRange {
  const [, first, last] = /^(\d{1,15})-(\d{0,15})$/.exec(text) ?? [];
  if (first === undefined || (last && Number(last) < Number(first)))
    throw new InvalidArgumentError('It must be FIRST-LAST or FIRST-, in bytes from 0.');
  return { offset: Number(first), length: last ? Number(last) - Number(first) + 1 : undefined };
}

export function addHeaderFlag(command: Command, description: string): Command {
  return command.option(
    '-H, --header <header>',
    `'Name: value' ${description}; may be repeated`,
    pairs(':', "'Name: value'"),
  );
}

export function addWriteFlags(command: Command): Command {
  return command
    .optionsGroup('New object:')
    .option('--content-type <type>', 'default: from the extension')
    .option('--cache-control <value>')
    .option('--content-disposition <value>')
    .option('--content-encoding <value>')
    .option('--content-language <value>')
    .option('--expires <date>', 'the Expires header', date)
    .option('--metadata <name=value>', 'may be repeated', pairs('=', 'name=value'))
    .option('--tag <name=value>', 'may be repeated', pairs('=', 'name=value'))
    .option('--acl <name>', 'a canned ACL, such as public-read')
    .option('--storage-class <name>')
    .option('--website-redirect <location>')
    .addOption(new Option('--encryption <kind>', 'whose keys encrypt it').choices(['managed', 'kms']))
    .option('--kms-key-id <id>')
    .addOption(new Option('--cipher <name>', 'OSS: encrypt with SM4').choices(['sm4']))
    .option('--sequential', 'OSS: send parts one at a time, in order')
    .option('--callback-url <url>', 'OSS: have the store call this once it has the object')
    .option('--callback-body <template>')
    .option('--callback-variable <name=value>', 'may be repeated', pairs('=', 'name=value'))
    .option('--delete-after-days <n>', 'OBS: have the store delete the object', count)
    .option('--no-overwrite', 'fail if it exists')
    .option('--no-keep-attributes', "in a copy, drop the source's content headers, metadata and tags");
}

export function addAccessFlags(command: Command): Command {
  return addHeaderFlag(
    command.optionsGroup('Object access:'),
    "to send to a URL, or else to the target's store, or else to the source's",
  )
    .option(
      '--traffic-limit <size>',
      'OSS: have the store hold each request to this many bytes a second',
      size,
    )
    .option('--customer-key-file <file>', 'a file with the 32-byte encryption key (SSE-C), raw or in base64')
    .option('--source-customer-key-file <file>', 'the same for the source of a copy');
}

export function addReadFlags(command: Command): Command {
  return command
    .optionsGroup('Source:')
    .option('--version-id <id>')
    .option('--if-match <etag>')
    .option('--if-none-match <etag>')
    .option('--if-modified-since <date>', '', date)
    .option('--if-unmodified-since <date>', '', date)
    .option('--range <first-last>', 'only these bytes, both ends included', range)
    .option('--sha256 <hash>', 'fail unless the bytes have this SHA-256')
    .option('--sha1 <hash>')
    .option('--md5 <hash>')
    .option('--no-ranges', 'read a URL as one stream');
}

const WRITE_FLAGS = [
  'contentType',
  'cacheControl',
  'contentDisposition',
  'contentEncoding',
  'contentLanguage',
  'expires',
  'metadata',
  'acl',
  'storageClass',
  'websiteRedirect',
  'encryption',
  'kmsKeyId',
  'cipher',
  'sequential',
  'deleteAfterDays',
] as const;

export function writeOptions(flags: WriteFlags): WriteOptions & { keepAttributes?: boolean } {
  const { callbackUrl: url = '', callbackBody: body = '', callbackVariable: variables } = flags;
  return {
    ...only(flags, WRITE_FLAGS),
    tags: flags.tag,
    callback: url || body || variables ? { url, body, variables } : undefined,
    overwrite: flags.overwrite ? undefined : false,
    keepAttributes: flags.keepAttributes ? undefined : false,
  };
}

export function readOptions(flags: ReadFlags): ReadOptions {
  return only(flags, ['versionId', 'ifMatch', 'ifNoneMatch', 'ifModifiedSince', 'ifUnmodifiedSince']);
}

/** A flag that cannot apply is an error, never dropped. */
export function refuseOptions(options: object, why: string): void {
  const name = Object.entries(options).find(([, value]) => value !== undefined)?.[0];
  if (name)
    throw usageError(`The option ${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)} ${why}.`);
}

/** From a file, because other users can see a command's arguments. */
export async function readCustomerKey(path: string | undefined): Promise<Uint8Array | string | undefined> {
  if (path === undefined) return undefined;
  const bytes = await readFile(path).catch(() => {
    throw usageError(`The key file ${JSON.stringify(path)} cannot be read.`);
  });
  return bytes.length === 32
    ? bytes
    : bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8').trim();
}
