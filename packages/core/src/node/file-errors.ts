import { type ErrorCode, messageOf, quote, TransferError } from '../errors';

const FULL: [ErrorCode, string] = ['DiskFull', 'the disk is full. Free some space and run it again'];
const DENIED: [ErrorCode, string] = ['FileAccessDenied', 'permission denied'];
const FILE_IN_PATH: [ErrorCode, string] = ['NotAFile', 'part of the path is a file, not a folder'];

const MEANINGS: Record<string, [ErrorCode, string]> = {
  ENOENT: ['FileNotFound', 'there is no such file or folder'],
  ENOTDIR: FILE_IN_PATH,
  EEXIST: FILE_IN_PATH,
  EISDIR: ['NotAFile', 'it is a folder'],
  EACCES: DENIED,
  EPERM: DENIED,
  EROFS: ['FileAccessDenied', 'the file system is read-only'],
  ENOSPC: FULL,
  EDQUOT: FULL,
  EFBIG: ['DiskFull', 'the file is larger than this file system or process allows'],
  ENAMETOOLONG: ['InvalidArgument', 'the name is too long for this file system'],
};

export function systemCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function fileError(error: unknown, verb: string, path: string): TransferError {
  if (error instanceof TransferError) return error;
  const [code, meaning] = MEANINGS[systemCode(error) ?? ''] ?? ['FileError', messageOf(error)];
  return new TransferError(code, `Cannot ${verb} ${quote(path)}: ${meaning}.`, { cause: error });
}

/** For `.catch()`: rethrows a system error as ours. */
export function failedTo(verb: string, path: string): (error: unknown) => never {
  return (error) => {
    throw fileError(error, verb, path);
  };
}

/** For `.catch()`: a missing file becomes `undefined`. */
export function ifMissing(error: unknown): undefined {
  if (systemCode(error) !== 'ENOENT') throw error;
  return undefined;
}
