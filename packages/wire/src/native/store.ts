import type { Digest, Store, StoreDescription } from 'partway';
import type { Dialect, Headers } from '../rest/protocol';
import { RestClient } from '../rest/rest-client';
import { restOperations } from '../rest/rest-store';
import type { NativeTransport } from './transport';

/** These services write their CRC-64 in decimal, where it is too large for a number. */
export function parseCrc64(decimal: string | undefined): Digest[] {
  if (!/^\d{1,20}$/.test(decimal ?? '') || BigInt(decimal ?? '') >= 2n ** 64n) return [];
  return [
    {
      algorithm: 'crc64ecma',
      value: BigInt(decimal ?? '')
        .toString(16)
        .padStart(16, '0'),
    },
  ];
}

/** `name:value` lines of the headers that a signature covers, in order. */
export function canonicalHeaders(headers: Headers, isSigned: (name: string) => boolean): string {
  const names = Object.keys(headers).filter(isSigned).sort();
  return names.map((name) => `${name}:${headers[name]?.trim()}\n`).join('');
}

export function nativeStore(
  transport: NativeTransport,
  dialect: Dialect,
  description: StoreDescription,
): Store {
  const rest = new RestClient(transport);
  return {
    ...restOperations(async () => ({ call: rest.call, dialect })),
    describe: async () => description,
    presign: (request) => transport.presign(request, rest.clockOffset),
    close: () => transport.http.close(),
  };
}
