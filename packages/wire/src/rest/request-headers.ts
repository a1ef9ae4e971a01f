import type { AccessOptions, ObjectAddress, ReadOptions, Span, WriteOptions } from 'partway';
import { formatRange } from '../http/ranges';
import { attributeHeaders, conditionHeaders, encodeComponent, encodeKey } from './headers';
import type { Dialect, RestRequest, WriteStage } from './protocol';

type RequestHeaders = NonNullable<RestRequest['headers']>;

function accessHeaders(dialect: Dialect, options: AccessOptions): RequestHeaders {
  return Object.assign({}, dialect.accessHeaders(options), options.headers);
}

export function writeHeaders(dialect: Dialect, options: WriteOptions, stage: WriteStage): RequestHeaders {
  const headers = attributeHeaders(dialect, options);
  headers['content-type'] ??= 'application/octet-stream';
  return Object.assign(headers, dialect.writeHeaders(options, stage), accessHeaders(dialect, options));
}

/** Extra headers such as an ACL grant or an object lock are refused anywhere but where the object is described. */
export function laterHeaders(dialect: Dialect, options: AccessOptions): RequestHeaders {
  const describesObject = (name: string): boolean =>
    /^(content-|cache-control$|expires$|if-)/.test(name) ||
    /^x-\w+-(meta-|grant-|acl$|object-|storage-class$|tagging$|server-side-|website-|expires$|forbid-|callback)/.test(
      name,
    );
  const headers = Object.fromEntries(
    Object.entries(options.headers ?? {}).filter(([name]) => !describesObject(name)),
  );
  return accessHeaders(dialect, { ...options, headers });
}

export function copySourceHeaders(
  dialect: Dialect,
  source: ObjectAddress & ReadOptions,
  span?: Span,
): RequestHeaders {
  const stem = `${dialect.prefix}copy-source`;
  const version = source.versionId === undefined ? '' : `?versionId=${encodeComponent(source.versionId)}`;
  return {
    [stem]: `/${source.bucket}/${encodeKey(source.key)}${version}`,
    [`${stem}-range`]: span && formatRange(span),
    ...conditionHeaders(`${stem}-`, source),
    ...dialect.accessHeaders(source, true),
  };
}

export function readRequest(
  dialect: Dialect,
  operation: 'HeadObject' | 'GetObject',
  object: ObjectAddress & ReadOptions,
  span?: Span,
): RestRequest {
  const headers = {
    range: span && formatRange(span),
    ...dialect.readHeaders(operation),
    ...conditionHeaders('', object),
    ...accessHeaders(dialect, object),
  };
  return {
    operation,
    bucket: object.bucket,
    key: object.key,
    query: { versionId: object.versionId },
    headers,
  };
}
