import type { ReferenceFact } from '../../../src/facts/file-facts.ts';
import type { NamespaceFact } from '../../../src/facts/scope-fact.ts';
import { contains } from '../../../src/facts/span.ts';
import {
  allGapsOf,
  builtinPresence,
  chainOf,
  foreignReason,
  hasRunBefore,
  hasUnknownTarget,
  isForeign,
  isNative,
  kindOf,
  likely,
  lookupConstant,
  matchesName,
  nestingOf,
  ownConstant,
  programOf,
  projectOf,
  spelledInFull,
  type Constant,
  type Namespace,
  type ProjectFile,
  type Site,
} from '../../../src/model/index.ts';
import { areTheSame } from './changed-meanings.ts';
import { isAutoload, isExpectedByPath } from './existence.ts';

/** A table in which a lookup may end. */
interface Candidate {
  readonly table: Namespace;
  /** Undefined when there is only a doubt. */
  readonly constant?: Constant;
  readonly doubt?: string;
  /** The lookup goes no further. */
  readonly isSure?: boolean;
  readonly isOptional?: boolean;
}

interface Visit {
  readonly table: Namespace;
  readonly as: 'scope' | 'ancestor';
  /** An ancestor that may not be one at the time. */
  readonly isOptional: boolean;
}

/**
 * Why some constant in the definition would or might mean something else inside `wrappers`, innermost first. A name is
 * safe if both lookups may end in the same tables in the same order, so unknown ancestors that both share do no harm.
 */
export function constantObstacle(
  fact: NamespaceFact,
  wrappers: readonly Namespace[],
  file: ProjectFile,
): string | undefined {
  const outer = nestingOf(file.scopes.get(fact.scope));
  for (const reference of lookupsIn(fact, file)) {
    const name = reference.path.split('::', 1)[0]!;
    if (name === '') continue;
    const site = file.siteOf(reference);
    const compact = nestingOf(site.scope);
    const inner = compact.slice(0, compact.length - outer.length);
    const lookup = new Lookup(name, site);
    if (inner.length > 0 && !wrappers.some((table) => lookup.candidateIn(table, 'scope'))) continue;
    const change = changeBetween(
      lookup.candidates(compact),
      lookup.candidates([...inner, ...wrappers, ...outer]),
      site,
    );
    if (change === undefined) continue;
    if (inner.length > 0) return `\`${name}\` ${change}`;
    const remedy = outer.length === 0 ? `; spell it \`::${name}\` to allow the fix` : '';
    return `in the superclass, \`${name}\` ${change}${remedy}`;
  }
  return undefined;
}

/** `X ||= 1` looks `X` up before it assigns. */
function lookupsIn(fact: NamespaceFact, file: ProjectFile): ReferenceFact[] {
  const whole = { start: fact.end, end: fact.bodyEnd };
  const references = file.uses().references.filter((reference) => contains(whole, reference));
  for (const each of file.outline.statements) {
    if (each.is === 'assignment' && each.onlyIfUnset && each.name.is === 'constant' && contains(whole, each)) {
      references.push({ ...each, path: each.name.path });
    }
  }
  return references;
}

function changeBetween(before: readonly Candidate[], after: readonly Candidate[], { scope }: Site): string | undefined {
  const index = [...after, undefined].findIndex((candidate, at) => !areAlike(candidate, before[at]));
  if (index < 0) return undefined;
  const [old, fresh] = [before[index], after[index]];
  if (old?.isSure && fresh?.isSure && areTheSame(old.constant!, fresh.constant, programOf(scope.file)))
    return undefined;
  const gained = after.filter((candidate) => !before.some((other) => areAlike(candidate, other)));
  const lost = before.filter((candidate) => !after.some((other) => areAlike(candidate, other)));
  const cause = [...gained, ...lost].find(({ constant }) => constant) ?? gained[0] ?? lost[0] ?? fresh ?? old!;
  if (!cause.constant) return `might resolve differently, as ${cause.doubt}`;
  const verb = `${cause === before[0] || cause === after[0] ? 'would' : 'might'} ${lost.includes(cause) ? 'no longer mean' : 'mean'}`;
  return `${verb} ${spelledInFull(cause.constant)}`;
}

function areAlike(one: Candidate | undefined, other: Candidate | undefined): boolean {
  return one?.table === other?.table && one?.isOptional === other?.isOptional;
}

/** The lookup of one bare name, under any nesting. */
class Lookup {
  private readonly file: ProjectFile;

  constructor(
    private readonly name: string,
    private readonly site: Site,
  ) {
    this.file = site.scope.file;
  }

  candidates(nesting: readonly Namespace[]): Candidate[] {
    const candidates: Candidate[] = [];
    const searched = new Set<Namespace>();
    for (const { table, as, isOptional } of this.tablesOf(nesting)) {
      const candidate = searched.has(table) ? undefined : this.candidateIn(table, as);
      if (!isOptional) searched.add(table);
      if (candidate) candidates.push(isOptional ? { ...candidate, isOptional, isSure: false } : candidate);
      if (candidate?.isSure && !isOptional) break;
    }
    return candidates;
  }

  /** Whatever any program puts into the table counts: a test's constant changes the library that it runs with. */
  candidateIn(table: Namespace, as: Visit['as']): Candidate | undefined {
    const { programs, graph } = projectOf(this.file);
    const constant = ownConstant(table, this.name, { program: programs.everything });
    if (constant) return { table, constant, isSure: this.isSurelyThere(constant) };
    const doubt = table === graph.object ? 'the top level may define it' : this.doubtAbout(table, as);
    return doubt === undefined ? undefined : { table, doubt };
  }

  /** Code that runs while its file loads may come before any `include`. */
  private *tablesOf(nesting: readonly Namespace[]): Iterable<Visit> {
    const program = programOf(this.file);
    const project = projectOf(this.file);
    const { object } = project.graph;
    const [innermost = object] = nesting;
    for (const table of nesting) yield { table, as: 'scope', isOptional: false };
    for (const start of kindOf(innermost, program) === 'class' ? [innermost] : [innermost, object]) {
      for (const { namespace: table, isCertain, mixin } of chainOf(start, program)) {
        yield { table, as: 'ancestor', isOptional: !isCertain || (!!mixin && !this.isInMethod) };
      }
    }
  }

  private get isInMethod(): boolean {
    return this.site.scope.frame.fact.is === 'def';
  }

  private isSurelyThere({ entries, builtin, isCertain }: Constant): boolean {
    const { site, file } = this;
    if (!isCertain || (builtin && entries.length === 0)) return isCertain;
    return entries.some((entry) => {
      if (!entry.isCertain || !programOf(file).seesSite(entry)) return false;
      if (isExpectedByPath(entry)) return isAutoload(entry);
      if (this.isInMethod) return true;
      if (entry.scope.file === file) return entry.from <= site.at.start;
      // Following the loads is dear, and little comes after the top level.
      return entry.owner !== projectOf(file).graph.object && hasRunBefore(entry, site);
    });
  }

  private doubtAbout(table: Namespace, as: Visit['as']): string | undefined {
    const { name } = this;
    const project = projectOf(this.file);
    const { everything } = project.programs;
    if (isForeign(table, project)) return foreignReason(table.subject);
    if (isNative(table, project)) return `${table.subject.name} may have compiled code`;
    if (table.builtin?.isComplete === false && builtinPresence(table, everything) !== 'never') {
      return `${table.subject.name} is only known in part`;
    }
    const namesakes = project.graph.constantsNamed.get(name) ?? [];
    if (namesakes.some((entry) => entry.owner.form === 'proxy' && hasUnknownTarget(entry, everything))) {
      return 'it is also defined on a target that cannot be told';
    }
    return allGapsOf(table, project).find((gap) => {
      const { hides, isRemote } = gap;
      if (hides === 'methods' || (hides === 'ancestors' && as === 'scope') || matchesName(gap, name) === false)
        return false;
      return !isRemote || !this.hasKnownMeaning();
    })?.reason;
  }

  /** A call that merely might define constants is taken not to hide one that is known. */
  private hasKnownMeaning(): boolean {
    const { name, site, file } = this;
    if (projectOf(file).dependencies.maySupply(name)) return true;
    return likely(lookupConstant(name, nestingOf(site.scope), { program: programOf(file) })) !== undefined;
  }
}
