import type { Span } from 'partway';

export function formatRange({ start, end }: Span): string {
  return `bytes=${start}-${end - 1}`;
}

/** `undefined` for a Content-Range that is missing or invalid. */
export function parseContentRange(
  value: string | undefined,
): { span: Span; size: number | undefined } | undefined {
  const [, first, last, total] = /^bytes[ =](\d{1,15})-(\d{1,15})\/(\d{1,15}|\*)$/i.exec(value ?? '') ?? [];
  if (total === undefined) return undefined;
  const span = { start: Number(first), end: Number(last) + 1 };
  const size = total === '*' ? undefined : Number(total);
  return span.start < span.end && span.end <= (size ?? span.end) ? { span, size } : undefined;
}

export function parseLength(value: string | undefined): number | undefined {
  return /^\d{1,15}$/.test(value ?? '') ? Number(value) : undefined;
}
