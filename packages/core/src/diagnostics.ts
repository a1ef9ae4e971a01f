import type { Integrity } from './digest/digest';
import type { ErrorCode } from './errors';
import type { TransferEvent } from './events';

/** What is published on each `diagnostics_channel`, less the id. Sizes are bytes and times milliseconds. */
export interface DiagnosticChannels {
  /** `start` is published during the call, so it sees the caller's async context. `source` and `target` hold no secret. */
  'partway:transfer':
    | { phase: 'start' }
    | {
        phase: 'end';
        source?: string;
        target?: string;
        size?: number;
        resumedBytes?: number;
        integrity?: Integrity;
        error?: ErrorCode;
      };
  /** One try at moving a part has ended. `interrupted` means that it was paused, stopped or moved to another connection. */
  'partway:part': {
    operation: string;
    partNumber: number;
    attempt: number;
    duration: number;
    error?: ErrorCode | 'interrupted';
  };
  'partway:retry': Omit<Extract<TransferEvent, { type: 'retry' }>, 'type'>;
}

/** The message of each channel. `transferId` is the same in all messages of one call. */
export type DiagnosticMessage<Channel extends keyof DiagnosticChannels> = DiagnosticChannels[Channel] & {
  transferId: string;
};

export type Publish = <Channel extends keyof DiagnosticChannels>(
  channel: Channel,
  message: DiagnosticChannels[Channel],
) => void;
