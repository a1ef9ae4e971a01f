import { pipeline, Readable } from 'node:stream';
import { invalid, isRecord, messageOf, quote } from '@partway/core';
import { TransferError } from 'partway';
import { readText, splitLines } from './text-lines';

export interface KeyListOptions {
  /** `report` is a sync's own, of which the failures and differences are taken. Default: told from the file. */
  format?: 'lines' | 'csv' | 'report';
  /** The heading of the CSV column that holds the keys. Default: `key`, `object key` or `path`. */
  column?: string;
}

const DELIMITERS = [',', ';', '\t', '|'];
const KEY_HEADING = /^((object|s3)[ _-]?)?keys?$|^(file[ _-]?)?path$/i;
/** How far down a heading is looked for. */
const FIRST_LINES = 30;
const TO_RETRY = ['failed', 'missing', 'different'];

type Shape =
  { format: 'lines' | 'report' } | { format: 'csv'; delimiter: string; column: number; firstLine: number };

function cellsOf(line: string, delimiter: string): string[] {
  // A tab that splits cells is no padding.
  const padding = `[^\\S${delimiter}]*`;
  const cells =
    line.match(
      new RegExp(`(?<=^|[${delimiter}])(${padding}"(?:[^"]|"")*"${padding}|[^${delimiter}]*)`, 'g'),
    ) ?? [];
  return cells.map((cell) =>
    cell
      .trim()
      .replace(/^"(.*)"$/s, '$1')
      .trim(),
  );
}

function findHeading(
  lines: string[],
  path: string,
  wanted: string | undefined,
): (Shape & { isAlone: boolean }) | undefined {
  const isKey = (cell: string): boolean =>
    wanted === undefined ? KEY_HEADING.test(cell) : cell.toLowerCase() === wanted.toLowerCase();
  for (const [index, line] of lines.entries()) {
    const [best] = DELIMITERS.map((delimiter) => ({ delimiter, cells: cellsOf(line, delimiter) }))
      .filter(({ cells }) => cells.some(isKey))
      .sort((left, right) => right.cells.length - left.cells.length);
    if (!best) continue;
    const named = best.cells.filter(isKey);
    const preferred = named.length > 1 ? named.filter((cell) => /key/i.test(cell)) : named;
    if (preferred.length !== 1)
      throw invalid(
        `Line ${index + 1} of ${quote(path)} has several columns that could hold the keys (${named.join(', ')}). Name the column.`,
      );
    // With one column, a comma or semicolon in a row is part of its key.
    const delimiter = best.cells.length > 1 ? best.delimiter : '\0';
    return {
      format: 'csv',
      delimiter,
      column: best.cells.indexOf(preferred[0] ?? ''),
      firstLine: index + 1,
      isAlone: best.cells.length === 1,
    };
  }
  return undefined;
}

function detectShape(lines: string[], path: string, { format, column }: KeyListOptions): Shape {
  const filled = lines.filter((line) => line.trim() !== '');
  if (format === 'lines' || format === 'report') return { format };
  const first = format ? '' : (filled[0] ?? '').trim();
  if (first.startsWith('{') && first.includes('"key"') && first.includes('"outcome"'))
    return { format: 'report' };
  if (/^(\[|\{|\[\{)(\s*"|$)/.test(first))
    throw invalid(
      `${quote(path)} seems to be JSON other than a report. Give one key a line, or the format "lines" if it is that.`,
    );
  const isCsv = format === 'csv' || column !== undefined || /\.[ct]sv$/i.test(path);
  const heading = findHeading(lines, path, column);
  if (heading?.isAlone && !isCsv) {
    throw invalid(
      `In ${quote(path)}, a line that reads like a heading could also be a key. Give the format: "csv" if it is a heading, "lines" if it is a key.`,
    );
  }
  if (heading) return heading;
  if (column !== undefined)
    throw invalid(`${quote(path)} has no column named ${quote(column)} in its first ${FIRST_LINES} lines.`);
  const splits = (delimiter: string): boolean[] => filled.map((line) => cellsOf(line, delimiter).length > 1);
  const delimiter = DELIMITERS.find((each) =>
    isCsv ? splits(each).includes(true) : filled.length > 1 && !splits(each).includes(false),
  );
  if (delimiter) {
    throw invalid(
      `${quote(path)} seems to have columns split by ${quote(delimiter)}, and none is headed "key". Add that heading or name the column; or give the format "lines" if each line is one key.`,
    );
  }
  return isCsv ? { format: 'csv', delimiter: '\0', column: 0, firstLine: 0 } : { format: 'lines' };
}

async function* csvKeys(
  lines: AsyncIterable<string>,
  { delimiter, column, firstLine }: Shape & { format: 'csv' },
  path: string,
): AsyncGenerator<string> {
  const { parse } = await import('csv-parse');
  async function* rows(): AsyncGenerator<string> {
    let index = 0;
    // Lines above the heading are blanked, not dropped, so that errors give true line numbers.
    for await (const line of lines) yield index++ < firstLine ? '\n' : `${line}\n`;
  }
  const parser = parse({
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
    skip_empty_lines: true,
    max_record_size: 1024 * 1024,
  });
  let [hasRows, hasKeys] = [false, false];
  for await (const row of pipeline(Readable.from(rows()), parser, () => {}) as AsyncIterable<string[]>) {
    const key = row[column] ?? '';
    hasRows ||= row.some((cell) => cell.trim() !== '');
    // Such as the empty rows that a spreadsheet saves as bare delimiters.
    if (key.trim() === '') continue;
    hasKeys = true;
    yield key;
  }
  if (hasRows && !hasKeys) throw invalid(`The key column of ${quote(path)} is empty in every row.`);
}

function retriedKey(line: string): string | undefined {
  const entry: unknown = JSON.parse(line);
  return isRecord(entry) && typeof entry.key === 'string' && TO_RETRY.includes(String(entry.outcome))
    ? entry.key
    : undefined;
}

/** Reads a list of keys as people save it: plain lines, CSV with a key column, or the report of a sync. `-` is standard input. */
export async function* readKeyList(path: string, options: KeyListOptions = {}): AsyncGenerator<string> {
  const source = splitLines(readText(path), path);
  try {
    const first: string[] = [];
    for (let next = await source.next(); !next.done; next = await source.next())
      if (first.push(next.value) === FIRST_LINES) break;
    const shape = detectShape(first, path, options);
    const lines = (async function* () {
      yield* first;
      yield* source;
    })();
    if (shape.format === 'csv') return yield* csvKeys(lines, shape, path);
    for await (const line of lines) {
      const key = line.trim() === '' ? undefined : shape.format === 'report' ? retriedKey(line) : line;
      if (key !== undefined) yield key;
    }
  } catch (error) {
    throw error instanceof TransferError
      ? error
      : invalid(`${quote(path)} cannot be read as a list of keys: ${messageOf(error)}`);
  } finally {
    await source.return(undefined);
  }
}
