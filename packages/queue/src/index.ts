export type { FileCategory } from './category';
export type {
  ItemKind,
  ItemOptions,
  ItemSource,
  ItemState,
  ItemTarget,
  ManagerEvents,
  NamedStore,
  NewItem,
  QueuedUrl,
  QueueItem,
} from './items';
export { type ManagerOptions, TransferManager } from './manager';
