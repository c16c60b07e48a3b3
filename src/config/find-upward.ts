import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { absolute, ancestry, childOf, isWithin, optionalStats } from '../workspace/disk/paths.ts';

export interface SearchOrigin {
  /** Absolute, with `/`. */
  readonly cwd: string;
  readonly paths: readonly string[];
}

/**
 * The file of this name that governs a run: the nearest above the working directory if the named paths lie under it,
 * so that a run on one file agrees with a run on all; otherwise the nearest above those paths.
 */
export function findGoverningFile(name: string, origin: SearchOrigin): string | undefined {
  const start = commonFolder(origin);
  const nearCwd = findUpward(name, origin.cwd);
  return nearCwd !== undefined && isWithin(dirname(nearCwd), start) ? nearCwd : findUpward(name, start);
}

/** The search ends at the top of the repository. */
export function findUpward(name: string, start: string): string | undefined {
  for (const folder of ancestry(start)) {
    if (existsSync(childOf(folder, name))) return childOf(folder, name);
    if (existsSync(childOf(folder, '.git'))) break;
  }
  return undefined;
}

/** The deepest folder that holds all the named paths. */
function commonFolder({ cwd, paths }: SearchOrigin): string {
  const [first = cwd, ...others] = paths.map((path) => absolute(cwd, path));
  const folders = ancestry(optionalStats(first)?.isDirectory() ? first : absolute(first, '..'));
  return folders.find((folder) => others.every((path) => isWithin(folder, path))) ?? cwd;
}
