import type { ObjectInfo } from './objects';

/** The metadata entry for a file's modification time: seconds since 1970, as rclone writes it. */
export const TIME_ENTRY = 'mtime';

export function formatModifiedTime(time: Date): string {
  return (time.getTime() / 1000).toFixed(3);
}

/** The modification time that was kept with an object, or else the time it was written. */
export function modifiedTimeOf({
  metadata,
  lastModified,
}: Pick<ObjectInfo, 'metadata' | 'lastModified'>): Date | undefined {
  const kept = metadata[TIME_ENTRY] ?? '';
  return /^-?\d{1,11}(\.\d+)?$/.test(kept) ? new Date(Math.round(Number(kept) * 1000)) : lastModified;
}
