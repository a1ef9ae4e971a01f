import { TransferError } from 'partway';
import { Output, type OutputFlags } from './output';

export const EXIT = { done: 0, failed: 1, usage: 2, SIGINT: 130, SIGTERM: 143 } as const;

export interface Session {
  output: Output;
  /** Fires on Ctrl-C and SIGTERM. */
  signal: AbortSignal;
}

export function usageError(message: string): TransferError {
  return new TransferError('InvalidArgument', message);
}

/** Runs a command's work, and turns how it ends into a message and an exit code. */
export async function runSession(
  flags: OutputFlags,
  work: (session: Session) => Promise<void>,
): Promise<void> {
  const output = new Output(flags);
  const controller = new AbortController();
  let interruption: number | undefined;
  for (const name of ['SIGINT', 'SIGTERM'] as const) {
    process.on(name, () => {
      // The checkpoint is good at every moment, so a second signal need not wait.
      if (interruption) process.exit(interruption);
      interruption = EXIT[name];
      controller.abort(new TransferError('Aborted', 'Interrupted.'));
    });
  }

  try {
    await work({ output, signal: controller.signal });
  } catch (error) {
    if (!(error instanceof TransferError)) throw error;
    const wasInterrupted = interruption !== undefined && error.code === 'Aborted';
    const what = wasInterrupted ? 'Interrupted.' : `${error.message} [${error.code}]`;
    const advice =
      error.resumable && !['CheckpointLocked', 'QueueLocked', 'LinkExpired'].includes(error.code)
        ? ' Run the same command again to resume.'
        : '';
    output.problem({ type: 'error', ...error.toJSON() }, what + advice);
    const isUsage = error.code === 'InvalidArgument' && error.status === undefined;
    process.exitCode = wasInterrupted ? interruption : isUsage ? EXIT.usage : EXIT.failed;
  }
}
