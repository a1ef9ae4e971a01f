import { abortable, maskUrl } from '@partway/core';
import { bareCause, type Headers, HttpClient, type NetworkOptions } from '@partway/wire';
import { type RequestContext, TransferError } from 'partway';
import { EXPIRY_STATUSES, follow, type Link, parseLink, type Reply, refusal } from './link';

/** A new link. Headers go to it only if it has the old one's origin, or brings its own. */
export type FreshLink = string | URL | { url: string | URL; headers?: Record<string, string> };

export interface UrlOptions extends NetworkOptions {
  /** A user and password in it are sent as Basic authentication. */
  url: string | URL;
  /**
   * They are sent to the URL's own origin only, apart from `User-Agent`, `Accept` and `Accept-Language`.
   * Default: none.
   */
  headers?: Record<string, string>;
  /** Asked for a new link to the same content when this one has expired. Default: none. */
  refreshUrl?: () => FreshLink | undefined | Promise<FreshLink | undefined>;
}

/** Requests to one link, which remember where it leads and get it renewed when it expires. */
export class Connection {
  readonly http: HttpClient;
  private link: Link;
  private location: URL;
  private renewing: Promise<void> | undefined;

  constructor(private readonly options: UrlOptions) {
    this.http = new HttpClient(options);
    this.link = parseLink(options.url, options.headers);
    this.location = this.link.url;
  }

  /** Resolves to a 2xx or a 416. `workedBefore` decides whether a refusal is an expired link. */
  async get(
    headers: Headers,
    context: RequestContext,
    workedBefore: () => Promise<boolean> = async () => true,
  ): Promise<Reply> {
    const { link, location } = this;
    let reply = await follow(this.http, link, location, headers, context);
    const askAgain = async (): Promise<void> => {
      reply.body.destroy();
      reply = await follow(this.http, this.link, this.link.url, headers, context);
    };
    const isExpired = (): boolean => EXPIRY_STATUSES.includes(reply.status);
    // Where a link led may expire while the link itself still gives out fresh places.
    if (isExpired() && location !== link.url) await askAgain();
    if (isExpired() && this.options.refreshUrl) {
      reply.body.destroy();
      if (this.link === link) await abortable(this.renew(), context.signal);
      if (this.link !== link) await askAgain();
    }
    if (reply.status < 300 || reply.status === 416) {
      this.location = reply.url;
      return reply;
    }
    const error = refusal(reply);
    if (!isExpired() || !(await workedBefore())) throw error;
    const message = `The link ${maskUrl(this.link.url)} has expired (${reply.status}). Give a new link to the same content, and it carries on.`;
    throw new TransferError('LinkExpired', message, { status: reply.status });
  }

  /** All requests that found the old link dead share one call. */
  private renew(): Promise<void> {
    const ask = async (): Promise<void> => {
      const fresh = await this.options.refreshUrl?.();
      if (!fresh) return;
      const { url, headers } =
        typeof fresh === 'string' || fresh instanceof URL ? { url: fresh, headers: undefined } : fresh;
      const isSameOrigin = parseLink(url).url.origin === this.link.url.origin;
      this.link = parseLink(url, headers ?? (isSameOrigin ? this.link.headers : {}));
      this.location = this.link.url;
    };
    this.renewing ??= ask()
      .catch((error: unknown) => {
        const cause = bareCause(error);
        throw new TransferError(
          'LinkExpired',
          `The link has expired, and refreshUrl failed: ${cause.message}`,
          { cause },
        );
      })
      .finally(() => {
        this.renewing = undefined;
      });
    return this.renewing;
  }
}
