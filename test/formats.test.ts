import { cp, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { TransferClient } from 'partway';
import { TransferManager } from 'partway/queue';
import { describe, expect, it, onTestFinished } from 'vitest';
import { BYTES, createScene, FOLDER, PART } from './formats/scene.mjs';
import { repositoryRoot } from './support/index.js';

const SAMPLES = join(repositoryRoot, 'test/formats/1');

/** Each sample was stopped after two parts. */
async function arrange() {
  const clear = () => rm(FOLDER, { recursive: true, force: true });
  await clear().then(() => mkdir(FOLDER));
  onTestFinished(clear);
  const scene = createScene();
  const client = new TransferClient();
  await client.uploadStream({ ...scene.source, body: BYTES });
  const upload = await client.multipart.initiate(scene.target);
  for (const partNumber of [1, 2]) {
    const body = BYTES.subarray((partNumber - 1) * PART, partNumber * PART);
    await client.multipart.uploadPart({ ...upload, store: scene.stores.two, partNumber, body });
  }
  return { ...scene, client, stored: () => buffer(client.downloadStream(scene.target)) };
}

describe('files of format 1', () => {
  it.each(['upload', 'download', 'copy'])('resume an unfinished %s', async (kind) => {
    const { client, calls, stored } = await arrange();
    const checkpointFile = join(FOLDER, 'checkpoint');
    await cp(join(SAMPLES, `${kind}.checkpoint`), checkpointFile);
    const temp = /"temp":"(.*?)"/.exec(await readFile(checkpointFile, 'utf8'))?.[1];
    if (temp) await writeFile(join(FOLDER, temp), BYTES.subarray(0, 2 * PART));
    const { resumedBytes, file } = await client.transfer({ ...calls[kind], checkpointFile });
    expect([resumedBytes, await (file ? readFile(file) : stored())]).toEqual([2 * PART, BYTES]);
  });

  it('open as a queue, whose paused item carries on', async () => {
    const { client, stores, stored } = await arrange();
    const dir = join(FOLDER, 'queue');
    await cp(join(SAMPLES, 'queue'), dir, { recursive: true });
    const sent = [];
    const { uploadPart } = stores.two;
    stores.two.uploadPart = (request, context) =>
      sent.push(request.partNumber) && uploadPart(request, context);
    const manager = new TransferManager({ dir, client, stores: (name) => stores[name] });
    onTestFinished(() => manager.close());
    const items = await manager.list();
    expect(items).toMatchObject([
      { kind: 'copy', state: 'paused', priority: 2, createdAt: expect.any(Date) },
    ]);
    await manager.resume(items[0].id);
    await manager.run().then(() => manager.idle());
    expect([sent, await stored()]).toEqual([[3, 4], BYTES]);
  });
});
