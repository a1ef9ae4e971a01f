import { createHash, createHmac } from 'node:crypto';
import { type HeaderList, valuesOf, withChanges } from './headers.js';
import type { ProxiedRequest } from './request.js';

const ALGORITHM = 'AWS4-HMAC-SHA256';

/** Signs changed headers again, with the client's own date and scope. Other kinds of request are left alone. */
export function resign(request: ProxiedRequest, headers: HeaderList, secretAccessKey: string): HeaderList {
  const header = (name: string): string => valuesOf(headers, name).join(',').trim().replace(/\s+/g, ' ');
  const [, keyId, scope, signedBefore] =
    /Credential=([^/]+)\/([^,]+),\s*SignedHeaders=([^,]+)/.exec(header('authorization')) ?? [];
  if (!scope || !signedBefore) return headers;

  const signed = [...new Set(headers.map(([name]) => name.toLowerCase()))]
    .filter((name) => name.startsWith('x-amz-') || signedBefore.split(';').includes(name))
    .sort();
  const canonicalRequest = [
    request.method,
    request.path,
    Object.entries(request.query)
      .map(([name, value]) => [encode(name), encode(value)] as const)
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map((pair) => pair.join('='))
      .join('&'),
    signed.map((name) => `${name}:${header(name)}\n`).join(''),
    signed.join(';'),
    header('x-amz-content-sha256'),
  ].join('\n');
  const digest = createHash('sha256').update(canonicalRequest).digest('hex');
  const key = scope.split('/').reduce(hmac, Buffer.from(`AWS4${secretAccessKey}`));
  const signature = hmac(key, [ALGORITHM, header('x-amz-date'), scope, digest].join('\n')).toString('hex');
  return withChanges(headers, {
    authorization: `${ALGORITHM} Credential=${keyId}/${scope}, SignedHeaders=${signed.join(';')}, Signature=${signature}`,
  });
}

function hmac(key: Buffer, text: string): Buffer {
  return createHmac('sha256', key).update(text).digest();
}

function encode(text: string): string {
  return encodeURIComponent(text).replace(
    /[!'()*]/g,
    (c) => `%${c.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}
