import type { ErrorCode } from 'partway';

/** A failure whose text is meant for the caller. */
export class Refused extends Error {
  constructor(
    readonly status: number,
    readonly code: ErrorCode,
    message: string,
    readonly retryable = false,
  ) {
    super(message);
  }
}

export function malformed(message: string, status = 400): Refused {
  return new Refused(status, 'InvalidArgument', message);
}

export function noSuchUpload(): Refused {
  return new Refused(404, 'NoSuchUpload', 'There is no such upload. Start it again.');
}
