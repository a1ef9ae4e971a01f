import { randomBytes } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Keyring } from './auth/keyring';
import { authenticate } from './auth/sigv4';
import { ServiceError } from './errors';
import { errorReply, type Reply, sendReply } from './http/reply';
import { parseRequest, type Request } from './http/request';
import { isPublic } from './operations/acl';
import { refuseChecksumHeaders } from './operations/checksums';
import { type Context, requireBucket, type Service } from './operations/context';
import { findRoute, type Route } from './routes';
import type { Bucket } from './storage/bucket';

function admitAnonymous({ key, query }: Request, route: Route, bucket: Bucket | undefined): void {
  if (!route.publicRead || !isPublic(bucket?.object(key, query.get('versionId')))) {
    throw new ServiceError('AccessDenied', 'Access Denied');
  }
  if ([...query.keys()].some((name) => name.startsWith('response-'))) {
    throw new ServiceError('InvalidRequest', 'An anonymous request cannot override response headers.');
  }
}

function perform(service: Service, keyring: Keyring, request: Request): Reply | Promise<Reply> {
  const route = findRoute(request);
  const bucket = service.storage.buckets.get(request.bucket);
  const region = route.global ? undefined : bucket?.record.region;
  const caller = authenticate(request, { keyring, now: service.now(), region });
  if (!caller) admitAnonymous(request, route, bucket);
  const context: Context = { ...service, request, caller: caller ?? {} };
  if (!route.global) requireBucket(context);
  refuseChecksumHeaders(context);
  return route.operation(context);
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
  try {
    const request = parseRequest(incoming, outgoing, (name) => buckets.has(name));
    reply = await perform(service, keyring, request);
  } catch (error) {
    reply = errorReply(asServiceError(error), requestId);
  }
  // A client that is still sending would otherwise never get round to reading the reply.
  incoming.resume();
  try {
    outgoing.setHeader('x-amz-request-id', requestId);
    outgoing.setHeader('date', new Date(service.now()).toUTCString());
    await sendReply(outgoing, reply, blobs);
  } catch {
    // Once a reply is under way, cutting the connection is the only way to say that it failed.
    outgoing.destroy();
  }
}
