import type { Statement } from '../../facts/file-facts.ts';
import type { NamespaceFact } from '../../facts/scope-fact.ts';
import type { Graph } from '../graph/graph.ts';
import type { Loading } from '../loading/loading.ts';
import { documentOf } from '../lookup/project.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import { noHooks } from './hooks.ts';
import { startLinker, type Linker } from './linker.ts';
import { isLoneClass, isLoneInclude, isUnclaimed } from './lone-statements.ts';
import { settle, type Entries } from './settle.ts';
import { runStatement } from './statements.ts';

/** What an edit took out of a file and put into it: `def`s, `include`s, and whole classes and modules. */
export interface StatementChanges {
  readonly removed: ReadonlySet<unknown>;
  /** Each with the place, among the former statements, of the one that it comes before. */
  readonly added: ReadonlyMap<Statement, number>;
}

/** What is added between two ticks of the clock takes steps of this size. */
const SMALL_STEP = 2 ** -20;

/**
 * Leaves the graph as linking every file anew would, with each entry in its place. False if other statements could
 * have felt one of the changes; the graph is then of no use.
 */
export function relink(loading: Loading, graph: Graph, changes: ReadonlyMap<ProjectFile, StatementChanges>): boolean {
  const linker = startLinker(loading, { graph, hooks: noHooks() }, []);
  const edits = [...changes].sort(([a], [b]) => (a.path < b.path ? -1 : 1));
  const gone = edits.map(([file, { removed }]) =>
    entriesOf(file, (entry) => removed.size > 0 && removed.has(entry.at)),
  );
  if (!gone.every(({ mixins }) => mixins.every(isLoneInclude))) return false;

  graph.clockStep = SMALL_STEP;
  const clock = new PastClock(graph);
  for (const [file, { added }] of edits) {
    for (const statement of added.keys())
      if (isBody(statement) && !declare(statement, file, linker, clock)) return false;
  }
  for (const [file, { added }] of edits) run(file, added, linker, clock);
  const fresh = edits.map(([file]) => entriesOf(file, ({ order }) => !Number.isInteger(order)));
  settle(graph, fresh, gone);

  return edits.every(([file, { added, removed }], index) => {
    const { definitions, mixins } = fresh[index]!;
    const includesIn = (statements: Iterable<unknown>): number => [...statements].filter(isInclude).length;
    const timeOf = (statement: Statement): number => documentOf(file).timesBefore[added.get(statement)!]!;
    return (
      mixins.length === includesIn(added.keys()) &&
      gone[index]!.mixins.length === includesIn(removed) &&
      mixins.every(isLoneInclude) &&
      definitions.every((definition) => isLoneClass(definition, timeOf(definition.fact!)))
    );
  });
}

/** Sets the graph's clock back to a tick, and past what has been added after that tick already. */
class PastClock {
  private readonly times = new Map<number, number>();

  constructor(private readonly graph: Graph) {}

  after(tick: number, act: () => void): void {
    this.graph.clock = this.times.get(tick) ?? tick;
    act();
    this.times.set(tick, this.graph.clock);
  }
}

function entriesOf(file: ProjectFile, test: (entry: { at: unknown; order?: number }) => boolean): Entries {
  const { definitions, constants, methods, mixins } = documentOf(file);
  return {
    file,
    definitions: definitions.filter(test),
    constants: constants.filter(test),
    methods: methods.filter(test),
    mixins: mixins.filter((mixin) => test({ at: mixin.at, order: mixin.sequence })),
  };
}

/** A class is declared in the same round as the one around it, ahead of all that stands later. */
function declare(fact: NamespaceFact, file: ProjectFile, linker: Linker, clock: PastClock): boolean {
  const scope = file.scopes.get(fact.scope);
  if (!isUnclaimed(fact, scope)) return false;
  const { files, roundEnds } = linker.graph.history!;
  const outer = documentOf(file).definitions.find((each) => each.fact === scope.fact && !each.scope.table.replay);
  // What was added at the very end of a round lies just past it.
  const round = roundEnds.findIndex((end) => (scope.parent ? outer!.order! < end + 1 : true));
  if (round < 0) return false;
  const [start, end] = [roundEnds[round - 1] ?? 0, roundEnds[round]!];
  let next: number | undefined;
  for (let index = files.indexOf(file); next === undefined && index < files.length; index++) {
    const from = files[index] === file ? fact.start : -1;
    next = documentOf(files[index]!).constants.find(({ order = 0, at }) => {
      return Number.isInteger(order) && order > start && order <= end && at.end > 0 && at.start > from;
    })?.order;
  }
  clock.after(next === undefined ? end : next - 1, () => linker.names.declare(fact, scope));
  return true;
}

function run(file: ProjectFile, added: StatementChanges['added'], linker: Linker, clock: PastClock): void {
  const { timesBefore } = documentOf(file);
  for (const statement of added.size > 0 ? file.outline.statements : []) {
    const place = added.get(statement);
    if (place !== undefined) clock.after(timesBefore[place]!, () => runStatement(statement, file.scopes, linker));
    else if (setsDefaultVisibility(statement, file)) runStatement(statement, file.scopes, linker);
  }
}

function setsDefaultVisibility(statement: Statement, file: ProjectFile): boolean {
  return isBareVisibility(statement) && !file.scopes.get(statement.scope).hook;
}

export function isBareVisibility(statement: Statement): boolean {
  if (statement.is !== 'call' || statement.args.length > 0) return false;
  return ['public', 'protected', 'private', 'module_function'].includes(statement.name);
}

export function isBody(statement: Statement): statement is NamespaceFact {
  return statement.is === 'class' || statement.is === 'module';
}

function isInclude(statement: unknown): boolean {
  const { is, name } = statement as { is: string; name: unknown };
  return is === 'call' && name === 'include';
}
