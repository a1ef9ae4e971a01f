export { untilAborted } from './http/abort';
export { HttpClient, type NetworkOptions } from './http/client';
export { formatEndpoint, needsPathStyle, parseEndpoint } from './http/endpoint';
export { bareCause } from './http/failures';
export {
  checkCredentialText,
  customerKeyHeaders,
  encodeComponent,
  encodeHeaders,
  hexToBase64,
} from './rest/headers';
export type {
  Call,
  Dialect,
  Headers,
  Operation,
  OutgoingRequest,
  RawReply,
  Transport,
} from './rest/protocol';
export { RestClient } from './rest/rest-client';
export { restOperations, type Service } from './rest/rest-store';
export { xmlTag } from './rest/xml';
