import { invalid } from '@partway/core';
import picomatch from 'picomatch';
import type { SelectionOptions } from './options';

function matcher(globs: string[], name: string): (key: string) => boolean {
  if (!Array.isArray(globs) || globs.some((glob) => typeof glob !== 'string' || /^\/*$/.test(glob)))
    throw invalid(`${name} must be a list of globs, none of them empty.`);
  const patterns = globs.flatMap((glob) => {
    const bare = glob.replace(/\/+$/, '');
    const anchored = bare.includes('/') ? bare.replace(/^\.?\//, '') : `**/${bare}`;
    return [anchored, `${anchored}/**/*`];
  });
  // A key may hold line breaks and dot segments, which a glob's stars do not match. Stand-ins keep a filter from missing them.
  const isMatch = picomatch(patterns, { dot: true, nonegate: true, windows: false });
  return (key) =>
    globs.length > 0 &&
    isMatch(
      key
        .replace(/[\n\r\u2028\u2029]/g, '_')
        .replace(/(?<=^|\/)\.{0,2}(?=\/)/g, '_')
        .replace(/\/$/, ''),
    );
}

export interface Filter {
  admits(key: string): boolean;
  /** Nothing beneath this folder can be admitted. */
  excludes(folder: string): boolean;
}

export function createFilter({ include = [], exclude = [] }: SelectionOptions): Filter {
  const [isIncluded, excludes] = [matcher(include, 'include'), matcher(exclude, 'exclude')];
  return { excludes, admits: (key) => (include.length === 0 || isIncluded(key)) && !excludes(key) };
}
