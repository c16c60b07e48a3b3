import { basename, dirname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { CONFIG_NAME } from '../config/config.ts';
import { findGoverningFile } from '../config/find-upward.ts';
import { BASELINE_NAME } from '../engine/baseline.ts';
import { ProjectRoots } from '../workspace/discovery/project-root.ts';
import { absolute, ancestry, childOf, isWithin, optional, optionalStats, realPath } from '../workspace/disk/paths.ts';

/** Where the command would run to check a file. Files of one key are checked together. */
export interface ProjectPlace {
  readonly key: string;
  readonly cwd: string;
}

/** The folders that the editor has open, and the way between its URIs and the paths that a run there would use. */
export class EditorFolders {
  /** The real path of each, by the editor's spelling. */
  private readonly folders = new Map<string, string>();

  add(uri: string): void {
    const path = pathOfUri(uri);
    if (path !== undefined) this.folders.set(path, realPath(path));
  }

  remove(uri: string): void {
    this.folders.delete(pathOfUri(uri) ?? '');
  }

  /** Undefined for a buffer that stands for no file. A walk knows a file by its own name, and not by a link's. */
  pathOf(uri: string): string | undefined {
    const spelled = pathOfUri(uri);
    if (spelled === undefined || optionalStats(spelled)?.isDirectory()) return undefined;
    const existing = ancestry(spelled).find(optionalStats) ?? spelled;
    const real = realPath(existing) + spelled.slice(existing.length);
    const holder = [...this.folders].find(([folder]) => isWithin(folder, spelled));
    return !holder || isWithin(holder[1], real) ? real : holder[1] + spelled.slice(holder[0].length);
  }

  uriOf(path: string): string {
    const holder = [...this.folders].find(([, real]) => isWithin(real, path));
    return pathToFileURL(holder ? holder[0] + path.slice(holder[1].length) : path).href;
  }

  /** Undefined for a file of an installed gem, which one opens to read and not to mend. */
  projectOf(path: string): ProjectPlace | undefined {
    if (isInInstalledGem(path)) return undefined;
    const folders = ancestry(absolute(path, '..'));
    const opened = new Set(this.folders.values());
    const cwd = folders.find((folder) => opened.has(folder)) ?? folders.find(optionalStats)!;
    const [config, baseline] = [CONFIG_NAME, BASELINE_NAME].map((it) => findGoverningFile(it, { cwd, paths: [path] }));
    const root = new ProjectRoots(cwd, config && dirname(config)).around(folders[0]!);
    return { key: JSON.stringify([root ?? path, config, baseline]), cwd };
  }
}

function pathOfUri(uri: string): string | undefined {
  return optional(() => absolute(fileURLToPath(uri)));
}

function isInInstalledGem(path: string): boolean {
  const isGemHome = (folder: string): boolean => optionalStats(childOf(folder, 'specifications')) !== undefined;
  return ancestry(path).some((folder) => {
    const parent = dirname(folder);
    return basename(folder) === 'gems' && isGemHome(basename(parent) === 'bundler' ? dirname(parent) : parent);
  });
}
