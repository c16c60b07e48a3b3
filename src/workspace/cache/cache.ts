import { createHash } from 'node:crypto';
import { utimesSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { factsFingerprint } from '../../assets.ts';
import { absolute, childOf, homeFolder, optional, optionalStats } from '../disk/paths.ts';
import type { WorkspaceOptions } from '../types/workspace.ts';
import { DAY, prune } from './prune.ts';
import { Shelf } from './shelf.ts';

/** A run that writes this much checks the cache's size at once. Smaller ones leave that to a daily check. */
const LARGE_WRITE = 1024 * 1024;

export class Cache {
  private readonly top: Shelf;
  private readonly shelves: Shelf[] = [];

  private constructor(folder: string) {
    // The user's folder may hold other things. Only this one is ours to prune.
    this.top = new Shelf(childOf(folder, 'rblint-v1'));
  }

  /** Undefined when the cache is off, or has nowhere to live. */
  static open({ cacheFolder, cwd }: WorkspaceOptions): Cache | undefined {
    const folder = cacheFolder ?? defaultFolder();
    return folder ? new Cache(absolute(cwd, folder)) : undefined;
  }

  /** Builds of rblint share a shelf only if they read files alike. */
  shelf(subject: string): Shelf {
    const shelf = new Shelf(childOf(this.top.folder, digest(`${factsFingerprint}\n${subject}`)));
    const now = new Date();
    optional(() => utimesSync(shelf.folder, now, now));
    this.shelves.push(shelf);
    return shelf;
  }

  /** Keeps the cache within its bounds, and out of version control and backups. */
  tidy(): void {
    const written = this.shelves.reduce((sum, shelf) => sum + shelf.bytesWritten, 0);
    if (written === 0) return;
    const lastTidied = optionalStats(childOf(this.top.folder, 'CACHEDIR.TAG'))?.mtimeMs ?? 0;
    if (written < LARGE_WRITE && Date.now() - lastTidied < DAY) return;
    this.top.write('.gitignore', [Buffer.from('*\n')]);
    this.top.write('CACHEDIR.TAG', [Buffer.from('Signature: 8a477f597d28d172789f06886806bc55\n')]);
    prune(this.top.folder, new Set(this.shelves.map(({ folder }) => folder)));
  }
}

export function digest(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 32);
}

function defaultFolder(): string | undefined {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return absolute(XDG_CACHE_HOME, 'rblint');
  if (process.platform === 'win32' && LOCALAPPDATA) return absolute(LOCALAPPDATA, 'rblint');
  const home = homeFolder();
  return home && absolute(home, process.platform === 'darwin' ? 'Library/Caches' : '.cache', 'rblint');
}
