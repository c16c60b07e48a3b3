import { BUNDLE_FEATURE } from '../../libraries/conventions.ts';
import type { Codebase } from '../scopes/codebase.ts';
import { isTest } from '../scopes/layout.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import type { Moment } from '../scopes/site.ts';
import { loadingFiles, reach } from './load-graph.ts';
import { Run } from './run.ts';

/** A conflict that shows in this many runs is real, whatever the others do. */
const MAX_ROOTS = 16;
const MAX_KEPT_RUNS = 64;

/** Says what happens before what, following the loads from the files that nothing loads. */
export class LoadOrder {
  private readonly runs = new Map<ProjectFile, Run>();
  private loneRun: Run | undefined;
  private readonly mainFiles = new Map<ProjectFile, boolean>();

  constructor(
    private readonly codebase: Codebase,
    private readonly bootFiles: readonly ProjectFile[],
  ) {}

  /** The runs that may load the file: those from entry points, else from other roots, else from tests. */
  runsOf(file: ProjectFile): Run[] {
    const outsideTests = reach([file], (each) => loadingFiles(each).filter((loader) => !isTest(loader)));
    let roots = [...outsideTests].filter((each) => this.isRoot(each));
    if (roots.length === 0) roots = [...reach([file], loadingFiles)].filter((each) => this.isRoot(each));
    const applications = roots.filter(({ role, hasTopLevel }) => role === 'loose' && hasTopLevel);
    const entries = applications.length > 0 ? applications : roots.filter((root) => this.isMainFile(root));
    return (entries.length > 0 ? entries : roots).slice(0, MAX_ROOTS).map((root) => this.runOf(root));
  }

  /** The loading of one file by itself, with nothing loaded before it. */
  runFrom(file: ProjectFile): Run {
    if (this.loneRun?.root !== file) this.loneRun = new Run(file, undefined);
    return this.loneRun;
  }

  /** True only if some run has both, and none may have them the other way round. */
  precedes(first: Moment, second: Moment): boolean {
    if (first.file === second.file && first.stage === second.stage) return first.offset < second.offset;
    const runs = this.runsOfBoth(first.file, second.file);
    return runs.length > 0 && runs.every((run) => run.precedes(first, second));
  }

  /** Whether some entry point surely has both, in this order. */
  precedesFromAnEntryPoint(first: Moment, second: Moment): boolean {
    const runs = [...this.runsOf(second.file), ...this.commandRunsOf(second.file)];
    return runs.some(
      (run) => this.isStartingPoint(run.root) && run.surelyLoads(second.file) && run.precedes(first, second),
    );
  }

  /**
   * The runs of the executables that may load the file. Bundler's set-up runs the gemspec, and all that it requires.
   */
  commandRunsOf(file: ProjectFile): Run[] {
    const commands = [...reach([file], loadingFiles)].filter(
      (each) => each.outline.hasShebang && each.role === 'script' && this.isRoot(each),
    );
    const runs = commands.slice(0, MAX_ROOTS).map((root) => this.runOf(root));
    return runs.filter(
      (run) => !run.mayLoadAny((each) => each.gem === undefined && each.requiresItself(BUNDLE_FEATURE)),
    );
  }

  /** Whether some file surely loads both, in whatever order. A part of a gem takes the gem's main file for granted. */
  loadTogether(part: ProjectFile, other: ProjectFile): boolean {
    const sureLoadersOf = (file: ProjectFile): Set<ProjectFile> =>
      reach([file], ({ loadedBy }) => loadedBy.flatMap(({ from, when }) => (when === 'sure' ? from : [])));
    const loaders = sureLoadersOf(other);
    const main = part.loadedBy.every(({ from }) => from.role === 'library') ? this.mainFileOf(part) : undefined;
    return (!!main && loaders.has(main)) || [...sureLoadersOf(part)].some((each) => loaders.has(each));
  }

  /** Whether `first` may come after `second` in a run that is sure to load it. */
  mayFollow(first: Moment, second: Moment): boolean {
    if (first.file === second.file) return first.offset > second.offset;
    const runs = this.runsOfBoth(first.file, second.file);
    return runs.some((run) => run.surelyLoads(first.file) && !run.precedes(first, second));
  }

  /** Whether Ruby is started on the file, or a gem's users require it, with nothing of the project loaded yet. */
  isStartingPoint(file: ProjectFile): boolean {
    if (file.role === 'library') return this.isMainFile(file);
    const isAtTop = !file.path.includes('/', this.codebase.root.length + 1);
    return (file.role === 'loose' && isAtTop) || file.outline.hasShebang;
  }

  private runsOfBoth(one: ProjectFile, other: ProjectFile): Run[] {
    const runs = this.runsOf(other).filter((run) => run.mayLoad(one));
    return runs.length > 0 ? runs : this.runsOf(one).filter((run) => run.mayLoad(other));
  }

  private isRoot(file: ProjectFile): boolean {
    return file.gem === undefined && (file.loadedBy.length === 0 || this.isMainFile(file));
  }

  /** `lib/gem.rb`, which loads files under `lib/gem/`. */
  private isMainFile(file: ProjectFile): boolean {
    if (file.role !== 'library') return false;
    let answer = this.mainFiles.get(file);
    answer ??= !this.mainFileOf(file) && file.loads.some(({ to }) => this.mainFileOf(to) === file);
    this.mainFiles.set(file, answer);
    return answer;
  }

  private mainFileOf({ path, unit, role }: ProjectFile): ProjectFile | undefined {
    const lib = `${unit?.folder}/lib/`;
    if (role !== 'library' || !path.startsWith(lib)) return undefined;
    for (let end = path.indexOf('/', lib.length); end >= 0; end = path.indexOf('/', end + 1)) {
      const main = this.codebase.fileAt(`${path.slice(0, end)}.rb`);
      if (main) return main;
    }
    return undefined;
  }

  /** The main file that a part of a gem, which nothing loads, takes for granted. */
  private preloadOf(root: ProjectFile): ProjectFile | undefined {
    const main = this.mainFileOf(root);
    return main && !reach([root], ({ loads }) => loads.map(({ to }) => to)).has(main) ? main : undefined;
  }

  private runOf(root: ProjectFile): Run {
    const run = this.runs.get(root) ?? new Run(root, this.preloadOf(root), this.bootFiles);
    this.runs.delete(root);
    this.runs.set(root, run);
    if (this.runs.size > MAX_KEPT_RUNS) this.runs.delete(this.runs.keys().next().value!);
    return run;
  }
}
