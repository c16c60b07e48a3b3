import type { CallFact } from '../../../facts/file-facts.ts';
import { DEBUGGER_CALLS, GEMS_OF_GLOBAL_HELPERS } from '../../../libraries/method-names.ts';
import { isBuiltOn } from '../../../libraries/words/word-forms.ts';
import type { MethodEntry, Namespace } from '../../graph/namespace.ts';
import { receiverOfCall } from '../../inference/contexts.ts';
import { memoized } from '../../lookup/memo.ts';
import { kindOf } from '../../lookup/origins.ts';
import { isReadFromSource } from '../../lookup/own-files.ts';
import { isCore } from '../../lookup/presence.ts';
import { projectOf, type Project } from '../../lookup/project.ts';
import { isUniversal } from '../../lookup/universal.ts';
import { ownFilesUsing } from '../../lookup/users.ts';
import { isTest } from '../../scopes/layout.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import type { Scope, Site } from '../../scopes/scope.ts';
import { doubtAboutFailure } from '../absence/absence.ts';
import { lineageFor, lineageOf } from '../absence/lineage.ts';
import { isDefinedInProject, isDefinedSomewhere, occursElsewhere, type Occurrence } from '../absence/mentions.ts';
import { isBareName } from '../calls.ts';
import { followsUnreadRequire, sharesWordWithMissingGem } from '../missing-gems.ts';
import { localsInReach, methodsInReach, scopeWithLocal, unreadLocalsInReach } from './names-in-reach.ts';
import { isSlipOf, isUnlikelyWord, nearestSlip } from './slips.ts';

/** A call, or a symbol that is sure to be called. */
export interface NameUse extends Site {
  readonly name: string;
  /** A name alone, which Ruby would have taken for a local variable. */
  readonly form: 'lone-name' | 'call' | 'symbol';
}

export const LITERAL_WORDS = ['true', 'false', 'nil', 'self'];

/** In so many files. */
const WIDELY = 3;

export function useOf(at: CallFact, scope: Scope): NameUse {
  const isLoneName = !at.receiver && !/[?!]$/.test(at.name) && isBareName(at, scope.file);
  return { name: at.name, form: isLoneName ? 'lone-name' : 'call', scope, at };
}

/** Whether the name is a local variable elsewhere in its file, or nearly a local or a literal here. */
export function looksLikeLocal({ name, form, scope }: NameUse): boolean {
  if (form !== 'lone-name') return false;
  return !!scopeWithLocal(name, scope) || !!nearestSlip(name, [...localsInReach(scope), ...LITERAL_WORDS]);
}

/** Whether the name occurs nowhere else, and is nearly a local variable. */
export function isStrayLocal(use: NameUse): boolean {
  if (isDefinedSomewhere(use.name, projectOf(use.scope.file))) return false;
  return (looksLikeLocal(use) || isRenamedLocal(use)) && isOnlyOccurrence(use);
}

/** As in `raise ArgumentError("...")`. */
export function isCallOfErrorClass({ name, scope }: NameUse): boolean {
  return /^[A-Z]\w*(?:Error|Exception)$/.test(name) && !isDefinedSomewhere(name, projectOf(scope.file));
}

/** Whether the name cannot be one that a library leaves to its users: it is a stray local, or a slip. */
export function isPlainMistake(use: NameUse, type: Namespace): boolean {
  const { name, form, scope } = use;
  const project = projectOf(scope.file);
  if (isDefinedSomewhere(name, project)) return false;
  if (isCallOfErrorClass(use)) return true;
  const isStray = form === 'lone-name' && scopeWithLocal(name, scope)?.frame === scope.frame;
  const isOrphan = form === 'lone-name' && !!scopeWithLocal(name, scope) && unreadLocalsInReach(scope).length > 0;
  return isStray || ((isOrphan || isRenamedLocal(use) || isSlip(use, type)) && isOnlyOccurrence(use));
}

/** Whether the name occurs nowhere else, and is nearly a local variable or a method in reach. */
export function isStrayName(use: NameUse, type: Namespace): boolean {
  if (isDefinedSomewhere(use.name, projectOf(use.scope.file))) return false;
  return isCallOfErrorClass(use) || isStrayLocal(use) || (isSlip(use, type) && isOnlyOccurrence(use));
}

/** Whether the name is that of a local in reach, with a word added or dropped. */
export function isRenamedLocal({ name, form, scope }: NameUse): boolean {
  return form === 'lone-name' && localsInReach(scope).some((local) => differByWords(name, local));
}

/** Whether such a local, or one that the name is a slip of, is never read. */
export function leavesLocalUnused({ name, form, scope }: NameUse): boolean {
  const isMeant = (local: string): boolean => differByWords(name, local) || isSlipOf(name, local);
  return form === 'lone-name' && unreadLocalsInReach(scope).some(isMeant);
}

function differByWords(name: string, local: string): boolean {
  return local !== name && !name.startsWith('_') && (isBuiltOn(name, local) || isBuiltOn(local, name));
}

/** Whether the name cannot be one that an unread gem puts on every object, or on a framework's classes. */
export function isNoGemsName(use: NameUse, type: Namespace, isFrameworks: boolean): boolean {
  const { name, scope } = use;
  const form = use.form === 'lone-name' && isCalledWithArguments(name, scope.file) ? 'call' : use.form;
  const project = projectOf(scope.file);
  if (isCallOfErrorClass(use)) return true;
  if (DEBUGGER_CALLS.has(name) || (type.builtin && type !== project.graph.object && isLibrarys(type, project)))
    return false;
  const isInMethod = scope.frame.fact.is === 'def';
  // Gems add helpers to a test framework's classes too.
  const mayGainHelpers = isFrameworks || (isTest(scope.file) && !isPlainClass(type, project));
  if ((isSlip(use, type) || (form === 'lone-name' && isInMethod && !mayGainHelpers)) && isOnlyOccurrence(use))
    return true;
  const isMeantForAnother = isInMethod && !isFrameworks && isDefinedInProject(name, project);
  const isClassName = !!type.subject.constants.get(name)?.some(({ is }) => is !== 'removed');
  const isStale =
    form === 'lone-name' &&
    isInMethod &&
    isRenamedLocal(use) &&
    (!isFrameworks || unreadLocalsInReach(scope).length > 0);
  const isLocal = (looksLikeLocal(use) || isStale) && (!isFrameworks || !isDefinedSomewhere(name, project));
  const isLoneInPlainClass = form === 'lone-name' && isInMethod && isPlainClass(type, project);
  return (isLocal || isMeantForAnother || isClassName || isLoneInPlainClass) && !failsInAnotherFile(name, scope.file);
}

/** The same, where only a few gems are unread. Those add macros to a framework's classes, and little to a plain one. */
export function isNoMissingGemsName(use: NameUse, type: Namespace): boolean {
  const { name, form, scope } = use;
  const isMacro = form !== 'symbol' && scope.frame.fact.is !== 'def';
  const project = projectOf(scope.file);
  if (isMacro || DEBUGGER_CALLS.has(name) || sharesWordWithMissingGem(name, project)) return false;
  if (!isPlainClass(type, project)) return !/[?!]$/.test(name) && isOnlyOccurrence(use);
  return isOnlyOccurrence(use) || (form === 'lone-name' && !failsInAnotherFile(name, scope.file));
}

/** Whether a missing gem that the code asks for may have put the name on every object. */
export function mayComeWithRequiredGem(use: NameUse): boolean {
  const { name, scope } = use;
  const project = projectOf(scope.file);
  const supplier = GEMS_OF_GLOBAL_HELPERS.get(name);
  if (supplier && project.dependencies.surelyShare(supplier) && !isDefinedInProject(name, project)) return true;
  return !project.dependencies.areRead && followsUnreadRequire(scope) && !isOnlyOccurrence(use);
}

/** Whether a gem's module has the method and other files count on it too, so that the gem must hand it out unseen. */
export function isGemsWidelyUsed({ name, scope: { file } }: NameUse): boolean {
  const { graph, programs } = projectOf(file);
  const isInGemsModule = ({ owner, scope }: MethodEntry): boolean =>
    scope.file.gem !== undefined && kindOf(owner, programs.everything) === 'module';
  return (
    !!graph.methodsNamed.get(name)?.some(isInGemsModule) && filesWhereItFails(name, projectOf(file)).length >= WIDELY
  );
}

/** Then the file takes it for a method. */
export function isCalledWithArguments(name: string, file: ProjectFile): boolean {
  return file.uses().calls.some((call) => call.name === name && !call.receiver && call.argumentCount !== 0);
}

export function isOnlyOccurrence(use: NameUse): boolean {
  return !occursElsewhere(use.name, occurrenceOf(use), projectOf(use.scope.file));
}

export function occurrenceOf({ form, scope }: NameUse): Occurrence {
  return { scope, isSymbol: form === 'symbol' };
}

/** Whether only the project and Ruby's core make the class, so that no gem has cause to add to it. */
function isPlainClass(type: Namespace, project: Project): boolean {
  const isOwn = ({ subject: { builtin, definitions } }: Namespace): boolean =>
    !builtin && definitions.length > 0 && definitions.every(({ scope }) => scope.file.gem === undefined);
  const { ancestors } = lineageOf(type, project);
  return isOwn(type) && ancestors.every((each) => isOwn(each) || isCore(each, project) || isUniversal(each, project));
}

function isLibrarys({ subject }: Namespace, project: Project): boolean {
  return !!subject.builtin?.core || !isReadFromSource(subject, project);
}

function isSlip({ name, form, scope }: NameUse, type: Namespace): boolean {
  const locals = form === 'lone-name' ? localsInReach(scope) : [];
  if (nearestSlip(name, locals)) return true;
  return [...methodsInReach(type, projectOf(scope.file))].some(
    (other) => isSlipOf(name, other) && isUnlikelyWord(name, other),
  );
}

/** A name that fails in several files is more likely one that something unread supplies. */
export function failsInAnotherFile(name: string, asker: ProjectFile): boolean {
  return filesWhereItFails(name, projectOf(asker)).some((file) => file !== asker);
}

/** The first few. */
const filesWhereItFails = memoized((name: string, project) => {
  const failing: ProjectFile[] = [];
  for (const file of ownFilesUsing([name], project)) {
    if (failing.length >= WIDELY) break;
    if (file.uses().calls.some((call) => call.name === name && fails(call, file))) failing.push(file);
  }
  return failing;
});

function fails(call: CallFact, file: ProjectFile): boolean {
  const receiver = receiverOfCall(call, file.scopes.get(call.scope));
  const isOfClass = receiver?.isExact || receiver?.type.subject.subclasses.length === 0;
  if (!receiver || !isOfClass || kindOf(receiver.type, projectOf(file).programs.everything) !== 'class') return false;
  return !doubtAboutFailure(call.name, lineageFor(receiver.type, file));
}
