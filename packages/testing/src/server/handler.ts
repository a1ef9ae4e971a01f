import { randomBytes } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Keyring } from './auth/keyring';
import { authenticate } from './auth/sigv4';
import { OBS_API_VERSION, obsVendor } from './dialects/obs';
import { ossVendor } from './dialects/oss';
import type { Vendor } from './dialects/vendor';
import { ServiceError } from './errors';
import { errorReply, type Reply, sendReply } from './http/reply';
import { parseRequest, type Request } from './http/request';
import { isPublic } from './operations/acl';
import { refuseChecksumHeaders } from './operations/checksums';
import { type Context, requireBucket, type Service } from './operations/context';
import { findRoute, type Route } from './routes';
import type { Bucket } from './storage/bucket';

const VENDOR_MIN_PART = 100 * 1024;

function admitAnonymous({ key, query }: Request, route: Route, bucket: Bucket | undefined): void {
  if (!route.publicRead || !isPublic(bucket?.object(key, query.get('versionId')))) {
    throw new ServiceError('AccessDenied', 'Access Denied');
  }
  if ([...query.keys()].some((name) => name.startsWith('response-'))) {
    throw new ServiceError('InvalidRequest', 'An anonymous request cannot override response headers.');
  }
}

function perform(
  service: Service,
  keyring: Keyring,
  request: Request,
  vendor: Vendor | undefined,
): Reply | Promise<Reply> {
  const bucket = service.storage.buckets.get(request.bucket);
  const check = { keyring, now: service.now() };
  // A vendor's signature covers its own words, so it is checked before they are translated.
  vendor?.authenticate(request, { ...check, region: bucket?.record.region });
  vendor?.translateRequest(request);
  const route = findRoute(request);
  const caller = vendor
    ? {}
    : authenticate(request, { ...check, region: route.global ? undefined : bucket?.record.region });
  if (!caller) admitAnonymous(request, route, bucket);
  const limits = vendor
    ? { ...service.limits, minPartSize: Math.min(service.limits.minPartSize, VENDOR_MIN_PART) }
    : service.limits;
  const context: Context = { ...service, limits, request, caller: caller ?? {} };
  if (!route.global) requireBucket(context);
  refuseChecksumHeaders(context);
  return route.operation(context);
}

function vendorOf(request: Request): Vendor | undefined {
  return ossVendor(request) ?? obsVendor(request);
}

function asServiceError(error: unknown): ServiceError {
  if (error instanceof ServiceError) return error;
  return new ServiceError('InternalError', error instanceof Error ? error.message : String(error));
}

/** Answers one request. Never rejects. */
export async function handleRequest(
  service: Service,
  keyring: Keyring,
  incoming: IncomingMessage,
  outgoing: ServerResponse,
): Promise<void> {
  const { buckets, blobs } = service.storage;
  const requestId = randomBytes(8).toString('hex').toUpperCase();
  let reply: Reply;
  let vendor: Vendor | undefined;
  try {
    const request = parseRequest(incoming, outgoing, (name) => buckets.has(name));
    vendor = vendorOf(request);
    reply = request.query.has('apiversion')
      ? OBS_API_VERSION
      : await perform(service, keyring, request, vendor);
    if (vendor) reply = await vendor.translateReply(reply, request);
  } catch (error) {
    const refusal = asServiceError(error);
    reply = errorReply(vendor?.translateError(refusal) ?? refusal, requestId);
  }
  // A client that is still sending would otherwise never get round to reading the reply.
  incoming.resume();
  try {
    outgoing.setHeader(`${vendor?.prefix ?? 'x-amz-'}request-id`, requestId);
    outgoing.setHeader('date', new Date(service.now()).toUTCString());
    await sendReply(outgoing, reply, blobs);
  } catch {
    // Once a reply is under way, cutting the connection is the only way to say that it failed.
    outgoing.destroy();
  }
}
