import fc from 'fast-check';
import { formatSize, parseDuration, parseSize, TransferError } from 'partway';
import { describe, expect, it } from 'vitest';
import { holdsFor, soup, text, whole } from '../../../test/support/properties.js';
import { serverDigests } from '../../http/src/digests.js';
import { parseRetryAfter } from '../../wire/src/http/failures.js';
import { parseContentRange } from '../../wire/src/http/ranges.js';
import { encodeKey, RFC_2047 } from '../../wire/src/rest/headers.js';
import { parseXml, xmlTag } from '../../wire/src/rest/xml.js';
import { decode, encodeEntry, encodeHeader } from '../src/checkpoint/format.js';
import { combineCrcs, POLYNOMIALS } from '../src/digest/combine.js';
import { hashChunks } from '../src/digest/digest.js';
import { fitPartSize, growingLayout, missingSpans } from '../src/engine/layout.js';
import { formatMarker, parseMarker } from '../src/marker.js';
import { createHasher } from '../src/node/hashing.js';

const holds = (...parts) => holdsFor(300, ...parts);
const MiB = 1024 ** 2;
const LIMITS = {
  minPartSize: 5 * MiB,
  maxPartSize: 5120 * MiB,
  maxParts: 10_000,
  maxObjectSize: 10_000 * 5120 * MiB,
};

describe('part planning', () => {
  it('finds a legal size for every object that fits, and keeps a legal wish', () =>
    holds(
      whole(0, LIMITS.maxObjectSize),
      fc.option(whole(1, 2 ** 34), { nil: undefined }),
      (size, wanted) => {
        const isLegal = (partSize) =>
          partSize >= LIMITS.minPartSize &&
          partSize <= LIMITS.maxPartSize &&
          Math.ceil(size / partSize) <= LIMITS.maxParts;
        const chosen = fitPartSize(size, wanted, LIMITS);
        expect([isLegal(chosen), isLegal(wanted) ? wanted : chosen]).toEqual([true, chosen]);
      },
    ));

  it('lays growing parts end to end, within the largest size', () =>
    holds(whole(LIMITS.minPartSize, LIMITS.maxPartSize), whole(1, 9999), (partSize, number) => {
      const layout = growingLayout(partSize, LIMITS);
      const { start, end } = layout.span(number);
      expect([layout.span(number + 1).start, layout.numberAt(start), layout.numberAt(end - 1)]).toEqual([
        end,
        number,
        number,
      ]);
      expect(end - start).toBeLessThanOrEqual(LIMITS.maxPartSize);
    }));

  it('plans each byte that is missing once, and no other', () =>
    holds(whole(1, 50), fc.uniqueArray(whole(0, 300)), (partSize, cuts) => {
      const layout = growingLayout(partSize, { maxPartSize: 200, maxParts: 30 });
      const done = cuts
        .sort((left, right) => left - right)
        .flatMap((end, index) => (index % 2 ? [{ start: cuts[index - 1], end }] : []));
      const [missing, times] = [[...missingSpans(layout, 300, done)], Array(300).fill(0)];
      for (const { start, end } of [...done, ...missing])
        for (let offset = start; offset < end; offset++) times[offset]++;
      expect(times).toEqual(Array(300).fill(1));
      expect(
        missing.filter(
          ({ start, end, partNumber }) =>
            layout.numberAt(start) !== partNumber || layout.numberAt(end - 1) !== partNumber,
        ),
      ).toEqual([]);
    }));
});

it.each(Object.keys(POLYNOMIALS))('%s of pieces combines to that of the whole', (algorithm) =>
  holds(fc.array(fc.uint8Array({ maxLength: 600, size: 'max' })), async (pieces) => {
    const crcOf = async (chunks) => (await hashChunks(createHasher, [algorithm], chunks))[algorithm];
    const crcs = await Promise.all(
      pieces.map(async (piece) => ({ crc: await crcOf([piece]), size: piece.length })),
    );
    expect(combineCrcs(algorithm, crcs)).toBe(await crcOf(pieces));
  }),
);

describe('text stays text', () => {
  it('in a key', () =>
    holds(soup('/', '..', '%2F', '+', ' ', '?', '#', "'", '*'), (key) => {
      expect(encodeKey(key)).toMatch(/^([\w./~-]|%[0-9A-F]{2})*$/);
      expect(encodeKey(key).split('/').map(decodeURIComponent)).toEqual(key.split('/'));
    }));

  it('in metadata', () =>
    holds(soup('=?UTF-8?B?', '?=', ' ', 'é'), (value) => {
      const sent = RFC_2047.encode(value);
      expect([/^[\t -~]*$/.test(sent), RFC_2047.decode(sent.trim())]).toEqual([true, value]);
    }));

  it('in XML', () =>
    holds(soup('<', '&', '&amp;', ']]>', '</Key>', '\r', '\n', ' ', '007'), (value) => {
      expect(parseXml(`<Root>${xmlTag('Key', value)}</Root>`).text('Key')).toBe(value);
    }));
});

describe('parsers', () => {
  it('of XML take no document that was cut off, and never throw', async () => {
    const document = '<?xml version="1.0"?><List><Item><Key>a</Key></Item><More/></List>';
    for (let length = 0; length < document.length; length++)
      expect(parseXml(document.slice(0, length))).toBeUndefined();
    await holds(
      soup(
        '<a>',
        '</a>',
        '<__proto__>',
        '<!DOCTYPE a [<!ENTITY b "c">]>',
        '&b;',
        '&#x110000;',
        '<![CDATA[',
        '<?',
        '/>',
      ),
      (garbage) => {
        expect(['undefined', 'string']).toContain(typeof parseXml(garbage)?.text('a'));
      },
    );
  });

  it.each([
    ['<r a="1"\n b=\'2\' ><Key >a</Key ></r>', 'a'],
    ['<?xml version="1.0"?>\n<!-- <Key>b</Key> --><r><Key>a<!-- > -->b</Key></r>\n', 'ab'],
    ['<r><Key>&lt;<![CDATA[<b>&amp;]]>&#x41;&#66;</Key></r>', '<<b>&amp;AB'],
    ['<!DOCTYPE r [<!ENTITY b "c">]><r><Key>&b;</Key></r>', '&b;'],
    ['<r><Key /><Key>b</Key></r>', ''],
    ['<r><Other><Key>b</Key></Other><Key>a</Key></r>', 'a'],
  ])('of XML read %j', (document, key) => expect(parseXml(document).text('Key')).toBe(key));

  it.each([
    ['crossed tags', '<r><a><b></a></b></r>'],
    ['an end without a start', '<r></r></r>'],
    ['two roots', '<r/><r/>'],
    ['a stray bracket', '<r>a < b</r>'],
    ['endless nesting', `${'<r>'.repeat(1000)}${'</r>'.repeat(1000)}`],
  ])('of XML refuse %s', (_name, document) => expect(parseXml(document)).toBeUndefined());

  it('of headers give a sound value or none', () =>
    holds(
      soup('bytes ', 'bytes 0-', '-', '/', '/*', 'sha-256=', 'md5=', ':', ',', 'crc32c=', 'AAAAAA==', 'GMT'),
      (value) => {
        const { span = { start: 0, end: 1 }, size = span.end } = parseContentRange(value) ?? {};
        expect(span.start < span.end && span.end <= size).toBe(true);
        expect(parseRetryAfter(value) ?? 0).toBeGreaterThanOrEqual(0);
        const headers = Object.fromEntries(
          ['repr-digest', 'digest', 'content-md5', 'x-goog-hash'].map((name) => [name, value]),
        );
        for (const digest of serverDigests(headers, true)) expect(digest.value).toMatch(/^([0-9a-f]{8})+$/);
      },
    ));

  it.each([parseSize, parseDuration])('%o gives a whole number or a clear error', (parse) =>
    holds(soup('.', '-', 'e', ' ', 'MiB', 'kb', 's', 'ms', 'h'), (value) => {
      let outcome = null;
      try {
        outcome = parse(value);
      } catch (error) {
        outcome = error;
      }
      expect(
        outcome instanceof TransferError
          ? outcome.code === 'InvalidArgument'
          : Number.isSafeInteger(outcome) && outcome >= 0,
      ).toBe(true);
    }),
  );

  it('of sizes read what we print', () =>
    holds(whole(1, 2 ** 45), (size) =>
      expect(Math.abs(parseSize(formatSize(size)) / size - 1)).toBeLessThan(0.05),
    ));

  it('of markers read what we write', () =>
    holds(
      fc.record(
        { partSize: whole(1, 2 ** 40), every: whole(1, 1000), doublings: whole(0, 9) },
        { noNullPrototype: true },
      ),
      (shape) => {
        const marker = { token: 'ab', place: '0123abcd', shape };
        expect(parseMarker(formatMarker(marker))).toEqual(marker);
      },
    ));

  it('of checkpoints take nothing from a damaged file that was not written to it', () =>
    holds(fc.nat(), fc.nat(40), text, (at, removed, inserted) => {
      const header = { source: 'a', target: 'b', size: 9, version: '', nonce: 'n', state: {} };
      const entries = [1, 2, 3].map((part) => ({ part, size: 3 }));
      const file = [encodeHeader(header), ...entries.map((entry) => encodeEntry(entry, 'n'))].join('\n');
      const start = at % file.length;
      try {
        const read = decode(
          (file.slice(0, start) + inserted + file.slice(start + removed)).split('\n'),
          'file',
        );
        expect([read.header ?? header, entries]).toEqual([header, expect.arrayContaining(read.entries)]);
      } catch (error) {
        if (error.code !== 'CheckpointTooNew') throw error;
      }
    }));
});
