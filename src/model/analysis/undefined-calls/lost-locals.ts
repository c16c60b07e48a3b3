import { DEBUGGER_CALLS } from '../../../libraries/method-names.ts';
import { JAVA_PACKAGES } from '../../../libraries/ruby/platforms.ts';
import { isBuiltOn } from '../../../libraries/words/word-forms.ts';
import { Namespace } from '../../graph/namespace.ts';
import { memoized } from '../../lookup/memo.ts';
import { kindOf } from '../../lookup/origins.ts';
import { projectOf } from '../../lookup/project.ts';
import { isTest } from '../../scopes/layout.ts';
import { ProjectFile } from '../../scopes/project-file.ts';
import { doubtAboutFailure, hasMethod, mayAnswerStrayName } from '../absence/absence.ts';
import { hasUnreadGems, type Lineage } from '../absence/lineage.ts';
import { relatedFiles } from '../absence/macro-calls.ts';
import { callsNamed, spellsWord } from '../absence/mentions.ts';
import { isOnSelf } from '../calls.ts';
import { isStrayLocal, leavesLocalUnused, looksLikeLocal, type NameUse } from './evidence.ts';
import { localsInReach, scopeWithLocal, unreadLocalsInReach } from './names-in-reach.ts';
import { selfAround } from './plain-blocks.ts';
import { classesOf } from './receiver-classes.ts';

/** A block's parameter or a rescued error is named so, and hardly a method. */
const INITIALS = /^[a-z]{1,2}$/;

/**
 * Whether a lone name is what an edit left of a local variable. It looks like one, and it is the only name that its
 * class lacks in this file. Code that does lean on unread definitions, or on its users, lacks several.
 * `isSelfSure` is false where `self` may be of a class that is not among the lineages.
 */
export function isLostLocal(use: NameUse, type: Namespace, lineages: readonly Lineage[], isSelfSure: boolean): boolean {
  const { name, form, scope } = use;
  if (form !== 'lone-name' || scope.frame.fact.is !== 'def' || isTest(scope.file)) return false;
  if (DEBUGGER_CALLS.has(name) || JAVA_PACKAGES.has(name) || !hasSignsOfLocal(use, lineages, isSelfSure)) return false;
  if (!isLastUnanswered(use, type) || lineages.some((each) => mayAnswerStrayName(name, each, true))) return false;
  return !lineages.some((each) => isSpelledNearDoubt(name, each)) && !isUnansweredElsewhere(use);
}

function hasSignsOfLocal(use: NameUse, lineages: readonly Lineage[], isSelfSure: boolean): boolean {
  const { name, scope } = use;
  if (leavesLocalUnused(use)) return true;
  const isAnyIncluder = lineages.some(({ type, project }) => kindOf(type, project.programs.everything) === 'module');
  if (isAnyIncluder) return false;
  if (INITIALS.test(name) || scopeWithLocal(name, scope)?.frame === scope.frame) return true;
  if (!isSelfSure) return false;
  if (looksLikeLocal(use) || isStrayLocal(use)) return true;
  // A gem that is not read gives common words to a framework's classes.
  if (lineages.some(({ framework, project }) => framework && hasUnreadGems(project))) return false;
  // In `options = default_options`, the longer name is a method's.
  const isShortened = localsInReach(scope).some((local) => isBuiltOn(local, name));
  return isShortened || unreadLocalsInReach(scope).length > 0;
}

function isLastUnanswered({ name, scope }: NameUse, type: Namespace): boolean {
  const { file, frame } = scope;
  return unansweredIn(file, projectOf(file)).every((other) => {
    return other.type !== type || (other.name === name && other.frame === frame);
  });
}

function isUnansweredElsewhere({ name, scope: { file } }: NameUse): boolean {
  const project = projectOf(file);
  return project.codebase.ownFiles.some((other) => {
    const callsIt = other !== file && !isTest(other) && callsNamed(other, name).length > 0;
    return callsIt && unansweredIn(other, project).some((each) => each.name === name);
  });
}

/** Whether something that cannot be read may define the name, and a literal of the class's own files could be why. */
function isSpelledNearDoubt(name: string, lineage: Lineage): boolean {
  return !!doubtAboutFailure(name, lineage) && [...relatedFiles(lineage)].some((file) => spellsWord(file, name));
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
