import { closeSync, createReadStream, existsSync, openSync, renameSync, writeSync } from 'node:fs';
import type { JournalEntry } from './records';

/** One JSON entry a line. It survives a killed process; it is not synced against a power cut. */
export class Journal {
  private size = 0;

  private constructor(private readonly descriptor: number) {}

  /** A last line with no newline was torn, and so never acknowledged: it is left out. */
  static async *read(path: string): AsyncGenerator<JournalEntry> {
    if (!existsSync(path)) return;
    let unfinished = '';
    for await (const text of createReadStream(path, 'utf8')) {
      const lines = (unfinished + text).split('\n');
      unfinished = lines.pop() ?? '';
      for (const line of lines) yield JSON.parse(line) as JournalEntry;
    }
  }

  /** Replaces the journal with one that holds only these entries. */
  static create(path: string, entries: Iterable<JournalEntry>): Journal {
    const journal = new Journal(openSync(`${path}.new`, 'w'));
    try {
      for (const entry of entries) journal.append(entry);
      renameSync(`${path}.new`, path);
    } catch (error) {
      journal.close();
      throw error;
    }
    return journal;
  }

  /** Synchronous, so that no request can come between a check and the change that it allows. */
  append(entry: JournalEntry): void {
    const line = Buffer.from(`${JSON.stringify(entry)}\n`);
    for (let done = 0; done < line.length; ) {
      done += writeSync(this.descriptor, line, done, line.length - done, this.size + done);
    }
    this.size += line.length;
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
