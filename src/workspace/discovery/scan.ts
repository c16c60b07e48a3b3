import { readdirSync, type Dirent } from 'node:fs';
import { basename } from 'node:path';
import { frameworks } from '../../libraries/vocabulary.ts';
import { causeOf } from '../disk/errors.ts';
import { childOf, isWithin, optionalStats, optionalText, realPath } from '../disk/paths.ts';
import type { FileFailure } from '../types/workspace.ts';
import { GitIgnores } from './git-ignores.ts';
import { hasRubyName, hasRubyShebang, isSqlSchema, mayBeScript } from './ruby-files.ts';

const NEVER_SOURCE = new Set(['node_modules', '.git', '.hg', '.svn', '.jj', '.bundle', '.direnv', '.ruby-lsp']);
const NOT_OWN_SOURCE = new Set(['vendor', 'tmp']);
const SETTINGS = new Set(['Gemfile.lock', 'gems.locked', '.ruby-version', '.tool-versions']);

/** Whether a walk passes over folders of this name, or at least reports nothing in them. */
export function isSkippedName(name: string): boolean {
  return NEVER_SOURCE.has(name) || NOT_OWN_SOURCE.has(name);
}

interface Place {
  readonly path: string;
  readonly realPath: string;
  readonly ignores: GitIgnores;
  /** Under `lib` or `app`, where the project's code may well use what a `vendor` folder defines. */
  readonly isLoadable: boolean;
  /** In an application's `config`, which it loads whatever git ignores. */
  readonly config?: 'kept' | 'ignored';
}

/** Walks folders for Ruby files. A file that links make reachable twice is listed once. */
export class Scan {
  /** By real path. */
  readonly files = new Map<string, string>();
  /** Folders that hold a lock file or name a Ruby version. */
  readonly settingsFolders = new Set<string>();
  /** Among the files for the model's sake alone: see `isReadThoughIgnored`. */
  readonly ignoredButRead = new Set<string>();
  readonly unreadableFolders: FileFailure[] = [];
  private readonly walked = new Set<string>();
  private readonly isIncluded: (path: string) => boolean;

  constructor(isIncluded: (path: string) => boolean) {
    this.isIncluded = isIncluded;
  }

  /** Walks the folder even if it is ignored or skipped by name. */
  addFolder(path: string, projectRoot: string): void {
    const real = realPath(path);
    if (this.walked.has(real)) return;
    const links: Place[] = [];
    const isLoadable = /^(?:lib|app)$/.test(basename(path));
    this.walk({ path, realPath: real, ignores: GitIgnores.above(path, projectRoot), isLoadable }, links, true);
    // Links come last, so that a file is known by its own name where it has one.
    for (const link of links) {
      const stats = optionalStats(link.path);
      if (!stats?.isDirectory()) this.considerFile(link, basename(link.path), stats?.isFile() ?? false);
      else if (!isWithin(link.realPath, real)) this.considerFolder(link, basename(link.path), links);
    }
  }

  /** Returns the path that the file is listed under. */
  addFile(path: string, real = realPath(path)): string {
    if (!this.files.has(real)) this.files.set(real, path);
    return this.files.get(real)!;
  }

  private walk(folder: Place, links: Place[], isNamed = false): void {
    if (this.walked.has(folder.realPath)) return;
    const entries = this.list(folder.path);
    if (!isNamed && holdsCopies(folder.path, entries)) return;
    this.walked.add(folder.realPath);
    let ignores = folder.ignores.inside(folder.path);
    if (entries.some(({ name }) => name === '.gitignore')) ignores = ignores.plus(folder.path);
    const { isLoadable, config } = folder;
    for (const entry of entries) {
      const { name } = entry;
      const path = childOf(folder.path, name);
      const place = { path, realPath: childOf(folder.realPath, name), ignores, isLoadable, config };
      if (SETTINGS.has(name)) this.settingsFolders.add(folder.path);
      else if (entry.isDirectory()) this.considerFolder(place, name, links);
      else if (!entry.isSymbolicLink()) this.considerFile(place, name, entry.isFile());
      else if (!ignores.ignores(path)) links.push({ ...place, realPath: realPath(path) });
    }
  }

  private considerFolder(folder: Place, name: string, links: Place[]): void {
    if (NEVER_SOURCE.has(name) || (NOT_OWN_SOURCE.has(name) && !folder.isLoadable)) return;
    const isConfig = !!folder.config || (name === 'config' && !!optionalStats(childOf(folder.path, 'application.rb')));
    const isIgnored = folder.config === 'ignored' || folder.ignores.ignores(`${folder.path}/`);
    if (isIgnored && !isConfig) return;
    const config = isConfig ? (isIgnored ? 'ignored' : 'kept') : undefined;
    this.walk({ ...folder, isLoadable: folder.isLoadable || name === 'lib' || name === 'app', config }, links);
  }

  private considerFile({ path, realPath, ignores, config }: Place, name: string, isRegular: boolean): void {
    const isRuby = hasRubyName(name) || isSqlSchema(path) || this.isIncluded(path);
    if (!isRuby && !(isRegular && mayBeScript(name))) return;
    if (config === 'ignored' || ignores.ignores(path)) {
      if (!config && !isReadThoughIgnored(path)) return;
      this.ignoredButRead.add(path);
    }
    if (isRuby || hasRubyShebang(path)) this.addFile(path, realPath);
  }

  private list(folder: string): Dirent[] {
    try {
      return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch (error) {
      this.unreadableFolders.push({ path: folder, cause: causeOf(error) });
      return [];
    }
  }
}

/** A folder that gems are installed in, or a second checkout, which would define everything twice. */
function holdsCopies(folder: string, entries: readonly Dirent[]): boolean {
  const has = (name: string): boolean => entries.some((entry) => entry.name === name);
  if (has('specifications') && has('gems')) return true;
  return has('.git') && /\/worktrees\/[^/]+$/.test(optionalText(`${folder}/.git`) ?? '');
}

/**
 * Many applications keep their schema out of git. A pattern for a built program often matches the committed executable
 * of that name too, which is where a program starts.
 */
function isReadThoughIgnored(path: string): boolean {
  return /\/(?:bin|exe)\/[^/.]+$/.test(path) || frameworks.some((framework) => framework.isSchema(path));
}
