import {
  addressStyle,
  COMMON_OPTIONS,
  CredentialCache,
  type NativeOptions,
  NativeTransport,
  nativeStore,
  OBS_LIMITS,
  parseEndpoint,
} from '@partway/wire';
import { type ReadReply, type Span, type Store, TransferError } from 'partway';
import { obsDialect } from './dialect';
import { type ObsSignature, obsSigner } from './signer';

/** What is left out comes from `OBS_ACCESS_KEY_ID`, `OBS_SECRET_ACCESS_KEY`, `OBS_SECURITY_TOKEN`, `OBS_REGION` and `OBS_ENDPOINT`. */
export interface ObsOptions extends NativeOptions {
  /** Such as `cn-north-4`. It only chooses the endpoint. Default: `OBS_REGION`. */
  region?: string;
  /** Default: `'obs'`, but `'v2'` with path style or a custom domain, as in Huawei's SDK. */
  signature?: ObsSignature;
  /** Percent-encode what is not ASCII in metadata, `contentDisposition` and `websiteRedirect`, and decode metadata. Default: true. */
  encodeHeaders?: boolean;
}

function endpointOf({ endpoint, region }: ObsOptions): URL {
  const given = endpoint || (region ? undefined : process.env.OBS_ENDPOINT);
  if (given) return parseEndpoint(given);
  const name = region || process.env.OBS_REGION || '';
  if (/^[a-z0-9-]+$/.test(name)) return parseEndpoint(`obs.${name}.myhuaweicloud.com`);
  throw new TransferError(
    'InvalidArgument',
    'OBS needs an endpoint, or a region such as "cn-north-4". They can also be set in OBS_ENDPOINT and OBS_REGION.',
  );
}

function onlyByte(reply: ReadReply, span: Span): ReadReply {
  const skip = span.start - reply.span.start;
  if (skip < 0 || skip > 1 || span.end > reply.span.end) return reply;
  async function* body(): AsyncGenerator<Uint8Array> {
    let offset = 0;
    for await (const chunk of reply.body) {
      if (offset <= skip && skip < offset + chunk.length)
        yield chunk.subarray(skip - offset, skip - offset + 1);
      offset += chunk.length;
    }
  }
  return { ...reply, span, body: body() };
}

/** A store for Huawei Cloud OBS, through its own API. */
export function obs(options: ObsOptions = {}): Store {
  const endpoint = endpointOf(options);
  const style = addressStyle(endpoint, options);
  const { signature = style === 'virtual' ? 'obs' : 'v2', encodeHeaders = true } = options;
  if (signature !== 'obs' && signature !== 'v2')
    throw new TransferError('InvalidArgument', 'signature must be "obs" or "v2".');
  const dialect = obsDialect(signature, encodeHeaders);
  const signer = obsSigner(signature, style === 'cname' ? endpoint.hostname : undefined);
  const credentials = new CredentialCache(options.credentials, [
    'OBS_ACCESS_KEY_ID',
    'OBS_SECRET_ACCESS_KEY',
    'OBS_SECURITY_TOKEN',
  ]);

  const store = nativeStore(
    new NativeTransport(dialect.prefix, endpoint, signer, credentials, options),
    dialect,
    {
      id: `obs+${endpoint.origin}`,
      limits: { ...OBS_LIMITS, ...options.limits },
      abilities: {
        checksum: 'crc64ecma',
        needsChecksum: endpoint.protocol === 'http:',
        equalParts: false,
        resendIsSafe: true,
        partCopy: true,
        // The V2 signature also reaches Ceph, whose faults these are.
        partCopyMisreads: signature === 'v2' ? '%?' : '',
        encryptedCopy: signature === 'obs',
        conditionalPartCopy: true,
        supportedOptions: [
          ...COMMON_OPTIONS,
          'tags',
          'acl',
          'encryption',
          'kmsKeyId',
          'customerKey',
          'websiteRedirect',
          'deleteAfterDays',
        ],
      },
    },
  );
  return {
    ...store,
    // OBS is documented to answer a range whose end is not above its start with the whole object.
    async read(request, context) {
      const { span } = request;
      if (span.end - span.start > 1) return store.read(request, context);
      const start = Math.max(0, span.start - 1);
      return onlyByte(await store.read({ ...request, span: { start, end: start + 2 } }, context), span);
    },
  };
}
