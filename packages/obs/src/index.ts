export type { CredentialSource, Credentials, NativeOptions, NetworkOptions } from '@partway/wire';
export { ObsClient } from './client';
export type {
  ObsCallback,
  ObsClientOptions,
  ObsDownloadParameters,
  ObsFileParameters,
  ObsResult,
  ObsUploadParameters,
} from './client-types';
export type { ObsSignature } from './signer';
export { type ObsOptions, obs } from './store';
