import { isFrameworks } from '../../libraries/vocabulary.ts';
import type { ConstantEntry, Gap, Namespace } from '../graph/namespace.ts';
import { chainOf, isDelegating, type Link } from './ancestors.ts';
import { unknown, type Answer } from './answer.ts';
import { constantDoubts } from './constant-doubts.ts';
import { filesInstructing } from './constant-macro-doubts.ts';
import { withConstMissing } from './constant-missing.ts';
import { isSpelledIn } from './constant-spelling.ts';
import { blindSettersOf } from './gaps.ts';
import { kindOf } from './origins.ts';
import { ownConstant, type Constant, type ConstantVantage } from './own-constant.ts';
import type { Project } from './project.ts';
import { Search } from './search.ts';
import { isUniversal } from './universal.ts';
import { hasUnknownTarget } from './unknown-targets.ts';

/** A bare name: the lexical scopes, innermost first, then the ancestors of the innermost. */
export function lookupConstant(
  name: string,
  nesting: readonly Namespace[],
  vantage: ConstantVantage,
): Answer<Constant> {
  const { program } = vantage;
  const { graph, dependencies } = program.project;
  const search = new ConstantSearch(name, vantage);
  const [innermost = graph.object] = nesting;
  for (const namespace of nesting) {
    const answer = search.tryFirst(namespace, 'scope');
    if (answer) return answer;
  }
  const answer =
    search.tryChain(innermost) ?? (kindOf(innermost, program) === 'class' ? undefined : search.tryChain(graph.object));
  if (answer) return answer;
  if (dependencies.maySupply(name)) search.suspect(`a gem that is not indexed may define ${name}`, true);
  return search.giveUp(innermost, (other) => lookupConstant(name, nesting, other));
}

/** `Owner::Name`: the owner's ancestors, short of what `Object` itself holds. */
export function lookupMember(owner: Namespace, name: string, vantage: ConstantVantage): Answer<Constant> {
  const { graph, dependencies } = vantage.program.project;
  const search = new ConstantSearch(name, vantage);
  const isTop = owner === graph.object;
  const answer = search.tryFirst(owner, 'ancestor') ?? search.tryChain(owner, isTop ? undefined : graph.object);
  if (answer) return answer;
  if (isTop && dependencies.maySupply(name)) search.suspect(`a gem that is not indexed may define ${name}`, true);
  return search.giveUp(owner, (other) => lookupMember(owner, name, other));
}

class ConstantSearch {
  private readonly search: Search<Constant>;
  /** Tables that are met again further on, and so are searched only once. */
  private readonly tried: Namespace[] = [];
  /** A constant that may not be defined. It is the answer if no other comes. */
  private conditional: Answer<Constant> | undefined;

  constructor(
    private readonly name: string,
    private readonly vantage: ConstantVantage,
  ) {
    this.search = new Search(name, vantage, constantDoubts);
  }

  suspect(reason: string, isRemote: boolean): void {
    this.search.suspect(reason, isRemote);
  }

  tryFirst(namespace: Namespace, as: 'scope' | 'ancestor'): Answer<Constant> | undefined {
    const answer = this.try(namespace, true, as);
    this.tried.push(namespace);
    return answer;
  }

  tryChain(start: Namespace, excluded?: Namespace): Answer<Constant> | undefined {
    const chain = chainOf(start, this.vantage.program);
    // Only the class that is asked comes ahead of its prepended modules. Its superclasses do not.
    const own = chain[0]?.namespace === start ? undefined : chain.find(({ namespace }) => namespace === start);
    const first = own && this.tryLink(own, excluded);
    if (first) return first;
    for (const link of chain) {
      const answer = link === own ? undefined : this.tryLink(link, excluded);
      if (answer) return answer;
    }
    return undefined;
  }

  /** Nothing certain was found. `asked` is the class whose `const_missing` Ruby would call. */
  giveUp(asked: Namespace, retry: (vantage: ConstantVantage) => Answer<Constant>): Answer<Constant> {
    if (this.conditional) return this.conditional;
    const { name, vantage, search } = this;
    const { program } = vantage;
    const { graph, programs, needsProof } = program.project;
    const namesakes = graph.constantsNamed.get(name) ?? [];
    const unseen = namesakes.filter((entry) => !program.seesSite(entry));
    const isOnlyUnseen = namesakes.every((entry) => entry.owner !== asked || unseen.includes(entry));
    const isAutoloadable = unseen.some(({ scope }) => program.project.autoloaded.expectations.has(scope.file));
    if (unseen.length > 0 && (unseen.length === namesakes.length || isAutoloadable)) {
      // Only other programs have the name, or an autoloader can fetch it from one, so theirs is meant.
      const theirs = retry({ ...vantage, program: programs.everything, onStep: undefined });
      const isOnlyInTests = unseen.every(({ scope }) => scope.file.role === 'test');
      if (theirs.is === 'found' && isOnlyInTests) return unknown(`only another test defines ${name}`, theirs.result);
      if (theirs.is !== 'absent') return theirs;
    } else if (
      needsProof &&
      isOnlyUnseen &&
      unseen.some(({ owner, scope }) => owner === asked && scope.file.role !== 'test')
    ) {
      search.suspect(`a file that is not seen to load defines ${asked.pathOf(name)}`, true);
    }
    const maySetIt = (gap: Gap): boolean => program.seesSite(gap) && mayReach(gap, name, asked, program.project);
    if (
      needsProof &&
      !vantage.ignoresDoubts &&
      (blindSettersOf(name, program.project).some(maySetIt) ||
        namesakes.some((entry) => hasUnknownTarget(entry, program) && mayGetFrom(entry, asked, program.project)))
    ) {
      search.suspect(`${name} is also defined on a target that cannot be told`, true);
    }
    // Its `const_missing` asks `Object`, which it does not descend from.
    if (!search.hasCandidate && isDelegating(asked, program)) {
      const onObject = this.tryChain(graph.object);
      if (onObject) return onObject;
    }
    const answer = search.fail(asked);
    return answer.is === 'absent' && needsProof && !vantage.ignoresDoubts
      ? withConstMissing(asked, name, vantage)
      : answer;
  }

  private tryLink(link: Link, excluded: Namespace | undefined): Answer<Constant> | undefined {
    const { namespace, isCertain } = link;
    return namespace !== excluded && this.search.reaches(link) ? this.try(namespace, isCertain, 'ancestor') : undefined;
  }

  private try(namespace: Namespace, isCertain: boolean, as: 'scope' | 'ancestor'): Answer<Constant> | undefined {
    const { name, vantage, search } = this;
    if (vantage.onStep && !this.tried.includes(namespace)) vantage.onStep(namespace, as);
    const constant =
      namespace.builtin || namespace.constants.size > 0 ? ownConstant(namespace, name, vantage) : undefined;
    if (constant && !this.tried.includes(namespace)) {
      if (constant.isCertain && isCertain) return search.succeed(constant);
      this.conditional = isCertain && !search.hasCandidate ? search.succeed(constant) : undefined;
      search.consider(constant, `${namespace.pathOf(name)} is there only under a condition`);
      if (isCertain) this.tried.push(namespace);
    }
    search.pass(namespace);
    return undefined;
  }
}

/**
 * A gem mixes its module into a class that has to do with some gem: by an ancestor, or by a call in its body. It may set
 * a constant on any module, which it can find by the name of a folder.
 */
function mayGetFrom({ scope, owner }: ConstantEntry, asked: Namespace, project: Project): boolean {
  if (scope.file.gem === undefined || asked.subject.isPassedOn) return true;
  if (owner === project.graph.anywhere && !isFrameworks(scope.file)) return true;
  const own = chainOf(asked.subject, project.programs.everything).filter(
    (link) => !isUniversal(link.namespace, project),
  );
  return own.some(({ namespace: { macroCalls, definitions } }) => {
    return (
      macroCalls.length > 0 || definitions.length === 0 || definitions.some((each) => each.scope.file.gem !== undefined)
    );
  });
}

/** A gem's `const_set` on an unknown target reaches the gem's own classes, or one that gives it the name's words. */
function mayReach({ scope: { file } }: Gap, name: string, asked: Namespace, project: Project): boolean {
  if (file.gem === undefined || asked.subject.definitions[0]?.scope.file.gem === file.gem) return true;
  return isSpelledIn(name, [file, ...filesInstructing(asked, project)]);
}
