import { readFile } from 'node:fs/promises';
import type { Socket } from 'node:net';

// The kernel takes megabytes of an upload at once, so finished writes say little of how a connection
// moves. Linux lists what each socket still has to send; elsewhere, finished writes are all we have.

interface Watcher {
  socket: Socket;
  /** Called just before a reading; what it returns is given the socket's unacknowledged bytes. */
  prepare(): (unacknowledged: number) => void;
}

const SHORTEST_GAP = 100;
/** The table lists every socket of the machine, so a long one is read less often. */
const TABLE_BYTES_A_MILLISECOND = 1000;
const ROW = /^ *\d+: \w+:(\w{4}) \w+:(\w{4}) 01 ([0-9A-F]{8}):/gm;

const watchers = new Set<Watcher>();
let isAvailable = process.platform === 'linux';
let isScheduled = false;

function portsOf({ localPort = 0, remotePort = 0 }: Socket): string {
  return [localPort, remotePort].map((port) => port.toString(16).toUpperCase().padStart(4, '0')).join('');
}

/** For each open connection in the kernel's table: its two ports in hex, and its unacknowledged bytes. */
export function parseSendQueues(table: string): [ports: string, queued: number][] {
  return Array.from(table.matchAll(ROW), ([, local, remote, queued]) => [
    `${local}${remote}`,
    Number.parseInt(queued ?? '', 16),
  ]);
}

async function sample(): Promise<number> {
  const open = [...watchers].filter(({ socket }) => socket.localPort !== undefined);
  const listeners = new Map(open.map((watcher) => [portsOf(watcher.socket), watcher.prepare()]));
  const tables = new Set(open.map(({ socket }) => (socket.remoteFamily === 'IPv6' ? 'tcp6' : 'tcp')));
  let size = 0;
  for (const table of tables) {
    const text = await readFile(`/proc/net/${table}`, 'latin1');
    size += text.length;
    for (const [ports, queued] of parseSendQueues(text)) listeners.get(ports)?.(queued);
  }
  return size;
}

function schedule(gap: number): void {
  isScheduled = isAvailable && watchers.size > 0;
  if (!isScheduled) return;
  setTimeout(async () => {
    const size = await sample().catch(() => {
      isAvailable = false;
      return 0;
    });
    schedule(Math.max(SHORTEST_GAP, size / TABLE_BYTES_A_MILLISECOND));
  }, gap).unref();
}

export function canWatchSendQueues(): boolean {
  return isAvailable;
}

/** Returns a function that stops watching. */
export function watchSendQueue(watcher: Watcher): () => void {
  watchers.add(watcher);
  if (!isScheduled) schedule(SHORTEST_GAP);
  return () => watchers.delete(watcher);
}
