export { HttpClient, type NetworkOptions } from './http/client';
export { formatEndpoint, needsPathStyle, parseEndpoint } from './http/endpoint';
export { bareCause, networkFailure, parseRetryAfter } from './http/failures';
export { formatRange, parseContentRange, parseLength } from './http/ranges';
export { replyChunks } from './http/reply-body';
export {
  CredentialCache,
  type CredentialSource,
  type Credentials,
  refuseLooseKeys,
} from './native/credentials';
export { canonicalHeaders, nativeStore, parseCrc64 } from './native/store';
export {
  addressStyle,
  type NativeOptions,
  NativeTransport,
  type Signable,
  type Signer,
} from './native/transport';
export {
  COMMON_OPTIONS,
  checkCredentialText,
  checkHeaders,
  customerKeyHeaders,
  decodeComponent,
  decodeHeaders,
  encodeComponent,
  encodeHeaders,
  encodeKey,
  hexToBase64,
  isRestored,
  parseDate,
  RFC_2047,
} from './rest/headers';
export { OBS_LIMITS, OSS_LIMITS, S3_LIMITS } from './rest/limits';
export type {
  Call,
  Dialect,
  Headers,
  Operation,
  OutgoingRequest,
  RawReply,
  Transport,
} from './rest/protocol';
export { METHODS } from './rest/protocol';
export { RestClient } from './rest/rest-client';
export { restOperations, type Service } from './rest/rest-store';
export { xmlTag } from './rest/xml';
