import { statSync } from 'node:fs';
import { RefusedFileError } from '../disk/errors.ts';
import { hasErbTags } from '../text/erb-template.ts';
import { checkSize, readBytes } from '../text/read-bytes.ts';
import { digest } from './cache.ts';
import type { Shelf } from './shelf.ts';

export interface Content {
  /** Without a cache nothing is compared, and the path stands in for it. */
  readonly hash: string;
  readonly hasErbTags: boolean;
  /** @throws RefusedFileError when the file no longer has this hash. */
  bytes(): Uint8Array;
}

type Entry = [path: string, stamp: string, hash: string, hasErbTags: boolean];

/** File systems round times by up to two seconds, so a younger file could change again and keep its stamp. */
const SETTLING_MS = 2500;

/** Knows the hash of each file's content, without reading those whose size, times and inode are as last time. */
export class ContentLedger {
  private readonly shelf: Shelf | undefined;
  private readonly overlays: ReadonlyMap<string, Uint8Array> | undefined;
  private readonly previous: ReadonlyMap<string, Entry>;
  private readonly current: Entry[] = [];
  private readonly startedAt = Date.now();
  private hasNewEntries = false;

  constructor(shelf: Shelf | undefined, overlays: ReadonlyMap<string, Uint8Array> | undefined) {
    this.shelf = shelf;
    this.overlays = overlays;
    const entries = JSON.parse(shelf?.readText('stamps') ?? '[]') as Entry[];
    this.previous = new Map(entries.map((entry) => [entry[0], entry]));
  }

  /** @throws when the file cannot be read. */
  contentOf(path: string): Content {
    const overlay = this.overlays?.get(path);
    if (overlay) {
      checkSize(overlay.length);
      return { ...this.inMemory(path, Buffer.from(overlay)), hash: digest(overlay) };
    }
    const stats = statSync(path);
    const stamp = `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.ino}`;
    const known = this.previous.get(path);
    if (known?.[1] === stamp) {
      this.current.push(known);
      return onDisk(known);
    }
    const content = this.inMemory(path, readBytes(path, stats));
    if (Math.max(stats.mtimeMs, stats.ctimeMs) < this.startedAt - SETTLING_MS) {
      this.current.push([path, stamp, content.hash, content.hasErbTags]);
      this.hasNewEntries = true;
    }
    return content;
  }

  save(): void {
    if (this.hasNewEntries) this.shelf?.writeText('stamps', JSON.stringify(this.current));
    this.hasNewEntries = false;
  }

  private inMemory(path: string, bytes: Buffer): Content {
    return { hash: this.shelf ? digest(bytes) : path, hasErbTags: hasErbTags(bytes), bytes: () => bytes };
  }
}

function onDisk([path, , hash, hasErbTags]: Entry): Content {
  let bytes: Uint8Array | undefined;
  return {
    hash,
    hasErbTags,
    bytes() {
      if (bytes) return bytes;
      const current = readBytes(path);
      if (digest(current) !== hash) throw new RefusedFileError('it changed while it was being checked');
      return (bytes = current);
    },
  };
}
