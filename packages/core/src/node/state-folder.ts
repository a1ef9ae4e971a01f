import { lstat, mkdir } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { quote, TransferError } from '../errors';

/** Where Partway keeps this user's state. */
export function stateFolder(): string {
  const { XDG_STATE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_STATE_HOME && isAbsolute(XDG_STATE_HOME)) return join(XDG_STATE_HOME, 'partway');
  if (process.platform === 'win32')
    return join(LOCALAPPDATA ?? join(homedir(), 'AppData', 'Local'), 'partway');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'partway');
  return join(homedir(), '.local', 'state', 'partway');
}

export function tempStateFolder(): string {
  return join(tmpdir(), `partway-${process.getuid?.() ?? 'state'}`);
}

/** The temporary folder is shared, so one that another user made under our name is refused. */
export async function privateTempFolder(): Promise<string> {
  const path = tempStateFolder();
  await mkdir(path, { recursive: true, mode: 0o700 });
  const found = await lstat(path);
  if (!found.isDirectory() || (process.getuid && found.uid !== process.getuid())) {
    throw new TransferError(
      'FileAccessDenied',
      `${quote(path)} is not this user's own folder. Set checkpointDir.`,
    );
  }
  return path;
}
