import type { IncomingHttpHeaders } from 'node:http';
import type { ProxiedRequest } from './request.js';

/** How a connection fails: a TCP reset, a clean close, or staying open with nothing more sent or read. */
export type Ending = 'reset' | 'close' | 'silence';

/** Headers to set (a string) or remove (`null`), or a function that works them out from the present ones. */
export type HeaderChanges =
  Record<string, string | null> | ((headers: Readonly<IncomingHttpHeaders>) => Record<string, string | null>);

/** Milliseconds to wait, or a promise to wait for. */
export type Delay = { ms: number } | { until: PromiseLike<unknown> };

export type Fault =
  /** Answers without forwarding. */
  | {
      type: 'answer';
      status: number;
      /** Makes the body an S3 `<Error>` document with this code. */
      code?: string;
      /** The document's message. Default: a note that the error was injected. */
      message?: string;
      /** Bytes of white space before the `<Error>` element, as in S3's slow 200 replies. Default 0. */
      padding?: number;
      headers?: Record<string, string>;
      /** Used in place of an error document. Default: empty. */
      body?: string | Uint8Array;
      /** Answers before reading the request's body, with no `100 Continue`. Default false. */
      early?: boolean;
    }
  /**
   * Fails the connection once `after` bytes of that body have passed; a shorter body is left alone.
   * A request cut after 0 bytes never reaches the target. A reset may lose bytes still on their way.
   */
  | { type: 'cutRequest' | 'cutReply'; after: number; how: Ending }
  /** Lets the target carry out the request, then fails the connection in place of replying. */
  | { type: 'dropReply'; how: Ending }
  /** Holds the request before the target sees it, or the reply before the client does. */
  | ({ type: 'delayRequest' | 'delayReply' } & Delay)
  /** Inverts the body byte at offset `at`. */
  | { type: 'flipRequestByte' | 'flipReplyByte'; at: number }
  | {
      type: 'rewriteRequest';
      headers: HeaderChanges;
      /** Renews a Signature Version 4 `Authorization` header, which changing a signed header would void. */
      signWith?: { secretAccessKey: string };
    }
  | {
      type: 'rewriteReply';
      status?: number;
      headers?: HeaderChanges;
      /** Given the whole body, returns the one to send. `Content-Length` is adjusted. */
      body?: (body: Buffer) => string | Uint8Array;
    };

/** Fields that a request must all have, or a test that is run once, when its headers arrive. */
export type RequestMatch =
  | Partial<Pick<ProxiedRequest, 'operation' | 'method' | 'partNumber'>>
  | ((request: ProxiedRequest) => boolean);

export interface FaultHandle {
  /** How many requests the fault has been given to. */
  readonly hits: number;
  /** Spares later requests. Those already hit are not released. */
  remove(): void;
}

/** The faults that one request suffers, by type. */
export type FaultPlan = { [Type in Fault['type']]?: Fault & { type: Type } };

interface Rule {
  match: RequestMatch;
  fault: Fault;
  times: number;
  hits: number;
}

const FINAL_FAULTS: ReadonlySet<Fault['type']> = new Set(['answer', 'cutRequest', 'cutReply', 'dropReply']);

export class FaultRules {
  readonly #rules = new Set<Rule>();

  add(match: RequestMatch, fault: Fault, times: number): FaultHandle {
    const rule: Rule = { match, fault, times, hits: 0 };
    this.#rules.add(rule);
    return {
      get hits(): number {
        return rule.hits;
      },
      remove: () => void this.#rules.delete(rule),
    };
  }

  clear(): void {
    this.#rules.clear();
  }

  /** Faults that cannot share a request take turns, oldest first, so a test can script a series of failures. */
  planFor(request: ProxiedRequest): FaultPlan {
    const chosen = new Map<string, Fault>();
    for (const rule of this.#rules) {
      const slot = FINAL_FAULTS.has(rule.fault.type) ? 'final' : rule.fault.type;
      if (chosen.has(slot) || rule.hits >= rule.times || !matches(rule.match, request)) continue;
      rule.hits++;
      chosen.set(slot, rule.fault);
    }
    return Object.fromEntries([...chosen.values()].map((fault) => [fault.type, fault]));
  }
}

function matches(match: RequestMatch, request: ProxiedRequest): boolean {
  if (typeof match === 'function') return match(request);
  return (['operation', 'method', 'partNumber'] as const).every(
    (field) => match[field] === undefined || match[field] === request[field],
  );
}
