import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { type Credentials, needsPathStyle, parseEndpoint } from '@partway/wire';
import type { S3Options } from './options';

/** Any other variable of the SDK's might change where a request goes, or who signs it. */
const UNDERSTOOD =
  /^AWS_(ACCESS_KEY_ID|SECRET_ACCESS_KEY|SESSION_TOKEN|REGION|ENDPOINT_URL|CA_BUNDLE|CONFIG_FILE|SHARED_CREDENTIALS_FILE|EC2_METADATA_DISABLED|SDK_JS_\w+_WARNING_DISABLED)$/;

export interface PlainSettings {
  endpoint: URL;
  credentials: Credentials;
}

function hasAwsFiles(): boolean {
  const { AWS_CONFIG_FILE, AWS_SHARED_CREDENTIALS_FILE } = process.env;
  try {
    return [
      AWS_CONFIG_FILE || join(homedir(), '.aws', 'config'),
      AWS_SHARED_CREDENTIALS_FILE || join(homedir(), '.aws', 'credentials'),
    ].some((path) => path.startsWith('~') || existsSync(path));
  } catch {
    // The user has no home folder that we can find, and the SDK may know better.
    return true;
  }
}

/**
 * Loading the AWS SDK takes longer than all the rest of a start. With fixed keys, a path-style endpoint and
 * no other AWS settings, it has nothing to work out. Absent in every other case.
 */
export function plainSettings(options: S3Options): PlainSettings | undefined {
  const { env } = process;
  const {
    credentials = {
      accessKeyId: env.AWS_ACCESS_KEY_ID ?? '',
      secretAccessKey: env.AWS_SECRET_ACCESS_KEY ?? '',
      sessionToken: env.AWS_SESSION_TOKEN,
    },
  } = options;
  const given = options.endpoint || env.AWS_ENDPOINT_URL;
  if (!given || options.client || options.profile || options.anonymous) return undefined;
  if (typeof credentials === 'function' || !credentials?.accessKeyId || !credentials.secretAccessKey)
    return undefined;
  if (Object.keys(env).some((name) => name.startsWith('AWS_') && !UNDERSTOOD.test(name))) return undefined;
  const endpoint = parseEndpoint(given);
  const isPathStyle = options.forcePathStyle ?? needsPathStyle(endpoint);
  return isPathStyle && !hasAwsFiles() ? { endpoint, credentials: { ...credentials } } : undefined;
}
