import { lstatSync } from 'node:fs';
import { basename } from 'node:path';
import { hasErbName, isInViewFolder } from '../../libraries/views.ts';
import { MissingPathError } from '../disk/errors.ts';
import { absolute, ancestry, childOf, isWithin, optionalStats, realPath } from '../disk/paths.ts';
import type { FileFailure, WorkspaceOptions } from '../types/workspace.ts';
import { isWalkedFrom, ProjectRoots } from './project-root.ts';
import { hasRubyName, isSqlSchema } from './ruby-files.ts';
import { isSkippedName, Scan } from './scan.ts';

export interface Discovery {
  /** The project's root; with several projects, the folder that holds them all. */
  readonly root: string;
  /** The folders that were walked whole. */
  readonly projectRoots: readonly string[];
  /** Every file to index, sorted. */
  readonly files: readonly string[];
  /** The files and unreadable folders to report on. */
  readonly reported: ReadonlySet<string>;
  /** Named files that no walk finds: outside any project, ignored, in a skipped folder, or not yet on disk. */
  readonly loneFiles: readonly string[];
  readonly unreadableFolders: readonly FileFailure[];
  /** Where lock files and Ruby versions may be, outermost first. */
  readonly settingsFolders: readonly string[];
}

/** @throws MissingPathError */
export function discover(options: WorkspaceOptions): Discovery {
  const cwd = absolute(options.cwd);
  const projects = new ProjectRoots(cwd, options.configFolder && absolute(options.configFolder));
  const { absentPaths, coversWholeProject } = options.listing ?? {};
  const named = options.paths.map((spelling) => {
    const path = absolute(cwd, spelling);
    if (!coversWholeProject && !options.overlays?.has(path) && isMissing(path)) throw new MissingPathError(spelling);
    const isFolder = !options.overlays?.has(path) && optionalStats(path)?.isDirectory() === true;
    const folder = isFolder ? path : absolute(path, '..');
    return { path, isFolder, folder, root: projects.around(folder) ?? (isFolder ? path : undefined) };
  });

  const scan = new Scan((path) => options.isIncluded(path));
  const roots = [...new Set(named.flatMap(({ root }) => root ?? []))].sort();
  for (const root of roots) scan.addFolder(root, root);
  const folders = coversWholeProject ? roots.map((root) => ({ path: root, root })) : named.filter((it) => it.isFolder);
  for (const { path, root } of folders) scan.addFolder(path, root!);
  const namedFiles = coversWholeProject ? [] : named.filter(({ isFolder }) => !isFolder);
  for (const path of options.overlays?.keys() ?? []) {
    const root = roots.find((each) => isWithin(each, path));
    const isRuby = hasRubyName(basename(path)) || isSqlSchema(path) || options.isIncluded(path);
    if (root && isRuby && isMissing(path) && isWalkedFrom(root, absolute(path, '..'))) scan.addFile(path);
  }
  const loneFiles = namedFiles.map(({ path }) => path).filter((path) => !scan.files.has(realPath(path)));
  const reported = namedFiles.map(({ path }) => scan.addFile(path));
  for (const { path } of folders) for (const file of filesUnder(path, scan)) reported.push(file);

  const isRead = (path: string): boolean => {
    if (absentPaths?.has(path)) return false;
    if (!hasErbName(path)) return true;
    const root = roots.find((each) => isWithin(each, path) && projects.around(each) !== undefined);
    return isInViewFolder(path.slice(root?.length));
  };
  const tops = named.map(({ root, folder }) => root ?? folder);
  return {
    root: ancestry(tops[0] ?? cwd).find((folder) => tops.every((top) => isWithin(folder, top))) ?? cwd,
    projectRoots: roots,
    files: [...scan.files.values()].filter(isRead).sort(),
    reported: new Set(reported.filter((path) => isRead(path) && !isSqlSchema(path) && !options.isExcluded(path))),
    loneFiles: loneFiles.filter(isRead),
    unreadableFolders: scan.unreadableFolders,
    settingsFolders: [...new Set([...roots, ...scan.settingsFolders])].sort(
      (a, b) => a.split('/').length - b.split('/').length || (a < b ? -1 : 1),
    ),
  };
}

/** A dangling link, or a file that is out of reach, is there: reading it will say what is wrong. */
function isMissing(path: string): boolean {
  try {
    lstatSync(path);
    return false;
  } catch (error) {
    return ['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '');
  }
}

function* filesUnder(folder: string, scan: Scan): Iterable<string> {
  const [prefix, realPrefix] = [childOf(folder, ''), childOf(realPath(folder), '')];
  const isUnder = (start: string, path: string): boolean =>
    path.startsWith(start) && !path.slice(start.length).split('/').slice(0, -1).some(isSkippedName);
  for (const [real, path] of scan.files) {
    if ((isUnder(prefix, path) || isUnder(realPrefix, real)) && !scan.ignoredButRead.has(path)) yield path;
  }
  for (const { path } of scan.unreadableFolders) if (path === folder || isUnder(prefix, path)) yield path;
}
