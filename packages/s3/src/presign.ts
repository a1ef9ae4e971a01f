import { GetObjectCommand, PutObjectCommand, UploadPartCommand } from '@aws-sdk/client-s3';
import type { Headers } from '@partway/wire';
import type { PresignRequest } from 'partway';
import { createSdkClient } from './sdk-config';
import type { SdkTransport } from './sdk-transport';

const NOBODY = { accessKeyId: 'unsigned', secretAccessKey: 'unsigned' };

function commandFor({
  bucket: Bucket,
  key: Key,
  method,
  versionId,
  part,
  headers,
  responseHeaders = {},
}: PresignRequest): GetObjectCommand {
  const put = part
    ? new UploadPartCommand({ Bucket, Key, UploadId: part.uploadId, PartNumber: part.partNumber })
    : new PutObjectCommand({ Bucket, Key });
  const command =
    method === 'GET'
      ? new GetObjectCommand({ Bucket, Key, VersionId: versionId })
      : (put as unknown as GetObjectCommand);
  command.middlewareStack.add(
    (next) => (args) => {
      const request = args.request as { query: Record<string, string>; headers: Headers };
      delete request.query['x-id'];
      delete request.headers['content-type'];
      Object.assign(request.headers, headers);
      for (const [name, value] of Object.entries(responseHeaders)) request.query[`response-${name}`] = value;
      return next(args);
    },
    { step: 'build' },
  );
  return command;
}

export async function presign(
  transport: SdkTransport,
  request: PresignRequest,
  clockOffset: number,
): Promise<string> {
  const { getSignedUrl } = await import('@aws-sdk/s3-request-presigner');
  const config = transport.configFor(request.bucket);
  const expiresIn = request.expiresInSeconds;
  if (expiresIn === undefined) {
    // The SDK has no other way to say where an object is.
    const signed = await getSignedUrl(
      createSdkClient({ ...config, signer: undefined, credentials: { ...NOBODY } }),
      commandFor(request),
    );
    return signed.slice(0, signed.indexOf('?'));
  }
  await transport.checkCredentials();
  const names = new Set(Object.keys(request.headers ?? {}));
  const signingDate = new Date(Date.now() + clockOffset);
  return getSignedUrl(createSdkClient(config), commandFor(request), {
    expiresIn,
    signingDate,
    signableHeaders: names,
    unhoistableHeaders: names,
  });
}
