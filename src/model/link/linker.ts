import type { Value } from '../../facts/value.ts';
import { Graph } from '../graph/graph.ts';
import { History } from '../graph/history.ts';
import type { Namespace } from '../graph/namespace.ts';
import { nestingOf } from '../inference/contexts.ts';
import { doubtBodyOf, onCreation, type Creation } from '../inference/creations.ts';
import { inferredMeanings } from '../inference/meanings.ts';
import type { Loading } from '../loading/loading.ts';
import { forgetChains } from '../lookup/ancestors.ts';
import { askedMethodNames } from '../lookup/methods.ts';
import { openProject, type Project } from '../lookup/project.ts';
import { noQuestions } from '../lookup/questions.ts';
import { isTest } from '../scopes/layout.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import type { Scope } from '../scopes/scope.ts';
import { effectsOn } from './effects.ts';
import { addDefinition, inherit } from './entries.ts';
import { Hooks, noHooks, type HookState } from './hooks.ts';
import { Names } from './names.ts';
import { runStatement } from './statements.ts';

/** Past this, a file waits for its own turn rather than deepen the JavaScript stack. */
const MAX_NESTED_FILES = 120;

/** All that the linker carries from some files to the next: from the gems' to the project's. */
export interface LinkState {
  readonly graph: Graph;
  readonly hooks: HookState;
}

export function nothingLinked(): LinkState {
  return { graph: new Graph(), hooks: noHooks() };
}

const linkers = new WeakMap<Project, Linker>();

/**
 * A linker that will run the statements of `files` into the state's graph. The codebase's other files are in it
 * already.
 */
export function startLinker(loading: Loading, state: LinkState, files: readonly ProjectFile[]): Linker {
  const project = openProject(loading, state.graph, { needsProof: false });
  const linker = new Linker(project, state, files);
  linkers.set(project, linker);
  return linker;
}

export function linkerOf(project: Project): Linker {
  return linkers.get(project)!;
}

/** Runs every file's statements against the model, in an order as near to Ruby's as can be told. */
export class Linker {
  readonly graph: Graph;
  readonly names: Names;
  readonly hooks: Hooks;
  private readonly unstarted: Set<ProjectFile>;
  private readonly complete = new Set<Namespace>();
  private readonly expanding = new Set<Namespace>();
  private depth = 0;

  constructor(
    private readonly project: Project,
    state: LinkState,
    private readonly files: readonly ProjectFile[],
  ) {
    this.graph = state.graph;
    this.hooks = new Hooks(state.hooks, (statement, table) => runStatement(statement, table, this));
    this.unstarted = new Set(files);
    this.names = new Names(project);
  }

  /** Gives how it went, for linking an edit later. */
  link(): History {
    const { project, graph, files } = this;
    const questions = project.once(noQuestions);
    const roundEnds = (graph.roundEnds = []);
    notingMisses(graph.constantsNamed, questions.missingConstants, () => this.linkAll());
    for (const [file, meanings] of inferredMeanings(project)) graph.documentOf(file).meanings = meanings;
    return new History(files, roundEnds, project.once(askedMethodNames), questions);
  }

  private linkAll(): void {
    const { graph, files } = this;
    onCreation(this.project, linkCreation);
    this.names.declareAll(files);
    // Chains that were worked out while names were still missing are of no use.
    forgetChains(graph.named('BasicObject'), this.project);
    const rank = ({ gem, isShared, role, loadedBy }: ProjectFile): number => {
      const isRoot = loadedBy.every(({ from }) => isTest(from));
      return (
        (gem !== undefined ? 0 : role === 'loose' ? 2 : isShared ? 4 : 6) + (isRoot ? 0 : role === 'loose' ? 3 : 1)
      );
    };
    const order = files.map((file) => ({ file, rank: rank(file), depth: file.path.split('/').length }));
    for (const { file } of order.sort((a, b) => a.rank - b.rank || a.depth - b.depth)) this.linkFile(file);
    this.hooks.finish(files, graph.anywhere);
  }

  /** Links the files that define the namespace, as an autoload would. */
  linkDefinitionsOf(namespace: Namespace): void {
    if (this.complete.has(namespace) || namespace.builtin?.core) return;
    this.complete.add(namespace);
    const files = namespace.definitions.filter(({ by }) => by !== 'folder').map(({ scope }) => scope.file);
    const isLoaded = files.some((file) => !this.unstarted.has(file));
    // Once it exists, a file that reopens it keeps the place that its `require` gives it.
    for (const file of files.filter((each) => this.unstarted.has(each))) {
      if (!isLoaded || (file.isShared && file.loadedBy.every(({ when }) => when === 'lazy'))) this.linkFile(file);
    }
    this.linkSuperclassOf(namespace);
  }

  /** A body that reopens a class may use what the class inherits. */
  linkSuperclassOf({ inheritances: [first] }: Namespace): void {
    if (first) this.linkFile(first.scope.file);
  }

  /** Tries again once the namespaces on the way are linked: the name may come from one of their ancestors. */
  resolve<Result>(value: Value, scope: Scope, attempt: () => Result | undefined): Result | undefined {
    const first = attempt();
    if (first !== undefined || value.is !== 'constant') return first;
    const { constantsNamed } = this.project.graph;
    const segments = value.path.replace(/^::/, '').split('::');
    if (!segments.every((name) => constantsNamed.has(name))) return undefined;
    const before = this.unstarted.size;
    const named = segments
      .slice(0, -1)
      .flatMap((name) => constantsNamed.get(name)!.flatMap(({ namespace }) => namespace ?? []));
    for (const namespace of new Set([...nestingOf(scope).slice(0, 1), ...named])) this.linkDefinitionsOf(namespace);
    return this.unstarted.size < before ? attempt() : undefined;
  }

  unlessCyclic(module: Namespace, expand: () => void): void {
    if (this.expanding.has(module)) return;
    this.expanding.add(module);
    expand();
    this.expanding.delete(module);
  }

  private linkFile(file: ProjectFile): void {
    if (this.depth > MAX_NESTED_FILES || !this.unstarted.delete(file)) return;
    this.depth += 1;
    const loads = file.loads.filter(({ when }) => when !== 'lazy');
    const { graph } = this;
    const document = graph.documentOf(file);
    document.begunAt = graph.tick();
    let next = 0;
    const loadUpTo = (offset: number): void => {
      for (; next < loads.length && loads[next]!.offset < offset; next++) this.linkFile(loads[next]!.to);
      if (file.gem === undefined) document.timesBefore.push(graph.tick());
    };
    for (const statement of file.outline.statements) {
      loadUpTo(statement.end);
      const hook = statement.is === 'unparsed' ? undefined : file.scopes.get(statement.scope).hook;
      if (hook) this.hooks.holdBack(statement, hook);
      else runStatement(statement, file.scopes, this);
    }
    loadUpTo((file.outline.statements.at(-1)?.end ?? 0) + 1);
    for (const { to } of loads.slice(next)) this.linkFile(to);
    this.depth -= 1;
  }
}

/** A class or module that a statement's call makes is part of the graph. */
function linkCreation({ definition, superclass, factory, call }: Creation): void {
  const { namespace, scope } = definition;
  if (!namespace.definitions.includes(definition)) addDefinition(definition);
  if (superclass) inherit(definition, superclass());
  if (factory && call.block === 'passed') doubtBodyOf(definition);
  factory?.shape?.(call, effectsOn({ namespace, isExact: true }, call, scope));
}

/** Notes each name that the table is asked for and never gets, whoever asks. */
function notingMisses(table: ReadonlyMap<string, unknown>, misses: Set<string>, work: () => void): void {
  const [get, has] = [table.get.bind(table), table.has.bind(table)];
  const noted = <Answer>(name: string, answer: Answer): Answer => {
    if (!answer) misses.add(name);
    return answer;
  };
  Object.assign(table, {
    get: (name: string) => noted(name, get(name)),
    has: (name: string) => noted(name, has(name)),
  });
  try {
    work();
  } finally {
    for (const method of ['get', 'has']) Reflect.deleteProperty(table, method);
  }
  for (const name of misses) if (table.has(name)) misses.delete(name);
}
