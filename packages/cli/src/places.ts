import { usageError } from './session';

export const SCHEMES = ['s3'] as const;
export type Scheme = (typeof SCHEMES)[number];

export interface ObjectPlace {
  kind: 'object';
  scheme: Scheme;
  bucket: string;
  key: string;
}

export type Place = ObjectPlace | { kind: 'path'; path: string };

/** Reads an argument that names a source or target. Keys are taken literally, so this is no URL parser. */
export function parsePlace(text: string): Place {
  const [, given, bucket = '', key = ''] = /^([a-z][a-z0-9+.-]+):\/\/([^/]*)\/?(.*)$/is.exec(text) ?? [];
  if (given === undefined) return { kind: 'path', path: text };
  const scheme = SCHEMES.find((name) => name === given.toLowerCase());
  if (!scheme)
    throw usageError(
      `${given}:// is not supported here. Use a path or ${SCHEMES.map((name) => `${name}://`).join(', ')}.`,
    );
  return { kind: 'object', scheme, bucket, key };
}

export function formatPlace(place: Place): string {
  return place.kind === 'path' ? place.path : `${place.scheme}://${place.bucket}/${place.key}`;
}
