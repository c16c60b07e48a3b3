import { literalStartOf } from '../facts/text.ts';
import { usesRails } from '../libraries/rails.ts';
import { Dependencies } from './dependencies.ts';
import { linkerOf } from './link/linker.ts';
import { Autoloaded } from './loading/autoloaded.ts';
import { Features } from './loading/features.ts';
import type { Unit } from './loading/layout.ts';
import { connectFiles } from './loading/load-graph.ts';
import { LoadOrder } from './loading/load-order.ts';
import { Programs } from './loading/programs.ts';
import { surveyOf } from './loading/survey.ts';
import { Namespaces } from './namespaces.ts';
import { ProjectFile } from './project-file.ts';
import type { ProjectInput } from './project-input.ts';

export type { ProjectFile };

/** The whole-project model: facts in, linked namespaces and load order out. */
export class Project {
  readonly root: string;
  readonly units = new Map<string, Unit>();
  /** Sorted by path. */
  readonly files: readonly ProjectFile[];
  readonly namespaces = new Namespaces();
  readonly dependencies: Dependencies;
  readonly autoloaded: Autoloaded;
  readonly programs: Programs;
  readonly loadOrder = new LoadOrder(this);
  /** Until then, lookups see only the statements linked so far. */
  readonly isLinked: boolean = false;
  private readonly byPath: ReadonlyMap<string, ProjectFile>;
  private readonly featureRoots = new Set<string>();
  private readonly memos = new Map<unknown, unknown>();

  constructor(input: ProjectInput) {
    this.root = input.root;
    this.files = input.files.map((file) => new ProjectFile(file, this)).sort((a, b) => (a.path < b.path ? -1 : 1));
    this.byPath = new Map(this.files.map((file) => [file.path, file]));
    for (const { outline, gem, path } of this.files) {
      if (gem !== undefined) continue;
      for (const feature of outline.requiredFeatures) this.featureRoots.add(feature.split('/', 1)[0]!);
      const unit = path.endsWith('/extconf.rb') && this.units.get(path.slice(0, path.lastIndexOf('/ext/')));
      if (unit) unit.isNative = true;
    }
    const survey = surveyOf(this.files, input.gems);
    this.dependencies = new Dependencies(input, usesRails(survey));
    this.autoloaded = new Autoloaded(this, survey);
    connectFiles(this, new Features(this, input.loadPaths), survey);
    this.programs = new Programs(this);
    linkerOf(this).link();
    this.isLinked = true;
  }

  fileAt(path: string): ProjectFile | undefined {
    return this.byPath.get(path);
  }

  /** The files that pass the test, among those whose path starts as the text does before its first wildcard. */
  filesMatching(text: string, test: (path: string) => boolean): ProjectFile[] {
    const prefix = literalStartOf(text);
    const { files } = this;
    let low = 0;
    for (let high = files.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (files[middle]!.path < prefix) low = middle + 1;
      else high = middle;
    }
    const matches: ProjectFile[] = [];
    for (; files[low]?.path.startsWith(prefix); low++) if (test(files[low]!.path)) matches.push(files[low]!);
    return matches;
  }

  /** Whether one of the project's own files requires this feature, or one below it. */
  mentionsFeature(feature: string): boolean {
    return this.featureRoots.has(feature);
  }

  /** Computes something of the whole project once. */
  once<Result>(compute: (project: Project) => Result): Result {
    if (!this.memos.has(compute)) this.memos.set(compute, compute(this));
    return this.memos.get(compute) as Result;
  }
}
