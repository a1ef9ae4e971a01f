import { createServer } from 'node:http';
import { PutBucketCorsCommand } from '@aws-sdk/client-s3';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, onTestFinished } from 'vitest';
import { createApp } from '../../examples/browser-upload/app.mjs';
import { CHROMIUM, LOOPBACK_ONLY } from '../../scripts/chromium.mjs';
import { listenUntilTestEnds } from './index.js';
import { ownServer, setupClient } from './transfers.js';

let launched: Promise<Browser> | undefined;
afterAll(async () => (await launched)?.close());

/** Chromium on the example's page, with its handler on a bucket of `server`. `rule` changes the CORS rule; `null` leaves it out. */
export async function openExample(server, { rule = {}, ...handlerOptions } = {}) {
  const site = createServer();
  const origin = `http://127.0.0.1:${await listenUntilTestEnds(site)}`;
  const isEmbedded = server.name === 'embedded';
  const t = await setupClient(isEmbedded ? await ownServer({ corsOrigins: rule ? [origin] : [] }) : server);
  if (rule && !isEmbedded) {
    const advised = {
      AllowedOrigins: [origin],
      AllowedMethods: ['PUT'],
      AllowedHeaders: ['content-md5'],
      ExposeHeaders: ['ETag'],
    };
    await t.sdk.send(
      new PutBucketCorsCommand({
        Bucket: t.bucket,
        CORSConfiguration: { CORSRules: [{ ...advised, ...rule }] },
      }),
    );
  }
  const completed = [];
  site.on(
    'request',
    createApp({
      store: t.store,
      bucket: t.bucket,
      onComplete: (upload) => void completed.push(upload),
      onError() {},
      ...handlerOptions,
    }),
  );

  launched ??= chromium.launch({ executablePath: CHROMIUM, args: [...LOOPBACK_ONLY, '--disable-gpu'] });
  // A context has storage and locks of its own.
  const context = await (await launched).newContext();
  onTestFinished(() => context.close());
  const page = await context.newPage();
  await page.goto(origin);
  return {
    ...t,
    origin,
    page,
    completed,
    pick: (file) => page.setInputFiles('#picker', file),
    reaches: (state) => page.waitForSelector(`li:last-child[data-state=${state}]`),
    detail: () => page.textContent('li:last-child .detail'),
  };
}
