export type { Comparison } from './api/compare';
export type {
  CompleteOptions,
  InitiateOptions,
  ListPartsOptions,
  ListUploadsOptions,
  MultipartApi,
  UploadedPart,
  UploadLocation,
  UploadPartCopyOptions,
  UploadPartOptions,
} from './api/multipart';
export { type PartRange, splitParts } from './api/split';
export type {
  Body,
  BodyLocation,
  ClientOptions,
  CompareOptions,
  ContentOptions,
  CopyObjectOptions,
  DeleteOptions,
  DownloadFileOptions,
  DownloadStreamOptions,
  FileLocation,
  FileWriteOptions,
  GeneralTransferOptions,
  InStore,
  ListOptions,
  ObjectLocation,
  ObjectSource,
  ObjectTarget,
  PresignOptions,
  RemoteLocation,
  StatOptions,
  StreamLocation,
  TransferSource,
  TransferTarget,
  UploadFileOptions,
  UploadStreamOptions,
} from './calls';
export type { Checkpoint, CheckpointStore } from './checkpoint/store';
export type { DiagnosticChannels, DiagnosticMessage } from './diagnostics';
export type { Algorithm, Checksums, CrcAlgorithm, Digest, Integrity } from './digest/digest';
export type { Transfer, TransferControls } from './engine/transfer';
export { type ErrorCode, type ErrorDetails, TransferError } from './errors';
export type {
  PartProgress,
  Progress,
  RestartReason,
  TransferEvent,
  TransferState,
  WarningCode,
} from './events';
export { fileCheckpointStore } from './node/checkpoint-files';
export { TransferClient } from './node/client';
export type { CheckpointsApi, CleanOptions, SavedCheckpoint } from './node/saved-checkpoints';
export type { DownloadStream } from './node/streams';
export type { UnfinishedUpload, UnfinishedUploadsOptions, UploadsApi } from './node/unfinished-uploads';
export type {
  AccessOptions,
  ByteRange,
  CallbackReply,
  ListedObject,
  ListedPrefix,
  ListedUpload,
  ObjectAddress,
  ObjectAttributes,
  ObjectInfo,
  ObjectVersion,
  ReadOptions,
  Span,
  StoredPart,
  UploadAddress,
  UploadCallback,
  WriteOptions,
} from './objects';
export type {
  BudgetOptions,
  CheckpointOptions,
  RequestOptions,
  RetryOptions,
  TransferOptions,
  VerifyMode,
} from './options';
export type { OpenContext, RangedContent, RemoteDescription, RemoteSource, StreamedContent } from './remote';
export type { DownloadFileResult, DownloadResult, TransferResult, UploadResult } from './results';
export type {
  CompleteUploadRequest,
  CreatedUpload,
  CreateUploadRequest,
  ListQuery,
  Page,
  PartRequest,
  PresignRequest,
  PutRequest,
  ReadReply,
  RequestBody,
  RequestContext,
  Store,
  StoreAbilities,
  StoreDescription,
  StoreLimits,
  StoreLookup,
  UploadChecksum,
  UploadMarkers,
} from './store';
export { type Duration, formatSize, parseDuration, parseSize, type Size } from './units';
