import { compareKeys, type SortedMap } from './sorted-map';

export interface ListingQuery<Value, Item> {
  prefix: string;
  delimiter: string;
  /** Where the last page ended. This key is visited again, since it may have items left. */
  marker: string;
  limit: number;
  itemsOf(key: string, value: Value): Item[];
}

export interface Page<Item> {
  items: Item[];
  prefixes: string[];
  truncated: boolean;
  /** Where the next page starts, when there is one. */
  last?: Entry<Item>;
}

/** An item, or with none a common prefix. */
interface Entry<Item> {
  name: string;
  item?: Item;
}

function* entries<Value, Item>(
  index: SortedMap<Value>,
  { prefix, delimiter, marker, itemsOf }: ListingQuery<Value, Item>,
): Generator<Entry<Item>> {
  let found = index.seek((key) => compareKeys(key, prefix) >= 0 && compareKeys(key, marker) >= 0);
  while (found?.[0].startsWith(prefix)) {
    const [key, value] = found;
    const items = itemsOf(key, value);
    const cut = delimiter ? key.indexOf(delimiter, prefix.length) : -1;
    if (cut >= 0 && items.length > 0) {
      const name = key.slice(0, cut + delimiter.length);
      if (compareKeys(name, marker) > 0) yield { name };
      found = index.seek((next) => compareKeys(next, name) > 0 && !next.startsWith(name));
    } else {
      for (const item of items) yield { name: key, item };
      found = index.seek((next) => compareKeys(next, key) > 0);
    }
  }
}

/** One page of a listing, with keys rolled up at the delimiter. */
export function listPage<Value, Item>(index: SortedMap<Value>, query: ListingQuery<Value, Item>): Page<Item> {
  const items: Item[] = [];
  const prefixes: string[] = [];
  let last: Entry<Item> | undefined;
  for (const entry of entries(index, query)) {
    if (items.length + prefixes.length === query.limit) {
      return { items, prefixes, truncated: last !== undefined, last };
    }
    if (entry.item === undefined) prefixes.push(entry.name);
    else items.push(entry.item);
    last = entry;
  }
  return { items, prefixes, truncated: false };
}
