import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { Command } from 'commander';
import fc from 'fast-check';
import { parseDuration, parseSize } from 'partway';
import { readKeyList } from 'partway/sync';
import { describe, expect, it, onTestFinished } from 'vitest';
import { count, duration, size } from '../packages/cli/src/flags.js';
import { addHeaderFlag, addReadFlags, addWriteFlags, date } from '../packages/cli/src/object-flags.js';
import { formatPlace, parsePlace } from '../packages/cli/src/places.js';
import { maskUrl } from '../packages/core/src/errors.js';
import { formatModifiedTime, modifiedTimeOf } from '../packages/core/src/modified-time.js';
import { readOptions } from '../packages/core/src/object-options.js';
import { parseLink } from '../packages/http/src/link.js';
import { createFilter } from '../packages/sync/src/filter.js';
import { formatEndpoint, parseEndpoint } from '../packages/wire/src/http/endpoint.js';
import { damage, holds, holdsFor, soup, text, unlessRefused, whole } from './support/properties.js';

const INVALID = ['InvalidArgument'];
const urlish = soup(
  'http://',
  'https://',
  's3://',
  'ftp://',
  'host',
  '[::1]',
  ':',
  '@',
  '/',
  '?',
  '#',
  '%',
  '-',
);
const day = fc.date({ min: new Date(0), max: new Date('2999-01-01'), noInvalidDate: true });

describe('a place', () => {
  it('in a bucket is taken literally, and shown as it was given', () =>
    holds(
      fc.constantFrom('s3', 'oss', 'obs'),
      soup('/', '..', '%2F', '?', '#', '\n', '://'),
      (scheme, key) => {
        const given = `${scheme}://bucket/${key}`;
        expect([parsePlace(given), formatPlace(parsePlace(given))]).toEqual([
          { kind: 'object', scheme, bucket: 'bucket', key },
          given,
        ]);
      },
    ));

  it('is never a file when it begins with a scheme', () =>
    holds(urlish, async (given) => {
      const place = await unlessRefused(INVALID, () => parsePlace(given));
      if (/^[a-z]\w+:\/\//.test(given)) expect(place?.kind).not.toBe('path');
      else if (!given.includes('://') && given !== '-') expect(place).toEqual({ kind: 'path', path: given });
    }));

  it('that is a URL is shown with its host, and without its password or query', () =>
    holds(
      fc.constantFrom('', 'me:SECRET@', 'me@home:SECRET@'),
      fc.constantFrom('', '/', '/a', '/a//b@c'),
      soup('@', '//', '?', '&', '=', 'SECRET'),
      (login, path, query) => {
        const url = `https://${login}host${path}?a=${query}SECRET`;
        expect([formatPlace(parsePlace(url)), maskUrl(url)]).toEqual([
          `https://host${path}?…`,
          `https://host${path || '/'}?…`,
        ]);
      },
    ));
});

describe('an address', () => {
  it('of a store is plain HTTP that reads back the same, or is refused', () =>
    holds(urlish, async (given) => {
      const url = await unlessRefused(INVALID, () => parseEndpoint(given));
      if (!url) return;
      expect(formatEndpoint(url)).toMatch(/^https?:\/\/[^@/]+(\/[^?#]*)?$/);
      expect(parseEndpoint(formatEndpoint(url)).origin).toBe(url.origin);
    }));

  it('of a download is HTTP or is refused, and gives its login as it was meant', () =>
    holds(urlish, text, async (given, password) => {
      const link = await unlessRefused(INVALID, () => parseLink(given));
      expect(link?.url.protocol ?? 'http:').toMatch(/^https?:$/);
      const { authorization } = parseLink(`http://me:${encodeURIComponent(password)}@host/`).headers;
      expect(`${Buffer.from(authorization.slice(6), 'base64')}`).toBe(`me:${password}`);
    }));
});

describe('a value', () => {
  const command = addHeaderFlag(addWriteFlags(addReadFlags(new Command())), '');
  const flag = (name) => command.options.find((option) => option.long === name).parseArg;
  const unlessMisused = (parse, given) => {
    try {
      return parse(given);
    } catch (error) {
      if (error.code !== 'commander.invalidArgument') throw error;
    }
  };

  it('with a unit is that many of it', () =>
    holds(whole(1, 8000), fc.constantFrom(...'KMGT'), (amount, prefix) => {
      const power = 'KMGT'.indexOf(prefix) + 1;
      expect([parseSize(`${amount}${prefix}iB`), size(`${amount} ${prefix}B/s`), count(`${amount}`)]).toEqual(
        [amount * 1024 ** power, amount * 1000 ** power, amount],
      );
      expect([parseDuration(`${amount}m`), duration(`${amount}`)]).toEqual([amount * 60_000, amount * 1000]);
    }));

  it('of a flag is a number in range, or a usage error', () =>
    holds(soup('.', '-', 'e', '0', 's', '/s', 'MiB'), (given) => {
      const { offset = 0, length = 1 } = unlessMisused(flag('--range'), given) ?? {};
      const numbers = [size, duration, count].map((parse) => unlessMisused(parse, given) ?? 0);
      for (const each of [...numbers, offset, length - 1]) expect(each >= 0 && each < Infinity).toBe(true);
    }));

  it('of a range includes both its ends', () =>
    holds(whole(0, 2 ** 45), whole(1, 2 ** 45), (offset, length) =>
      expect(flag('--range')(`${offset}-${offset + length - 1}`)).toEqual({ offset, length }),
    ));

  it('of a pair is cut at its first separator', () =>
    holds(fc.constantFrom('a', '__proto__'), soup('=', ':', ' '), (name, value) => {
      expect(Object.entries(flag('--metadata')(`${name}=${value}`))).toEqual([[name, value]]);
      expect(Object.entries(flag('--header')(`${name}: <${value}> `))).toEqual([[name, `<${value}>`]]);
    }));

  it('of a date is the day that was written, or a usage error', () =>
    holds(day, whole(1, 13), whole(27, 32), (time, month, number) => {
      expect([date(time.toISOString()), date(time.toUTCString()).toUTCString()]).toEqual([
        time,
        time.toUTCString(),
      ]);
      const written = `${time.getUTCFullYear()}-${`${month}`.padStart(2, '0')}-${number}`;
      const exists = month < 13 && number <= new Date(Date.UTC(time.getUTCFullYear(), month, 0)).getUTCDate();
      const name = new Date(Date.UTC(2000, month - 1)).toUTCString().slice(8, 11);
      const forms = [written, `${written}T23:00:00-05:00`];
      if (month < 13) forms.push(`Mon, ${number} ${name} ${time.getUTCFullYear()} 00:00:00 GMT`);
      for (const form of forms)
        expect([form, unlessMisused(date, form) !== undefined]).toEqual([form, exists]);
    }));

  it("of a file's time survives metadata, and gives way to the store's when it is damaged", () =>
    holds(day, damage('.', '-', 'e', '9'), (time, harm) => {
      const read = (mtime) => modifiedTimeOf({ metadata: { mtime }, lastModified: new Date(0) });
      expect(read(formatModifiedTime(time))).toEqual(time);
      expect(read(harm(formatModifiedTime(time))).getTime()).not.toBeNaN();
    }));

  it('of a customer key is 32 bytes, or is refused', () =>
    holds(fc.uint8Array({ minLength: 32, maxLength: 32 }), damage('=', 'A', '-'), async (key, harm) => {
      const read = (customerKey) => readOptions({ customerKey }).customerKey;
      const base64 = Buffer.from(key).toString('base64');
      expect(read(base64)).toEqual(key);
      expect((await unlessRefused(INVALID, () => read(harm(base64)))) ?? key).toHaveLength(32);
    }));
});

describe('a glob', () => {
  it('that names a folder takes every key beneath it, and none beside it', () =>
    holds(soup('/', '.', '..', '\n', '*', '\\', '!'), (rest) => {
      const { admits } = createFilter({ exclude: ['/logs'] });
      expect([admits(`logs/${rest}x`), admits(`logs2/${rest}x`)]).toEqual([false, true]);
    }));

  it('of any text is a filter, or is refused', () =>
    holds(soup(...'*?[]{}()!@+|\\/,', '**', '..', '[:alpha:]'), async (glob) => {
      const filters = await unlessRefused(INVALID, () =>
        [{ include: [glob] }, { exclude: [glob] }].map(createFilter),
      );
      if (filters) expect(filters[0].admits('a/b.txt')).toBe(!filters[1].admits('a/b.txt'));
    }));
});

describe('a list of keys', () => {
  const key = soup(',', ';', '\t', '|', '"', ' ', 'key', '文').map(
    (inner) => `<${inner.replace(/[\0\r\n]/g, '')}>`,
  );
  const keys = fc.array(key, { minLength: 1, maxLength: 4 });
  const encoding = fc.constantFrom(
    (content) => content,
    (content) => `\ufeff${content}`,
    (content) => Buffer.from(`\ufeff${content}`, 'utf16le'),
    (content) => Buffer.from(`\ufeff${content}`, 'utf16le').swap16(),
  );
  const lineEnd = fc.constantFrom('\n', '\r\n', '\r');
  const quoted = (cell) => `"${cell.replaceAll('"', '""')}"`;
  const report = (all) => all.map((each) => JSON.stringify({ key: each, outcome: 'failed' })).join('\n');
  async function reader() {
    // Not the shared fixture, which would load two SDKs that nothing here needs.
    const dir = await mkdtemp(join(tmpdir(), 'partway-test-'));
    onTestFinished(() => rm(dir, { recursive: true }));
    const path = join(dir, 'keys');
    return (content, options?) =>
      writeFile(path, content).then(() => Readable.from(readKeyList(path, options)).toArray());
  }

  it('comes back from lines and from a report, in every encoding', async () => {
    const read = await reader();
    await holdsFor(20, keys, encoding, lineEnd, async (all, encode, end) => {
      expect(await read(encode(all.join(end)), { format: 'lines' })).toEqual(all);
      expect(await read(encode(report(all)))).toEqual(all);
    });
  });

  it('comes back from any column of a table, beside cells that are empty', async () => {
    const read = await reader();
    const others = fc.array(fc.constantFrom('', '1', '"a b"'), { maxLength: 2 });
    await holdsFor(
      50,
      keys,
      fc.constantFrom(...',;\t|'),
      others,
      others,
      lineEnd,
      async (all, delimiter, before, after, end) => {
        const rows = ['key', ...all].map((cell) => [...before, quoted(cell), ...after].join(delimiter));
        expect(await read(rows.join(end), { format: 'csv' })).toEqual(all);
      },
    );
  });

  it('gives the keys before any damage, or is refused', async () => {
    const read = await reader();
    await holdsFor(40, keys, fc.boolean(), damage('"', ',', '\n', '{', '\\'), async (all, isReport, harm) => {
      const [intact, rest] = isReport
        ? [report(['first']), report(all)]
        : ['size,key\n1,first', all.map((each) => `1,${quoted(each)}`).join('\n')];
      const found = await unlessRefused(INVALID, () => read(`${intact}\n${harm(rest)}`));
      if (found) expect([found[0], found.filter((each) => typeof each !== 'string')]).toEqual(['first', []]);
    });
  });

  it.each(['\t', ' ', '"'])('gets through a line of half a million %j', async (filler) => {
    const read = await reader();
    expect(await read(`${filler.repeat(500_000)}x\nkey,size\na,1`)).toEqual(['a']);
  });
});
