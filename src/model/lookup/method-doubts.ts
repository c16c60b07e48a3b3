import { isLibraryMethod } from '../../libraries/method-names.ts';
import { MIXIN_CALLS } from '../../libraries/ruby/reflection.ts';
import type { Gap, Namespace } from '../graph/namespace.ts';
import { chainOf } from './ancestors.ts';
import { matchesName } from './gap-names.ts';
import { gapsOf, type DerivedGap } from './gaps.ts';
import { macroCallGapsOf } from './macro-call-gaps.ts';
import { callOf, mayTouch } from './macro-words.ts';
import { memoized } from './memo.ts';
import { foreignReason, isForeign, isNative, kindOf } from './origins.ts';
import { isReadFromSource } from './own-files.ts';
import { builtinPresence, isCore } from './presence.ts';
import type { Project } from './project.ts';
import type { Doubt, DoubtSource } from './search.ts';
import { isGemsAddition, isGemsBlanket } from './universal.ts';

export const methodDoubts: DoubtSource = {
  always: memoized(gather),
  ofAbsence: memoized((namespace, project) => doubtsOfGaps(macroCallGapsOf(namespace, project), namespace, project)),
};

export function isKnownInPart(namespace: Namespace, project: Project): boolean {
  if (namespace.builtin?.isComplete !== false || isReadFromSource(namespace.subject, project)) return false;
  return builtinPresence(namespace, project.programs.everything) !== 'never';
}

function gather(namespace: Namespace, project: Project): Doubt[] {
  const { subject } = namespace;
  const isWhole = isGemsAddition(namespace, project);
  if (!isWhole && isForeign(namespace, project)) return [{ reason: foreignReason(subject), weigh: () => 'near' }];
  const doubts: Doubt[] = [];
  if (!isWhole && isNative(namespace, project)) {
    // Compiled code replaces what Ruby's own classes give, and leaves alone what its gem writes in Ruby.
    const weigh: Doubt['weigh'] = (name) =>
      isLibraryMethod(name) || !isWrittenInRuby(name, namespace, project) ? 'near' : 'remote';
    doubts.push({ reason: `${subject.name} has compiled code`, weigh });
  }
  if (!isWhole && isKnownInPart(namespace, project)) {
    doubts.push({ reason: `${subject.name} is only known in part`, weigh: () => 'remote' });
  }
  return doubts.concat(doubtsOfGaps(gapsOf(namespace, project), namespace, project));
}

function doubtsOfGaps(gaps: readonly DerivedGap[], namespace: Namespace, project: Project): Doubt[] {
  return gaps
    .filter((gap) => gap.hides !== 'constants' && !isGemsBlanket(gap, namespace, project))
    .map((gap) => doubtOf(gap, namespace, project));
}

function doubtOf(gap: DerivedGap, namespace: Namespace, project: Project): Doubt {
  const { reason, does, isRemote } = gap;
  const weigh: Doubt['weigh'] = (name) => {
    if (matchesName(gap, name) === false) return undefined;
    if (does === 'removed' || does === 'undefined')
      return isInCoreMacro(gap, namespace, project) ? undefined : 'removal';
    return isRemote || (!gap.names && !mayOverride(gap.source ?? gap, name, namespace, project)) ? 'remote' : 'near';
  };
  return { reason, site: gap, weigh };
}

/** Whether code that may define any name may also put this one ahead of a definition that is known. */
function mayOverride(gap: Gap, name: string, namespace: Namespace, project: Project): boolean {
  const call = callOf(gap);
  if (!call) return true;
  if (MIXIN_CALLS.includes(call.name)) return isInAnotherModule(name, namespace, project);
  if (isInCoreMacro(gap, namespace, project)) return false;
  return mayTouch(gap, name, namespace, project);
}

function isWrittenInRuby(name: string, { subject }: Namespace, { graph }: Project): boolean {
  const unit = subject.definitions[0]?.scope.file.unit;
  return !!graph.methodsNamed.get(name)?.some(({ scope }) => scope.file.unit === unit);
}

/** A method of a core class acts on what it is called on, and a class that calls it has a gap for that call. */
function isInCoreMacro(gap: Gap, namespace: Namespace, project: Project): boolean {
  return isCore(namespace, project) && gap.scope.timing === 'later' && callOf(gap)?.receiver?.is !== 'constant';
}

/** A module that cannot be told is one of those that were read, unless some gem was not. */
function isInAnotherModule(name: string, namespace: Namespace, project: Project): boolean {
  const { graph, programs, dependencies } = project;
  if (!dependencies.areRead) return true;
  const chain = chainOf(namespace, programs.everything);
  return (graph.methodsNamed.get(name) ?? []).some(({ owner }) => {
    return kindOf(owner, programs.everything) !== 'class' && !chain.some((link) => link.namespace === owner);
  });
}
