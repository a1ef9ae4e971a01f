import type { Digest } from './digest/digest';
import type { Span } from './objects';
import type { RequestContext } from './store';

/** What the engine lends a source while it opens. */
export interface OpenContext {
  /** Runs a request under the transfer's retry policy, stall watch and connection budget. */
  request<Result>(operation: string, send: (context: RequestContext) => Promise<Result>): Promise<Result>;
  /** Whether an earlier run of this transfer left progress behind. */
  hasProgress(): Promise<boolean>;
}

export interface RemoteDescription {
  /** In bytes. */
  size?: number;
  /** A safe file name, for a target that is a folder. */
  name?: string;
  contentType?: string;
  /** For `keepModifiedTime`. */
  lastModified?: Date;
  /** What the bytes hash to, where the other end says. */
  digests?: Digest[];
  close?(): void;
}

/** Content that can be read by range, in parallel, and resumed. */
export interface RangedContent extends RemoteDescription {
  size: number;
  /** Changes whenever the bytes do. It is saved in the checkpoint. */
  version: string;
  /** Yields exactly the span of that version, or throws a `TransferError`. A chunk may be reused once the next is asked for. */
  read(span: Span, context: RequestContext): AsyncIterable<Uint8Array>;
}

/** Content that can only be read from its start. */
export interface StreamedContent extends RemoteDescription {
  /** Why, for the event that says that it starts over. */
  reason: 'NoRanges' | 'NoValidator';
  /** Called again after a failure. */
  stream(context: RequestContext): AsyncIterable<Uint8Array>;
}

/** A source that is neither a file nor an object in a store. `urlSource` in `partway/http` is one. */
export interface RemoteSource {
  /** With the target, it names the checkpoint. It must hold no secret. */
  id: string;
  open(context: OpenContext): Promise<RangedContent | StreamedContent>;
}
