import type {
  Digest,
  ListedObject,
  ListedPrefix,
  ListedUpload,
  ObjectAddress,
  ObjectInfo,
  ObjectVersion,
  Page,
  StoredPart,
  UploadMarkers,
} from 'partway';
import { parseLength } from '../http/ranges';
import { parseAttributes, parseDate } from './headers';
import type { Dialect, RestReply, RestRequest } from './protocol';
import { badReply } from './rest-client';
import type { XmlElement } from './xml';

function etagDigests(dialect: Dialect, etag: string, encryption: ObjectVersion['encryption']): Digest[] {
  const [, value, parts] = /^"?([0-9a-f]{32})(?:-([1-9]\d{0,5}))?"?$/i.exec(etag) ?? [];
  if (!value || !dialect.etagIsMd5(parts !== undefined, encryption)) return [];
  return [
    {
      algorithm: 'md5',
      value: value.toLowerCase(),
      ...(parts ? { parts: Number(parts), doubtful: dialect.doubtsMultipartEtag } : {}),
    },
  ];
}

/** In quotes, or empty where the reply has none. */
export function parseEtag({ headers, xml }: RestReply): string {
  const given = (xml.text('ETag') || headers.etag || '').trim();
  return given === '' || given === '""' ? '' : given.includes('"') ? given : `"${given}"`;
}

export function parseVersionId({ prefix }: Dialect, { headers }: RestReply): string | undefined {
  return headers[`${prefix}version-id`] || undefined;
}

/** `asked` is the encryption that the request implied, for stores that do not repeat it in every reply. */
export function parseVersion(
  dialect: Dialect,
  reply: RestReply,
  asked?: ObjectVersion['encryption'],
): ObjectVersion {
  const { headers, xml } = reply;
  const etag = parseEtag(reply);
  const { encryption } = dialect.encryption(headers);
  return {
    etag,
    versionId: parseVersionId(dialect, reply),
    requestId: headers[`${dialect.prefix}request-id`],
    digests: [...dialect.digests(headers, xml), ...etagDigests(dialect, etag, encryption ?? asked)],
    encryption,
  };
}

export function parseObjectInfo(
  dialect: Dialect,
  { bucket, key }: ObjectAddress,
  request: RestRequest,
  reply: RestReply,
  asked?: 'customer',
): ObjectInfo {
  const { headers } = reply;
  const size = parseLength(headers['content-length']);
  const storageClass = headers[`${dialect.prefix}storage-class`];
  if (size === undefined) throw badReply(request, 'does not give a length');
  return {
    bucket,
    key,
    size,
    lastModified: parseDate(headers['last-modified']),
    storageClass: storageClass && (dialect.storageClassOf?.(storageClass) ?? storageClass),
    archived: dialect.isArchived(headers),
    ...parseVersion(dialect, reply, asked),
    ...parseAttributes(dialect, headers),
    ...dialect.encryption(headers),
  };
}

/** One page of a listing. What a listing must hold is demanded: a gap could pass for deleted objects. */
class Listing {
  readonly isTruncated: boolean;
  private readonly isEncoded: boolean;

  constructor(
    private readonly request: RestRequest,
    readonly xml: XmlElement,
  ) {
    const truncated = xml.text('IsTruncated')?.trim().toLowerCase() ?? 'false';
    if (truncated !== 'true' && truncated !== 'false')
      throw badReply(request, 'does not say whether more pages follow');
    this.isTruncated = truncated === 'true';
    this.isEncoded = xml.text('EncodingType') === 'url';
  }

  need<Value>(value: Value | undefined, what: string): Value {
    if (value === undefined) throw badReply(this.request, `lacks ${what}`);
    return value;
  }

  key(element: XmlElement, name: string): string | undefined {
    const text = element.text(name) || undefined;
    if (text === undefined || !this.isEncoded) return text;
    try {
      return decodeURIComponent(text.replaceAll('+', ' '));
    } catch {
      throw badReply(this.request, 'holds a key that is not URL-encoded UTF-8', false);
    }
  }

  prefixes(): ListedPrefix[] {
    return this.xml
      .elements('CommonPrefixes')
      .map((element) => ({ type: 'prefix', prefix: this.need(this.key(element, 'Prefix'), 'a prefix') }));
  }
}

function nameOf(entry: ListedObject | ListedPrefix): string {
  return entry.type === 'prefix' ? entry.prefix : entry.key;
}

/** Replies give keys and prefixes apart; users want them in one order. */
function merged(entries: ListedObject[], prefixes: ListedPrefix[]): (ListedObject | ListedPrefix)[] {
  if (prefixes.length === 0) return entries;
  return [...entries, ...prefixes].sort((left, right) =>
    Buffer.compare(Buffer.from(nameOf(left)), Buffer.from(nameOf(right))),
  );
}

export function parseObjects(
  request: RestRequest,
  { xml }: RestReply,
): Page<ListedObject | ListedPrefix, string> {
  const listing = new Listing(request, xml);
  const objects = xml.elements('Contents').map(
    (element): ListedObject => ({
      type: 'object',
      key: listing.need(listing.key(element, 'Key'), 'a key'),
      size: listing.need(parseLength(element.text('Size')), 'a size'),
      etag: element.text('ETag') ?? '',
      lastModified: parseDate(element.text('LastModified')),
      storageClass: element.text('StorageClass'),
    }),
  );
  const entries = merged(objects, listing.prefixes());
  if (!listing.isTruncated) return { entries };
  // Stores disagree on whether NextMarker is encoded, so it serves only for a page without entries.
  const last = entries.at(-1);
  return {
    entries,
    next: listing.need(last ? nameOf(last) : listing.key(xml, 'NextMarker'), 'the place of its next page'),
  };
}

export function parseUploads(request: RestRequest, { xml }: RestReply): Page<ListedUpload, UploadMarkers> {
  const listing = new Listing(request, xml);
  const entries = xml.elements('Upload').map(
    (element): ListedUpload => ({
      type: 'upload',
      bucket: request.bucket,
      key: listing.need(listing.key(element, 'Key'), 'a key'),
      uploadId: listing.need(element.text('UploadId'), 'an upload id'),
      initiated: parseDate(element.text('Initiated')),
    }),
  );
  if (!listing.isTruncated) return { entries };
  const last = entries.at(-1);
  const keyMarker = listing.need(last?.key ?? xml.text('NextKeyMarker'), 'the place of its next page');
  return { entries, next: { keyMarker, uploadIdMarker: last?.uploadId ?? xml.text('NextUploadIdMarker') } };
}

export function parseParts(
  dialect: Dialect,
  request: RestRequest,
  { xml }: RestReply,
): Page<StoredPart, number> {
  const listing = new Listing(request, xml);
  const entries = xml.elements('Part').map((element): StoredPart => {
    const etag = listing.need(element.text('ETag'), 'an ETag');
    const crcs = dialect.digests({}, element);
    return {
      partNumber: listing.need(parseLength(element.text('PartNumber')), 'a part number'),
      size: listing.need(parseLength(element.text('Size')), 'a size'),
      etag,
      // A listing does not say whether the upload is encrypted, so the ETag counts only where there is no CRC.
      digests: crcs.length > 0 ? crcs : etagDigests(dialect, etag, undefined),
    };
  });
  if (!listing.isTruncated) return { entries };
  return {
    entries,
    next: listing.need(
      entries.at(-1)?.partNumber ?? parseLength(xml.text('NextPartNumberMarker')),
      'the place of its next page',
    ),
  };
}
