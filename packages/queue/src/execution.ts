import { join } from 'node:path';
import { namedStore } from '@partway/core';
import {
  type Checkpoint,
  type CheckpointStore,
  fileCheckpointStore,
  type StoreLookup,
  type Transfer,
  type TransferClient,
  type TransferOptions,
  type TransferSource,
  type TransferTarget,
} from 'partway';
import { urlSource } from 'partway/http';
import type { SavedItem } from './items';

export interface Environment {
  dir: string;
  client: TransferClient;
  stores: StoreLookup | undefined;
}

export function checkpointFolder(dir: string, id: string): string {
  return join(dir, 'checkpoints', id);
}

/**
 * The checkpoint of a finished transfer is what proves to a later run that it finished. So it is kept
 * when the engine would delete it, until the item's own state says so.
 */
function lingering(store: CheckpointStore, onRemove: () => void): CheckpointStore {
  const wrap = (checkpoint: Checkpoint): Checkpoint => ({
    location: checkpoint.location,
    read: () => checkpoint.read(),
    append: (record, options) => checkpoint.append(record, options),
    clear: () => checkpoint.clear(),
    remove: async () => onRemove(),
    release: () => checkpoint.release(),
  });
  return {
    open: (id, options) => store.open(id, options).then((checkpoint) => checkpoint && wrap(checkpoint)),
  };
}

/** Looks up an item's stores, and returns the function that starts its transfer. */
export async function prepare(
  item: SavedItem,
  { dir, client, stores }: Environment,
): Promise<(hooks: TransferOptions, onCheckpointDone: () => void) => Transfer> {
  const { from: source, to: target } = item;
  const from: TransferSource =
    'url' in source
      ? { ...source, source: urlSource(source) }
      : 'bucket' in source
        ? { ...source, store: await namedStore(source.store, stores) }
        : source;
  const isSameStore =
    'bucket' in source && 'bucket' in target && 'store' in from && source.store === target.store;
  const to: TransferTarget =
    'bucket' in target
      ? { ...target, store: isSameStore ? from.store : await namedStore(target.store, stores) }
      : target;
  return (hooks, onCheckpointDone) => {
    const checkpointStore = lingering(fileCheckpointStore(checkpointFolder(dir, item.id)), onCheckpointDone);
    return client.transfer({ ...item.options, ...hooks, from, to, checkpoint: true, checkpointStore });
  };
}
