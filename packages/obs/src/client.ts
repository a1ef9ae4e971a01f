import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { parseEndpoint } from '@partway/wire';
import { type Transfer, TransferClient, TransferError, type TransferOptions } from 'partway';
import type {
  ObsCallback,
  ObsClientOptions,
  ObsDownloadParameters,
  ObsFileParameters,
  ObsResult,
  ObsUploadParameters,
} from './client-types';
import { obs } from './store';

const ENUMS = {
  AclPrivate: 'private',
  AclPublicRead: 'public-read',
  AclPublicReadWrite: 'public-read-write',
  AclPublicReadDelivered: 'public-read-delivered',
  AclPublicReadWriteDelivered: 'public-read-write-delivered',
  AclAuthenticatedRead: 'authenticated-read',
  AclBucketOwnerRead: 'bucket-owner-read',
  AclBucketOwnerFullControl: 'bucket-owner-full-control',
  AclLogDeliveryWrite: 'log-delivery-write',
  StorageClassStandard: 'STANDARD',
  StorageClassWarm: 'WARM',
  StorageClassCold: 'COLD',
  StorageClassDeepArchive: 'DEEP_ARCHIVE',
  StorageClassIntelligentTiering: 'INTELLIGENT_TIERING',
} as const;

const PART_SIZE = { least: 100 * 1024, most: 5 * 1024 ** 3, usual: 5 * 1024 ** 2 };

type Verb = 'Upload' | 'Download';
type Fields = ObsResult['InterfaceResult'];

function required(value: unknown, name: string): string {
  if (!value) throw new TransferError('InvalidArgument', `${name} is a required element!`);
  return String(value);
}

/** Programs compare these codes, misspelling and all. */
function describeFailure(error: unknown, verb: Verb): string {
  if (!(error instanceof TransferError)) return `${verb}FileFailed:${String(error)}`;
  if (error.code === 'Aborted')
    return `${verb} suspened:The transfer was stopped, and the same call carries on.`;
  if (error.code === 'Cancelled') return `${verb} isAbort:The transfer was aborted.`;
  if (['FileNotFound', 'NotAFile'].includes(error.code)) return `InvalidArgument:${error.message}`;
  const isRefusal = error.status ? error.status < 500 : error.code === 'InvalidArgument';
  const code = isRefusal
    ? (error.providerCode ?? error.code)
    : error.resumable
      ? `Incompleted${verb}`
      : `${verb}FileFailed`;
  return `${code}:${error.message}`;
}

function customerKeyFields({ SseCKey }: ObsFileParameters): Fields {
  return SseCKey
    ? { SseC: 'AES256', SseCKeyMd5: createHash('md5').update(SseCKey, 'base64').digest('base64') }
    : {};
}

function commonOptions(
  parameters: ObsFileParameters,
  checkpointFile: string,
): TransferOptions & { bucket: string; key: string; customerKey?: string } {
  const partSize = Math.floor(Number(parameters.PartSize));
  const { ProgressCallback } = parameters;
  return {
    bucket: required(parameters.Bucket, 'Bucket'),
    key: required(parameters.Key, 'Key'),
    partSize: partSize >= PART_SIZE.least && partSize <= PART_SIZE.most ? partSize : PART_SIZE.usual,
    taskNum: Math.floor(Number(parameters.TaskNum)) || undefined,
    checkpoint: Boolean(parameters.EnableCheckpoint),
    checkpointFile: parameters.CheckpointFile || checkpointFile,
    customerKey: parameters.SseCKey || undefined,
    onProgress:
      ProgressCallback &&
      (({ bytesDone, bytesTotal = 0, elapsed }) => ProgressCallback(bytesDone, bytesTotal, elapsed / 1000)),
  };
}

function underWorkingFolder(key: string): string {
  const path = resolve(`.${sep}${key}`);
  if (path.startsWith(resolve().replace(/[/\\]?$/, sep))) return path;
  throw new TransferError('InvalidArgument', 'The key leads out of the working folder. Give DownloadFile.');
}

/** `uploadFile` and `downloadFile` of esdk-obs-nodejs, on Partway's engine. */
export class ObsClient {
  readonly enums = ENUMS;
  #options: ObsClientOptions;
  #client: TransferClient | undefined;

  constructor(options: ObsClientOptions) {
    if (!options?.server) throw new TransferError('InvalidArgument', 'Server is not set');
    this.#options = { ...options };
  }

  uploadFile(parameters: ObsUploadParameters): Promise<ObsResult>;
  uploadFile(parameters: ObsUploadParameters, callback: ObsCallback): void;
  uploadFile(parameters: ObsUploadParameters, callback?: ObsCallback): Promise<ObsResult> | undefined {
    return this.#run('Upload', callback, async (client, control) => {
      const common = commonOptions(parameters, `${parameters.UploadFile}.upload_record`);
      const { SseKms, SseKmsKey, Metadata, Expires } = parameters;
      const { bucket, key, etag, versionId, requestId } = await control(parameters, (signal) =>
        client.uploadFile({
          ...common,
          signal,
          file: required(parameters.UploadFile, 'UploadFile'),
          contentType: parameters.ContentType || undefined,
          acl: parameters.ACL || undefined,
          storageClass: parameters.StorageClass || undefined,
          metadata:
            Metadata &&
            Object.fromEntries(
              Object.entries(Metadata).map(([name, value]) => [
                name.replace(/^x-(obs|amz)-meta-/i, ''),
                String(value),
              ]),
            ),
          websiteRedirect: parameters.WebsiteRedirectLocation || undefined,
          deleteAfterDays: Expires ? Number(Expires) : undefined,
          encryption: SseKms ? (SseKms === 'AES256' ? 'managed' : 'kms') : undefined,
          kmsKeyId: SseKmsKey || undefined,
        }),
      );
      const Location = await client.objectUrl({ bucket, key });
      return {
        RequestId: requestId,
        Location,
        Bucket: bucket,
        Key: key,
        ETag: etag,
        VersionId: versionId,
        SseKms,
        SseKmsKey,
        ...customerKeyFields(parameters),
      };
    });
  }

  downloadFile(parameters: ObsDownloadParameters): Promise<ObsResult>;
  downloadFile(parameters: ObsDownloadParameters, callback: ObsCallback): void;
  downloadFile(parameters: ObsDownloadParameters, callback?: ObsCallback): Promise<ObsResult> | undefined {
    return this.#run('Download', callback, async (client, control) => {
      const file = parameters.DownloadFile || underWorkingFolder(required(parameters.Key, 'Key'));
      const date = (value: string | Date | undefined): Date | undefined =>
        value ? new Date(value) : undefined;
      const { source } = await control(parameters, (signal) =>
        client.downloadFile({
          ...commonOptions(parameters, `${file}.obsnodejssdk.chkpt`),
          signal,
          file,
          versionId: parameters.VersionId || undefined,
          ifMatch: parameters.IfMatch || undefined,
          ifNoneMatch: parameters.IfNoneMatch || undefined,
          ifModifiedSince: date(parameters.IfModifiedSince),
          ifUnmodifiedSince: date(parameters.IfUnmodifiedSince),
        }),
      );
      return {
        RequestId: source.requestId,
        ETag: source.etag,
        VersionId: source.versionId,
        ContentLength: source.size === 0 ? '0' : undefined,
        LastModified: source.lastModified?.toUTCString(),
        ContentType: source.contentType,
        CacheControl: source.cacheControl,
        ContentDisposition: source.contentDisposition,
        ContentEncoding: source.contentEncoding,
        ContentLanguage: source.contentLanguage,
        Expires: source.expires?.toUTCString(),
        StorageClass: source.storageClass,
        WebsiteRedirectLocation: source.websiteRedirect,
        Metadata: source.metadata,
        SseKms: source.encryption === 'kms' ? 'kms' : source.encryption === 'managed' ? 'AES256' : undefined,
        SseKmsKey: source.kmsKeyId,
        ...customerKeyFields(parameters),
      };
    });
  }

  /** Later requests use these credentials, those of running transfers too. */
  refresh(access_key_id: string, secret_access_key: string, security_token?: string): void {
    this.#options = { ...this.#options, access_key_id, secret_access_key, security_token };
  }

  /** Accepted so that programs which call it still run. Partway writes no logs. */
  initLog(_options?: unknown): void {}

  /** Stops running transfers and drops connections. The client can be used again. */
  close(): void {
    void this.#client?.close();
    this.#client = undefined;
  }

  #connect(): TransferClient {
    const {
      server,
      is_secure = true,
      port,
      path_style,
      is_cname,
      signature,
      ssl_verify,
      max_retry_count = 3,
      timeout = 60,
      max_connections,
      http_agent,
      https_agent,
      access_key_id,
    } = this.#options;
    const endpoint = parseEndpoint(
      server.includes('://') ? server : `${is_secure ? 'https' : 'http'}://${server}`,
    );
    endpoint.port ||= String(port ?? '');
    const store = obs({
      endpoint,
      forcePathStyle: path_style || undefined,
      cname: is_cname,
      signature: signature?.toLowerCase() === 'v2' ? 'v2' : undefined,
      ca: typeof ssl_verify === 'string' ? readFileSync(ssl_verify) : undefined,
      agent: endpoint.protocol === 'https:' ? https_agent : http_agent,
      anonymous: !access_key_id,
      credentials: () => {
        const {
          access_key_id: accessKeyId = '',
          secret_access_key: secretAccessKey = '',
          security_token: sessionToken,
        } = this.#options;
        // Already expired, so that it is asked every time and sees a `refresh`.
        return { accessKeyId, secretAccessKey, sessionToken, expiration: new Date(0) };
      },
    });
    return new TransferClient({
      store,
      retry: { maxAttempts: Number(max_retry_count) + 1 },
      stallTimeout: Number(timeout) * 1000,
      maxConnections: Number(max_connections) || undefined,
    });
  }

  #run(
    verb: Verb,
    callback: ObsCallback | undefined,
    work: (
      client: TransferClient,
      control: <Result>(
        parameters: ObsFileParameters,
        start: (signal: AbortSignal) => Transfer<Result>,
      ) => Promise<Result>,
    ) => Promise<Fields>,
  ): Promise<ObsResult> | undefined {
    const execute = async (): Promise<ObsResult> => {
      this.#client ??= this.#connect();
      const fields = await work(this.#client, (parameters, start) => {
        const stop = new AbortController();
        const transfer = start(stop.signal);
        parameters.ResumeCallback?.({
          cancel: () => stop.abort(),
          abort: () => void transfer.cancel().catch(() => {}),
        });
        return transfer;
      });
      const InterfaceResult = Object.fromEntries(
        Object.entries(fields).filter(([, value]) => value !== undefined),
      );
      return {
        CommonMsg: {
          Status: 200,
          Code: '',
          Message: '',
          HostId: '',
          RequestId: fields.RequestId ?? '',
          Id2: '',
        },
        InterfaceResult,
      };
    };
    const outcome = execute().catch((error: unknown) => Promise.reject(describeFailure(error, verb)));
    if (!callback) return outcome;
    outcome.then(
      (result) => callback(null, result),
      (failure: string) => callback(failure),
    );
    return undefined;
  }
}
