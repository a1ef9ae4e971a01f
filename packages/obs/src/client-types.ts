import type { Agent } from 'node:http';

// The names here are those of esdk-obs-nodejs.

export interface ObsClientOptions {
  access_key_id?: string;
  secret_access_key?: string;
  security_token?: string;
  server: string;
  /** For a `server` without a scheme. Default: true. */
  is_secure?: boolean;
  port?: number | string;
  path_style?: boolean;
  is_cname?: boolean;
  /** `obs` or `v2`. Default: `obs`, but `v2` with path style or a custom domain. */
  signature?: string;
  /** Retries of each request. Default: 3. */
  max_retry_count?: number;
  /** Seconds of silence after which a request is retried. Default: 60. */
  timeout?: number;
  /** The path of a PEM file to trust. Certificates are verified whatever it says. */
  ssl_verify?: boolean | string;
  max_connections?: number;
  http_agent?: Agent;
  https_agent?: Agent;
  /** The rest, such as `long_conn_param` and `is_signature_negotiation`, are accepted and have no effect. */
  [other: string]: unknown;
}

export interface ObsFileParameters {
  Bucket: string;
  Key: string;
  /** In bytes. Default, also outside 100 KiB to 5 GiB: 5 MiB. */
  PartSize?: number | string;
  /** Default: tuned automatically. */
  TaskNum?: number | string;
  /** Default: false. */
  EnableCheckpoint?: boolean;
  CheckpointFile?: string;
  ProgressCallback?(transferred: number, total: number, seconds: number): void;
  /** `cancel` stops and keeps the checkpoint; `abort` also deletes what was moved. */
  ResumeCallback?(hook: { cancel(): void; abort(): void }): void;
  SseC?: string;
  /** In base64. */
  SseCKey?: string;
}

export interface ObsUploadParameters extends ObsFileParameters {
  UploadFile: string;
  /** A resume always checks the file, whatever this says. */
  EnableCheckSum?: boolean;
  ContentType?: string;
  ACL?: string;
  StorageClass?: string;
  Metadata?: Record<string, string | number | boolean>;
  WebsiteRedirectLocation?: string;
  /** Days after which the object is deleted. */
  Expires?: number | string;
  SseKms?: string;
  SseKmsKey?: string;
}

export interface ObsDownloadParameters extends ObsFileParameters {
  /** Default: the key, under the working folder. */
  DownloadFile?: string;
  VersionId?: string;
  IfMatch?: string;
  IfNoneMatch?: string;
  IfModifiedSince?: string | Date;
  IfUnmodifiedSince?: string | Date;
}

export interface ObsResult {
  CommonMsg: {
    Status: number;
    Code: string;
    Message: string;
    HostId: string;
    RequestId: string;
    Id2: string;
  };
  InterfaceResult: {
    RequestId?: string;
    ETag?: string;
    VersionId?: string;
    SseKms?: string;
    SseKmsKey?: string;
    SseC?: string;
    SseCKeyMd5?: string;
    /** Of an upload. */
    Location?: string;
    Bucket?: string;
    Key?: string;
    /** Of a download. `ContentLength` is there only for an empty object. */
    ContentLength?: string;
    LastModified?: string;
    ContentType?: string;
    CacheControl?: string;
    ContentDisposition?: string;
    ContentEncoding?: string;
    ContentLanguage?: string;
    Expires?: string;
    StorageClass?: string;
    WebsiteRedirectLocation?: string;
    Metadata?: Record<string, string>;
  };
}

/** A failure is a string, `Code:Message`. */
export type ObsCallback = (error: string | null, result?: ObsResult) => void;
