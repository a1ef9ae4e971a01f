import { s3 } from 'partway/s3';
import { storeConformance } from 'partway/testing';
import { expect, it } from 'vitest';
import { eachServer, servers, setup } from './support/index.js';

eachServer('s3() conforms', (server) => {
  for (const { name, run } of storeConformance()) {
    it(name, async () => {
      const { bucket } = await setup(server);
      const { endpoint, region, credentials } = server;
      expect(await run({ store: s3({ endpoint, region, credentials }), bucket })).toEqual({});
    });
  }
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
