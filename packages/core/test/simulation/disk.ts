import { constants } from 'node:fs';

export const FOLDER = '/simulated';

const failure = (code) => Object.assign(new Error(code), { code });

function resized(data, size) {
  const result = Buffer.alloc(size);
  data.copy(result);
  return result;
}

function written(data, bytes, position) {
  const result = resized(data, Math.max(data.length, position + bytes.length));
  result.set(bytes, position);
  return result;
}

/** One folder in memory, behind the calls of `node:fs`. It knows what a power cut may take. */
export class Disk {
  files = new Map();
  /** The folder as it was last synced, and after each change since. */
  listings = [new Map()];
  inodes = 0;

  constructor(world) {
    this.world = world;
  }

  plant(path, data) {
    this.files.set(path, { ino: ++this.inodes, data, synced: data, changes: [] });
    this.listings = [new Map(this.files)];
  }

  /** Each unsynced write is kept, lost or torn. Changes to the folder survive in order, up to some point. */
  cutPower() {
    const { pick, below } = this.world;
    this.files = new Map(pick(this.listings));
    this.listings = [new Map(this.files)];
    for (const file of this.files.values()) {
      for (const { bytes, position, size } of file.changes.splice(0)) {
        const fate = pick(['kept', 'lost', 'torn']);
        if (fate === 'lost') continue;
        file.synced = bytes
          ? written(file.synced, fate === 'torn' ? bytes.subarray(0, below(bytes.length)) : bytes, position)
          : resized(file.synced, size);
      }
      file.data = file.synced;
    }
  }

  async call(name, ...args) {
    await this.world.wait(3);
    return this[name](...args);
  }

  /** The callback API of `node:fs`, with a handle standing in for the descriptor. */
  async callByDescriptor(name, first, ...args) {
    if (typeof first === 'string') return this.call(name, first, ...args);
    const result = await first[name.replace(/^f/, '')](...args);
    return result?.bytesRead ?? result?.bytesWritten ?? result;
  }

  find(path) {
    if (!this.files.has(path)) throw failure('ENOENT');
    return this.files.get(path);
  }

  relist(change) {
    change();
    this.listings.push(new Map(this.files));
  }

  describe(file, { bigint = false } = {}) {
    const number = bigint ? BigInt : Number;
    const time = BigInt(file?.ino ?? 0) * 1_000_000n;
    return {
      size: number(file?.data.length ?? 0),
      ino: number(file?.ino ?? 0),
      mode: 0o600,
      mtimeNs: time,
      ctimeNs: time,
      isFile: () => file !== undefined,
      isDirectory: () => file === undefined,
      isSymbolicLink: () => false,
    };
  }

  stat = (path, options) => this.describe(path === FOLDER ? undefined : this.find(path), options);
  lstat = this.stat;
  access = this.stat;
  mkdir = () => {};
  realpath = (path) => this.find(path) && path;
  rm = (path) => this.relist(() => this.files.delete(path));
  copyFile = (from, to) => this.relist(() => this.files.set(to, { ...this.find(from), changes: [] }));
  rename = (from, to) => this.relist(() => this.files.set(to, this.find(from)).delete(from));

  open(path, flags) {
    if (path === FOLDER) return { sync: () => this.call('syncFolder'), close: async () => {} };
    const creates = typeof flags === 'number' ? flags & constants.O_CREAT : flags.startsWith('w');
    if (flags === 'wx+' && this.files.has(path)) throw failure('EEXIST');
    if (creates && !this.files.has(path)) {
      this.relist(() =>
        this.files.set(path, {
          ino: ++this.inodes,
          data: Buffer.alloc(0),
          synced: Buffer.alloc(0),
          changes: [],
        }),
      );
    }
    const file = this.find(path);
    if (flags === 'w+') this.truncate(file, 0);
    const methods = ['read', 'write', 'appendFile', 'truncate', 'sync'].map((name) => [
      name,
      (...args) => this.call(name, file, ...args),
    ]);
    const nothing = async () => {};
    return {
      ...Object.fromEntries(methods),
      stat: (options) => this.call('describe', file, options),
      datasync: () => this.call('sync', file),
      chmod: nothing,
      close: nothing,
    };
  }

  syncFolder() {
    this.listings = [new Map(this.files)];
  }

  read(file, buffer, ...place) {
    const [offset, length, position] =
      typeof place[0] === 'object' ? [0, buffer.length, place[0].position] : place;
    const bytes = file.data.subarray(position, position + length);
    buffer.set(bytes, offset);
    return { buffer, bytesRead: bytes.length };
  }

  write(file, buffer, offset, length, position) {
    const bytes = Buffer.from(buffer.subarray(offset, offset + length));
    file.data = written(file.data, bytes, position);
    file.changes.push({ bytes, position });
    return { bytesWritten: length };
  }

  appendFile(file, text) {
    this.write(file, Buffer.from(text), 0, Buffer.byteLength(text), file.data.length);
  }

  truncate(file, size) {
    file.data = resized(file.data, size);
    file.changes.push({ size });
  }

  sync(file) {
    Object.assign(file, { synced: file.data, changes: [] });
  }
}
