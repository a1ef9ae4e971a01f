import { TransferError } from '../errors';

export const FORMAT = 1;
export const SIGNATURE = 'partway-checkpoint';
const MAGIC = new RegExp(`^${SIGNATURE} (\\d{1,9}) `);

/** The first record of a checkpoint. */
export interface Header {
  source: string;
  target: string;
  size: number | undefined;
  version: string;
  /** Differs for every journal, so that no record of another can pass as one of this. */
  nonce: string;
  /** The target's own account of its unfinished work. */
  state: unknown;
}

export interface Contents {
  /** Absent when the first record is missing or damaged. */
  header?: Header;
  entries: unknown[];
  damaged: number;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

export function isOffset(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

/** FNV-1a over UTF-16 code units: small, synchronous, and the same on every platform. */
function check(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

export function encodeEntry(entry: object, nonce: string): string {
  const json = JSON.stringify(entry);
  return `${check(nonce + json)} ${json}`;
}

export function encodeHeader(header: Header): string {
  return `${SIGNATURE} ${FORMAT} ${encodeEntry(header, '')}`;
}

export function decodeEntry(record: string, nonce: string): unknown {
  const json = record.slice(9);
  if (record.slice(0, 9) !== `${check(nonce + json)} `) return undefined;
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

function isHeader(value: unknown): value is Header {
  return (
    isRecord(value) &&
    ['source', 'target', 'version', 'nonce'].every((name) => typeof value[name] === 'string')
  );
}

/** Keeps every record that checks out. Throws only for a format newer than ours. */
export function decode(records: string[], location: string): Contents {
  const [first = '', ...rest] = records;
  const [magic, format] = MAGIC.exec(first) ?? [];
  if (Number(format) > FORMAT) {
    throw new TransferError(
      'CheckpointTooNew',
      `The checkpoint ${location} has format ${format}, and this release reads up to ${FORMAT}. Upgrade Partway, or delete it to start afresh.`,
    );
  }
  const header = magic && Number(format) === FORMAT ? decodeEntry(first.slice(magic.length), '') : undefined;
  if (!isHeader(header)) return { entries: [], damaged: records.length };
  const entries = rest
    .map((record) => decodeEntry(record, header.nonce))
    .filter((entry) => entry !== undefined);
  return { header, entries, damaged: rest.length - entries.length };
}
