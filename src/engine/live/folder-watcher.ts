import { watch, type FSWatcher } from 'node:fs';
import { childOf, optionalStats } from '../../workspace/disk/paths.ts';

export interface WatchListener {
  /** A file or folder came, went or changed. Undefined when the system does not say which. */
  changed(path: string | undefined): void;
  /** The system watches no more folders. */
  failed(error: Error): void;
}

const GONE_OR_CLOSED = ['ENOENT', 'ENOTDIR', 'EACCES', 'EPERM'];

/** Watches each folder by itself. On Linux, Node's recursive watch takes every file, `node_modules` too. */
export class FolderWatcher {
  private readonly watched = new Map<string, { identity: string; watcher: FSWatcher }>();

  constructor(private readonly listener: WatchListener) {}

  has(folder: string): boolean {
    return this.watched.has(folder);
  }

  /** Watches these folders, and no others. */
  watchOnly(folders: ReadonlySet<string>): void {
    for (const [folder, { identity }] of this.watched) {
      // A switch of branch may delete a folder and make another of its name.
      if (!folders.has(folder) || identityOf(folder) !== identity) this.drop(folder);
    }
    for (const folder of folders) {
      try {
        if (!this.watched.has(folder)) this.add(folder);
      } catch (error) {
        if (!GONE_OR_CLOSED.includes((error as NodeJS.ErrnoException).code ?? '')) {
          return this.listener.failed(error as Error);
        }
      }
    }
  }

  private add(folder: string): void {
    const identity = identityOf(folder);
    const watcher = watch(folder, (_, name) => this.listener.changed(name ? childOf(folder, name) : undefined));
    watcher.on('error', () => {
      this.drop(folder);
      this.listener.changed(folder);
    });
    this.watched.set(folder, { identity, watcher });
  }

  private drop(folder: string): void {
    this.watched.get(folder)?.watcher.close();
    this.watched.delete(folder);
  }
}

function identityOf(folder: string): string {
  const stats = optionalStats(folder);
  return `${stats?.ino} ${stats?.birthtimeMs}`;
}
