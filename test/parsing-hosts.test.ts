import fc from 'fast-check';
import { TransferClient } from 'partway';
import { oss } from 'partway/oss';
import { s3 } from 'partway/s3';
import { expect, it } from 'vitest';
import { parseSendQueues } from '../packages/wire/src/http/send-queue.js';
import { damage, holds, holdsFor, whole } from './support/properties.js';

const credentials = { accessKeyId: 'dummy-key', secretAccessKey: 'dummy-secret' };
const regions = fc
  .stringMatching(/^[a-z]{2}-[a-z]{3,9}(-\d{1,3})?$/)
  .filter((name) => !name.includes('internal'));

/** Presigning sends nothing. */
async function signedRegion(store) {
  const url = await new TransferClient({ store }).presign({ bucket: 'bucket', key: 'a' });
  return /credential=[^/]+\/\d{8}\/([^/]+)\//i.exec(decodeURIComponent(url))?.[1];
}

it.each([
  ['s3', 's3.*.backblazeb2.com'],
  ['s3', 'oss-*.aliyuncs.com'],
  ['s3', 's3.oss-*-internal.aliyuncs.com'],
  ['s3', 'obs.*.myhuaweicloud.com'],
  ['oss', 'oss-*.aliyuncs.com'],
  ['oss', 'oss-*-internal.aliyuncs.com'],
  ['oss', '*.oss.aliyuncs.com'],
])('%s takes the region from %s, and not from a host that only begins so', (adapter, pattern) =>
  holdsFor(4, regions, async (region) => {
    const endpoint = `https://${pattern.replace('*', region)}`;
    const open = async (options) => signedRegion({ s3, oss }[adapter]({ credentials, ...options }));
    expect(await open({ endpoint })).toBe(region);
    expect(await open({ endpoint: `${endpoint}.example` }).catch(({ code }) => code)).toBe(
      adapter === 's3' ? 'us-east-1' : 'InvalidArgument',
    );
  }),
);

it("reads the open connections in the kernel's table, and only counts from a damaged one", () => {
  const hex = (value, digits) => value.toString(16).toUpperCase().padStart(digits, '0');
  const socket = fc.record({
    address: fc.constantFrom('0100007F', `${'0'.repeat(24)}01000000`),
    local: whole(0, 65_535),
    remote: whole(0, 65_535),
    state: fc.constantFrom('01', '06', '0A'),
    queued: fc.nat(),
  });
  return holds(fc.array(socket), damage(':', ' ', '\n', 'Z', '01'), (sockets, harm) => {
    const rows = sockets.map(
      ({ address, local, remote, state, queued }, index) =>
        `${`${index}`.padStart(4)}: ${address}:${hex(local, 4)} ${address}:${hex(remote, 4)} ${state} ${hex(queued, 8)}:00000000 00:00000000\n`,
    );
    const table = `  sl  local_address rem_address   st tx_queue rx_queue\n${rows.join('')}`;
    expect(parseSendQueues(table)).toEqual(
      sockets
        .filter(({ state }) => state === '01')
        .map(({ local, remote, queued }) => [hex(local, 4) + hex(remote, 4), queued]),
    );
    expect(parseSendQueues(harm(table)).filter(([, queued]) => !(queued >= 0))).toEqual([]);
  });
});
