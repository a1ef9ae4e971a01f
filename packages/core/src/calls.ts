import type { ObjectAddress } from './objects';
import type { BudgetOptions, TransferOptions } from './options';
import type { Store } from './store';

export interface ClientOptions extends TransferOptions, BudgetOptions {
  /** The store of every object that does not name its own, such as `s3()`. */
  store?: Store;
}

export interface ObjectLocation extends ObjectAddress {
  /** Default: the client's. */
  store?: Store;
}

export interface FileLocation {
  /** A path, absolute or from the working folder. */
  file: string;
}

export interface FileWriteOptions {
  /** With `false`, bytes go straight to the file, which is partial until the transfer ends. Default: true. */
  useTempFile?: boolean;
}

/** What a transfer reads. */
export type TransferSource = FileLocation | ObjectLocation;

/** What a transfer writes. */
export type TransferTarget = (FileLocation & FileWriteOptions) | ObjectLocation;

export interface GeneralTransferOptions extends TransferOptions {
  from: TransferSource;
  to: TransferTarget;
}

export interface UploadFileOptions extends FileLocation, ObjectLocation, TransferOptions {}

export interface DownloadFileOptions extends ObjectLocation, FileWriteOptions, TransferOptions {
  /** The path to write; one that ends in `/` is a folder. Default: the key's last segment. */
  file?: string;
}
