import { createHash, randomBytes } from 'node:crypto';
import { mkdir, open, readdir, rmdir, unlink } from 'node:fs/promises';
import { connect, createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ifMissing, systemCode } from './file-errors';
import { privateTempFolder } from './state-folder';

// A lock is a listening local socket. The kernel ends it with its process, so there is no timeout to wait
// out, and no process id that a restarted container would hand out again.

export type Unlock = () => Promise<void>;

const ROUNDS = 4;
const LONGEST_SOCKET_PATH = 100;
const NAME_LENGTH = 12;
/** What file systems without sockets answer. */
const NO_SOCKETS = ['EPERM', 'ENOTSUP', 'EOPNOTSUPP', 'ENOSYS', 'EINVAL', 'EIO'];

function shortHash(path: string): string {
  return createHash('sha256').update(path).digest('hex').slice(0, 16);
}

type Serve = (socket: Socket) => void;

function listen(path: string, serve: Serve = (socket) => socket.destroy()): Promise<Unlock> {
  return new Promise((resolve, reject) => {
    const server = createServer(serve).unref();
    server.on('error', reject);
    server.listen({ path, exclusive: true }, () =>
      resolve(() => new Promise((closed) => server.close(() => closed()))),
    );
  });
}

/** `busy` when someone may be listening who cannot be reached just now. */
function dial(path: string): Promise<Socket | 'busy' | undefined> {
  return new Promise((resolve) => {
    const socket = connect(path, () => resolve(socket));
    socket.on('error', (error) =>
      resolve(['ECONNREFUSED', 'ENOENT', 'ENOTSOCK'].includes(systemCode(error) ?? '') ? undefined : 'busy'),
    );
  });
}

function hangUp(answer: Socket | 'busy' | undefined): boolean {
  if (typeof answer === 'object') answer.destroy();
  return answer !== undefined;
}

async function isListening(path: string): Promise<boolean> {
  return hangUp(await dial(path));
}

/** Socket paths are short. On Linux a descriptor gives any folder a short name. */
async function enter(folder: string): Promise<{ path: string; leave(): Promise<void> }> {
  if (Buffer.byteLength(folder) + NAME_LENGTH < LONGEST_SOCKET_PATH)
    return { path: folder, leave: async () => {} };
  if (process.platform !== 'linux')
    throw Object.assign(new Error('The path is too long for a socket'), { code: 'EINVAL' });
  const handle = await open(folder, 'r');
  return { path: `/proc/self/fd/${handle.fd}`, leave: () => handle.close() };
}

/** Announces itself, then looks for others: of two that try at once, at least one sees the other. */
async function contend(folder: string, serve?: Serve): Promise<Unlock | undefined> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const name = randomBytes(NAME_LENGTH / 2).toString('hex');
  let stopListening: Unlock | undefined;
  let place: Awaited<ReturnType<typeof enter>> | undefined;
  const unlock = async (): Promise<void> => {
    await stopListening?.();
    await place?.leave();
    await rmdir(folder).catch(() => {});
  };
  try {
    place = await enter(folder);
    stopListening = await listen(join(place.path, name), serve);
    const names = await readdir(folder);
    let isAlone = names.includes(name);
    for (const other of names.filter((each) => each !== name && /^[0-9a-f]{12}$/.test(each))) {
      if (await isListening(join(place.path, other))) isAlone = false;
      // Not `rm`: on Node 20, a stat of a socket makes the next import miss symlinks.
      else await unlink(join(folder, other)).catch(ifMissing);
    }
    if (isAlone) return unlock;
  } catch (error) {
    // An owner that was leaving has removed the folder. Node reports that as EACCES when binding.
    const { syscall } = error as NodeJS.ErrnoException;
    const folderWent =
      systemCode(error) === 'ENOENT' || (syscall === 'listen' && systemCode(error) === 'EACCES');
    if (!folderWent) {
      await unlock();
      throw error;
    }
  }
  await unlock();
  return undefined;
}

async function lockFolder(folder: string, serve?: Serve): Promise<Unlock | undefined> {
  for (let round = 1; ; round++) {
    const unlock = await contend(folder, serve);
    if (unlock || round === ROUNDS) return unlock;
    await sleep(5 + Math.random() * 20 * round);
  }
}

function pipeFor(path: string): string {
  return `\\\\.\\pipe\\partway-${shortHash(path.toLowerCase())}`;
}

/** Locks `path` for this process. Resolves to `undefined` while a live owner holds it. `serve` gets the connections of other processes. */
export async function lock(path: string, serve?: Serve): Promise<Unlock | undefined> {
  if (process.platform === 'win32') {
    return listen(pipeFor(path), serve).catch((error: unknown) => {
      if (systemCode(error) !== 'EADDRINUSE') throw error;
      return undefined;
    });
  }
  try {
    return await lockFolder(`${path}.lock`, serve);
  } catch (error) {
    if (![...NO_SOCKETS, 'ENAMETOOLONG'].includes(systemCode(error) ?? '')) throw error;
    return lockFolder(join(await privateTempFolder(), shortHash(path)), serve);
  }
}

/** Where no file is needed: Linux has socket names that live outside the file system. */
async function claimAddress(name: string): Promise<string> {
  if (process.platform === 'linux') return `\0partway-${shortHash(name)}`;
  return process.platform === 'win32' ? pipeFor(name) : join(await privateTempFolder(), shortHash(name));
}

/** Resolves to `undefined` while another holds the name. It is a courtesy, so any other failure stops nothing. */
export async function claim(name: string): Promise<Unlock | undefined> {
  try {
    const address = await claimAddress(name);
    if (address.startsWith('/') && !(await isListening(address))) await unlink(address).catch(ifMissing);
    return await listen(address);
  } catch (error) {
    return systemCode(error) === 'EADDRINUSE' ? undefined : async () => {};
  }
}

export async function isClaimed(name: string): Promise<boolean> {
  return isListening(await claimAddress(name));
}

/** Connects to the live owner of a lock, if it has one. */
export async function dialOwner(path: string): Promise<Socket | 'busy' | undefined> {
  if (process.platform === 'win32') return dial(pipeFor(path));
  for (const folder of [`${path}.lock`, join(await privateTempFolder(), shortHash(path))]) {
    const names = (await readdir(folder).catch(ifMissing)) ?? [];
    const place = names.length > 0 ? await enter(folder).catch(ifMissing) : undefined;
    if (!place) continue;
    let answer: Socket | 'busy' | undefined;
    for (const name of names) answer ??= await dial(join(place.path, name));
    await place.leave();
    if (answer) return answer;
  }
  return undefined;
}

/** Whether a live owner holds the lock, found without disturbing it. */
export async function isLocked(path: string): Promise<boolean> {
  return hangUp(await dialOwner(path));
}
