import { dirname } from 'node:path';
import { parseLock } from '../../workspace/gems/lock-file.ts';
import { optionalText } from '../../workspace/disk/paths.ts';
import type { Change } from './read-change.ts';

export function isLock(path: string): boolean {
  return /\/(?:Gemfile\.lock|gems\.locked)$/.test(path);
}

/**
 * Matches the constants that are named after the gems which a change takes out of a lock: `PDF::Reader` for
 * `pdf-reader`. Such a gem need no longer be installed, so its name is all that can be known of it.
 */
export function constantsOfRemovedGems({ repository, fromParents }: Change): RegExp | undefined {
  const locks = fromParents.flatMap((difference) => [...difference]).filter(([path, id]) => isLock(path) && id);
  const blobs = repository.blobs(locks.map(([, id]) => id!));
  const removed = locks.flatMap(([path, id]) => {
    const namesIn = (text = ''): string[] => parseLock(text, dirname(path)).map(({ name }) => name);
    const kept = new Set(namesIn(optionalText(path)));
    return namesIn(blobs.get(id!)?.toString()).filter((name) => !kept.has(name));
  });
  const spellings = removed.map((name) => name.replace(/^ruby[-_]?|[-_]?(?:ruby|rb|rails)$/g, '') || name);
  const patterns = spellings.map((name) => name.replace(/[-_.]/g, '(?:::)?'));
  return patterns.length > 0 ? new RegExp(`\\b(?:${patterns.join('|')})\\b`, 'i') : undefined;
}
