import { rmSync } from 'node:fs';
import { childOf, optional, optionalNames, optionalStats } from '../disk/paths.ts';
import { UNFINISHED_SUFFIX } from './shelf.ts';

export const DAY = 24 * 60 * 60 * 1000;
const MAX_AGE = 30 * DAY;
const MAX_BYTES = 1024 ** 3;

/** Removes shelves that are old, then the least recently used until the rest fit. Those in use stay. */
export function prune(cacheFolder: string, inUse: ReadonlySet<string>, maxBytes = MAX_BYTES): void {
  const shelves = optionalNames(cacheFolder)
    .filter((name) => /^[\da-f]{32}$/.test(name))
    .map((name) => childOf(cacheFolder, name))
    .map((folder) => ({ folder, age: inUse.has(folder) ? 0 : ageOf(folder) }))
    .sort((a, b) => a.age - b.age);
  let total = 0;
  for (const { folder, age } of shelves) {
    for (const name of optionalNames(folder)) {
      const path = childOf(folder, name);
      if (name.endsWith(UNFINISHED_SUFFIX) && ageOf(path) > DAY) remove(path);
      else total += optionalStats(path)?.size ?? 0;
    }
    if (!inUse.has(folder) && (total > maxBytes || age > MAX_AGE)) remove(folder);
  }
}

function ageOf(path: string): number {
  return Date.now() - (optionalStats(path)?.mtimeMs ?? 0);
}

function remove(path: string): void {
  optional(() => rmSync(path, { recursive: true, force: true }));
}
