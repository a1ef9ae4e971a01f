import { lookup } from 'mime-types';

export type FileCategory = 'video' | 'audio' | 'image' | 'document' | 'archive' | 'program' | 'other';

const PATTERNS: [FileCategory, RegExp][] = [
  ['video', /^video\/|mpegurl|dash\+xml|\/mp4$(?<!audio\/mp4)/],
  ['audio', /^audio\//],
  ['image', /^image\//],
  ['document', /^text\/|pdf|msword|officedocument|opendocument|ms-excel|ms-powerpoint|rtf|epub|json|\/xml/],
  [
    'program',
    /msdownload|msdos-program|x-msi|executable|android\.package|debian|rpm|redhat-package|java-archive|diskimage/,
  ],
  ['archive', /zip|tar|rar|7z|xz|zstd|compress|iso9660/],
];

/** By the MIME type, or by the name's extension where the type says nothing. */
export function categoryOf(contentType: string | undefined, name: string): FileCategory {
  const types = [contentType?.split(';')[0]?.trim().toLowerCase(), name.includes('.') && lookup(name)];
  return (
    types.flatMap((type) => PATTERNS.find(([, pattern]) => type && pattern.test(type))?.[0] ?? [])[0] ??
    'other'
  );
}
