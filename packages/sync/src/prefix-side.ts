import { checkBucket, checkText, ignore, modifiedTimeOf, quote, TEMP_NAME } from '@partway/core';
import { type ObjectLocation, type TransferClient, TransferError } from 'partway';
import { compareKeys, type Entry } from './entries';
import type { PrefixSide } from './options';
import type { Side } from './side';

const LISTED_AHEAD = 500;

export function folderPrefix(prefix = ''): string {
  return checkText(prefix, 'prefix') === '' || prefix.endsWith('/') ? prefix : `${prefix}/`;
}

function kindOf(key: string, size: number): Entry['kind'] {
  return key.endsWith('/') && size === 0 ? 'folder' : 'file';
}

/** Has the next page fetched while the last of this one are moved, or the link would idle between pages. */
async function* readAhead<Value>(values: AsyncIterator<Value>): AsyncGenerator<Value> {
  const ask = (): Promise<IteratorResult<Value>> => {
    const answer = values.next();
    answer.catch(() => {});
    return answer;
  };
  const asked = Array.from({ length: LISTED_AHEAD }, ask);
  try {
    for (let next = await asked.shift(); next && !next.done; next = await asked.shift()) {
      asked.push(ask());
      yield next.value;
    }
  } finally {
    await values.return?.();
  }
}

export function prefixSide(
  client: TransferClient,
  { store, bucket, prefix: given }: PrefixSide,
  signal: AbortSignal,
): Side {
  checkBucket(bucket);
  const prefix = folderPrefix(given);
  const locate = (key: string): ObjectLocation => ({ store, bucket, key: prefix + key });
  const keptTimes = new WeakMap<Entry, Date | undefined>();

  return {
    isFolder: false,
    locate,
    async *list() {
      let previous: string | undefined;
      for await (const listed of readAhead(client.list({ store, bucket, prefix, signal }))) {
        if (listed.type !== 'object') continue;
        // Both sides are walked in order, so a listing out of order would make objects look absent.
        if (
          !listed.key.startsWith(prefix) ||
          (previous !== undefined && compareKeys(previous, listed.key) >= 0)
        ) {
          throw new TransferError(
            'BadReply',
            `The store listed ${quote(listed.key)} out of order, so its listing cannot be used for a sync.`,
          );
        }
        previous = listed.key;
        const key = listed.key.slice(prefix.length);
        if (key === '' || TEMP_NAME.test(key.slice(key.lastIndexOf('/') + 1))) continue;
        yield {
          key,
          kind: kindOf(key, listed.size),
          size: listed.size,
          time: listed.lastModified,
          etag: listed.etag,
        };
      }
    },
    async find(key) {
      const info = await client.stat({ ...locate(key), signal }).catch(ignore('NoSuchKey'));
      const entry = info && {
        key,
        kind: kindOf(key, info.size),
        size: info.size,
        time: info.lastModified,
        etag: info.etag,
      };
      if (entry) keptTimes.set(entry, modifiedTimeOf(info));
      return entry;
    },
    timeOf: async (entry) =>
      keptTimes.get(entry) ?? modifiedTimeOf(await client.stat({ ...locate(entry.key), signal })),
    checkWritable: async () => {},
    makeFolder: async (key) => void (await client.uploadStream({ ...locate(key), body: '', signal })),
    delete: (key) => client.delete({ ...locate(key), signal }),
  };
}
