import {
  checkAddress,
  checkObject,
  checkOptionsSupported,
  checkStore,
  createHasher,
  fitPartSize,
  formatMarker,
  hasCode,
  invalid,
  MARKER_NAME,
  parseLongDuration,
  placeOf,
  writeOptions,
} from '@partway/core';
import { type ErrorCode, formatSize, parseSize, type RequestContext, TransferError } from 'partway';
import type { Refusal } from '../../browser/src/protocol';
import { GrantedUpload } from './granted-upload';
import { declaredFile, type Fields, hex, readFields } from './input';
import { GRANT_OPTIONS, type UploadGrant, type UploadHandlerOptions, type UploadQuestion } from './options';
import { malformed, noSuchUpload, Refused } from './refusal';
import { Tickets } from './tickets';

const SHORTEST_SECRET = 32;
const STORE_TIMEOUT = 120_000;
const ON_AN_UPLOAD = ['sign', 'list', 'complete', 'confirm', 'abort'] as const;
/** Answers of the store that are about the caller's upload, and no fault of the server. */
const CALLERS_BUSINESS: Partial<Record<ErrorCode, number>> = {
  NoSuchUpload: 404,
  NoSuchKey: 404,
  InvalidPart: 409,
  TooLarge: 413,
};

export type UploadHandler = (request: Request) => Promise<Response>;

function storeContext(): RequestContext {
  return { signal: AbortSignal.timeout(STORE_TIMEOUT), attempt: 1, touch() {}, delivered() {} };
}

class Uploads {
  private readonly tickets: Tickets;
  private readonly partSize: number | undefined;
  private readonly expiresIn: number;

  constructor(private readonly options: UploadHandlerOptions) {
    checkObject(options, 'options');
    const { store, secret, authorize, partSize, expiresIn = '15m' } = options;
    if (!checkStore(store).presign) throw invalid('The store must be able to presign URLs.');
    if (typeof authorize !== 'function')
      throw invalid('authorize must be a function that decides who may upload what.');
    if (typeof secret !== 'string' || secret.length < SHORTEST_SECRET)
      throw invalid(`secret must be a random string of at least ${SHORTEST_SECRET} characters.`);
    this.tickets = new Tickets(secret);
    this.partSize = partSize === undefined ? undefined : parseSize(partSize, 'partSize');
    this.expiresIn = parseLongDuration(expiresIn, 'expiresIn', 1000);
  }

  async answer(request: Request): Promise<object> {
    const fields = await readFields(request);
    if (fields.action === 'plan' || fields.action === 'start')
      return this.begin(request, fields.action, fields);
    const action = ON_AN_UPLOAD.find((name) => name === fields.action);
    if (!action) throw malformed('The action is unknown.');
    const ticket = this.tickets.open(fields.ticket);
    const { file } = ticket;
    const { bucket, key } = ticket.upload;
    const grant = await this.authorize({ request, action, file, upload: { bucket, key } });
    if (grant.owner !== ticket.owner) throw noSuchUpload();

    const upload = new GrantedUpload(this.options.store, ticket, storeContext());
    if (action === 'sign') return upload.sign(fields, this.expiresIn);
    if (action === 'list') return upload.list(fields);
    if (action === 'abort') return upload.abort();
    const object = await (action === 'complete' ? upload.complete(fields) : upload.confirm());
    await this.options.onComplete?.({
      request,
      file,
      bucket,
      key,
      etag: object.etag,
      versionId: object.versionId,
    });
    return object;
  }

  private async authorize(question: UploadQuestion): Promise<UploadGrant> {
    const grant = await this.options.authorize(question);
    if (!grant) throw new Refused(403, 'AccessDenied', 'This upload is not allowed.');
    const most = parseSize(grant.maxSize, 'The maxSize that authorize returns', 0);
    if (question.file.size > most && question.action !== 'abort')
      throw new Refused(413, 'TooLarge', `The file is larger than the ${formatSize(most)} allowed.`);
    return grant;
  }

  private async begin(request: Request, action: 'plan' | 'start', fields: Fields): Promise<object> {
    const { store } = this.options;
    const file = declaredFile(fields.file);
    const token = action === 'start' ? hex(fields.token, 'token', 20) : '';
    const grant = await this.authorize({ request, action, file });
    const { limits, abilities } = await store.describe();
    const partSize = fitPartSize(file.size, this.partSize, limits);
    if (action === 'plan') return { partSize, resendIsSafe: abilities.resendIsSafe };

    const address = checkAddress(grant, limits);
    const options = writeOptions(grant);
    const misplaced = Object.keys(options).find((name) => !GRANT_OPTIONS.some((allowed) => allowed === name));
    if (misplaced) throw invalid(`authorize returned ${misplaced}, which a browser upload cannot honour.`);
    checkOptionsSupported(options, abilities);
    const marker = formatMarker({ token, place: await placeOf(createHasher, address), shape: { partSize } });
    options.metadata = { ...options.metadata, [MARKER_NAME]: marker };
    const { uploadId, encryption = options.encryption } = await store.createUpload(
      { ...address, options },
      storeContext(),
    );
    return {
      ticket: this.tickets.seal({
        upload: { ...address, uploadId },
        file,
        partSize,
        marker,
        owner: grant.owner,
        encryption,
      }),
    };
  }

  /** Other errors can name buckets, endpoints and the application's insides, so the caller gets only their kind. */
  refusalFor(error: unknown): Refused {
    if (error instanceof Refused) return error;
    const isKnown = error instanceof TransferError;
    const status = isKnown && CALLERS_BUSINESS[error.code];
    if (isKnown && status)
      return new Refused(status, error.code, `The store refused the upload (${error.code}).`);
    (this.options.onError ?? console.error)(error);
    const code = hasCode(error, 'AccessDenied', 'Throttled') ? error.code : 'ServerError';
    return new Refused(
      500,
      code,
      "The upload failed on the server; the server's log says why.",
      !isKnown || error.retryable,
    );
  }
}

/** Makes the server half of `partway/browser`. It keeps no state, and no file bytes pass through it. */
export function createUploadHandler(options: UploadHandlerOptions): UploadHandler {
  const uploads = new Uploads(options);
  const headers = { 'cache-control': 'no-store', allow: 'POST' };
  return (request) =>
    uploads.answer(request).then(
      (reply) => Response.json(reply, { headers }),
      (error: unknown) => {
        const { status, code, message, retryable } = uploads.refusalFor(error);
        return Response.json({ error: { code, message, retryable } } satisfies Refusal, { status, headers });
      },
    );
}
