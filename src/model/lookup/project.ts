import type { UserFinder } from '../../facts/project-input.ts';
import type { Document } from '../graph/document.ts';
import type { Graph } from '../graph/graph.ts';
import type { Namespace } from '../graph/namespace.ts';
import type { Loading } from '../loading/loading.ts';
import type { Membership } from '../loading/programs.ts';
import type { Codebase } from '../scopes/codebase.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import type { Scope, Site } from '../scopes/scope.ts';
import { watchTablesIn } from './watched-memos.ts';

/** What lookups read: the loading and the graph, with caches that can be dropped at any time. */
export interface Project extends Omit<Loading, 'memberships'>, Standard {
  readonly graph: Graph;
  readonly programs: { readonly everything: Program; of(file: ProjectFile): Program };
  /** Computes something of the whole project once. Keep every memo here, as a `Map`: see `watchTablesIn`. */
  once<Result>(compute: (project: Project) => Result): Result;
}

export interface Standard {
  /** Without it a lookup takes the likely answer and weighs no doubts, as the linker must while the graph grows. */
  readonly needsProof: boolean;
  /** Spares a stored model the reading of every file's record. */
  readonly findUsers?: UserFinder;
}

const projects = new WeakMap<Codebase, Project>();

/** From now on, questions about the files are answered from this graph, with empty caches. */
export function openProject({ memberships, ...loading }: Loading, graph: Graph, standard: Standard): Project {
  const memos = new Map<unknown, unknown>();
  const programs = new Map<Membership | ProjectFile, Program>();
  const programFor = (membership: Membership): Program => {
    if (!programs.has(membership)) programs.set(membership, new Program(project, membership));
    return programs.get(membership)!;
  };
  const project: Project = {
    ...loading,
    ...standard,
    graph,
    programs: {
      get everything() {
        return programFor(everyFile);
      },
      of(file) {
        let program = programs.get(file);
        if (!program) programs.set(file, (program = programFor(memberships.of(file))));
        return program;
      },
    },
    once<Result>(compute: (project: Project) => Result): Result {
      if (memos.size === 0) watchTablesIn(memos);
      let result = memos.get(compute);
      if (result === undefined) memos.set(compute, (result = compute(project)));
      return result as Result;
    },
  };
  projects.set(loading.codebase, project);
  return project;
}

export function projectOf({ codebase }: ProjectFile): Project {
  return projects.get(codebase)!;
}

export function programOf(file: ProjectFile): Program {
  return projectOf(file).programs.of(file);
}

export function documentOf(file: ProjectFile): Document {
  return projectOf(file).graph.documentOf(file);
}

/** The class or module whose body the scope is. */
export function openedBy(scope: Scope): Namespace | undefined {
  const { is } = scope.fact;
  return is === 'class' || is === 'module' ? documentOf(scope.table.runBy).opened.get(scope) : undefined;
}

function everyFile(): boolean {
  return true;
}

/** A result, with the private files whose visibility it rests on. Programs that agree on those share it. */
export interface Memo<Result> {
  readonly conditions: ReadonlyMap<ProjectFile, boolean> | undefined;
  readonly result: Result;
}

/** The files that one file loads with: the shared ones, and some private ones. Every lookup is made in a program. */
export class Program {
  private readonly trails: (Map<ProjectFile, boolean> | undefined)[] = [];

  constructor(
    readonly project: Project,
    private readonly seesPrivate: Membership,
  ) {}

  sees(file: ProjectFile): boolean {
    if (file.isShared) return true;
    const answer = this.seesPrivate(file);
    const last = this.trails.length - 1;
    if (last >= 0) (this.trails[last] ??= new Map()).set(file, answer);
    return answer;
  }

  seesSite(site: Site): boolean {
    return this.sees(site.scope.table.runBy);
  }

  /**
   * Whether an entry of the namespace counts here. One that only other programs define is taken to be theirs, whole.
   */
  seesIn(namespace: Namespace, entry: Site): boolean {
    if (this.seesSite(entry)) return true;
    const { builtin, definitions, sharedKinds } = namespace.subject;
    if (builtin?.core || sharedKinds.size > 0 || definitions.length === 0) return false;
    return !definitions.some((each) => this.seesSite(each));
  }

  visible<Entry extends Site>(namespace: Namespace, entries: readonly Entry[]): readonly Entry[] {
    const firstHidden = entries.findIndex((entry) => !this.seesSite(entry));
    if (firstHidden < 0 || this.seesIn(namespace, entries[firstHidden]!)) return entries;
    return entries.filter((entry) => this.seesSite(entry));
  }

  /** The first of the memos that holds here. */
  recall<Result>(memos: readonly Memo<Result>[]): Result | undefined {
    for (const memo of memos) {
      if (memo.conditions && !this.agreesWith(memo.conditions)) continue;
      this.restOn(memo);
      return memo.result;
    }
    return undefined;
  }

  record<Result>(compute: () => Result): Memo<Result> {
    this.trails.push(undefined);
    let memo: Memo<Result>;
    try {
      const result = compute();
      memo = { result, conditions: this.trails.at(-1) };
    } finally {
      this.trails.pop();
    }
    this.restOn(memo);
    return memo;
  }

  private agreesWith(conditions: ReadonlyMap<ProjectFile, boolean>): boolean {
    for (const [file, answer] of conditions) if (this.seesPrivate(file) !== answer) return false;
    return true;
  }

  private restOn({ conditions }: Memo<unknown>): void {
    if (conditions && this.trails.length > 0) for (const file of conditions.keys()) this.sees(file);
  }
}
