import { createReadStream } from 'node:fs';
import { fileError, invalid, quote } from '@partway/core';

function detectEncoding(start: Uint8Array): string {
  const [first, second] = start;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Without a mark, UTF-16 shows in the zero bytes of its line ends and ASCII.
  const isUtf16 = (low: number): boolean => {
    const units = Array.from(
      { length: start.length >> 1 },
      (_, index) => (start[2 * index + low] ?? 0) + 256 * (start[2 * index + 1 - low] ?? 0),
    );
    const ascii = units.filter((unit) => unit < 0x80);
    return (
      !units.includes(0) &&
      (ascii.length > units.length / 2 || (ascii.includes(0x0a) && !units.includes(0x0a00)))
    );
  };
  if (!start.includes(0)) return 'utf-8';
  return isUtf16(0) ? 'utf-16le' : isUtf16(1) ? 'utf-16be' : 'utf-8';
}

/** A file's text, in pieces, whichever of the Unicode encodings it was saved in. */
export async function* readText(path: string): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  const decode = (bytes?: Uint8Array): string => {
    try {
      return decoder?.decode(bytes, { stream: bytes !== undefined }) ?? '';
    } catch {
      throw invalid(
        `${quote(path)} is neither UTF-8 nor UTF-16, and a code page cannot be guessed. Save it as UTF-8.`,
      );
    }
  };
  try {
    for await (const bytes of (path === '-'
      ? process.stdin
      : createReadStream(path)) as AsyncIterable<Buffer>) {
      decoder ??= new TextDecoder(detectEncoding(bytes.subarray(0, 4096)), { fatal: true });
      yield decode(bytes);
    }
    yield decode();
  } catch (error) {
    throw fileError(error, 'read', path);
  }
}

const LONGEST_LINE = 1024 * 1024;

export async function* splitLines(pieces: AsyncIterable<string>, path: string): AsyncGenerator<string> {
  let rest = '';
  for await (const piece of pieces) {
    if (piece.includes('\0'))
      throw invalid(
        `${quote(path)} holds a NUL character. Give one key a line: with find, leave out -print0.`,
      );
    const lines = (rest + piece).split(/\r\n|\n|\r(?!$)/);
    rest = lines.pop() ?? '';
    if (rest.length > LONGEST_LINE)
      throw invalid(`${quote(path)} has a line of over a million characters, so it is no list of keys.`);
    yield* lines;
  }
  yield rest.replace(/\r$/, '');
}
