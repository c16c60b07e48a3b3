import type { BuiltinConstant } from '../../libraries/core/builtin.ts';
import { ABSENT, likely, unknown, type Answer } from '../answer.ts';
import type { ConstantEntry, Gap, Namespace } from '../namespace.ts';
import { isStillToCome } from '../site.ts';
import { isAdrift } from './adrift.ts';
import { chainOf, type Link } from './ancestors.ts';
import { lookupMethod } from './methods.ts';
import { foreignReason, Search, type Vantage } from './search.ts';
import { builtinPresence, isForeign, isNative, kindOf, presenceOf } from './standing.ts';

export interface Constant {
  readonly owner: Namespace;
  readonly name: string;
  /** Its definitions, assignments and autoloads in indexed code. */
  readonly entries: readonly ConstantEntry[];
  readonly builtin: BuiltinConstant | undefined;
  /** Undefined when that depends on a condition. */
  readonly isPrivate: boolean | undefined;
  readonly isCertain: boolean;
}

export interface ConstantVantage extends Vantage {
  /** A class that is not there yet, because its own superclass is being looked up. */
  readonly without?: Namespace;
  /** Asks what is really defined, and not what is promised. */
  readonly ignoresAutoloads?: boolean;
  /** Told of each table that is searched. */
  readonly onStep?: (namespace: Namespace, as: 'scope' | 'ancestor') => void;
}

const MAX_INDIRECTIONS = 4;

/** A bare name: the lexical scopes, innermost first, then the ancestors of the innermost. */
export function lookupConstant(
  name: string,
  nesting: readonly Namespace[],
  vantage: ConstantVantage,
): Answer<Constant> {
  const { program } = vantage;
  const { namespaces, dependencies } = program.project;
  const search = new ConstantSearch(name, vantage);
  const [innermost = namespaces.object] = nesting;
  for (const namespace of nesting) {
    const answer = search.try(namespace, true, 'scope');
    if (answer) return answer;
  }
  const answer =
    search.tryChain(innermost) ??
    (kindOf(innermost, program) === 'class' ? undefined : search.tryChain(namespaces.object));
  if (answer) return answer;
  if (dependencies.maySupply(name)) search.suspect(`a gem that is not indexed may define ${name}`, true);
  return search.giveUp(innermost, (other) => lookupConstant(name, nesting, other));
}

/** `Owner::Name`: the owner's ancestors, short of what `Object` itself holds. */
export function lookupMember(owner: Namespace, name: string, vantage: ConstantVantage): Answer<Constant> {
  const { namespaces, dependencies } = vantage.program.project;
  const search = new ConstantSearch(name, vantage);
  const isTop = owner === namespaces.object;
  const answer = search.try(owner, true, 'ancestor') ?? search.tryChain(owner, isTop ? undefined : namespaces.object);
  if (answer) return answer;
  if (isTop && dependencies.maySupply(name)) search.suspect(`a gem that is not indexed may define ${name}`, true);
  return search.giveUp(owner, (other) => lookupMember(owner, name, other));
}

/** What one namespace's own table holds under the name. */
export function ownConstant(owner: Namespace, name: string, vantage: ConstantVantage): Constant | undefined {
  const { program, moment, without } = vantage;
  const listed = owner.form === 'singleton' ? undefined : owner.builtin?.constants.get(name);
  const all = owner.constants.get(name);
  if (!listed && !all) return undefined;
  const presence = listed ? presenceOf(listed, owner, program) : 'never';
  const builtin = presence === 'never' ? undefined : listed;
  const entries: ConstantEntry[] = [];
  let isPrivate: boolean | undefined = builtin?.isPrivate ?? false;
  let isRemoved = false;
  for (const entry of all ? program.visible(owner, all) : []) {
    if (isStillToCome(entry, moment, entry.from) || (without && entry.namespace === without)) continue;
    if (entry.is === 'autoload' && vantage.ignoresAutoloads) continue;
    if (entry.is === 'removed') isRemoved = true;
    else if (entry.is !== 'private' && entry.is !== 'public') entries.push(entry);
    else isPrivate = entry.isCertain && (entry.is === 'private' || !isPrivate) ? entry.is === 'private' : undefined;
  }
  if (without && entries.every(({ is }) => is === 'autoload') && without.name === owner.pathOf(name))
    entries.length = 0;
  if (!builtin && entries.length === 0) return undefined;
  const isCertain = !isRemoved && (presence === 'certain' || entries.some((entry) => entry.isCertain));
  return { owner, name, entries, builtin, isPrivate, isCertain };
}

class ConstantSearch {
  private readonly search: Search<Constant>;
  private readonly tried = new Set<Namespace>();
  /** A constant that may not be defined. It is the answer if no other comes. */
  private conditional: Answer<Constant> | undefined;

  constructor(
    private readonly name: string,
    private readonly vantage: ConstantVantage,
    private readonly depth = 0,
  ) {
    this.search = new Search(vantage);
  }

  suspect(reason: string, isRemote: boolean): void {
    this.search.suspect(reason, isRemote);
  }

  tryChain(start: Namespace, excluded?: Namespace): Answer<Constant> | undefined {
    for (const link of chainOf(start, this.vantage.program)) {
      const answer = link.namespace === excluded ? undefined : this.tryLink(link);
      if (answer) return answer;
    }
    return undefined;
  }

  try(namespace: Namespace, isCertain: boolean, as: 'scope' | 'ancestor'): Answer<Constant> | undefined {
    const { name, vantage, search } = this;
    const { program } = vantage;
    if (this.tried.has(namespace)) return undefined;
    if (isCertain) this.tried.add(namespace);
    vantage.onStep?.(namespace, as);
    const constant = ownConstant(namespace, name, vantage);
    if (constant?.isCertain && isCertain) return search.succeed(constant);
    if (constant) {
      if (isCertain && !search.hasCandidate) this.conditional = search.succeed(constant);
      else this.conditional = undefined;
      search.consider(constant, `${namespace.pathOf(name)} is there only under a condition`);
    }
    for (const gap of search.pass(namespace)) this.weigh(gap);
    const isPartial = namespace.builtin?.isComplete === false && builtinPresence(namespace, program) !== 'never';
    if (isPartial || isNative(namespace, program.project)) {
      search.suspect(`${namespace.subject.name} is only known in part`, true);
    }
    return undefined;
  }

  /** Nothing certain was found. `asked` is the class whose `const_missing` Ruby would call. */
  giveUp(asked: Namespace, retry: (vantage: ConstantVantage) => Answer<Constant>): Answer<Constant> {
    if (this.conditional) return this.conditional;
    const { name, vantage, search } = this;
    const { program } = vantage;
    const { namespaces, programs, isLinked } = program.project;
    const namesakes = namespaces.constantsNamed.get(name) ?? [];
    if (namesakes.length > 0 && !namesakes.some((entry) => program.seesSite(entry))) {
      // Only other programs have the name, so theirs is meant.
      const theirs = retry({ ...vantage, program: programs.everything, onStep: undefined });
      if (theirs.is !== 'absent') return theirs;
    }
    if (isLinked && namesakes.some((entry) => isAdrift(entry, program))) {
      search.suspect(`${name} is also defined on a target that cannot be told`, true);
    }
    const answer = search.fail();
    return answer.is === 'absent' && isLinked ? withConstMissing(asked, vantage) : answer;
  }

  private tryLink(link: Link): Answer<Constant> | undefined {
    return this.search.reaches(link) ? this.try(link.namespace, link.isCertain, 'ancestor') : undefined;
  }

  private weigh(gap: Gap): void {
    const { name, vantage, search, depth } = this;
    if (gap.hides === 'methods' || gap.matches?.(name) === false) return;
    if (gap.through && depth <= MAX_INDIRECTIONS) {
      const inner = new ConstantSearch(name, { program: vantage.program }, depth + 1);
      const answer = inner.tryChain(gap.through) ?? inner.search.fail();
      if (answer.is !== 'absent') search.suspect(gap.reason, !likely(answer));
      return;
    }
    // An unknown mixin can hide a later hit only if some mixin has the name.
    const namesakes = vantage.program.project.namespaces.constantsNamed.get(name) ?? [];
    const mayHide = gap.hides === 'ancestors' ? namesakes.some(({ owner }) => isMixable(owner)) : !!gap.matches;
    search.suspect(gap.reason, gap.isRemote || !mayHide);
  }
}

function isMixable({ definitions, methods, mixedInto }: Namespace): boolean {
  return definitions[0]?.kind === 'module' && (methods.size > 0 || mixedInto.length > 0);
}

/** Absent, unless a `const_missing` may answer for the class. */
export function withConstMissing(asked: Namespace, { program }: Vantage): Answer<Constant> {
  const unread = chainOf(asked.singleton, program).find(({ namespace }) => isForeign(namespace, program.project));
  if (unread) return unknown(foreignReason(unread.namespace.subject));
  const handler = likely(lookupMethod(asked.singleton, 'const_missing', { program }));
  const isRubys = !handler || (handler.builtin && handler.owner.name === 'Module');
  return isRubys ? ABSENT : unknown(`${handler.owner.label('const_missing')} may supply it`);
}
