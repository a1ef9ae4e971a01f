// Turns Partway's diagnostics channels into OpenTelemetry spans: one for each transfer, with a child for each try at a part.
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { context, SpanStatusCode, trace } from '@opentelemetry/api';

/** Returns the function that stops it. */
export function traceTransfers(tracer = trace.getTracer('partway')) {
  const transfers = new Map();
  const end = (span, error) => {
    if (error) span.setStatus({ code: SpanStatusCode.ERROR, message: error });
    span.end();
  };
  const listeners = Object.entries({
    'partway:transfer'({ transferId, phase, error, ...attributes }) {
      if (phase === 'start') return transfers.set(transferId, tracer.startSpan('partway.transfer'));
      const span = transfers.get(transferId);
      transfers.delete(transferId);
      if (span) end(span.setAttributes(attributes), error);
    },
    'partway:part'({ transferId, duration, error, ...attributes }) {
      if (!transfers.has(transferId)) return;
      const parent = trace.setSpan(context.active(), transfers.get(transferId));
      end(
        tracer.startSpan('partway.part', { attributes, startTime: new Date(Date.now() - duration) }, parent),
        error,
      );
    },
    'partway:retry': ({ transferId, ...attributes }) =>
      transfers.get(transferId)?.addEvent('retry', attributes),
  });
  for (const [name, listener] of listeners) subscribe(name, listener);
  return () => {
    for (const [name, listener] of listeners) unsubscribe(name, listener);
  };
}
