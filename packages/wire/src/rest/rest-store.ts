import { createHash } from 'node:crypto';
import { ignore, wantedEncryption } from '@partway/core';
import {
  type ObjectAddress,
  type ObjectInfo,
  type ObjectVersion,
  type ReadOptions,
  type RequestContext,
  type Store,
  TransferError,
  type WriteOptions,
} from 'partway';
import { parseContentRange, parseLength } from '../http/ranges';
import type { Call, Dialect, RestReply, RestRequest } from './protocol';
import {
  parseEtag,
  parseObjectInfo,
  parseObjects,
  parseParts,
  parseUploads,
  parseVersion,
  parseVersionId,
} from './replies';
import { copySourceHeaders, laterHeaders, readRequest, writeHeaders } from './request-headers';
import { badReply } from './rest-client';
import { xmlTag } from './xml';

/** A connection to one service, made when it is first needed. */
export interface Service {
  call: Call;
  dialect: Dialect;
}

export type RestOperations = Required<Omit<Store, 'describe' | 'presign' | 'close'>>;

/** With a callback, the body of the reply is the callback's, and a 203 says that only the callback failed. */
function parseWritten(dialect: Dialect, reply: RestReply, options: WriteOptions): ObjectVersion {
  const version = parseVersion(dialect, reply, wantedEncryption(options));
  return options.callback
    ? { ...version, callback: { succeeded: reply.status !== 203, body: reply.text } }
    : version;
}

async function drop(chunks: AsyncIterable<Uint8Array> | undefined): Promise<void> {
  for await (const _chunk of chunks ?? []) return;
}

/** A reply to HEAD has no body to name its cause in, so ask for one byte and use that refusal. */
async function explain(
  error: unknown,
  { call, dialect }: Service,
  object: ObjectAddress & ReadOptions,
  context: RequestContext,
): Promise<never> {
  const isVague =
    error instanceof TransferError &&
    !error.providerCode &&
    !error.retryable &&
    [301, 400, 403, 404].includes(error.status ?? 0);
  if (!isVague) throw error;
  const clearer = await call(readRequest(dialect, 'GetObject', object, { start: 0, end: 1 }), context).then(
    (reply) => drop(reply.chunks),
    (refusal: unknown) => refusal,
  );
  throw clearer instanceof TransferError && clearer.status !== 416 ? clearer : error;
}

/** The operations that S3, OSS and OBS share. */
export function restOperations(connect: () => Promise<Service>): RestOperations {
  return {
    async stat(object, context) {
      const service = await connect();
      const request = readRequest(service.dialect, 'HeadObject', object);
      const reply = await service
        .call(request, context)
        .catch((error: unknown) => explain(error, service, object, context));
      return parseObjectInfo(
        service.dialect,
        object,
        request,
        reply,
        object.customerKey === undefined ? undefined : 'customer',
      );
    },

    async read(object, context) {
      const { call, dialect } = await connect();
      const { span, isLikelyWhole } = object;
      // Ceph takes a sixth more CPU for a small object when it is asked for by range.
      const request = readRequest(dialect, 'GetObject', object, isLikelyWhole ? undefined : span);
      const reply = await call(request, context);
      const length = parseLength(reply.headers['content-length']) ?? 0;
      const whole =
        reply.status === 200 && (length > 0 || isLikelyWhole)
          ? { span: { start: 0, end: length }, size: length }
          : undefined;
      const range = reply.status === 206 ? parseContentRange(reply.headers['content-range']) : whole;
      if (!range || !reply.chunks) {
        await drop(reply.chunks);
        throw badReply(request, 'does not say which bytes it holds');
      }
      const [etag, versionId] = [parseEtag(reply), parseVersionId(dialect, reply)];
      const isWhole =
        length > 0 && range.span.start === 0 && range.span.end === range.size && length === range.size;
      const asked = object.customerKey === undefined ? undefined : 'customer';
      const describe = (): ObjectInfo => parseObjectInfo(dialect, object, request, reply, asked);
      return { etag, versionId, body: reply.chunks, object: isWhole ? describe : undefined, ...range };
    },

    async put({ bucket, key, options, body }, context) {
      const { call, dialect } = await connect();
      const headers = Object.assign(
        writeHeaders(dialect, options, 'put'),
        dialect.checksumHeaders(body.checksums, 'put'),
      );
      return parseWritten(
        dialect,
        await call({ operation: 'PutObject', bucket, key, headers, body }, context),
        options,
      );
    },

    async delete({ bucket, key, versionId }, context) {
      const { call } = await connect();
      await call({ operation: 'DeleteObject', bucket, key, query: { versionId } }, context).catch(
        ignore('NoSuchKey'),
      );
    },

    // The first version of the listing, because it is the one that every store has.
    async list({ bucket, prefix, delimiter, pageSize, startAfter, cursor }, context) {
      const { call, dialect } = await connect();
      const query = {
        prefix: prefix || undefined,
        delimiter: delimiter || undefined,
        marker: cursor ?? (startAfter || undefined),
        'max-keys': pageSize ?? 1000,
        'encoding-type': dialect.encodesListings ? 'url' : undefined,
      };
      const request: RestRequest = { operation: 'ListObjects', bucket, query, root: 'ListBucketResult' };
      return parseObjects(request, await call(request, context));
    },

    async createUpload({ bucket, key, options, checksum }, context) {
      const { call, dialect } = await connect();
      const headers = {
        ...writeHeaders(dialect, options, 'create'),
        ...(checksum && dialect.offerChecksum(checksum)),
      };
      const request: RestRequest = {
        operation: 'CreateMultipartUpload',
        bucket,
        key,
        query: { uploads: '', sequential: options.sequential ? '' : undefined },
        headers,
        body: '',
        root: 'InitiateMultipartUploadResult',
      };
      const reply = await call(request, context);
      const uploadId = reply.xml.text('UploadId');
      if (!uploadId) throw badReply(request, 'lacks an upload id');
      const { encryption } = dialect.encryption(reply.headers);
      return {
        uploadId,
        encryption,
        checksum: checksum && dialect.acceptedChecksum(checksum, reply.headers, options),
      };
    },

    async uploadPart({ bucket, key, uploadId, partNumber, options, body }, context) {
      const { call, dialect } = await connect();
      const headers = {
        ...laterHeaders(dialect, options),
        ...dialect.checksumHeaders(body.checksums, 'part'),
      };
      const reply = await call(
        { operation: 'UploadPart', bucket, key, query: { partNumber, uploadId }, headers, body },
        context,
      );
      return parseVersion(dialect, reply, wantedEncryption(options));
    },

    async completeUpload({ bucket, key, uploadId, options, parts, checksums }, context) {
      const { call, dialect } = await connect();
      const listed = parts.map(
        (part) =>
          `<Part>${xmlTag('PartNumber', part.partNumber)}${xmlTag('ETag', part.etag)}${dialect.partXml(part.checksums)}</Part>`,
      );
      const headers = {
        'content-type': 'application/xml',
        ...dialect.writeHeaders(options, 'complete'),
        ...laterHeaders(dialect, options),
        ...dialect.checksumHeaders(checksums, 'complete'),
        ...(parts.length === 0 && dialect.completeAll),
      };
      const body =
        parts.length === 0 && dialect.completeAll
          ? ''
          : `<CompleteMultipartUpload>${listed.join('')}</CompleteMultipartUpload>`;
      const reply = await call(
        {
          operation: 'CompleteMultipartUpload',
          bucket,
          key,
          query: { uploadId },
          headers,
          body,
          root: options.callback ? undefined : 'CompleteMultipartUploadResult',
        },
        context,
      );
      return parseWritten(dialect, reply, options);
    },

    async abortUpload({ bucket, key, uploadId }, context) {
      const { call } = await connect();
      await call({ operation: 'AbortMultipartUpload', bucket, key, query: { uploadId } }, context);
    },

    async listParts({ bucket, key, uploadId, options, after, pageSize }, context) {
      const { call, dialect } = await connect();
      const query = { uploadId, 'part-number-marker': after, 'max-parts': pageSize };
      const request: RestRequest = {
        operation: 'ListParts',
        bucket,
        key,
        query,
        headers: laterHeaders(dialect, options),
        root: 'ListPartsResult',
      };
      return parseParts(dialect, request, await call(request, context));
    },

    // No `encoding-type` here: Ceph would encode the keys without saying so.
    async listUploads({ bucket, prefix, pageSize, keyMarker, uploadIdMarker }, context) {
      const { call } = await connect();
      const query = {
        uploads: '',
        prefix: prefix || undefined,
        'key-marker': keyMarker,
        'upload-id-marker': uploadIdMarker,
        'max-uploads': pageSize,
      };
      const request: RestRequest = {
        operation: 'ListMultipartUploads',
        bucket,
        query,
        root: 'ListMultipartUploadsResult',
      };
      return parseUploads(request, await call(request, context));
    },

    async copy({ bucket, key, options, source }, context) {
      const { call, dialect } = await connect();
      const headers = { ...writeHeaders(dialect, options, 'copy'), ...copySourceHeaders(dialect, source) };
      const reply = await call(
        { operation: 'CopyObject', bucket, key, headers, body: '', root: 'CopyObjectResult' },
        context,
      );
      return parseVersion(dialect, reply, wantedEncryption(options));
    },

    async copyPart({ bucket, key, uploadId, partNumber, options, source, span }, context) {
      const { call, dialect } = await connect();
      const headers = { ...laterHeaders(dialect, options), ...copySourceHeaders(dialect, source, span) };
      const reply = await call(
        {
          operation: 'UploadPartCopy',
          bucket,
          key,
          query: { partNumber, uploadId },
          headers,
          body: '',
          root: 'CopyPartResult',
        },
        context,
      );
      return parseVersion(dialect, reply, wantedEncryption(options));
    },

    async writeTags({ bucket, key, versionId, tags }, context) {
      const { call } = await connect();
      const elements = Object.entries(tags).map(
        ([name, value]) => `<Tag>${xmlTag('Key', name)}${xmlTag('Value', value)}</Tag>`,
      );
      const body = `<Tagging><TagSet>${elements.join('')}</TagSet></Tagging>`;
      const headers = {
        'content-type': 'application/xml',
        'content-md5': createHash('md5').update(body).digest('base64'),
      };
      await call(
        { operation: 'PutObjectTagging', bucket, key, query: { tagging: '', versionId }, headers, body },
        context,
      );
    },

    async readTags(object, context) {
      const { bucket, key, versionId } = object;
      const { call, dialect } = await connect();
      const headers = laterHeaders(dialect, { headers: object.headers });
      const request: RestRequest = {
        operation: 'GetObjectTagging',
        bucket,
        key,
        query: { tagging: '', versionId },
        headers,
      };
      const { xml, text } = await call(request, context);
      // Ceph answers with no body at all when there are no tags.
      if (text !== '' && xml.elements('TagSet').length === 0)
        throw badReply(request, 'holds no set of tags', false);
      const tags = xml.elements('TagSet').flatMap((set) => set.elements('Tag'));
      if (tags.some((tag) => !tag.text('Key'))) throw badReply(request, 'holds a tag without a name');
      return Object.fromEntries(tags.map((tag) => [tag.text('Key'), tag.text('Value') ?? '']));
    },
  };
}
