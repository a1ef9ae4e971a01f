import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { readKeyList } from 'partway/sync';
import { describe, expect, it } from 'vitest';
import { tempDir } from './support/index.js';
import { collect, failure } from './support/transfers.js';

describe('a list of keys', () => {
  const KEYS = ['a b.txt', 'Ö/文,件', '007'];
  const CSV = 'size,Key\n1,a b.txt\n2,"Ö/文,件"\n3,007\n';
  const read = async (name, content, options?) => {
    const path = join(await tempDir(), name);
    await writeFile(path, content);
    return collect(readKeyList(path, options));
  };

  it.each([
    ['plain lines', 'keys.txt', `${KEYS.join('\n')}`],
    ['a BOM, CRLF and blank lines', 'keys.txt', `\ufeff${KEYS.join('\r\n \r\n')}\r\n`],
    ['UTF-16', 'keys.txt', Buffer.from(`\ufeff${KEYS.join('\r\n')}`, 'utf16le')],
    ['UTF-16BE without a mark', 'keys.csv', Buffer.from(CSV, 'utf16le').swap16()],
    ['CSV', 'keys.csv', CSV],
    ['CSV under another name', 'keys.txt', CSV],
    [
      'a title, semicolons and empty rows',
      'keys.csv',
      'Objects to move;\n;\nObject Key;size\na b.txt;1\n;\nÖ/文,件;2\n007;3\n',
    ],
    ['tabs', 'keys.tsv', 'key\tsize\na b.txt\t1\nÖ/文,件\t2\n007\t3'],
    ['one column', 'keys.csv', '"key"\n"a b.txt"\nÖ/文,件\n007\n'],
  ])('is read from %s', async (_name, file, content) => {
    expect(await read(file, content)).toEqual(KEYS);
  });

  it.each([
    ['keys.csv', 'bucket,a.txt\nbucket,b.txt\n', 'none is headed "key"'],
    ['keys.txt', 'key\na.txt\n', 'could also be a key'],
    ['keys.csv', 'key,Object key\na,b\n', 'several columns'],
    ['keys.txt', Buffer.from('Öl\n', 'latin1'), 'code page'],
    ['keys.csv', 'key,size\n"open,1\n', 'Quote Not Closed'],
  ])('says why %s with %j is ambiguous', async (file, content, why) => {
    expect(await failure(read(file, content))).toMatchObject({
      code: 'InvalidArgument',
      message: expect.stringContaining(why),
    });
  });

  it('is settled by naming the format or the column', async () => {
    expect(await read('keys.txt', 'key\na,b\n', { format: 'lines' })).toEqual(['key', 'a,b']);
    expect(await read('keys.csv', 'Datei;Größe\na;1\n', { column: 'datei' })).toEqual(['a']);
  });
});
