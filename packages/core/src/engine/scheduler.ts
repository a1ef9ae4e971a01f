import { asTransferError } from '../errors';
import type { Reader, Task, Writer } from './contracts';
import type { Job } from './job';
import { missingSpans } from './layout';
import { Condition } from './waiting';

const DEFAULT_TASK_NUM = 16;

/** Moves all that is missing, several parts at once. A failure stops the job. It returns only when no part is running. */
export async function moveParts(job: Job, reader: Reader, writer: Writer): Promise<void> {
  const limit = job.settings.taskNum ?? DEFAULT_TASK_NUM;
  const changed = new Condition();
  let running = 0;

  const run = async (task: Task): Promise<void> => {
    const { start } = task;
    running++;
    try {
      await writer.write(task);
    } catch (error) {
      job.stop(asTransferError(error));
    } finally {
      reader.unload?.(start);
      running--;
      changed.notify();
    }
  };

  try {
    // Even an empty stream must be read, to see that it is.
    if (reader.size === 0) await reader.load?.({ start: 0, end: 0 });
    for (const task of missingSpans(writer.layout, reader.size ?? Number.POSITIVE_INFINITY, writer.resumed)) {
      if (task.start >= (reader.size ?? Number.POSITIVE_INFINITY)) break;
      task.end = (await reader.load?.(task)) ?? task.end;
      if (task.end === task.start) break;
      job.progress.addPart(task.partNumber, task.end - task.start);
      await changed.until(() => running < limit, job.signal);
      void run(task);
    }
  } catch (error) {
    job.stop(asTransferError(error));
  }
  await changed.until(() => running === 0);
}
