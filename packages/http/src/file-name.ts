import { decodeComponent } from '@partway/wire';
import contentDisposition from 'content-disposition';

const LONGEST_NAME = 255;
const FALLBACK = 'download';

/** Many servers write what the grammar forbids: no type, bare spaces, raw UTF-8, a quoted `filename*`. */
function looseName(header: string): string | undefined {
  const extended = /filename\*\s*=\s*"?[\w-]*'[^']*'([^";]+)/i.exec(header)?.[1];
  if (extended) return decodeComponent(extended);
  const [, quoted, bare] = /(?:^|[;\s])filename\s*=\s*(?:"((?:\\"|[^"])*)"|([^;]*))/i.exec(header) ?? [];
  return quoted?.replaceAll('\\"', '"') ?? bare?.replace(/^['"]|['"]$/g, '');
}

function nameInHeader(header: string): string | undefined {
  let name: string | undefined;
  try {
    name = contentDisposition.parse(header).parameters.filename;
  } catch {
    name = looseName(header);
  }
  if (name === undefined || /filename\*/i.test(header)) return name;
  const word = /^=\?utf-8\?b\?([\w+/=]+)\?=$/i.exec(name)?.[1];
  return word ? Buffer.from(word, 'base64').toString() : decodeComponent(name);
}

/** One visible name that means the same on every file system, or nothing. */
function safeName(name = ''): string {
  const clean = (name.split(/[/\\]/).at(-1) ?? '')
    .replace(/[\p{Cc}\p{Surrogate}\u202a-\u202e\u2066-\u2069<>:"|?*]/gu, '_')
    .replace(/^[.\s]+/, '')
    .replace(/^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i, '_$1');
  const extension = /\.\w{1,16}$/.exec(clean)?.[0] ?? '';
  const stem = [...clean.slice(0, clean.length - extension.length)].slice(0, LONGEST_NAME);
  while (Buffer.byteLength(stem.join('') + extension) > LONGEST_NAME) stem.pop();
  return (stem.join('') + extension).replace(/[.\s]+$/, '');
}

/** From Content-Disposition, else from the first of the URLs that has a name with an extension, else from any. */
export function fileName(header: string | undefined, urls: URL[]): string {
  const inUrls = urls.map(({ pathname }) => safeName(decodeComponent(pathname.split('/').at(-1) ?? '')));
  return (
    safeName(header && nameInHeader(header)) ||
    inUrls.find((name) => name.includes('.')) ||
    inUrls.find(Boolean) ||
    FALLBACK
  );
}
