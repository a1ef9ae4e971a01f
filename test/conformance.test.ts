import { s3 } from 'partway/s3';
import { storeConformance } from 'partway/testing';
import { describe, expect, it } from 'vitest';
import { ADAPTERS, adaptersOn } from './support/adapters.js';
import { eachServer, servers, setup } from './support/index.js';

eachServer('adapters conform', (server) => {
  const { endpoint, region, credentials } = server;
  // Ceph speaks OBS's V2 signature, but keeps its own smallest part.
  const ownLimits = server.name === 'ceph' && { limits: { minPartSize: 5 * 1024 * 1024 } };
  describe.each(adaptersOn(server))('%s', (adapter) => {
    for (const { name, run } of storeConformance()) {
      it(name, async () => {
        const { bucket } = await setup(server);
        expect(
          await run({
            store: ADAPTERS[adapter].open({ endpoint, region, credentials, ...ownLimits }),
            bucket,
          }),
        ).toEqual({});
      });
    }
  });
});

it('fails a store that ignores conditions', async () => {
  const { bucket } = await setup();
  const { endpoint, region, credentials } = servers[0];
  const real = s3({ endpoint, region, credentials });
  const store = {
    ...real,
    read: ({ ifMatch: _dropped, ...request }, context) => real.read(request, context),
  };
  const conditions = storeConformance().find(({ name }) => name.includes('conditions'));
  await expect(conditions.run({ store, bucket })).rejects.toThrow('Missing expected rejection');
});
