export type {
  BucketOptions,
  ChecksumSupport,
  ServerCredentials,
  ServerLimits,
  ServerOptions,
  TestServer,
} from './options';
export { startServer } from './start';
