import {
  createPortableHasher,
  MARKER_NAME,
  objectTarget,
  parseMarker,
  type RequestContext,
  type Store,
  type StoreDescription,
  sha256Text,
  type Target,
  TransferError,
} from '@partway/core/portable';
import { callHandler, type HandlerOptions } from './handler-client';
import { PartSender } from './part-sender';
import type { DeclaredFile, StoredObject } from './protocol';

/** The server chooses the real address. A ticket stands for it, in the place of the upload's id. */
const ADDRESS = { bucket: 'granted', key: 'granted' };
const NO_LIMIT = Number.POSITIVE_INFINITY;

function notOffered(): never {
  throw new TransferError('Unsupported', 'The upload handler only takes multipart uploads.');
}

function describe(id: string, partSize: number, resendIsSafe: boolean): StoreDescription {
  return {
    id,
    limits: {
      minPartSize: partSize,
      maxPartSize: partSize,
      // Even an empty file goes by multipart, because only Complete lets the server refuse what was sent.
      maxPutSize: -1,
      maxParts: NO_LIMIT,
      maxObjectSize: NO_LIMIT,
      maxCopySize: 0,
      maxKeySize: NO_LIMIT,
      maxMetadataSize: NO_LIMIT,
      maxPresignTime: 0,
    },
    abilities: {
      needsChecksum: true,
      equalParts: true,
      resendIsSafe,
      partCopy: false,
      conditionalPartCopy: false,
      encryptedCopy: false,
      supportedOptions: [],
    },
  };
}

/** The engine's object target, on a store that is the application's handler and presigned URLs. */
export function presignedTarget(
  handler: HandlerOptions,
  blob: Blob,
  file: DeclaredFile,
  onStored: (object: StoredObject) => void,
): Target {
  const sender = new PartSender(blob);
  let plan = { partSize: 1, resendIsSafe: false };
  let latestTicket = '';
  const stored = (object: StoredObject): StoredObject => {
    onStored(object);
    return object;
  };

  const store: Store = {
    async describe() {
      // Hashed, as either may hold a secret.
      const id = await sha256Text(
        createPortableHasher,
        JSON.stringify([new URL(handler.url, location.href).href, file.data]),
      );
      return describe(id, plan.partSize, plan.resendIsSafe);
    },
    async createUpload({ options }, context) {
      const token = parseMarker(options.metadata?.[MARKER_NAME])?.token ?? '';
      return { uploadId: (await callHandler(handler, 'start', { file, token }, context)).ticket };
    },
    // Each try asks for a URL of its own, which also renews one that has expired.
    async uploadPart({ uploadId: ticket, partNumber, body }, context) {
      const target = await callHandler(
        handler,
        'sign',
        { ticket, partNumber, md5: body.checksums.md5 ?? '' },
        context,
      );
      return { etag: await sender.send(target, body, context), digests: [] };
    },
    listParts({ uploadId: ticket, after }, context) {
      latestTicket = ticket;
      return callHandler(handler, 'list', { ticket, after }, context);
    },
    async completeUpload({ uploadId: ticket, parts }, context) {
      latestTicket = ticket;
      return stored(
        await callHandler(handler, 'complete', { ticket, etags: parts.map((part) => part.etag) }, context),
      );
    },
    async stat(_address, context) {
      const object = stored(await callHandler(handler, 'confirm', { ticket: latestTicket }, context));
      return {
        ...object,
        bucket: ADDRESS.bucket,
        size: blob.size,
        metadata: { [MARKER_NAME]: object.marker },
        archived: false,
      };
    },
    async abortUpload({ uploadId: ticket }, context) {
      await callHandler(handler, 'abort', { ticket }, context);
    },
    read: notOffered,
    put: notOffered,
    delete: notOffered,
    list: notOffered,
    listUploads: notOffered,
  };

  const target = objectTarget(store, ADDRESS, {
    options: {},
    inherits: false,
    keepsTime: false,
    guessType: async () => undefined,
  });
  return {
    ...target,
    async plan(job, reader) {
      plan = await job.requests.run({ operation: 'plan' }, (context: RequestContext) =>
        callHandler(handler, 'plan', { file }, context),
      );
      return target.plan(job, reader);
    },
  };
}
