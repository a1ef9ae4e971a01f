import type { GetObjectCommand } from '@aws-sdk/client-s3';
import type { Headers } from '@partway/wire';
import type { PresignRequest } from 'partway';
import { createSdkClient, loadSdk, type Sdk } from './sdk-config';
import type { SdkTransport } from './sdk-transport';

const NOBODY = { accessKeyId: 'unsigned', secretAccessKey: 'unsigned' };

function commandFor(
  sdk: Sdk,
  { bucket: Bucket, key: Key, method, versionId, part, headers, responseHeaders = {} }: PresignRequest,
): GetObjectCommand {
  const put = part
    ? new sdk.UploadPartCommand({ Bucket, Key, UploadId: part.uploadId, PartNumber: part.partNumber })
    : new sdk.PutObjectCommand({ Bucket, Key });
  const command =
    method === 'GET'
      ? new sdk.GetObjectCommand({ Bucket, Key, VersionId: versionId })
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
  const [sdk, config] = [await loadSdk(), await transport.configFor(request.bucket)];
  const expiresIn = request.expiresInSeconds;
  if (expiresIn === undefined) {
    // The SDK has no other way to say where an object is.
    const signed = await getSignedUrl(
      createSdkClient(sdk, { ...config, signer: undefined, credentials: { ...NOBODY } }),
      commandFor(sdk, request),
    );
    return signed.slice(0, signed.indexOf('?'));
  }
  await transport.checkCredentials();
  const names = new Set(Object.keys(request.headers ?? {}));
  const signingDate = new Date(Date.now() + clockOffset);
  return getSignedUrl(createSdkClient(sdk, config), commandFor(sdk, request), {
    expiresIn,
    signingDate,
    signableHeaders: names,
    unhoistableHeaders: names,
  });
}
