import { ServiceError } from '../errors';
import type { ServerCredentials } from '../options';

/** The keys that the server accepts, whichever signature they are used with. */
export class Keyring {
  private readonly entries = new Map<string, ServerCredentials & { expired: boolean }>();

  add(credentials: ServerCredentials): void {
    this.entries.set(credentials.accessKeyId, { ...credentials, expired: false });
  }

  expire(accessKeyId: string): void {
    const entry = this.entries.get(accessKeyId);
    if (!entry) throw new Error(`The server has no access key "${accessKeyId}" to expire.`);
    entry.expired = true;
  }

  secretFor(accessKeyId: string, sessionToken: string | undefined): string {
    const entry = this.entries.get(accessKeyId);
    if (!entry || (entry.sessionToken && !sessionToken)) {
      throw new ServiceError('InvalidAccessKeyId', 'The access key id does not exist in our records.');
    }
    if ((entry.sessionToken ?? '') !== (sessionToken ?? '')) {
      throw new ServiceError('InvalidToken', 'The provided token is malformed or otherwise invalid.');
    }
    if (entry.expired) throw new ServiceError('ExpiredToken', 'The provided token has expired.');
    return entry.secretAccessKey;
  }
}
