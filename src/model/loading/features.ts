import { posix } from 'node:path';
import { isBlank, isComputed, matcherOf, UNKNOWN_TEXT } from '../../facts/name-pattern.ts';
import { builtins } from '../../libraries/core/builtin-table.ts';
import type { Codebase } from '../scopes/codebase.ts';
import { TEST_FOLDERS } from '../scopes/layout.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import type { Autoloaded } from './autoloaded.ts';

/** Finds the files that a `require` means, on a load path guessed from the project's layout. */
export class Features {
  private readonly sharedPaths: readonly string[];
  private readonly matches = new Map<string, ProjectFile[]>();
  private readonly resolved = new Map<string, ProjectFile | undefined>();

  constructor(
    private readonly codebase: Codebase,
    loadPaths: readonly string[],
    /** Asked last, where a lock shows that no gem is left to have the feature. */
    private readonly autoloaded: Autoloaded | undefined,
  ) {
    const libraries = codebase.ownFiles.filter(({ role }) => role === 'library');
    const units = new Set(libraries.flatMap(({ unit }) => (unit ? [`${unit.folder}/lib`] : [])));
    this.sharedPaths = [...new Set([...units, ...loadPaths])];
  }

  /** Undefined when nothing can be said of what it loads; empty when that is none of the indexed files. */
  filesFor(text: string, from: ProjectFile, isRelative: boolean): ProjectFile[] | undefined {
    if (isBlank(text.replace(/\.rb$/, '')) || text === '') return undefined;
    const path = isRelative && !posix.isAbsolute(text) ? posix.join(posix.dirname(from.path), text) : text;
    if (isComputed(path)) return this.matching(path, from);
    const file = posix.isAbsolute(path) ? this.at(posix.normalize(path)) : this.search(path, from);
    return file ? [file] : [];
  }

  private search(feature: string, from: ProjectFile): ProjectFile | undefined {
    if (feature.startsWith('.')) return this.firstUnder(this.foldersAround(from), feature);
    const own = from.unit && this.at(`${from.unit.folder}/lib/${feature}`);
    if (own) return own;
    if (!this.resolved.has(feature)) this.resolved.set(feature, this.firstUnder(this.sharedPaths, feature));
    const shared = this.resolved.get(feature);
    if (shared || builtins.feature(feature) || from.gem !== undefined) return shared;
    const managed = this.autoloaded?.fileRequiredAs(feature);
    if (managed && managed !== from) return managed;
    if (from.role === 'library') return undefined;
    const key = `${posix.dirname(from.path)}\0${feature}`;
    if (!this.resolved.has(key)) this.resolved.set(key, this.firstUnder(this.privatePathsOf(from), feature));
    const match = this.resolved.get(key);
    return match === from ? undefined : match;
  }

  /** Runners put `test` and `spec` on the load path, and scripts their own folder. */
  private privatePathsOf(file: ProjectFile): string[] {
    const around = this.foldersAround(file);
    const tests = around.flatMap((folder) => [...TEST_FOLDERS].map((name) => `${folder}/${name}`));
    return [...around.flatMap((folder) => [folder, `${folder}/lib`]), ...tests];
  }

  private matching(pattern: string, from: ProjectFile): ProjectFile[] {
    const text = /\.(?:rb|rake)$/.test(pattern) ? pattern : `${pattern}${isComputed(pattern.at(-1)!) ? '' : '.rb'}`;
    const isAnchored = posix.isAbsolute(text) || text.startsWith(UNKNOWN_TEXT);
    const folders = text.startsWith('.')
      ? this.foldersAround(from)
      : [...this.sharedPaths, ...this.foldersAround(from)];
    const patterns = isAnchored ? [posix.normalize(text)] : folders.map((folder) => posix.join(folder, text));
    const files = new Set(patterns.flatMap((each) => this.filesLike(each)));
    files.delete(from);
    return [...files];
  }

  private filesLike(pattern: string): ProjectFile[] {
    if (!this.matches.has(pattern)) this.matches.set(pattern, this.codebase.filesMatching(pattern, matcherOf(pattern)));
    return this.matches.get(pattern)!;
  }

  /** From the file's own folder up to the project's root. */
  private foldersAround({ path }: ProjectFile): string[] {
    const folders = [posix.dirname(path)];
    while (folders.at(-1)!.startsWith(`${this.codebase.root}/`)) folders.push(posix.dirname(folders.at(-1)!));
    return folders;
  }

  private firstUnder(folders: readonly string[], feature: string): ProjectFile | undefined {
    for (const folder of folders) {
      const file = this.at(feature.includes('./') ? posix.join(folder, feature) : `${folder}/${feature}`);
      if (file) return file;
    }
    return undefined;
  }

  private at(path: string): ProjectFile | undefined {
    const hasExtension = /(?:\.\w+|file)$/.test(path);
    return this.codebase.fileAt(`${path}.rb`) ?? (hasExtension ? this.codebase.fileAt(path) : undefined);
  }
}
