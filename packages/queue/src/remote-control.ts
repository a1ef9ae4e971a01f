import type { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { asTransferError } from '@partway/core';
import { type ErrorCode, TransferError } from 'partway';
import { reviveDates } from './item-files';
import type { Commands } from './queue';

// Other processes give their commands to the owner through its lock's socket, which only this user can reach.

interface Answer {
  result?: unknown;
  error?: { code: ErrorCode; message: string };
}

const ANSWER_TIMEOUT = 60_000;

async function firstLine(socket: Socket): Promise<string | undefined> {
  socket.on('error', () => socket.destroy());
  const lines = createInterface({ input: socket }).on('error', () => {});
  return new Promise((resolve) => {
    lines.once('line', resolve);
    socket.once('close', () => resolve(undefined));
  });
}

/** `commands` is absent while this process does not own the queue, and the caller then tries again. */
export async function serveCommand(socket: Socket, commands: () => Commands | undefined): Promise<void> {
  const line = await firstLine(socket.setTimeout(ANSWER_TIMEOUT, () => socket.destroy()));
  const available = commands();
  if (line === undefined || !available) return void socket.end('null\n');
  let answer: Answer;
  try {
    const [name, ...parameters] = JSON.parse(line) as [keyof Commands, ...unknown[]];
    if (!Object.hasOwn(available, name))
      throw new TransferError('Unsupported', 'The process that runs the queue is an older release.');
    answer = {
      result: await (available[name] as (...given: unknown[]) => unknown)(...parameters.map(reviveDates)),
    };
  } catch (error) {
    answer = { error: asTransferError(error).toJSON() };
  }
  socket.end(`${JSON.stringify(answer)}\n`);
}

/** An owner that dies while it answers leaves part of a line. */
function parseAnswer(line = ''): Answer | null | undefined {
  try {
    return JSON.parse(line) as Answer | null;
  } catch {
    return undefined;
  }
}

/** Resolves to nothing when the other end did not take the command. */
export async function sendCommand(
  socket: Socket,
  name: keyof Commands,
  parameters: unknown[],
): Promise<{ result: unknown } | undefined> {
  socket
    .setTimeout(ANSWER_TIMEOUT, () => socket.destroy())
    .write(`${JSON.stringify([name, ...parameters])}\n`);
  const answer = parseAnswer(await firstLine(socket));
  socket.destroy();
  if (answer === undefined)
    throw new TransferError(
      'QueueLocked',
      'The process that runs the queue did not answer. List the queue to see whether the command took effect.',
    );
  if (answer?.error) throw new TransferError(answer.error.code, answer.error.message);
  return answer
    ? { result: Array.isArray(answer.result) ? answer.result.map(reviveDates) : reviveDates(answer.result) }
    : undefined;
}
