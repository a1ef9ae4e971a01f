import { type FileHandle, open } from 'node:fs/promises';
import { Appender, failedTo } from '@partway/core';

/** A file of JSON values, one a line. */
export class LineFile {
  private readonly lines: Appender;

  private constructor(
    private readonly path: string,
    private readonly handle: FileHandle,
  ) {
    this.lines = new Appender(handle);
  }

  static async create(path: string): Promise<LineFile> {
    return new LineFile(path, await open(path, 'w+').catch(failedTo('write', path)));
  }

  add(value: unknown): Promise<void> {
    return this.lines.append(`${JSON.stringify(value)}\n`).catch(failedTo('write', this.path));
  }

  async *values(): AsyncGenerator<unknown> {
    for await (const line of this.handle.readLines({ start: 0, autoClose: false })) yield JSON.parse(line);
  }

  close(): Promise<void> {
    return this.handle.close();
  }
}
