import { isRecord } from '@partway/core';
import type { DeclaredFile } from './options';
import { malformed, Refused } from './refusal';

/** The ETags of 10,000 parts take under half of it. */
const LARGEST_BODY = 1024 * 1024;
const LONGEST_NAME = 1024;
const LONGEST_TYPE = 255;
const LARGEST_DATA = 4096;

export type Fields = Record<string, unknown>;

export async function readFields(request: Request): Promise<Fields> {
  if (request.method !== 'POST') throw malformed('Only POST is allowed.', 405);
  // No form on another site can send this type, which keeps cookies safe from forged requests.
  if (!/^application\/json\s*(;|$)/i.test(request.headers.get('content-type') ?? ''))
    throw malformed('The body must be application/json.', 415);
  const tooLarge = new Refused(413, 'TooLarge', 'A request to the upload handler holds at most 1 MiB.');
  if (Number(request.headers.get('content-length')) > LARGEST_BODY) throw tooLarge;
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let [text, size] = ['', 0];
  try {
    for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
      size += chunk.length;
      if (size > LARGEST_BODY) throw tooLarge;
      text += decoder.decode(chunk, { stream: true });
    }
    const fields: unknown = JSON.parse(text);
    if (isRecord(fields)) return fields;
  } catch (error) {
    if (error === tooLarge) throw error;
  }
  throw malformed('The body is not a JSON object.');
}

export function wholeNumber(
  value: unknown,
  name: string,
  least: number,
  most = Number.MAX_SAFE_INTEGER,
): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return value;
  throw malformed(`${name} must be a whole number from ${least} to ${most}.`);
}

export function hex(value: unknown, name: string, digits: number): string {
  if (typeof value === 'string' && value.length === digits && /^[0-9a-f]+$/.test(value)) return value;
  throw malformed(`${name} must be ${digits} hex digits.`);
}

export function text(value: unknown, name: string, longest: number): string {
  if (typeof value === 'string' && value.length <= longest && !/[\p{Cc}\p{Cs}]/u.test(value)) return value;
  throw malformed(`${name} must be text of at most ${longest} characters, without control characters.`);
}

export function declaredFile(value: unknown): DeclaredFile {
  if (!isRecord(value)) throw malformed('file must be an object.');
  const { data = {} } = value;
  const isFlat =
    isRecord(data) && !Array.isArray(data) && Object.values(data).every((each) => typeof each === 'string');
  if (!isFlat || JSON.stringify(data).length > LARGEST_DATA)
    throw malformed(`data must be an object of strings, of at most ${LARGEST_DATA} characters as JSON.`);
  return {
    name: text(value.name, "The file's name", LONGEST_NAME),
    size: wholeNumber(value.size, "The file's size", 0),
    type: text(value.type, "The file's type", LONGEST_TYPE),
    data: data as Record<string, string>,
  };
}
