import {
  BasicTracerProvider,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from '@opentelemetry/sdk-trace-base';
import { storeConformance } from 'partway/testing';
import { describe, expect, it, onTestFinished } from 'vitest';
import { memoryStore } from '../examples/memory-store.mjs';
import { traceTransfers } from '../examples/open-telemetry.mjs';
import { failure, PART, setupClient } from './support/transfers.js';

describe('the example adapter', () => {
  it.each(storeConformance())('$name', async ({ name, run }) => {
    const { skipped } = await run({ store: memoryStore('example', ['bucket']), bucket: 'bucket' });
    expect(skipped !== undefined).toBe(/^copies|^keeps tags/.test(name));
  });
});

it('the OpenTelemetry example makes spans of transfers, parts and retries', async () => {
  const exporter = new InMemorySpanExporter();
  onTestFinished(
    traceTransfers(
      new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).getTracer('test'),
    ),
  );
  const t = await setupClient(undefined, { taskNum: 1 });
  const { call } = await t.localFile(PART + 1);
  t.proxy.inject({ partNumber: 2 }, { type: 'answer', status: 500 }, { times: 1 });
  await t.client.uploadFile(call);
  await failure(t.client.downloadFile({ ...call, key: 'missing' }));

  const spans = exporter.getFinishedSpans();
  expect(spans.map(({ name, attributes, status }) => [name, attributes.partNumber, status.message])).toEqual([
    ['partway.part', 1, undefined],
    ['partway.part', 2, 'ServerError'],
    ['partway.part', 2, undefined],
    ['partway.transfer', undefined, undefined],
    ['partway.transfer', undefined, 'NoSuchKey'],
  ]);
  expect(spans[0].parentSpanContext.spanId).toBe(spans[3].spanContext().spanId);
  expect(spans[3]).toMatchObject({
    attributes: { size: PART + 1, source: `file:${call.file}` },
    events: [{ name: 'retry' }],
  });
});
