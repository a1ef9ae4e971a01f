import { usageError } from './session';

const SCHEMES = ['s3', 'oss', 'obs'] as const;
export type Scheme = (typeof SCHEMES)[number];

export interface ObjectPlace {
  kind: 'object';
  scheme: Scheme;
  bucket: string;
  key: string;
}

export type Place =
  ObjectPlace | { kind: 'path'; path: string } | { kind: 'url'; url: string } | { kind: 'stdio' };

const STORE_FORMS = SCHEMES.map((name) => `${name}://`).join(', ');

/** Reads an argument that names a source or target. Keys are taken literally, so this is no URL parser. */
export function parsePlace(text: string): Place {
  if (text === '-') return { kind: 'stdio' };
  const [, given, bucket = '', key = ''] = /^([a-z][a-z0-9+.-]+):\/\/([^/]*)\/?(.*)$/is.exec(text) ?? [];
  if (/^(s3|oss|obs|https?):\/(?!\/)/i.test(text))
    throw usageError('One slash is missing after the colon. For a local path of that name, begin it with ./');
  if (given === undefined) return { kind: 'path', path: text };
  if (/^https?$/i.test(given)) return { kind: 'url', url: text };
  const scheme = SCHEMES.find((name) => name === given.toLowerCase());
  if (!scheme) throw usageError(`${given}:// is not supported here. Use a path or ${STORE_FORMS}.`);
  return { kind: 'object', scheme, bucket, key };
}

export function parseObjectPlace(text: string): ObjectPlace {
  const place = parsePlace(text);
  if (place.kind !== 'object') throw usageError(`Name a bucket with ${STORE_FORMS}, as in s3://bucket/key.`);
  return place;
}

export function formatPlace(place: Place): string {
  if (place.kind === 'object') return `${place.scheme}://${place.bucket}/${place.key}`;
  // Without the password and the query, where secrets are.
  if (place.kind === 'url') return place.url.replace(/^(\w+:\/\/)[^/?#]*@/, '$1').replace(/[?#].*/s, '?…');
  return place.kind === 'path' ? place.path : '-';
}
