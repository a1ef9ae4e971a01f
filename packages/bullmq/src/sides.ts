import { invalid, quote } from '@partway/core';
import type { Store, TransferClient } from 'partway';
import type { SyncSide } from 'partway/sync';
import type { MigrationSide } from './ledger';

export interface StoreAccess {
  /** Its store, options and budgets apply. */
  client: TransferClient;
  /** Finds the store that a side names. Give the same store for the same name, so that copies within it are server-side. */
  stores?: (name: string) => Store | Promise<Store>;
}

export async function resolveSide(side: MigrationSide, { stores }: StoreAccess): Promise<SyncSide> {
  if ('dir' in side) return side;
  if (!['string', 'undefined'].includes(typeof side.store))
    throw invalid('A migration names its stores with text, which the stores option looks up.');
  const store = side.store === undefined ? undefined : await stores?.(side.store);
  if (side.store !== undefined && !store) throw invalid(`There is no store named ${quote(side.store)}.`);
  return { ...side, store };
}
