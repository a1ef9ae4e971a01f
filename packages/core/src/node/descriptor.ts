import fs, { type BigIntStats, type Stats } from 'node:fs';

type Done<Result> = (error: Error | null, result?: Result) => void;

/** By callback, because a call through `fs/promises` takes more CPU, and a small file needs seven. */
function call<Result = void>(begin: (done: Done<Result>) => void): Promise<Result> {
  return new Promise((resolve, reject) =>
    begin((error, result) => (error ? reject(error) : resolve(result as Result))),
  );
}

/** `undefined` where there is no such file. */
export function look(path: string, followSymlink: boolean): Promise<Stats | undefined> {
  return call((done) =>
    (followSymlink ? fs.stat : fs.lstat)(path, (error, stats) =>
      done(error?.code === 'ENOENT' ? null : error, stats),
    ),
  );
}

export function rename(from: string, to: string): Promise<void> {
  return call((done) => fs.rename(from, to, done));
}

/** An open file. The system reuses the number of a closed one, so no call may overlap or follow `close`. */
export class Descriptor {
  private calls = 0;
  private closing: Promise<void> | undefined;
  private onIdle: (() => void) | undefined;

  private constructor(private readonly fd: number) {}

  static open(path: string, flags: string | number, mode?: number): Promise<Descriptor> {
    return call((done) =>
      fs.open(path, flags, mode, (error, fd) => done(error, error ? undefined : new Descriptor(fd))),
    );
  }

  /** Resolves with the number of bytes read. */
  read(buffer: Uint8Array, length: number, position: number): Promise<number> {
    return this.use((done) => fs.read(this.fd, buffer, 0, length, position, done));
  }

  /** Resolves with the number of bytes written. */
  write(bytes: Uint8Array, offset: number, position: number): Promise<number> {
    return this.use((done) => fs.write(this.fd, bytes, offset, bytes.length - offset, position, done));
  }

  stat(): Promise<BigIntStats> {
    return this.use((done) => fs.fstat(this.fd, { bigint: true }, done));
  }

  truncate(size: number): Promise<void> {
    return this.use((done) => fs.ftruncate(this.fd, size, done));
  }

  chmod(mode: number): Promise<void> {
    return this.use((done) => fs.fchmod(this.fd, mode, done));
  }

  setModified(time: Date): Promise<void> {
    return this.use((done) => fs.futimes(this.fd, new Date(), time, done));
  }

  sync(): Promise<void> {
    return this.use((done) => fs.fsync(this.fd, done));
  }

  datasync(): Promise<void> {
    return this.use((done) => fs.fdatasync(this.fd, done));
  }

  close(): Promise<void> {
    this.closing ??= call((done) => {
      this.onIdle = () => fs.close(this.fd, done);
      if (this.calls === 0) this.onIdle();
    });
    return this.closing;
  }

  private use<Result>(begin: (done: Done<Result>) => void): Promise<Result> {
    return call((done) => {
      if (this.closing) throw new Error('the file is closed');
      begin((error, result) => {
        if (--this.calls === 0) this.onIdle?.();
        done(error, result);
      });
      // Only now, as `begin` throws for a bad argument. It never calls back at once.
      this.calls++;
    });
  }
}
