import { ServiceError } from '../errors';
import type { ReplyHeaders } from '../http/reply';
import { parseQuery, type Request } from '../http/request';
import type { Attributes, Pairs, StoredObject } from '../storage/records';
import { requestedAcl } from './acl';
import { encryptionHeaders, requestedEncryption } from './encryption';
import { checkTags } from './tagging';

export const CONTENT_HEADERS = [
  'cache-control',
  'content-disposition',
  'content-encoding',
  'content-language',
  'content-type',
  'expires',
];
const METADATA_PREFIX = 'x-amz-meta-';
const MAX_METADATA_BYTES = 2048;
const MAX_REDIRECT_BYTES = 2048;
const ARCHIVE_CLASSES = ['GLACIER', 'DEEP_ARCHIVE'];
const STORAGE_CLASSES = [
  'STANDARD',
  'REDUCED_REDUNDANCY',
  'STANDARD_IA',
  'ONEZONE_IA',
  'INTELLIGENT_TIERING',
  'GLACIER_IR',
  ...ARCHIVE_CLASSES,
];

function requestedContentHeaders({ headers }: Request): Pairs {
  return CONTENT_HEADERS.flatMap((name): Pairs => {
    let value = headers.get(name);
    // aws-chunked describes how the request was framed, not the object.
    if (name === 'content-encoding') value = value?.replace(/^aws-chunked\s*,?\s*|\s*,\s*aws-chunked/, '');
    return value ? [[name, value]] : [];
  });
}

function requestedMetadata({ headers, vendor }: Request): Pairs {
  const metadata: Pairs = [...headers]
    .filter(([name]) => name.startsWith(METADATA_PREFIX))
    .map(([name, value]) => [name.slice(METADATA_PREFIX.length), value]);
  const size = metadata.flat().join('').length;
  if (size <= (vendor ? 4 : 1) * MAX_METADATA_BYTES) return metadata;
  throw new ServiceError('MetadataTooLarge', 'Your metadata headers exceed the maximum allowed size.', {
    Size: size,
    MaxSizeAllowed: MAX_METADATA_BYTES,
  });
}

export function requestedAttributes(request: Request): Attributes {
  const storageClass = request.headers.get('x-amz-storage-class') ?? 'STANDARD';
  if (
    storageClass !== 'STANDARD' &&
    !(request.vendor?.storageClasses ?? STORAGE_CLASSES).includes(storageClass)
  ) {
    throw new ServiceError('InvalidStorageClass', 'The storage class you specified is not valid.');
  }
  const redirect = request.headers.get('x-amz-website-redirect-location');
  if (
    redirect !== undefined &&
    (!/^(\/|https?:\/\/)/.test(redirect) || redirect.length > MAX_REDIRECT_BYTES)
  ) {
    throw new ServiceError(
      'InvalidRedirectLocation',
      'The website redirect must begin with /, http:// or https:// and fit in 2 KB.',
    );
  }
  return {
    contentHeaders: requestedContentHeaders(request),
    metadata: requestedMetadata(request),
    tags: checkTags(parseQuery(request.headers.get('x-amz-tagging') ?? '')),
    acl: requestedAcl(request),
    storageClass,
    redirect,
    encryption: requestedEncryption(request),
  };
}

export function refuseArchived({ attributes: { storageClass } }: StoredObject): void {
  if (![...ARCHIVE_CLASSES, 'COLD'].includes(storageClass) && !storageClass.endsWith('Archive')) return;
  throw new ServiceError('InvalidObjectState', "The operation is not valid for the object's storage class.", {
    StorageClass: storageClass,
  });
}

/** S3 returns metadata that is not ASCII as an RFC 2047 word. */
function shownMetadata(value: string): string {
  return /[\x80-\xff]/.test(value) ? `=?UTF-8?B?${Buffer.from(value, 'latin1').toString('base64')}?=` : value;
}

export function attributeHeaders(attributes: Attributes, { vendor }: Request): ReplyHeaders {
  const { contentHeaders, metadata, tags, storageClass, redirect, encryption } = attributes;
  return {
    'content-type': 'binary/octet-stream',
    ...Object.fromEntries(contentHeaders),
    ...Object.fromEntries(
      metadata.map(([name, value]) => [METADATA_PREFIX + name, vendor ? value : shownMetadata(value)]),
    ),
    ...encryptionHeaders(encryption),
    'x-amz-storage-class': storageClass === 'STANDARD' ? undefined : storageClass,
    'x-amz-tagging-count': tags.length || undefined,
    'x-amz-website-redirect-location': redirect,
  };
}
