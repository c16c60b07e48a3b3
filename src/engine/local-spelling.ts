import { relativePath } from '../relative-path.ts';
import { absolute, ancestry, isWithin, realPath } from '../workspace/disk/paths.ts';

/**
 * A path that reaches the working directory by another route, respelt to go the same way. Under a symbolic link `$PWD`
 * and an editor's paths differ from the process's own, and so would match no pattern and no baseline entry.
 */
export function localSpelling(cwd: string, path: string): string {
  const full = absolute(cwd, path);
  if (isWithin(cwd, full)) return path;
  const ownFolders = new Map(ancestry(cwd).map((folder) => [realPath(folder), folder]));
  for (const folder of ancestry(full)) {
    const own = ownFolders.get(realPath(folder));
    if (own !== undefined) return own === folder ? path : absolute(own, relativePath(folder, full));
  }
  return path;
}
