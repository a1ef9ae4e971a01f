import { Agent } from 'node:http';
import { Client } from 'minio';
import { minio } from 'partway/minio';
import { obs } from 'partway/obs';
import { oss } from 'partway/oss';
import { s3 } from 'partway/s3';

/** Reaches any host name on loopback, so that buckets can be in the host. */
export function loopbackAgent() {
  return new Agent({
    lookup: (_host, { all }, done) =>
      done(null, all ? [{ address: '127.0.0.1', family: 4 }] : '127.0.0.1', 4),
  });
}

const minioOptions = ({ endpoint, region, credentials }) => ({
  endPoint: new URL(endpoint).hostname,
  port: Number(new URL(endpoint).port),
  useSSL: endpoint.startsWith('https'),
  region,
  accessKey: credentials.accessKeyId,
  secretKey: credentials.secretAccessKey,
});

/** Each makes a store from `{ endpoint, region, credentials }`. */
export const ADAPTERS = {
  s3: { open: (server) => s3(server) },
  minio: { open: (server) => minio(minioOptions(server)) },
  'minio with a client': { open: (server) => minio({ client: new Client(minioOptions(server)) }) },
  oss: { on: ['embedded'], open: (server) => oss(server) },
  obs: {
    on: ['embedded'],
    open: (server) =>
      obs({
        ...server,
        endpoint: server.endpoint.replace('127.0.0.1', 'obs.localhost'),
        agent: loopbackAgent(),
      }),
  },
  'obs in V2': { on: ['embedded', 'ceph'], open: (server) => obs(server) },
};

export function adaptersOn(server) {
  return Object.keys(ADAPTERS).filter((name) => ADAPTERS[name].on?.includes(server.name) ?? true);
}
