// An option that is ignored can cost data: a dry run that runs, an overwrite that was forbidden.
// Names that mean nothing to us pass, so that callers can spread results and their own options into a call.
import { invalid, quote } from './errors';

export const CONDITIONS = ['ifMatch', 'ifNoneMatch', 'ifModifiedSince', 'ifUnmodifiedSince'];
export const CONTENT_OPTIONS = ['range', 'sha256', 'sha1', 'md5'];

/** Those that describe one end of a transfer. */
export const END_OPTIONS = [
  ...CONDITIONS,
  ...CONTENT_OPTIONS,
  ...['versionId', 'customerKey', 'trafficLimit', 'headers', 'overwrite', 'useTempFile', 'followSymlink'],
  ...['keepModifiedTime', 'keepAttributes', 'contentType', 'cacheControl', 'contentDisposition'],
  ...['contentEncoding', 'contentLanguage', 'expires', 'metadata', 'websiteRedirect', 'tags', 'acl'],
  ...['storageClass', 'encryption', 'kmsKeyId', 'cipher', 'callback', 'sequential', 'deleteAfterDays'],
];

const OTHER_OPTIONS = [
  ...[
    'bucket',
    'key',
    'file',
    'body',
    'prefix',
    'uploadId',
    'partNumber',
    'dryRun',
    'olderThan',
    'expiresIn',
  ],
  ...['partSize', 'taskNum', 'checkpoint', 'checkpointDir', 'checkpointFile', 'verify', 'rateLimit'],
  ...['stallTimeout', 'discardOnFailure', 'onProgress', 'onEvent', 'maxConnections', 'maxMemory'],
];

function plain(name: string): string {
  return name.replace(/[-_]/g, '').toLowerCase();
}

const RIGHT_NAMES = new Set([...END_OPTIONS, ...OTHER_OPTIONS]);
const SPELLINGS = new Map([...RIGHT_NAMES].map((name) => [plain(name), name]));

function givenNames(options: object): string[] {
  return Object.keys(options).filter((name) => options[name as keyof object] !== undefined);
}

/** Refuses `dryrun`, `Bucket` and the like, unless the right spelling is there too. */
export function refuseMisspelt(options: object): void {
  for (const name of givenNames(options)) {
    const right = RIGHT_NAMES.has(name) ? undefined : SPELLINGS.get(plain(name));
    if (right && !(right in options)) throw invalid(`The option ${quote(name)} is spelt ${right}.`);
  }
}

/** `advice` follows the option's name in the message. */
export function refuseMisplaced(options: object, names: readonly string[], advice: string): void {
  const name = givenNames(options).find((given) => names.includes(given));
  if (name) throw invalid(`The option ${name} ${advice}.`);
}

/** For calls that act on many objects, where no name may pass unread. */
export function refuseUnknown(options: object, names: readonly string[], owner: string): void {
  const name = givenNames(options).find((given) => !names.includes(given));
  if (name) throw invalid(`${owner} has no option ${quote(name)}. It takes ${names.join(', ')}.`);
}
