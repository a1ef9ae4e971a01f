import { type FileHandle, open } from 'node:fs/promises';
import { failedTo } from '@partway/core';

/** A file of JSON values, one a line. Lines that arrive during a write leave together in the next. */
export class LineFile {
  private unwritten = '';
  private writing: Promise<void> = Promise.resolve();

  private constructor(
    private readonly path: string,
    private readonly handle: FileHandle,
  ) {}

  static async create(path: string): Promise<LineFile> {
    return new LineFile(path, await open(path, 'w+').catch(failedTo('write', path)));
  }

  add(value: unknown): Promise<void> {
    this.unwritten += `${JSON.stringify(value)}\n`;
    this.writing = this.writing.then(async () => {
      const text = this.unwritten;
      this.unwritten = '';
      if (text) await this.handle.appendFile(text).catch(failedTo('write', this.path));
    });
    return this.writing;
  }

  async *values(): AsyncGenerator<unknown> {
    for await (const line of this.handle.readLines({ start: 0, autoClose: false })) yield JSON.parse(line);
  }

  close(): Promise<void> {
    return this.handle.close();
  }
}
