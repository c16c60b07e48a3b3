import {
  frameworkConstantsOf,
  isCommonConstantName,
  isViewMixinName,
  VIEW_CLASS,
  VIEW_SCOPE,
} from '../../libraries/conventions.ts';
import type { Namespace } from '../graph/namespace.ts';
import { gapDoubtsOf } from './constant-gap-doubts.ts';
import { holdersOf, isComputedSuperclass } from './constant-holders.ts';
import { gemMacroDoubtsOf } from './constant-macro-doubts.ts';
import { gapsOf } from './gaps.ts';
import { macroCallGapsOf } from './macro-call-gaps.ts';
import { memoized } from './memo.ts';
import { foreignReason, isNative } from './origins.ts';
import { hasOwnFile, isInOwnFile } from './own-files.ts';
import { builtinPresence } from './presence.ts';
import type { Project } from './project.ts';
import type { Doubt, DoubtSource } from './search.ts';
import { isGemsAddition, isUniversal, isUnread } from './universal.ts';

/** Why a namespace may hold constants that its table lacks, each reason for the names that it could supply. */
export const constantDoubts: DoubtSource = {
  always: memoized((namespace, project) => [
    ...originDoubtsOf(namespace, project),
    ...gapDoubtsOf(gapsOf(namespace, project), namespace, project),
  ]),
  ofAbsence: memoized((namespace, project) => [
    ...gapDoubtsOf(macroCallGapsOf(namespace, project), namespace, project),
    ...gemMacroDoubtsOf(namespace, project),
  ]),
};

function originDoubtsOf(namespace: Namespace, project: Project): Doubt[] {
  const { subject } = namespace;
  if (isGemsAddition(namespace, project)) return [];
  if (isUnread(namespace, project)) return unreadDoubtsOf(namespace, project);
  if (isCompiled(namespace, project)) {
    const isOfUnreadGem = subject.definitions.every(({ scope }) => scope.file.gem !== undefined);
    return [{ reason: `${subject.name} has compiled code`, weigh: () => 'remote', isOfUnreadGem }];
  }
  const isPartial =
    namespace.builtin?.isComplete === false &&
    !isUniversal(namespace, project) &&
    !hasOwnFile(subject, project) &&
    builtinPresence(namespace, project.programs.everything) !== 'never';
  return isPartial ? [{ reason: `${subject.name} is only known in part`, weigh: () => 'remote' }] : [];
}

/** A gem with compiled code patches other libraries' classes in Ruby. */
function isCompiled(namespace: Namespace, project: Project): boolean {
  if (!isNative(namespace, project)) return false;
  const ownDefinitions = namespace.subject.definitions.filter(isInOwnFile);
  return ownDefinitions.length === 0 || ownDefinitions.some(({ scope }) => project.dependencies.isNative(scope.file));
}

function unreadDoubtsOf(namespace: Namespace, project: Project): Doubt[] {
  const { subject } = namespace;
  const { dependencies } = project;
  const reason = foreignReason(subject);
  const isDescribed = frameworkConstantsOf(subject.name, dependencies.frameworkVersion);
  if (isDescribed && namespace.name === VIEW_SCOPE) {
    const mayHold = (name: string): boolean => isDescribed(name) || holdersOf(name, project).some(mayBeViewMixin);
    return [{ reason: 'a view or its helpers may have it', weigh: (name) => (mayHold(name) ? 'near' : undefined) }];
  }
  if (isDescribed) {
    // Other gems add to the framework's namespaces, but not to what its classes pass on.
    const isAsked = (_name: string, asked: Namespace): boolean => asked.subject === subject;
    return [
      { reason, weigh: (name) => (namespace === subject && isDescribed(name) ? 'near' : undefined) },
      { reason, weigh: () => 'remote', holdsFor: isAsked, isOfUnreadGem: true },
    ];
  }
  const isWritten = subject.form === 'named' || /^\p{Lu}\S*$/u.test(subject.name);
  if (dependencies.areOpen && (isWritten || !dependencies.areMostlyRead)) {
    const mayHide = (name: string): boolean => isCommonConstantName(name) || isInheritable(name, project);
    const isOfUnreadGem = isWritten && subject.form === 'placeholder';
    return [{ reason, weigh: (name) => (mayHide(name) ? 'near' : 'remote'), isOfUnreadGem }];
  }
  if (isComputedSuperclass(subject, project)) {
    const weigh: Doubt['weigh'] = (name) =>
      isInheritable(name, project) ? 'near' : holdersOf(name, project).length > 0 ? 'remote' : undefined;
    return [{ reason, weigh }];
  }
  // A tool's wrapper is made of classes that were read, and a name from nowhere is a mistake.
  const isAmongRead = dependencies.areMostlyRead || (!isWritten && dependencies.areRead);
  return [{ reason, weigh: (name) => (!isAmongRead || isInheritable(name, project) ? 'near' : 'remote') }];
}

/** Whether the name is in one of the project's namespaces, or in a gem's that is known to be inherited from. */
function isInheritable(name: string, project: Project): boolean {
  return holdersOf(name, project).some(({ definitions: [first], subclasses, mixedInto }) => {
    if (first?.scope.file.gem === undefined) return true;
    return subclasses.length + mixedInto.length > 0 && !project.graph.object.builtin!.constants.get(name)?.core;
  });
}

function mayBeViewMixin(module: Namespace): boolean {
  const isHelper = ({ name, lastName }: Namespace): boolean => isViewMixinName(lastName) || name === VIEW_CLASS;
  if (module.definitions[0]?.kind !== 'module') return false;
  const isHandedOver = module.isPassedOn && module.definitions[0].scope.file.gem === undefined;
  return isHelper(module) || isHandedOver || module.mixedInto.some(({ target }) => isHelper(target));
}
