import { rm } from 'node:fs/promises';
import { Hashers } from '../digest/digest';
import type { Verifier } from '../digest/verifier';
import type { Outcome } from '../engine/contracts';
import type { Job } from '../engine/job';
import { fileError } from './file-errors';
import { beside, createFile, type FinalFile, publish, seal, tempName } from './final-file';

/** Bytes that are all in memory are verified before anything is written. */
export async function writeWholeFile(
  job: Job,
  bytes: Uint8Array,
  verifier: Verifier,
  final: FinalFile,
): Promise<Outcome> {
  const size = bytes.length;
  const hashers = await Hashers.create(job.platform.createHasher, ['crc32c', ...verifier.crcs]);
  hashers.update(bytes);
  await verifier.update(bytes);
  const { integrity, checksums } = verifier.conclude([{ start: 0, end: size, checksums: hashers.digest() }]);

  const path = beside(final.path, tempName(final.path, job.platform.token().slice(-12), false));
  const handle = await createFile(path, final);
  try {
    for (let done = 0; done < size; ) done += await handle.write(bytes, done, done);
    await seal(handle, final);
    await handle.close();
    job.signal.throwIfAborted();
    await publish(job, path, final);
  } catch (error) {
    await handle.close().catch(() => {});
    await rm(path, { force: true }).catch(() => {});
    throw fileError(error, 'write', final.path);
  }
  return { size, file: final.path, integrity, checksums };
}
