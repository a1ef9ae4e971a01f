import { expect, test } from 'vitest';
import { compareKeys, SortedMap } from '../src/server/storage/sorted-map';

test('stays in order while runs split and empty', () => {
  const map = new SortedMap();
  const keys = Array.from({ length: 5000 }, (_, index) => String((index * 7919) % 5000));
  for (const key of keys) map.set(key, key);
  const isKept = (key) => !/^[124]/.test(key);
  for (const key of keys) if (!isKept(key)) map.delete(key);

  const visited = [];
  const next = () => map.seek((key) => compareKeys(key, visited.at(-1) ?? '') > 0);
  for (let entry = next(); entry; entry = next()) visited.push(entry[0]);
  expect(visited).toEqual(keys.filter(isKept).sort());
});
