import type { FileHandle } from 'node:fs/promises';

/** Appends text to a file in order. Text that arrives during a write leaves together in the next. */
export class Appender {
  /** What the next write begins with. */
  unwritten = '';
  private writing: Promise<void> = Promise.resolve();

  constructor(private readonly handle: FileHandle) {}

  /** `finish` runs before any later write. After a failure, every later call fails too. */
  append(text: string, finish?: () => Promise<void>): Promise<void> {
    this.unwritten += text;
    this.writing = this.writing.then(async () => {
      const gathered = this.unwritten;
      this.unwritten = '';
      if (gathered) await this.handle.appendFile(gathered);
      await finish?.();
    });
    return this.writing;
  }
}
