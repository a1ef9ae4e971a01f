// A one-node Ceph cluster with its S3 gateway, on loopback, for tests and benchmarks. Objects live in memory.

import { randomBytes, randomUUID } from 'node:crypto';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { findProgram, freePorts } from './daemon.mjs';
import { ProcessGroup } from './process-group.mjs';

const PROGRAMS = ['monmaptool', 'ceph', 'ceph-mon', 'ceph-osd', 'radosgw', 'radosgw-admin'];
const KMS_KEY_ID = 'partway-test-key';

export function cephAvailable() {
  return PROGRAMS.every(findProgram);
}

/** Resolves with `{ endpoint, region, credentials, kmsKeyId, stop }` once the gateway answers. */
export async function startCeph() {
  const [monitorPort, gatewayPort] = await freePorts(2);
  const endpoint = `http://127.0.0.1:${gatewayPort}`;
  const credentials = { accessKeyId: 'partway-test', secretAccessKey: randomBytes(20).toString('hex') };
  const processes = await ProcessGroup.create('ceph');
  const { dir } = processes;
  const [clusterId, diskId] = [randomUUID(), randomUUID()];
  const [configFile, monitorMap] = [join(dir, 'ceph.conf'), join(dir, 'monmap')];
  const monitor = `[v2:127.0.0.1:${monitorPort}]`;
  const config = ['--conf', configFile];

  try {
    await Promise.all(['mon', 'osd', 'rgw'].map((name) => mkdir(join(dir, name))));
    await writeFile(configFile, configuration({ dir, clusterId, monitor, gatewayPort }));
    await processes.run('monmaptool', [
      ...config,
      '--create',
      '--fsid',
      clusterId,
      '--addv',
      'a',
      monitor,
      monitorMap,
    ]);
    await processes.run('ceph-mon', [...config, '--id', 'a', '--mkfs', '--monmap', monitorMap]);
    // In the foreground, daemons stay our children, so their ids are known and cannot be reused under us.
    processes.serve('ceph-mon', [...config, '--id', 'a', '-f']);
    await processes.run('ceph', [...config, 'osd', 'new', diskId]);
    await processes.run('ceph-osd', [...config, '--id', '0', '--mkfs', '--osd-uuid', diskId]);
    processes.serve('ceph-osd', [...config, '--id', '0', '-f']);
    await processes.run('radosgw-admin', [
      ...config,
      ...['user', 'create', '--uid', 'partway', '--display-name', 'Partway', '--max-buckets', '0'],
      ...['--access-key', credentials.accessKeyId, '--secret', credentials.secretAccessKey],
    ]);
    processes.serve('radosgw', [...config, '--name', 'client.admin', '-f']);
    await processes.untilAnswering(endpoint);
  } catch (error) {
    await processes.stop();
    throw error;
  }
  return { endpoint, region: 'us-east-1', credentials, kmsKeyId: KMS_KEY_ID, stop: () => processes.stop() };
}

function configuration({ dir, clusterId, monitor, gatewayPort }) {
  const settings = {
    fsid: clusterId,
    mon_host: monitor,
    public_addr: '127.0.0.1',
    cluster_addr: '127.0.0.1',
    ms_bind_msgr1: false,
    ms_crc_data: false,

    auth_cluster_required: 'none',
    auth_service_required: 'none',
    auth_client_required: 'none',
    // With no authentication there is no encrypted monitor link, and the gateway would wait for one for ever.
    ms_mon_client_mode: 'crc',

    // Nothing outside the folder is written, so no root is needed and clusters can run side by side.
    run_dir: dir,
    crash_dir: dir,
    admin_socket: '',
    log_file: join(dir, '$name.log'),
    mon_cluster_log_file: join(dir, 'cluster.log'),
    mon_data: join(dir, 'mon'),
    osd_data: join(dir, 'osd'),
    rgw_data: join(dir, 'rgw'),

    // One copy of everything, on one disk made of memory.
    osd_objectstore: 'memstore',
    memstore_device_bytes: 16 * 2 ** 30,
    mon_allow_pool_size_one: true,
    mon_data_avail_crit: 0,
    osd_crush_chooseleaf_type: 0,
    osd_class_update_on_start: false,
    osd_pool_default_size: 1,
    osd_pool_default_min_size: 1,
    osd_pool_default_pg_num: 1,
    osd_pool_default_pgp_num: 1,
    osd_pool_default_pg_autoscale_mode: 'off',

    // By default each new pool costs start-up a second or more.
    paxos_propose_interval: 0.01,
    paxos_min_wait: 0.001,

    rgw_frontends: `beast endpoint=127.0.0.1:${gatewayPort}`,
    rgw_thread_pool_size: 64,
    debug_rgw: 0,
    rgw_crypt_require_ssl: false,
    rgw_crypt_s3_kms_backend: 'testing',
    rgw_crypt_s3_kms_encryption_keys: `${KMS_KEY_ID}=${randomBytes(32).toString('base64')}`,
    // Give back the memory of deleted objects within seconds, not hours.
    rgw_gc_obj_min_wait: 0,
    rgw_gc_processor_period: 5,
  };
  return `[global]\n${Object.entries(settings)
    .map(([name, value]) => `${name} = ${value}\n`)
    .join('')}`;
}
