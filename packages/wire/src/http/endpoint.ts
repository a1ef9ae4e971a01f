import { isIP } from 'node:net';
import { TransferError } from 'partway';

/** Reads an endpoint as people write it; one without a scheme is HTTPS. */
export function parseEndpoint(endpoint: string | URL): URL {
  const text = String(endpoint).trim();
  const full = text.includes('://') ? text : `https://${text}`;
  const url = URL.canParse(full) ? new URL(full) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !url.username && !url.password && !url.search) return url;
  // The text is not repeated, as it may hold a password.
  throw new TransferError(
    'InvalidArgument',
    'The endpoint must be a URL such as "https://host:9000", with no user, password or query.',
  );
}

/** No bucket name can go in front of an IP address, `localhost` or a bare machine name. */
export function needsPathStyle({ hostname }: URL): boolean {
  return isIP(hostname.replace(/^\[|\]$/g, '')) !== 0 || !hostname.includes('.');
}

export function formatEndpoint({ origin, pathname }: URL): string {
  return origin + pathname.replace(/\/$/, '');
}
