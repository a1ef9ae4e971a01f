import { type CreateHasher, sha256Text } from './digest/digest';
import type { LayoutShape } from './engine/layout';
import type { ObjectAddress } from './objects';

/** The reserved metadata entry: `1.TOKEN.PLACE.PARTSIZE.EVERY.DOUBLINGS`. */
export const MARKER_NAME = 'partway';
const MARKER = /^1\.([0-9a-f]+)\.([0-9a-f]{8})\.([1-9]\d{0,14})\.([1-9]\d{0,5})\.(\d{1,2})$/;

export interface Marker {
  token: string;
  /** Other tools copy metadata and cut new parts, so the shape is certain only at the place it was written to. */
  place: string;
  shape: LayoutShape;
}

export async function placeOf(createHasher: CreateHasher, { bucket, key }: ObjectAddress): Promise<string> {
  return (await sha256Text(createHasher, `${bucket}/${key}`)).slice(0, 8);
}

export function formatMarker({ token, place, shape }: Marker): string {
  return [1, token, place, shape.partSize, shape.every ?? 1, shape.doublings ?? 0].join('.');
}

export function parseMarker(text: string | undefined): Marker | undefined {
  const [, token, place, partSize, every, doublings] = MARKER.exec(text ?? '') ?? [];
  if (!token || !place) return undefined;
  return {
    token,
    place,
    shape: { partSize: Number(partSize), every: Number(every), doublings: Number(doublings) },
  };
}

/** The metadata as its owner wrote it. */
export function withoutMarker<Info extends { metadata: Record<string, string> }>(info: Info): Info {
  if (!(MARKER_NAME in info.metadata)) return info;
  const { [MARKER_NAME]: _marker, ...metadata } = info.metadata;
  return { ...info, metadata };
}
