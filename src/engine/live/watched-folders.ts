import { dirname } from 'node:path';
import { CONFIG_NAME } from '../../config/config.ts';
import { findGoverningFile } from '../../config/find-upward.ts';
import { GitIgnores } from '../../workspace/discovery/git-ignores.ts';
import { ProjectRoots } from '../../workspace/discovery/project-root.ts';
import { isSkippedName } from '../../workspace/discovery/scan.ts';
import { absolute, childOf, isWithin, optionalEntries, optionalStats, realPath } from '../../workspace/disk/paths.ts';
import { BASELINE_NAME, type BaselineRequest } from '../baseline.ts';
import type { ProjectRequest } from '../open-project.ts';

/** The folders in which a change can alter a run's findings. It reads no config, which may be the thing to mend. */
export function foldersToWatch(request: ProjectRequest & BaselineRequest): Set<string> {
  const { cwd, paths } = request;
  const foundConfig = findGoverningFile(CONFIG_NAME, request);
  const roots = new ProjectRoots(cwd, foundConfig && dirname(foundConfig));
  const settings = [request.config ?? foundConfig, request.baseline ?? findGoverningFile(BASELINE_NAME, request)];
  const folders = new Set(settings.flatMap((path) => (path ? absolute(cwd, path, '..') : [])));
  const walked = new Set<string>();

  const walk = (folder: string, outer: GitIgnores, isLoadable: boolean): void => {
    const real = realPath(folder);
    if (walked.has(real)) return;
    walked.add(real);
    folders.add(folder);
    const ignores = outer.inside(folder).plus(folder);
    for (const entry of optionalEntries(folder)) {
      const { name } = entry;
      const path = childOf(folder, name);
      const isLinkedFolder = entry.isSymbolicLink() && optionalStats(path)?.isDirectory();
      if (!entry.isDirectory() && !(isLinkedFolder && !isWithin(realPath(path), real))) continue;
      if ((isSkippedName(name) && !isLoadable) || name === 'node_modules' || ignores.ignores(`${path}/`)) continue;
      walk(path, ignores, isLoadable || name === 'lib' || name === 'app');
    }
  };

  for (const path of paths.map((each) => absolute(cwd, each))) {
    const isFolder = optionalStats(path)?.isDirectory() === true;
    const folder = isFolder ? path : absolute(path, '..');
    const root = roots.around(folder);
    if (root !== undefined) walk(root, GitIgnores.above(root, root), false);
    if (isFolder) walk(folder, GitIgnores.above(folder, root ?? folder), false);
    folders.add(folder);
  }
  return folders;
}
