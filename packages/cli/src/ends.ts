import { stat } from 'node:fs/promises';
import { basename, join, sep } from 'node:path';
import {
  type AccessFlags,
  type ReadFlags,
  readCustomerKey,
  readOptions,
  refuseOptions,
  type WriteFlags,
  writeOptions,
} from './object-flags';
import { formatPlace, type Place, type Scheme } from './places';
import { usageError } from './session';
import { openStores, type SourceStoreFlags, type StoreFlags } from './stores';

export type CopyFlags = StoreFlags &
  SourceStoreFlags &
  AccessFlags &
  ReadFlags &
  WriteFlags & { tempFile?: boolean; size?: number };

function nameOf(source: Place): string {
  // A server's name for its content is known only once it is asked, and the library fills it in.
  if (source.kind === 'url') return '';
  if (source.kind === 'path') return basename(source.path);
  const name = source.kind === 'object' ? (source.key.split('/').at(-1) ?? '') : '';
  if (['', '.', '..'].includes(name) || name.includes(sep)) {
    throw usageError(
      `The source ${formatPlace(source)} does not end in a file name, so the target needs one.`,
    );
  }
  return name;
}

/** A target that is a folder gets the source's name. */
export async function resolveTarget(source: Place, target: Place): Promise<Place> {
  if (target.kind === 'url') throw usageError('A URL can be a source, but not a target.');
  if (target.kind === 'object' && /(^|\/)$/.test(target.key))
    return { ...target, key: target.key + nameOf(source) };
  if (target.kind !== 'path') return target;
  const isFolder =
    target.path.endsWith('/') ||
    target.path.endsWith(sep) ||
    (await stat(target.path).catch(() => undefined))?.isDirectory();
  return isFolder ? { kind: 'path', path: join(target.path, nameOf(source) || sep) } : target;
}

/** The `from` and `to` that two places and their flags stand for. `open` gives a store, or a name for one. */
export async function locate<Store>(
  source: Place,
  target: Place,
  flags: CopyFlags,
  open: (scheme: Scheme, flags: StoreFlags) => Promise<Store>,
): Promise<{ from: object; to: object }> {
  const stores = await openStores(source, target, flags, open);
  // A URL's headers may be its credentials, so they never go to the store.
  const { header: headers, trafficLimit } = flags;
  const access = {
    headers: source.kind === 'url' ? undefined : headers,
    trafficLimit,
    customerKey: await readCustomerKey(flags.customerKeyFile),
  };
  const sourceAccess = { ...(target.kind === 'object' ? {} : access) };
  if (flags.sourceCustomerKeyFile !== undefined)
    sourceAccess.customerKey = await readCustomerKey(flags.sourceCustomerKeyFile);
  const content = { range: flags.range, sha256: flags.sha256, sha1: flags.sha1, md5: flags.md5 };
  const { overwrite, ...objectOnly } = writeOptions(flags);
  if (source.kind !== 'object')
    refuseOptions({ ...readOptions(flags), ...sourceAccess }, 'needs a source that is an object');
  if (source.kind === 'stdio') refuseOptions(content, 'does not go with standard input');
  else refuseOptions({ size: flags.size }, 'goes only with standard input');
  if (target.kind !== 'object') refuseOptions(objectOnly, 'needs a target that is an object');

  const from = (): object => {
    if (source.kind === 'stdio') return { body: process.stdin, size: flags.size };
    if (source.kind === 'path') return { file: source.path, ...content };
    if (source.kind === 'url') return { url: source.url, headers, ranges: flags.ranges, ...content };
    return {
      store: stores.source,
      bucket: source.bucket,
      key: source.key,
      ...content,
      ...readOptions(flags),
      ...sourceAccess,
    };
  };
  const to = (): object => {
    if (target.kind === 'path') return { file: target.path, useTempFile: flags.tempFile, overwrite };
    if (target.kind !== 'object') return { stream: process.stdout };
    return {
      store: stores.target,
      bucket: target.bucket,
      key: target.key,
      ...objectOnly,
      overwrite,
      ...access,
    };
  };
  return { from: from(), to: to() };
}
