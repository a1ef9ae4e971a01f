import { type CheckpointStore, TransferError } from '@partway/core/portable';

const DATABASE = 'partway';
const RECORDS = 'checkpoint-records';

function openDatabase(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(DATABASE, 1);
    request.onupgradeneeded = () =>
      request.result.createObjectStore(RECORDS, { autoIncrement: true }).createIndex('id', 'id');
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

function transact<Result>(
  database: IDBDatabase,
  durable: boolean,
  work: (records: IDBObjectStore) => IDBRequest<Result>,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const transaction = database.transaction(RECORDS, 'readwrite', {
      durability: durable ? 'strict' : 'relaxed',
    });
    const request = work(transaction.objectStore(RECORDS));
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  });
}

/** The browser frees the lock when its page goes. Pages on plain HTTP have no locks. */
function lock(id: string): Promise<() => Promise<unknown>> {
  return new Promise((resolve, reject) => {
    if (!navigator.locks) return resolve(async () => {});
    const held: Promise<unknown> = navigator.locks
      .request(`${DATABASE}:${id}`, { ifAvailable: true }, (granted) => {
        if (!granted)
          throw new TransferError(
            'CheckpointLocked',
            'This file is already being uploaded, here or in another tab.',
          );
        return new Promise<void>((release) =>
          resolve(() => {
            release();
            return held;
          }),
        );
      })
      .catch(reject);
  });
}

export const indexedDbCheckpoints: CheckpointStore = {
  async open(id, { create }) {
    const unlock = await lock(id);
    let database: IDBDatabase | undefined;
    const release = async (): Promise<void> => {
      database?.close();
      await unlock();
    };
    try {
      const opened = await openDatabase();
      database = opened;
      const read = async (): Promise<string[]> => {
        const rows = await transact<{ record: string }[]>(opened, false, (records) =>
          records.index('id').getAll(id),
        );
        return rows.map((row) => row.record);
      };
      const clear = async (): Promise<void> => {
        await transact(opened, true, (records) => {
          const keys = records.index('id').getAllKeys(id);
          keys.onsuccess = () => {
            for (const key of keys.result) records.delete(key);
          };
          return keys;
        });
      };
      if (!create && (await read()).length === 0) return await release().then(() => undefined);
      return {
        location: `indexeddb:${DATABASE}/${id}`,
        read,
        async append(record, { durable }) {
          await transact(opened, durable, (records) => records.add({ id, record }));
        },
        clear,
        remove: clear,
        release,
      };
    } catch (error) {
      await release();
      throw error;
    }
  },
};
