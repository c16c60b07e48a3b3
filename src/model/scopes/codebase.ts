import type { SourceFile } from '../../facts/project-input.ts';
import { literalStartOf } from '../../facts/name-pattern.ts';
import type { Unit } from './layout.ts';
import { ProjectFile } from './project-file.ts';

/** The files of a project and of its gems, by path. */
export class Codebase {
  readonly units = new Map<string, Unit>();
  /** Sorted by path. */
  files: readonly ProjectFile[] = [];
  /** Those of no gem. In a stored model, this list is far cheaper than the whole one. */
  ownFiles: readonly ProjectFile[] = [];

  /** Their paths in one text, which a stored model gives without reading any file's record. */
  private ownPaths = '';
  private readonly byPath = new Map<string, ProjectFile>();
  private readonly byGem = new Map<string, ProjectFile[]>();
  private readonly featureRoots = new Set<string>();

  constructor(readonly root: string) {}

  /** Gives the new files, sorted by path. */
  add(sources: readonly SourceFile[]): ProjectFile[] {
    const byPath = (a: ProjectFile, b: ProjectFile): number => (a.path < b.path ? -1 : 1);
    const added = sources.map((source) => new ProjectFile(source, this)).sort(byPath);
    this.files = merged(this.files, added);
    this.ownFiles = merged(
      this.ownFiles,
      added.filter(({ gem }) => gem === undefined),
    );
    this.ownPaths = this.ownFiles.map(({ path }) => `${path}\0`).join('');
    for (const file of added) {
      this.byPath.set(file.path, file);
      if (file.gem !== undefined && !this.byGem.get(file.gem)?.push(file)) this.byGem.set(file.gem, [file]);
    }
    for (const { outline, gem, path } of added) {
      if (gem !== undefined) continue;
      for (const feature of outline.requiredFeatures) this.featureRoots.add(feature.split('/', 1)[0]!);
      const unit = path.endsWith('/extconf.rb') && this.units.get(path.slice(0, path.lastIndexOf('/ext/')));
      if (unit) unit.isNative = true;
    }
    return added;
  }

  fileAt(path: string): ProjectFile | undefined {
    return this.byPath.get(path);
  }

  /** The project's own files whose paths pass the test. */
  ownFilesAt(test: (path: string) => boolean): ProjectFile[] {
    const paths = this.ownPaths.split('\0').slice(0, -1);
    return paths.filter(test).map((path) => this.byPath.get(path)!);
  }

  /** Those of a gem, or with none the project's own. Sorted by path. */
  filesOf(gem: string | undefined): readonly ProjectFile[] {
    return gem === undefined ? this.ownFiles : (this.byGem.get(gem) ?? []);
  }

  /** The files that pass the test, among those whose path starts as the text does before its first wildcard. */
  filesMatching(text: string, test: (path: string) => boolean): ProjectFile[] {
    const prefix = literalStartOf(text);
    const { files } = this;
    let low = firstFrom(files, prefix);
    const matches: ProjectFile[] = [];
    for (; files[low]?.path.startsWith(prefix); low++) if (test(files[low]!.path)) matches.push(files[low]!);
    return matches;
  }

  /** Whether one of the project's own files requires this feature, or one below it. */
  mentionsFeature(feature: string): boolean {
    return this.featureRoots.has(feature);
  }
}

function firstFrom(sorted: readonly ProjectFile[], path: string): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]!.path < path) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Of two sorted lists. It reads few paths of the first, which may be stored. */
function merged(known: readonly ProjectFile[], added: readonly ProjectFile[]): ProjectFile[] {
  const files: ProjectFile[] = [];
  let taken = 0;
  for (const file of added) {
    for (const end = firstFrom(known, file.path); taken < end; taken++) files.push(known[taken]!);
    files.push(file);
  }
  return files.concat(known.slice(taken));
}
