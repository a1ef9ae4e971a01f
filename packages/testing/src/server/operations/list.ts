import { ServiceError } from '../errors';
import { type Reply, xmlReply } from '../http/reply';
import { parseWholeNumber, uriEncodePath } from '../http/request';
import type { XmlFields } from '../http/xml';
import { listPage, type Page } from '../storage/listing';
import type { StoredObject } from '../storage/records';
import { defaultScheme, partChecksumField } from './checksums';
import { type Context, isoTime, OWNER, requireBucket } from './context';
import { requireUpload } from './multipart';

const TOKEN_PREFIX = 'after:';

interface Listing {
  prefix: string;
  delimiter: string;
  limit: number;
  encodingType: string | undefined;
  encode(text: string | undefined): string | undefined;
}

function pageLimit({ request, limits }: Context, parameter: string): number {
  return Math.min(parseWholeNumber(request.query.get(parameter), parameter) ?? Infinity, limits.pageSize);
}

function parseListing(context: Context, limitParameter: string): Listing {
  const { query } = context.request;
  const encodingType = query.get('encoding-type');
  if (encodingType !== undefined && encodingType !== 'url') {
    throw new ServiceError('InvalidArgument', 'Invalid Encoding Method specified in Request.');
  }
  return {
    prefix: query.get('prefix') ?? '',
    delimiter: query.get('delimiter') ?? '',
    limit: pageLimit(context, limitParameter),
    encodingType,
    encode: (text) => (text && encodingType ? uriEncodePath(text).replaceAll('%20', '+') : text),
  };
}

function pageFields({ prefix, delimiter, encodingType, encode }: Listing, page: Page<unknown>): XmlFields {
  return {
    Prefix: encode(prefix),
    Delimiter: encode(delimiter || undefined),
    EncodingType: encodingType,
    IsTruncated: page.truncated,
    CommonPrefixes: page.prefixes.map((name) => ({ Prefix: encode(name) })),
  };
}

function objectPage(context: Context, listing: Listing, marker: string): Page<StoredObject> {
  return listPage(requireBucket(context).versions, {
    ...listing,
    marker,
    itemsOf(key, versions) {
      const latest = versions.at(-1);
      return latest && !latest.deleteMarker && key !== marker ? [latest] : [];
    },
  });
}

function objectFields(object: StoredObject, listing: Listing, withOwner: boolean): XmlFields {
  return {
    Key: listing.encode(object.key),
    LastModified: isoTime(object.modified),
    ETag: object.etag,
    ChecksumAlgorithm: object.checksum?.algorithm,
    ChecksumType: object.checksum?.type,
    Size: object.size,
    Owner: withOwner ? OWNER : undefined,
    StorageClass: object.attributes.storageClass,
  };
}

export function listObjectsV1(context: Context): Reply {
  const listing = parseListing(context, 'max-keys');
  const marker = context.request.query.get('marker') ?? '';
  const page = objectPage(context, listing, marker);
  return xmlReply('ListBucketResult', {
    Name: context.request.bucket,
    Marker: listing.encode(marker),
    // Without a delimiter, S3 leaves the client to carry on from the last key.
    NextMarker: listing.delimiter ? listing.encode(page.last?.name) : undefined,
    MaxKeys: listing.limit,
    ...pageFields(listing, page),
    Contents: page.items.map((object) => objectFields(object, listing, true)),
  });
}

function markerOfToken(token: string): string {
  const text = Buffer.from(token, 'base64').toString();
  if (text.startsWith(TOKEN_PREFIX)) return text.slice(TOKEN_PREFIX.length);
  throw new ServiceError('InvalidArgument', 'The continuation token provided is incorrect.');
}

export function listObjectsV2(context: Context): Reply {
  const { query, bucket } = context.request;
  const listing = parseListing(context, 'max-keys');
  const token = query.get('continuation-token');
  const page = objectPage(context, listing, token ? markerOfToken(token) : (query.get('start-after') ?? ''));
  return xmlReply('ListBucketResult', {
    Name: bucket,
    StartAfter: listing.encode(query.get('start-after')),
    ContinuationToken: token,
    NextContinuationToken: page.last && Buffer.from(TOKEN_PREFIX + page.last.name).toString('base64'),
    KeyCount: page.items.length + page.prefixes.length,
    MaxKeys: listing.limit,
    ...pageFields(listing, page),
    Contents: page.items.map((object) => objectFields(object, listing, query.get('fetch-owner') === 'true')),
  });
}

export function listMultipartUploads(context: Context): Reply {
  const { query, bucket } = context.request;
  const listing = parseListing(context, 'max-uploads');
  const marker = query.get('key-marker') ?? '';
  const idMarker = query.get('upload-id-marker') ?? '';
  const page = listPage(requireBucket(context).uploads, {
    ...listing,
    marker,
    itemsOf: (key, uploads) =>
      [...uploads.values()]
        .map(({ record }) => record)
        .filter(({ id }) => key !== marker || (idMarker !== '' && id > idMarker))
        .sort((left, right) => (left.id < right.id ? -1 : 1)),
  });
  return xmlReply('ListMultipartUploadsResult', {
    Bucket: bucket,
    KeyMarker: listing.encode(marker),
    UploadIdMarker: idMarker,
    NextKeyMarker: listing.encode(page.last?.name),
    NextUploadIdMarker: page.last?.item?.id,
    MaxUploads: listing.limit,
    ...pageFields(listing, page),
    Upload: page.items.map((upload) => ({
      Key: listing.encode(upload.key),
      UploadId: upload.id,
      Initiator: OWNER,
      Owner: OWNER,
      StorageClass: upload.attributes.storageClass,
      Initiated: isoTime(upload.initiated),
      ChecksumAlgorithm: upload.scheme?.algorithm,
      ChecksumType: upload.scheme?.type,
    })),
  });
}

export function listParts(context: Context): Reply {
  const { query, bucket } = context.request;
  const { record, parts } = requireUpload(context);
  const limit = pageLimit(context, 'max-parts');
  const marker = parseWholeNumber(query.get('part-number-marker') || undefined, 'part-number-marker') ?? 0;
  const remaining = [...parts.values()]
    .filter(({ number }) => number > marker)
    .sort((left, right) => left.number - right.number);
  const page = remaining.slice(0, limit);
  return xmlReply('ListPartsResult', {
    Bucket: bucket,
    Key: record.key,
    UploadId: record.id,
    Initiator: OWNER,
    Owner: OWNER,
    StorageClass: record.attributes.storageClass,
    ChecksumAlgorithm: record.scheme?.algorithm,
    ChecksumType: record.scheme?.type,
    PartNumberMarker: marker,
    NextPartNumberMarker: page.at(-1)?.number ?? marker,
    MaxParts: limit,
    IsTruncated: limit > 0 && remaining.length > limit,
    Part: page.map((part) => ({
      PartNumber: part.number,
      LastModified: isoTime(part.modified),
      ETag: part.etag,
      Size: part.size,
      ...partChecksumField(record.scheme ?? (context.request.vendor && defaultScheme(context)), part),
    })),
  });
}
