import { refuseMisplaced } from '@partway/core';
import { TransferError } from 'partway';
import { bareCause } from '../http/failures';
import { checkCredentialText } from '../rest/headers';

export interface Credentials {
  accessKeyId: string;
  secretAccessKey: string;
  /** The token of temporary (STS) credentials. */
  sessionToken?: string;
  /** When given, a callback is asked again shortly before this time. */
  expiration?: Date;
}

/** Keys, or a callback that is asked again when they expire. */
export type CredentialSource = Credentials | (() => Credentials | Promise<Credentials>);

const RENEW_AHEAD = 60_000;

/** The names of the variables that hold the key, the secret and the token. */
export type CredentialVariables = [id: string, secret: string, token: string];

/** Asks a source for credentials no more often than needed. */
export class CredentialCache {
  private current: Promise<Credentials> | undefined;
  private renewAt = Number.POSITIVE_INFINITY;
  private hadAny = false;

  constructor(
    private readonly source: CredentialSource | undefined,
    private readonly variables: CredentialVariables,
  ) {}

  get(): Promise<Credentials> {
    if (Date.now() >= this.renewAt) this.forget();
    this.current ??= this.fetch().catch((error: unknown) => {
      this.forget();
      throw error;
    });
    return this.current;
  }

  forget(): void {
    this.current = undefined;
    this.renewAt = Number.POSITIVE_INFINITY;
  }

  private async fetch(): Promise<Credentials> {
    const [accessKeyId = '', secretAccessKey = '', sessionToken] = this.variables.map(
      (name) => process.env[name] || undefined,
    );
    const { source = { accessKeyId, secretAccessKey, sessionToken } } = this;
    const found = await (async () => (typeof source === 'function' ? source() : source))().catch(
      (error: unknown) => {
        const cause = bareCause(error);
        throw new TransferError(
          this.hadAny ? 'CredentialsExpired' : 'NoCredentials',
          `The credentials callback failed: ${cause.message}`,
          { cause, retryable: this.hadAny },
        );
      },
    );
    if (!found?.accessKeyId || !found.secretAccessKey) {
      throw new TransferError(
        'NoCredentials',
        `No credentials were found. Set ${this.variables[0]} and ${this.variables[1]}, or pass credentials.`,
      );
    }
    checkCredentialText(found.accessKeyId, found.secretAccessKey, found.sessionToken);
    this.hadAny = true;
    const left = (found.expiration?.getTime() ?? Number.POSITIVE_INFINITY) - Date.now();
    this.renewAt = Date.now() + Math.max(left / 2, left - RENEW_AHEAD);
    return found;
  }
}

/** Vendors' SDKs take keys at the top level. Ignoring them would sign with those of the environment. */
export function refuseLooseKeys(options: object): void {
  const names = [
    'accessKeyId',
    'secretAccessKey',
    'accessKeySecret',
    'accessKey',
    'secretKey',
    'access_key_id',
  ];
  refuseMisplaced(options, names, 'is not read. Give credentials: { accessKeyId, secretAccessKey }');
}
