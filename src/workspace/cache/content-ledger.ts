import { statSync, type Stats } from 'node:fs';
import { RefusedFileError } from '../disk/errors.ts';
import { hasErbTags } from '../text/erb-template.ts';
import { checkSize, readBytes } from '../text/read-bytes.ts';
import { digest } from './cache.ts';
import type { Shelf } from './shelf.ts';
import { StampTable, type Stamped } from './stamp-table.ts';

export interface Content {
  /** Without a cache nothing is compared, and the path stands in for it. */
  readonly hash: string;
  readonly hasErbTags: boolean;
  /** @throws RefusedFileError when the file no longer has this hash. */
  bytes(): Uint8Array;
  /** The same, without keeping them for the next call. */
  bytesOnce(): Uint8Array;
}

const NAME = 'stamps';

/** File systems round times by up to two seconds, so a younger file could change again and keep its stamp. */
const SETTLING_MS = 2500;

/** Past this, a file that was read to be hashed is read again to be parsed. */
const MAX_BYTES_HELD = 24 * 1024 * 1024;

/** Knows the hash of each file's content, without reading those whose size, times and inode are as last time. */
export class ContentLedger {
  private readonly previous: StampTable;
  /** A number is a row of `previous`. */
  private readonly current: (Stamped | number)[] = [];
  private readonly startedAt = Date.now();
  private hasNewEntries = false;
  private bytesHeld = 0;

  constructor(
    private readonly shelf: Shelf | undefined,
    private readonly overlays: ReadonlyMap<string, Uint8Array> | undefined,
  ) {
    this.previous = new StampTable(shelf?.readChecked(NAME));
  }

  /** @throws when the file cannot be read. */
  contentOf(path: string): Content {
    const overlay = this.overlays?.get(path);
    if (overlay) {
      checkSize(overlay.length);
      return { ...this.inMemory(path, Buffer.from(overlay)), hash: digest(overlay) };
    }
    const { previous } = this;
    const stats = statSync(path);
    const row = previous.rowOf(path, stats);
    if (row !== undefined) {
      this.current.push(row);
      return new ContentOnDisk(path, previous.hashAt(row), previous.hasErbTagsAt(row));
    }
    const content = this.inMemory(path, readBytes(path, stats));
    if (this.hasSettled(stats)) {
      const { size, mtimeMs, ctimeMs, ino } = stats;
      this.current.push({ path, size, mtimeMs, ctimeMs, ino, hash: content.hash, hasErbTags: content.hasErbTags });
      this.hasNewEntries = true;
    }
    this.bytesHeld += stats.size;
    const isHeld = !this.shelf || this.bytesHeld <= MAX_BYTES_HELD;
    return isHeld ? content : new ContentOnDisk(path, content.hash, content.hasErbTags);
  }

  save(): void {
    if (this.hasNewEntries) this.shelf?.writeChecked(NAME, this.previous.rewrittenAs(this.current));
    this.hasNewEntries = false;
  }

  private hasSettled({ mtimeMs, ctimeMs }: Stats): boolean {
    return Math.max(mtimeMs, ctimeMs) < this.startedAt - SETTLING_MS;
  }

  private inMemory(path: string, bytes: Buffer): Content {
    return {
      hash: this.shelf ? digest(bytes) : path,
      hasErbTags: hasErbTags(bytes),
      bytes: () => bytes,
      bytesOnce: () => bytes,
    };
  }
}

class ContentOnDisk implements Content {
  private known: Uint8Array | undefined;

  constructor(
    private readonly path: string,
    readonly hash: string,
    readonly hasErbTags: boolean,
  ) {}

  bytes(): Uint8Array {
    return (this.known ??= this.bytesOnce());
  }

  bytesOnce(): Uint8Array {
    if (this.known) return this.known;
    const current = readBytes(this.path);
    if (digest(current) !== this.hash) throw new RefusedFileError('it changed while it was being checked');
    return current;
  }
}
