import { END_OPTIONS, only } from '@partway/core';
import {
  type ContentOptions,
  type FileWriteOptions,
  type RemoteSource,
  type RequestOptions,
  type Transfer,
  TransferClient,
  type TransferOptions,
  type TransferResult,
} from 'partway';
import { Connection, type UrlOptions } from './connection';
import { parseLink } from './link';
import { probe, type UrlInfo } from './probe';
import { type UrlSourceOptions, urlSource } from './source';

export type { NetworkOptions } from '@partway/wire';
export type { FreshLink, UrlOptions } from './connection';

export type { UrlInfo } from './probe';
export { type UrlSourceOptions, urlSource } from './source';

export interface ProbeUrlOptions extends UrlOptions, RequestOptions {
  /** The client whose options and budgets apply. Default: a new one. */
  client?: TransferClient;
}

export interface DownloadUrlOptions
  extends ProbeUrlOptions,
    UrlSourceOptions,
    ContentOptions,
    FileWriteOptions,
    TransferOptions {
  /** The path to write. In one that ends in `/`, the file gets the server's name for it. Default: the working folder. */
  file?: string;
}

export interface DownloadUrlResult extends TransferResult {
  /** The absolute path of the file. */
  file: string;
}

/** Downloads a URL to a file. After a failure or a crash, the same call carries on, also with a new link to the same content. */
export function downloadUrl(options: DownloadUrlOptions): Transfer<DownloadUrlResult> {
  const { client = new TransferClient(), file = './' } = options;
  // Made when it is opened, so that a bad URL rejects the transfer like any other bad input.
  const source: RemoteSource = { id: 'url:', open: async (context) => urlSource(options).open(context) };
  const rest = Object.entries(options).filter(([name]) => !END_OPTIONS.includes(name));
  return client.transfer({
    ...Object.fromEntries(rest),
    from: { source, ...only(options, ['range', 'sha256', 'sha1', 'md5']) },
    to: { file, ...only(options, ['useTempFile', 'overwrite', 'followSymlink', 'keepModifiedTime']) },
  }) as Transfer<DownloadUrlResult>;
}

/** Finds a URL's size, name, type and range support. It fetches its first KiB at most. */
export async function probeUrl(options: ProbeUrlOptions): Promise<UrlInfo> {
  const { client = new TransferClient() } = options;
  const { url } = parseLink(options.url);
  const connection = new Connection(options);
  try {
    const {
      whole,
      fingerprint: _fingerprint,
      ...info
    } = await client.request(options, 'probe', (context) =>
      probe(connection, url, context, async () => false),
    );
    whole?.body.destroy();
    return info;
  } finally {
    connection.http.close();
  }
}
