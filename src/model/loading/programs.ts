import { Program } from '../program.ts';
import type { ProjectFile } from '../project-file.ts';
import type { Project } from '../project.ts';
import { loadingFiles, reach } from './load-graph.ts';

/** Decides which files each file sees. Scripts and tests see the libraries, which do not see them. */
export class Programs {
  /** Sees every file. */
  readonly everything: Program;
  private readonly library: Program;
  private readonly looseFilesMayMeet: boolean;
  private readonly byLoaders = new Map<string, Program>();

  constructor(private readonly project: Project) {
    const { files } = project;
    const libraries = files.filter(({ role }) => role === 'library');
    const shared = reach(libraries, ({ loads }) => {
      return loads.filter(({ to, when }) => when === 'sure' || to.role === 'loose').map(({ to }) => to);
    });
    for (const file of shared) file.isShared = true;
    this.everything = new Program(project, () => true);
    this.looseFilesMayMeet = files.some((file) => file.role === 'loose' && file.firstUnknownLoad !== undefined);

    // An application may complete the library that it loads; without one, the tests stand in for it.
    const users = [...reach(shared, loadingFiles)].filter((file) => !file.isShared);
    const entryPoints = users.filter(({ role, hasTopLevel }) => role === 'loose' && hasTopLevel);
    const around = privateClosure(
      entryPoints.length > 0 ? entryPoints : users.filter(({ role }) => role === 'support'),
    );
    this.library = new Program(project, (file) => around.has(file));
  }

  of(file: ProjectFile): Program {
    if (file.isShared) return this.library;
    if (file.loadedBy.length === 0) return this.startingAt([file], file);
    const loaders = reach([file], (each) => loadingFiles(each).filter((loader) => !loader.isShared));
    const roots = [...loaders].filter(({ loadedBy }) => loadedBy.length === 0);
    const starts = roots.length > 0 ? roots : [...loaders];
    const key = [file.role, file.unit?.folder, ...starts.map(({ path }) => path).sort()].join('\0');
    if (!this.byLoaders.has(key)) this.byLoaders.set(key, this.startingAt(starts, file));
    return this.byLoaders.get(key)!;
  }

  private startingAt(roots: readonly ProjectFile[], file: ProjectFile): Program {
    let connected: Set<ProjectFile> | undefined;
    return new Program(this.project, (other) => {
      return this.meets(file, other) || (connected ??= privateClosure(roots)).has(other);
    });
  }

  /** Files that are loaded together by convention, with no `require` to show it. */
  private meets(file: ProjectFile, other: ProjectFile): boolean {
    if (file.unit && file.unit === other.unit && file.role === other.role && file.role !== 'test') return true;
    if (file.role === 'test' || file.role === 'support') return other.role === 'support';
    if (file.role === 'task') return other.role === 'task';
    return file.role === 'loose' && other.role === 'loose' && this.looseFilesMayMeet;
  }
}

function privateClosure(starts: Iterable<ProjectFile>): Set<ProjectFile> {
  return reach(starts, ({ loads }) => loads.filter(({ to }) => !to.isShared).map(({ to }) => to));
}
