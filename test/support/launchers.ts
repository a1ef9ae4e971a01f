import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cephAvailable, startCeph } from '../../scripts/ceph.mjs';
import { findProgram, freePorts } from '../../scripts/daemon.mjs';
import { ProcessGroup } from '../../scripts/process-group.mjs';
import { FEWER_COLLECTIONS } from './node-flags.js';

/** What every server of a kind can be relied on to do. `crc` means that it enforces CRCs, not just accepts them. */
const BASIC = {
  crc: false,
  sseC: false,
  kms: false,
  versioning: false,
  listVersions: false,
  dotSegments: false,
};

export const launchers = {
  embedded: {
    available: () => true,
    can: { ...BASIC, crc: true, sseC: true, kms: true, versioning: true, dotSegments: true },
    start: startEmbedded,
  },
  ceph: {
    available: cephAvailable,
    can: { ...BASIC, sseC: true, kms: true, versioning: true, listVersions: true, dotSegments: true },
    start: startCeph,
  },
  minio: { available: () => findProgram('minio') !== undefined, can: BASIC, start: startMinio },
  external: {
    available: () => Boolean(process.env.PARTWAY_TEST_ENDPOINT),
    can: BASIC,
    start: describeExternal,
  },
};

/** In a process of its own, where the bytes that pass do not make the test runner collect its large heap. */
async function startEmbedded() {
  const [port] = await freePorts(1);
  const endpoint = `http://127.0.0.1:${port}`;
  const processes = await ProcessGroup.create('embedded');
  const command = fileURLToPath(new URL('../../dist/cli.cjs', import.meta.url));
  processes.serve(process.execPath, [
    ...FEWER_COLLECTIONS,
    command,
    'serve',
    '--port',
    `${port}`,
    '--dir',
    join(processes.dir, 'data'),
  ]);
  const credentials = { accessKeyId: 'testkey', secretAccessKey: 'testsecret123' };
  return { ...(await whenAnswering(processes, endpoint)), credentials, kmsKeyId: 'partway-test-key' };
}

async function whenAnswering(processes, endpoint) {
  try {
    await processes.untilAnswering(endpoint);
  } catch (error) {
    await processes.stop();
    throw error;
  }
  return { endpoint, region: 'us-east-1', stop: () => processes.stop() };
}

async function startMinio() {
  const [port] = await freePorts(1);
  const endpoint = `http://127.0.0.1:${port}`;
  const credentials = { accessKeyId: 'partway-test', secretAccessKey: 'partway-test-secret' };
  const processes = await ProcessGroup.create('minio');
  processes.serve(
    'minio',
    ['--quiet', 'server', '--address', `127.0.0.1:${port}`, join(processes.dir, 'data')],
    {
      MINIO_ROOT_USER: credentials.accessKeyId,
      MINIO_ROOT_PASSWORD: credentials.secretAccessKey,
      // Older releases read these two.
      MINIO_ACCESS_KEY: credentials.accessKeyId,
      MINIO_SECRET_KEY: credentials.secretAccessKey,
      MINIO_BROWSER: 'off',
      MINIO_UPDATE: 'off',
      HOME: processes.dir,
    },
  );
  return { ...(await whenAnswering(processes, endpoint)), credentials };
}

function describeExternal() {
  const { PARTWAY_TEST_ACCESS_KEY_ID: accessKeyId, PARTWAY_TEST_SECRET_ACCESS_KEY: secretAccessKey } =
    process.env;
  if (!accessKeyId || !secretAccessKey) {
    throw new Error(
      'PARTWAY_TEST_ENDPOINT needs PARTWAY_TEST_ACCESS_KEY_ID and PARTWAY_TEST_SECRET_ACCESS_KEY.',
    );
  }
  return {
    endpoint: process.env.PARTWAY_TEST_ENDPOINT,
    region: process.env.PARTWAY_TEST_REGION || 'us-east-1',
    credentials: { accessKeyId, secretAccessKey },
  };
}
