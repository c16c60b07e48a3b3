import { DEBUGGER_CALLS } from '../../../libraries/method-names.ts';
import { JAVA_PACKAGES } from '../../../libraries/ruby/platforms.ts';
import { isBuiltOn } from '../../../libraries/words/word-forms.ts';
import { Namespace } from '../../graph/namespace.ts';
import { memoized } from '../../lookup/memo.ts';
import { kindOf } from '../../lookup/origins.ts';
import { projectOf } from '../../lookup/project.ts';
import { isUniversal } from '../../lookup/universal.ts';
import { ownFilesUsing } from '../../lookup/users.ts';
import { isTest } from '../../scopes/layout.ts';
import { ProjectFile } from '../../scopes/project-file.ts';
import {
  doubtAboutFailure,
  doubtAboutHalfOfLocal,
  doubtAboutStrayName,
  doubtFromNearGaps,
  hasMethod,
  mayAnswerStrayName,
} from '../absence/absence.ts';
import { definersOf, doubtFromGaps } from '../absence/computed-names.ts';
import { doubtFromCatchAlls, doubtFromFallbacks } from '../absence/fallbacks.ts';
import { hasUnreadGems, lineageOf, type Lineage } from '../absence/lineage.ts';
import { doubtFromMacroWords, undescribedCallsOf } from '../absence/macro-calls.ts';
import { callsNamed, isDefinedSomewhere, isSpelledInProject, spellsWord } from '../absence/mentions.ts';
import { isOnSelf } from '../calls.ts';
import {
  isCalledWithArguments,
  isOnlyOccurrence,
  isRenamedLocal,
  isStrayLocal,
  leavesLocalUnused,
  looksLikeLocal,
  type NameUse,
} from './evidence.ts';
import { localsInReach, scopeWithLocal, unreadLocalsInReach } from './names-in-reach.ts';
import { isInPlainBlocks, selfAround } from './plain-blocks.ts';
import { classesOf } from './receiver-classes.ts';

/** A block's parameter or a rescued error is named so, and hardly a method. */
const INITIALS = /^[a-z]{1,2}$/;

/**
 * Whether a lone name is what an edit left of a local variable. `isSelfSure` is false where `self` may be of a class
 * that is not among the lineages.
 */
export function isLostLocal(use: NameUse, type: Namespace, lineages: readonly Lineage[], isSelfSure: boolean): boolean {
  if (!isLoneInMethod(use) || !hasSignsOfLocal(use, lineages, isSelfSure)) return false;
  return standsAlone(use, type, lineages) && !lineages.some((each) => mayAnswerStrayName(use.name, each, true));
}

/**
 * Whether a lone name and a local in reach explain each other: the local has nearly that name, and either nothing reads
 * it, or the class lacks no other name. The lineages are all that `self` is known to be.
 */
export function isOtherHalfOfLocal(use: NameUse, type: Namespace, lineages: readonly Lineage[]): boolean {
  if (!isLoneInMethod(use)) return false;
  const { name, scope } = use;
  const leavesUnused = leavesLocalUnused(use);
  if (!leavesUnused && !(isRenamedLocal(use) && isInPlainBlocks(scope) && isLastUnanswered(use, type))) return false;
  if (isUnansweredInOtherMethod(use) || isUnansweredElsewhere(use, type)) return false;
  if (lineages.some((each) => doubtFromMacroWords(name, each) ?? doubtAboutHalfOfLocal(name, each))) return false;
  if (!leavesUnused && lineages.some((each) => mayGainUnreadNames(each) || doubtFromFallbacks(name, each)))
    return false;
  if (isOnlyOccurrence(use)) return !lineages.some((each) => doubtFromCatchAlls(name, each));
  if (!isInPlainBlocks(scope) || lineages.some((each) => mayAnswerStrayName(name, each, leavesUnused))) return false;
  return leavesUnused || (isShortened(use) && !isSpelledAround(use, lineages));
}

/**
 * Whether a lone name is the only one that its class lacks in this file, and no other file lacks it. Code that does
 * lean on computed definitions, or on its users, lacks several.
 */
export function standsAlone(use: NameUse, type: Namespace, lineages: readonly Lineage[]): boolean {
  if (!isLoneInMethod(use) || !isLastUnanswered(use, type)) return false;
  return !lineages.some((each) => isSpelledNearDoubt(use, each)) && !isUnansweredElsewhere(use, type);
}

function isLoneInMethod({ name, form, scope }: NameUse): boolean {
  if (form !== 'lone-name' || scope.frame.fact.is !== 'def' || isTest(scope.file)) return false;
  // A local with an underscore in front is one that is never used.
  if (name.startsWith('_') || DEBUGGER_CALLS.has(name) || JAVA_PACKAGES.has(name)) return false;
  return !isCalledWithArguments(name, scope.file);
}

function hasSignsOfLocal(use: NameUse, lineages: readonly Lineage[], isSelfSure: boolean): boolean {
  const { name, scope } = use;
  if (!isSelfSure && !isInPlainBlocks(scope) && isDefinedSomewhere(name, projectOf(scope.file))) return false;
  if (leavesLocalUnused(use)) return true;
  const isAnyIncluder = lineages.some(({ type, project }) => kindOf(type, project.programs.everything) === 'module');
  if (isAnyIncluder) return false;
  if (INITIALS.test(name) || scopeWithLocal(name, scope)?.frame === scope.frame) return true;
  if (!isSelfSure) return false;
  if (looksLikeLocal(use)) return true;
  if (lineages.some(mayGainUnreadNames)) return false;
  const isHinted = isShortened(use) || isStrayLocal(use) || unreadLocalsInReach(scope).length > 0;
  return isHinted && !mayComeFromLiteral(name, lineages);
}

/** In `options = default_options`, the longer name is a method's. */
function isShortened({ name, scope }: NameUse): boolean {
  return localsInReach(scope).some((local) => isBuiltOn(local, name));
}

/** A gem that is not read gives many names to a framework's classes, and to those that call its macros. */
function mayGainUnreadNames(lineage: Lineage): boolean {
  if (!hasUnreadGems(lineage.project)) return false;
  return !!lineage.framework || undescribedCallsOf(lineage).some(({ target }) => !target);
}

/** Whether a literal spells the name in a file that opens one of the classes' own ancestors. */
function isSpelledAround({ name, scope }: NameUse, lineages: readonly Lineage[]): boolean {
  const project = projectOf(scope.file);
  const ancestors = lineages.flatMap((each) => each.ancestors).filter((each) => !isUniversal(each, project));
  const files = ancestors.flatMap(({ subject }) => subject.definitions.map((each) => each.scope.file));
  return [...new Set([scope.file, ...files])].some((file) => spellsWord(file, name));
}

function isUnansweredInOtherMethod({ name, scope: { file, frame } }: NameUse): boolean {
  return unansweredIn(file, projectOf(file)).some((other) => other.name === name && other.frame !== frame);
}

/** Whether a class has computed definitions of its own, and some literal of the project could reach them. */
export function mayComeFromLiteral(name: string, lineages: readonly Lineage[]): boolean {
  return lineages.some(
    (each) => !!doubtFromGaps(name, definersOf(each), each) && isSpelledInProject(name, each.project),
  );
}

function isLastUnanswered({ name, scope }: NameUse, type: Namespace): boolean {
  const { file, frame } = scope;
  return unansweredIn(file, projectOf(file)).every((other) => {
    return other.type !== type || (other.name === name && other.frame === frame);
  });
}

/** What an unrelated mixin asks of its includers says nothing about this class. */
function isUnansweredElsewhere({ name, scope: { file } }: NameUse, type: Namespace): boolean {
  const project = projectOf(file);
  const isAlike = (other: Namespace): boolean =>
    kindOf(other, project.programs.everything) === 'class'
      ? !doubtAboutStrayName(name, lineageOf(other, project))
      : kindOf(type, project.programs.everything) !== 'class' || lineageOf(type, project).ancestors.includes(other);
  return ownFilesUsing([name], project).some((other) => {
    const callsIt = other !== file && !isTest(other) && callsNamed(other, name).length > 0;
    return callsIt && unansweredIn(other, project).some((each) => each.name === name && isAlike(each.type));
  });
}

/** Whether something that cannot be read may define the name, and a literal there or here could be why. */
function isSpelledNearDoubt({ name, scope }: NameUse, lineage: Lineage): boolean {
  return !!doubtAboutFailure(name, lineage) && (spellsWord(scope.file, name) || !!doubtFromNearGaps(name, lineage));
}

/** The calls on `self` in the file's methods that no known class answers. */
const unansweredIn = memoized((file: ProjectFile, project) => {
  return file.uses().calls.flatMap((call) => {
    const { name } = call;
    const scope = file.scopes.get(call.scope);
    const self = scope.frame.fact.is === 'def' && isOnSelf(call) && name !== 'super' ? selfAround(scope) : undefined;
    const answers = (type: Namespace): boolean => hasMethod(type, name, project);
    if (!self || answers(self.type) || answers(project.graph.object) || classesOf(self, scope)?.some(answers))
      return [];
    return { name, type: self.type, frame: scope.frame };
  });
});
