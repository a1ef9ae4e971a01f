import { randomBytes } from 'node:crypto';
import { basename, resolve, sep } from 'node:path';
import {
  checkBucket,
  checkFlag,
  checkObject,
  checkPath,
  checkStoreName,
  checkText,
  demandedHashes,
  invalid,
  maskUrl,
  only,
  quote,
  readOptions,
  refuseUnknown,
  resolveSettings,
  writeOptions,
} from '@partway/core';
import type { Progress } from 'partway';
import { urlSource } from 'partway/http';
import { categoryOf } from './category';
import type { ItemKind, ItemSource, ItemTarget, NewItem, QueueItem, SavedItem } from './items';

const ITEM_OPTIONS = [
  'partSize',
  'taskNum',
  'verify',
  'rateLimit',
  'stallTimeout',
  'retry',
  'marker',
  'recheck',
] as const;

export function checkPriority(priority: unknown): number {
  if (typeof priority !== 'number' || !Number.isFinite(priority))
    throw invalid(`priority must be a number; got ${quote(priority)}.`);
  return priority;
}

/** Paths are made absolute, because another process may run the item. */
function checkEnd<End extends ItemSource | ItemTarget>(end: End, name: string): End {
  checkObject(end, name);
  if ('customerKey' in end && end.customerKey !== undefined)
    throw invalid('A queue saves no keys, so it cannot take customerKey.');
  if ('file' in end)
    return { ...end, file: resolve(checkPath(end.file, 'file')) + (/[/\\]$/.test(end.file) ? sep : '') };
  if ('url' in end && name === 'from') {
    urlSource(end);
    return { ...end, url: String(end.url) };
  }
  if (!('bucket' in end))
    throw invalid(`${name} must name a file or an object${name === 'from' ? ', or a url' : ''}.`);
  checkStoreName(end.store);
  checkBucket(end.bucket);
  checkText(end.key, 'key');
  return { ...end };
}

export function isFolder(to: ItemTarget): boolean {
  return 'file' in to ? to.file.endsWith(sep) : /(^|\/)$/.test(to.key);
}

function kindOf(from: ItemSource, to: ItemTarget): ItemKind {
  if ('url' in from) return 'url';
  if ('file' in from === 'file' in to) return 'copy';
  return 'file' in from ? 'upload' : 'download';
}

function nameOf(from: ItemSource, to: ItemTarget): string {
  if (isFolder(to) && 'url' in from) return basename(new URL(from.url).pathname);
  return basename('file' in to ? to.file : to.key);
}

/** Refuses whatever can be seen to be wrong before the item runs. */
export function createItem(given: NewItem): SavedItem {
  checkObject(given, 'The item');
  const [from, to] = [checkEnd(given.from, 'from'), checkEnd(given.to, 'to')];
  if (isFolder(to) && !('url' in from))
    throw invalid('The target needs a name. Only a URL can be queued into a folder.');
  demandedHashes(from);
  if ('bucket' in from) readOptions(from);
  if ('bucket' in to) writeOptions(to);
  refuseUnknown(given, ['from', 'to', 'options', 'priority', 'startAt', 'paused'], 'An item');
  refuseUnknown(given.options ?? {}, ITEM_OPTIONS, 'An item');
  const options = only(given.options ?? {}, ITEM_OPTIONS);
  resolveSettings({}, options);
  const { startAt } = given;
  if (startAt !== undefined && !(startAt instanceof Date && startAt.getTime() >= 0))
    throw invalid('startAt must be a valid Date.');
  const now = new Date();
  return {
    id: randomBytes(5).toString('hex'),
    sequence: performance.timeOrigin + performance.now(),
    kind: kindOf(from, to),
    state: checkFlag(given.paused, 'paused', false) ? 'paused' : 'queued',
    name: nameOf(from, to),
    priority: checkPriority(given.priority ?? 0),
    ...{ from, to, options, startAt, createdAt: now, updatedAt: now, bytesDone: 0 },
  };
}

function mask<End extends ItemSource | ItemTarget>(end: End): End {
  const masked = structuredClone(end);
  if ('url' in masked) masked.url = maskUrl(masked.url);
  if ('headers' in masked && masked.headers)
    masked.headers = Object.fromEntries(Object.keys(masked.headers).map((name) => [name, '…']));
  if ('callback' in masked && masked.callback) masked.callback = { url: '…', body: '…' };
  return masked;
}

/** The item as it may be shown. */
export function describeItem(
  { sequence: _sequence, needsCleanup: _needsCleanup, ...item }: SavedItem,
  progress?: Progress,
): QueueItem {
  const live = progress && progress.bytesDone >= item.bytesDone && { bytesDone: progress.bytesDone };
  return {
    ...item,
    ...live,
    from: mask(item.from),
    to: mask(item.to),
    category: categoryOf(item.contentType, item.name),
    progress,
  };
}
