import { namedStore } from '@partway/core';
import type { StoreLookup, TransferClient } from 'partway';
import type { SyncSide } from 'partway/sync';
import type { MigrationSide } from './ledger';

export interface StoreAccess {
  /** Its store, options and budgets apply. */
  client: TransferClient;
  /** Finds the stores that the sides name. Default: none, so both use the client's. */
  stores?: StoreLookup;
}

export async function resolveSide(side: MigrationSide, { stores }: StoreAccess): Promise<SyncSide> {
  return 'dir' in side ? side : { ...side, store: await namedStore(side.store, stores) };
}
