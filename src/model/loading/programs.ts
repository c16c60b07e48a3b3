import type { Codebase } from '../scopes/codebase.ts';
import { isTest, type Unit } from '../scopes/layout.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import { loadingFiles, reach } from './load-graph.ts';
import { UnitGroups } from './unit-groups.ts';

/** Says whether a file that is not shared belongs to one program. */
export type Membership = (file: ProjectFile) => boolean;

/** Decides which files each file sees. Scripts and tests see the libraries, which do not see them. */
export class Memberships {
  private readonly groups: UnitGroups;
  /** The libraries, and what they load.  */
  private readonly libraries: ReadonlySet<ProjectFile>;
  /** The private files that the libraries see. */
  private readonly users: ReadonlySet<ProjectFile>;
  private readonly looseFilesMayMeet: boolean;
  private readonly byGroup = new Map<Unit | undefined, Membership>();
  private readonly byRoots = new Map<string, Membership>();

  /** The codebase's other files are gems', which load none of `files`. */
  constructor(codebase: Codebase, files: readonly ProjectFile[]) {
    this.groups = new UnitGroups(codebase);
    this.looseFilesMayMeet = files.some((file) => file.role === 'loose' && file.firstUnknownLoad !== undefined);
    this.libraries = reach(
      files.filter(({ role }) => role === 'library'),
      ({ loads }) =>
        loads
          .filter(({ to, when }) => to.role === 'loose' || (when === 'sure' && to.role !== 'library'))
          .map(({ to }) => to),
    );
    for (const file of this.libraries) file.isShared = true;
    for (const file of this.groups.contestedFiles()) file.isShared = false;

    // An application may complete the library that it loads; without one, the tests stand in for it.
    const loadingGems = files.filter(({ loads }) => loads.some(({ to }) => to.gem !== undefined));
    const loaders = [...reach([...this.libraries, ...loadingGems], loadingFiles)].filter(
      (file) => !this.isLibrary(file),
    );
    const entryPoints = loaders.filter(({ role, hasTopLevel }) => role === 'loose' && hasTopLevel);
    this.users = this.privateClosure(
      entryPoints.length > 0 ? entryPoints : loaders.filter(({ role }) => role === 'support'),
    );
  }

  of(file: ProjectFile): Membership {
    if (this.isLibrary(file)) return this.ofGroup(this.groups.of(file));
    if (file.loadedBy.length === 0) return this.startingAt([file], file);
    const loaders = [...reach([file], (each) => loadingFiles(each).filter((loader) => !this.isLibrary(loader)))];
    const roots = loaders.filter(({ loadedBy }) => loadedBy.length === 0);
    const starts = roots.length > 0 ? roots : loaders;
    const key = [file.role, file.unit?.folder, ...starts.map(({ path }) => path).sort()].join('\0');
    if (!this.byRoots.has(key)) this.byRoots.set(key, this.startingAt(starts, file));
    return this.byRoots.get(key)!;
  }

  private isLibrary(file: ProjectFile): boolean {
    return file.role === 'library' || this.libraries.has(file);
  }

  private ofGroup(group: Unit | undefined): Membership {
    const sees = (other: ProjectFile): boolean => {
      return this.isLibrary(other) ? !group || this.groups.of(other) === group : this.users.has(other);
    };
    if (!this.byGroup.has(group)) this.byGroup.set(group, sees);
    return this.byGroup.get(group)!;
  }

  private startingAt(roots: readonly ProjectFile[], file: ProjectFile): Membership {
    let connected: Set<ProjectFile> | undefined;
    let groups: Set<Unit> | undefined;
    return (other) => {
      if (this.meets(file, other)) return true;
      connected ??= this.privateClosure(roots);
      if (!this.isLibrary(other)) return connected.has(other);
      groups ??= this.groups.around(roots[0]!, connected);
      return groups.size === 0 || groups.has(this.groups.of(other)!);
    };
  }

  /** Files that are loaded together by convention, with no `require` to show it. */
  private meets(file: ProjectFile, other: ProjectFile): boolean {
    if (file.unit && file.unit === other.unit && file.role === other.role && file.role !== 'test') return true;
    if (isTest(file)) {
      // Without a `lib`, the library is whatever the project's other files require.
      return other.role === 'support'
        ? other.suite === file.suite
        : other.role === 'loose' && other.loadedBy.length > 0;
    }
    if (file.role === 'task') return other.role === 'task';
    return file.role === 'loose' && other.role === 'loose' && this.looseFilesMayMeet;
  }

  private privateClosure(starts: Iterable<ProjectFile>): Set<ProjectFile> {
    return reach(starts, ({ loads }) => loads.map(({ to }) => to).filter((to) => !this.isLibrary(to)));
  }
}
