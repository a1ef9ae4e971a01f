import type { Readable } from 'node:stream';
import type {
  AccessOptions,
  Checksums,
  CrcAlgorithm,
  CreatedUpload,
  Digest,
  ObjectVersion,
  RequestBody,
  RequestContext,
  WriteOptions,
} from 'partway';
import type { XmlElement } from './xml';

/** Names are lower case. */
export type Headers = Record<string, string>;

export const METHODS = {
  HeadObject: 'HEAD',
  GetObject: 'GET',
  PutObject: 'PUT',
  DeleteObject: 'DELETE',
  CopyObject: 'PUT',
  GetObjectTagging: 'GET',
  PutObjectTagging: 'PUT',
  ListObjects: 'GET',
  CreateMultipartUpload: 'POST',
  UploadPart: 'PUT',
  UploadPartCopy: 'PUT',
  CompleteMultipartUpload: 'POST',
  AbortMultipartUpload: 'DELETE',
  ListParts: 'GET',
  ListMultipartUploads: 'GET',
} as const;

export type Operation = keyof typeof METHODS;

export interface RestRequest {
  operation: Operation;
  bucket: string;
  key?: string;
  /** An empty value is a bare name; an undefined one is left out. */
  query?: Record<string, string | number | undefined>;
  headers?: Record<string, string | undefined>;
  body?: RequestBody | string;
  /** The root element that a successful reply must have. */
  root?: string;
}

export interface RestReply {
  status: number;
  headers: Headers;
  /** Empty unless the body is XML. */
  xml: XmlElement;
  /** The body of a successful GetObject, unread. */
  chunks?: AsyncIterable<Uint8Array>;
  /** Any other body. */
  text: string;
}

export type Call = (request: RestRequest, context: RequestContext) => Promise<RestReply>;

/** A request ready to be signed. */
export interface OutgoingRequest extends Pick<RestRequest, 'operation' | 'bucket' | 'key'> {
  query: Record<string, string>;
  headers: Headers;
  body: Readable | string | undefined;
  /** Milliseconds to add to our clock to get the server's. */
  clockOffset: number;
}

export interface RawReply {
  status: number;
  headers: Record<string, string | string[] | undefined>;
  body: Readable;
  /** The request's headers once signed, so that a server which echoes a secret is not repeated. */
  sent: Headers;
}

/** Addresses, signs and sends requests for one service. */
export interface Transport {
  /** Names the server in messages. */
  readonly server: string;
  /** Begins the service's own headers, as `x-amz-` does. */
  readonly prefix: string;
  send(request: OutgoingRequest, context: RequestContext): Promise<RawReply>;
  refreshCredentials(): Promise<void>;
  /** Sends a bucket's later requests to another region. Says whether that can help. */
  relocate(bucket: string, region: string): boolean;
}

/** Which request a write's options are being put on. */
export type WriteStage = 'put' | 'copy' | 'create' | 'complete';

/** How one service spells what the S3-like services do differently. */
export interface Dialect {
  readonly prefix: string;
  /** Whether listings may be asked for with `encoding-type=url`. */
  readonly encodesListings: boolean;
  /** How metadata values that are not plain ASCII travel. */
  readonly metadata: { encode(value: string): string; decode(value: string): string };
  /** Headers that make Complete join all parts, where it can. */
  readonly completeAll?: Headers;
  readonly doubtsMultipartEtag?: boolean;
  /** The name that users know, where replies spell a storage class otherwise. */
  storageClassOf?(name: string): string;
  /** Headers for reading an object, besides conditions and access. */
  readHeaders(operation: 'HeadObject' | 'GetObject'): Headers;
  /** ACL, storage class, encryption, the no-overwrite condition and the like. */
  writeHeaders(options: WriteOptions, stage: WriteStage): Record<string, string | undefined>;
  /** The customer key and the like, on every request about the object. */
  accessHeaders(options: AccessOptions, forCopySource?: boolean): Headers;
  /** For a body, or for the whole object on Complete. */
  checksumHeaders(checksums: Checksums, stage: 'put' | 'part' | 'complete'): Headers;
  /** What a part's element in the Complete request holds besides its number and ETag. */
  partXml(checksums: Checksums): string;
  offerChecksum(algorithm: CrcAlgorithm): Headers;
  acceptedChecksum(
    algorithm: CrcAlgorithm,
    headers: Headers,
    options: WriteOptions,
  ): CreatedUpload['checksum'];
  /** CRCs and the like, in a reply's headers or in an element of its body. */
  digests(headers: Headers, xml: XmlElement): Digest[];
  encryption(headers: Headers): { encryption?: ObjectVersion['encryption']; kmsKeyId?: string };
  /** Whether an ETag of this form is made from MD5s of the bytes. */
  etagIsMd5(isMultipart: boolean, encryption: ObjectVersion['encryption']): boolean;
  isArchived(headers: Headers): boolean;
}
