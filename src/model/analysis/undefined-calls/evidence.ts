import type { CallFact } from '../../../facts/file-facts.ts';
import { DEBUGGER_CALLS } from '../../../libraries/method-names.ts';
import { isBuiltOn } from '../../../libraries/words/word-forms.ts';
import type { Namespace } from '../../graph/namespace.ts';
import { receiverOfCall } from '../../inference/contexts.ts';
import { isInOwnFile } from '../../lookup/own-files.ts';
import { projectOf } from '../../lookup/project.ts';
import type { Scope, Site } from '../../scopes/scope.ts';
import { doubtAboutFailure } from '../absence/absence.ts';
import { isDefinedSomewhere, occursElsewhere, ownFiles, type Occurrence } from '../absence/mentions.ts';
import { isBareName } from '../calls.ts';
import { localsInReach, methodsInReach, scopeWithLocal, unreadLocalsInReach } from './names-in-reach.ts';
import { isSlipOf, isUnlikelyWord, nearestSlip } from './slips.ts';

/** A call, or a symbol that is sure to be called. */
export interface NameUse extends Site {
  readonly name: string;
  /** A name alone, which Ruby would have taken for a local variable. */
  readonly form: 'lone-name' | 'call' | 'symbol';
}

export function useOf(at: CallFact, scope: Scope): NameUse {
  const isLoneName = !at.receiver && !/[?!]$/.test(at.name) && isBareName(at, scope.file);
  return { name: at.name, form: isLoneName ? 'lone-name' : 'call', scope, at };
}

/** Whether the name is a local variable elsewhere in its file, or nearly one here. */
export function looksLikeLocal({ name, form, scope }: NameUse): boolean {
  return form === 'lone-name' && (!!scopeWithLocal(name, scope) || !!nearestSlip(name, localsInReach(scope)));
}

/** Whether the name cannot be one that a library leaves to its users: it is a stray local, or a slip. */
export function isPlainMistake(use: NameUse, type: Namespace): boolean {
  const { name, form, scope } = use;
  const project = projectOf(scope.file);
  if (isDefinedSomewhere(name, project)) return false;
  const isStray = form === 'lone-name' && scopeWithLocal(name, scope)?.frame === scope.frame;
  const isOrphan = form === 'lone-name' && !!scopeWithLocal(name, scope) && unreadLocalsInReach(scope).length > 0;
  return isStray || ((isOrphan || isRenamedLocal(use) || isSlip(use, type)) && isOnlyOccurrence(use));
}

/** Whether the name occurs nowhere else, and is nearly a local variable or a method in reach. */
export function isStrayName(use: NameUse, type: Namespace): boolean {
  if (isDefinedSomewhere(use.name, projectOf(use.scope.file))) return false;
  return (isRenamedLocal(use) || looksLikeLocal(use) || isSlip(use, type)) && isOnlyOccurrence(use);
}

/** Whether the name is that of a local in reach, with a word added or dropped. */
export function isRenamedLocal({ name, form, scope }: NameUse): boolean {
  const isRelated = (local: string): boolean => local !== name && (isBuiltOn(name, local) || isBuiltOn(local, name));
  return form === 'lone-name' && localsInReach(scope).some(isRelated);
}

/** Whether the name cannot be one that an unread gem puts on every object, or on a framework's classes. */
export function isNoGemsName(use: NameUse, type: Namespace, isFrameworks: boolean): boolean {
  const { name, form, scope } = use;
  const { graph } = projectOf(scope.file);
  if (DEBUGGER_CALLS.has(name) || (type.builtin && type !== graph.object && isLibrarys(type))) return false;
  const isInMethod = scope.frame.fact.is === 'def';
  if ((isSlip(use, type) || (form === 'lone-name' && isInMethod && !isFrameworks)) && isOnlyOccurrence(use))
    return true;
  const isMeantForAnother =
    isInMethod && !isFrameworks && !!graph.methodsNamed.get(name)?.some((entry) => entry.scope.file.gem === undefined);
  const isClassName = !!type.subject.constants.get(name)?.some(({ is }) => is !== 'removed');
  const isStale = form === 'lone-name' && isInMethod && isRenamedLocal(use) && unreadLocalsInReach(scope).length > 0;
  const isLocal =
    (looksLikeLocal(use) || isStale) && (!isFrameworks || !isDefinedSomewhere(name, projectOf(scope.file)));
  return (isLocal || isMeantForAnother || isClassName) && !failsInAnotherFile(use);
}

export function isOnlyOccurrence(use: NameUse): boolean {
  return !occursElsewhere(use.name, occurrenceOf(use), projectOf(use.scope.file));
}

export function occurrenceOf({ form, scope }: NameUse): Occurrence {
  return { scope, isSymbol: form === 'symbol' };
}

function isLibrarys({ subject: { builtin, definitions } }: Namespace): boolean {
  return !!builtin?.core || !definitions.some(isInOwnFile);
}

function isSlip({ name, form, scope }: NameUse, type: Namespace): boolean {
  const locals = form === 'lone-name' ? localsInReach(scope) : [];
  if (nearestSlip(name, locals)) return true;
  return [...methodsInReach(type, projectOf(scope.file))].some(
    (other) => isSlipOf(name, other) && isUnlikelyWord(name, other),
  );
}

/** A name that fails in several files is more likely one that something unread supplies. */
function failsInAnotherFile({ name, scope }: NameUse): boolean {
  const project = projectOf(scope.file);
  return project.once(ownFiles).some((file) => {
    if (file === scope.file || !file.mayUse([name])) return false;
    return file.uses().calls.some((call) => {
      const receiver = call.name === name ? receiverOfCall(call, file.scopes.get(call.scope)) : undefined;
      const isOfClass = receiver?.isExact || receiver?.type.subject.subclasses.length === 0;
      return (
        !!receiver &&
        isOfClass &&
        receiver.type.mixedInto.length === 0 &&
        !doubtAboutFailure(receiver.type, name, project)
      );
    });
  });
}
