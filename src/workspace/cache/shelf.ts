import {
  closeSync,
  fstatSync,
  read,
  mkdirSync,
  openSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  writevSync,
} from 'node:fs';
import { crc32 } from 'node:zlib';
import { ancestry, childOf, optional, optionalNames, optionalStats } from '../disk/paths.ts';

export const UNFINISHED_SUFFIX = '.tmp';

/**
 * One folder of the cache, for a project or a gem. Nothing here throws: what cannot be read is absent, and what cannot
 * be written is dropped. A file appears whole or not at all, so that runs can share a shelf without locks.
 */
export class Shelf {
  readonly folder: string;
  bytesWritten = 0;

  constructor(folder: string) {
    this.folder = folder;
  }

  names(): string[] {
    return optionalNames(this.folder);
  }

  read(name: string): Buffer | undefined {
    return optional(() => readFileSync(childOf(this.folder, name)));
  }

  readPart(name: string, position: number, length: number): Buffer | undefined {
    return optional(() => {
      const descriptor = openSync(childOf(this.folder, name), 'r');
      try {
        const part = Buffer.allocUnsafe(length);
        return readSync(descriptor, part, 0, length, position) === length ? part : undefined;
      } finally {
        closeSync(descriptor);
      }
    });
  }

  /** Returns whether the file is in place. */
  write(name: string, parts: readonly Uint8Array[]): boolean {
    const unfinished = uniqueName() + UNFINISHED_SUFFIX;
    const size = parts.reduce((sum, part) => sum + part.length, 0);
    try {
      makeFolder(this.folder);
      const descriptor = openSync(childOf(this.folder, unfinished), 'wx');
      try {
        if (writevSync(descriptor, parts) !== size) throw new Error('The disk is full');
      } finally {
        closeSync(descriptor);
      }
      renameSync(childOf(this.folder, unfinished), childOf(this.folder, name));
      this.bytesWritten += size;
      return true;
    } catch {
      this.remove(unfinished);
      return false;
    }
  }

  remove(name: string): void {
    optional(() => rmSync(childOf(this.folder, name), { force: true }));
  }

  /** Undefined unless the file is just as `writeChecked` left it. The bytes start at a multiple of four. */
  readChecked(name: string): Buffer | undefined {
    return checked(this.read(name));
  }

  /** The same, on one of Node's own threads. It goes on while this one is busy, as `readFile` would not. */
  async readCheckedAside(name: string): Promise<Buffer | undefined> {
    const descriptor = optional(() => openSync(childOf(this.folder, name), 'r'));
    if (descriptor === undefined) return undefined;
    try {
      // V8 answers a large plain buffer with full collections.
      const bytes = Buffer.from(new SharedArrayBuffer(fstatSync(descriptor).size));
      const count = await new Promise((done) => read(descriptor, bytes, 0, bytes.length, 0, (_, got) => done(got)));
      return count === bytes.length ? checked(bytes) : undefined;
    } catch {
      return undefined;
    } finally {
      closeSync(descriptor);
    }
  }

  writeChecked(name: string, parts: readonly Uint8Array[]): void {
    // zlib starts its checksum anew when it is given an empty part.
    const filled = parts.filter(({ length }) => length > 0);
    this.write(name, [uint32(filled.reduce((sum, part) => crc32(part, sum), 0)), ...filled]);
  }

  readText(name: string): string | undefined {
    return this.readChecked(name)?.toString('utf8');
  }

  writeText(name: string, text: string): void {
    this.writeChecked(name, [Buffer.from(text)]);
  }
}

function checked(bytes: Buffer | undefined): Buffer | undefined {
  const rest = bytes?.subarray(4);
  return rest?.length && bytes!.readUInt32LE() === crc32(rest) ? rest : undefined;
}

export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

export function uniqueName(): string {
  return [Date.now(), process.pid, Math.floor(Math.random() * 2 ** 48)].map((part) => part.toString(36)).join('-');
}

export function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(value);
  return bytes;
}

/** Node's recursive `mkdir` can loop for ever on a file system that refuses new folders. */
function makeFolder(folder: string): void {
  if (optionalStats(folder)) return;
  for (const each of ancestry(folder).reverse()) if (!optionalStats(each)) optional(() => mkdirSync(each, 0o700));
}
