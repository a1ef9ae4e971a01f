export { createUploadHandler, type UploadHandler } from './handler';
export { toNodeListener } from './node-listener';
export type {
  CompletedUpload,
  DeclaredFile,
  UploadGrant,
  UploadHandlerOptions,
  UploadQuestion,
} from './options';
