import { asTransferError } from '../errors';
import type { Reader, Task, Writer } from './contracts';
import type { Job } from './job';
import { missingSpans } from './layout';
import { Condition } from './waiting';

const DEFAULT_TASK_NUM = 16;

/** Moves all that is missing, several parts at once. It returns or throws only when none is running. */
export async function moveParts(job: Job, reader: Reader, writer: Writer): Promise<void> {
  const limit = job.settings.taskNum ?? DEFAULT_TASK_NUM;
  const changed = new Condition();
  let running = 0;

  const run = async (task: Task): Promise<void> => {
    running++;
    try {
      await writer.write(task);
    } catch (error) {
      job.stop(asTransferError(error));
    } finally {
      running--;
      changed.notify();
    }
  };

  try {
    for (const task of missingSpans(writer.layout, reader.size, writer.resumed)) {
      await changed.until(() => running < limit, job.signal);
      void run(task);
    }
  } catch (error) {
    job.stop(asTransferError(error));
  }
  await changed.until(() => running === 0);
  job.signal.throwIfAborted();
}
