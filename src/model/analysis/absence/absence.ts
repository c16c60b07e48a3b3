import { lastSegment } from '../../../facts/constant-path.ts';
import { describedMethods } from '../../../libraries/conventions.ts';
import { INTERNAL_NAME } from '../../../libraries/method-names.ts';
import type { ConstantEntry, Gap, Namespace } from '../../graph/namespace.ts';
import { unknownSuperclassName } from '../../lookup/ancestors.ts';
import { isKnownInPart } from '../../lookup/method-doubts.ts';
import { slotOf } from '../../lookup/methods.ts';
import { isNative } from '../../lookup/origins.ts';
import type { Project } from '../../lookup/project.ts';
import { isUniversal, isUnread } from '../../lookup/universal.ts';
import { columnMethodsOf, doubtFromQueries } from './columns.ts';
import {
  definersOf,
  doubtFromBlindGaps,
  doubtFromGaps,
  hasWordsOfItsOwn,
  matchesAny,
  mayMixInPattern,
  pointsTo,
  takesNamesFromData,
} from './computed-names.ts';
import { doubtFromFallbacks, doubtFromUnplacedFallbacks } from './fallbacks.ts';
import { isUnknownAncestor, lineageOf, perLineage, type Lineage, type Reason } from './lineage.ts';
import {
  doubtFromDescribedMacros,
  doubtFromMacroVocabulary,
  doubtFromOtherMacros,
  generatedMethodsOf,
  isInUncalledMacro,
  relatedFiles,
} from './macro-calls.ts';
import { isMountedProxy, isUnroutedHelper } from './route-helpers.ts';
import { doubtFromInjectedModules, doubtFromModuleFunctions, doubtFromUnknownTargets } from './unplaced-methods.ts';

const SIDES = ['instance', 'singleton'] as const;

/** Whether an ancestor has a method of the name, in any program and under any condition, or a framework makes one. */
export function hasMethod(type: Namespace, name: string, project: Project): boolean {
  return isInLineage(name, lineageOf(type, project));
}

function isInLineage(name: string, lineage: Lineage): boolean {
  const { type, project, ancestors, bases, side } = lineage;
  if (ancestors.some(({ methods }) => methods.has(name))) return true;
  if (ancestors.some((each) => defines(each, name, project))) return true;
  if (bases.size === 0) return false;
  if (columnMethodsOf(lineage)?.has(name) || generatedMethodsOf(lineage).names.has(name)) return true;
  for (const [className, base] of bases) {
    if (describedMethods(className, side)?.has(name)) return true;
    if (matchesAny(base[side] ?? [], name) && !(side === 'instance' && isUnroutedHelper(name, project))) return true;
    if (side === 'singleton' && base.lendsInstanceMethods && hasMethod(type.subject, name, project)) return true;
  }
  // A module that is only described gives methods to both sides of a class.
  const mixins = [...ancestors, ...lineage.otherSide].filter(
    (each) => isUnread(each, project) && !bases.has(each.subject.name),
  );
  return mixins.some(({ subject }) => SIDES.some((either) => describedMethods(subject.name, either)?.has(name)));
}

/**
 * Why an instance of the type may have the method; undefined when it surely has none. Where `lookupMethod` gives up at
 * any code that it cannot read, this weighs what that code can make. It may read many files, and so is for a call that
 * is about to be reported.
 */
export function doubtAboutAbsence(name: string, lineage: Lineage): Reason {
  const doubts = knownDoubtsOf(lineage);
  if (!doubts.has(name)) doubts.set(name, weigh(name, lineage));
  return doubts.get(name);
}

/**
 * Why a call of the name may do anything but raise `NoMethodError`: the method may exist, or `method_missing` answer.
 */
export function doubtAboutFailure(name: string, lineage: Lineage): Reason {
  return (
    doubtFromFallbacks(name, lineage) ?? doubtAboutAbsence(name, lineage) ?? doubtFromUnplacedFallbacks(name, lineage)
  );
}

/**
 * The same, for a name that occurs nowhere else and is nearly one in reach. It came from no literal, and only what
 * plainly takes its names from data could give it.
 */
export function doubtAboutStrayName(name: string, lineage: Lineage, trustsCompiledCode = false): Reason {
  return doubtBesideLiterals(name, lineage, trustsCompiledCode, takesNamesFromData);
}

/** The same, where not even data is taken to give the name. A pattern with words of its own still may. */
export function doubtAboutHalfOfLocal(name: string, lineage: Lineage): Reason {
  return doubtBesideLiterals(name, lineage, true, hasWordsOfItsOwn);
}

function doubtBesideLiterals(
  name: string,
  lineage: Lineage,
  trustsCompiledCode: boolean,
  counts: (gap: Gap) => boolean,
): Reason {
  const { type, project } = lineage;
  if (isInLineage(name, lineage) || hasMethod(type, name, project)) return 'it is defined';
  if (!columnMethodsOf(lineage)) return `the columns of ${type.name} are not known`;
  if (mayBeRouteProxy(name, lineage)) return 'an engine is mounted under that name';
  const mayHoldIt = (each: Namespace): boolean =>
    !isChosenAmongRead(each, project) &&
    !isCompiledNamespace(each, project) &&
    !(trustsCompiledCode && mayOnlyBeCompiled(each, lineage));
  const holders = definersOf(lineage).filter(mayHoldIt);
  return (
    doubtFromUnreadCode(lineage, mayHoldIt) ??
    doubtFromUnknownTargets(name, lineage) ??
    doubtFromModuleFunctions(name, lineage) ??
    doubtFromDescribedMacros(name, lineage, true) ??
    doubtFromMacroVocabulary(name, lineage) ??
    doubtFromQueries(name, lineage) ??
    doubtFromGaps(name, holders, lineage, (gap) => counts(gap) || mayMixInPattern(gap, name))
  );
}

/** Whether a call of such a name may be answered all the same. */
export function mayAnswerStrayName(name: string, lineage: Lineage, trustsCompiledCode = false): boolean {
  return !!(doubtFromFallbacks(name, lineage) ?? doubtAboutStrayName(name, lineage, trustsCompiledCode));
}

/** Why a name that occurs nowhere may be made all the same: by a macro, or of the words around a computed definition. */
export function doubtAboutJoinedName(name: string, lineage: Lineage): Reason {
  return (
    doubtFromUnreadCode(lineage) ??
    doubtFromOtherMacros(name, lineage) ??
    doubtFromDescribedMacros(name, lineage) ??
    doubtFromNearGaps(name, lineage)
  );
}

/** Of all the code that cannot be read, that which has to do with this very name, or takes its names from data. */
export function doubtFromNearGaps(name: string, lineage: Lineage): Reason {
  const read = definersOf(lineage).filter((each) => !isUnknownAncestor(each, lineage));
  const isNear = (gap: Gap): boolean => pointsTo(gap, name);
  return (
    doubtFromInjectedModules(name, lineage) ??
    doubtFromGaps(name, read, lineage, isNear) ??
    doubtFromBlindGaps(name, relatedFiles(lineage), lineage, (gap) => isNear(gap) || takesNamesFromData(gap))
  );
}

const knownDoubtsOf = perLineage(() => new Map<string, Reason>());

function defines(owner: Namespace, name: string, project: Project): boolean {
  if (owner.methods.has(name)) return true;
  if (!owner.builtin && owner.form !== 'placeholder') return false;
  if (slotOf(owner, name, { program: project.programs.everything })) return true;
  // A library that nothing is seen to load would bring these.
  const { includes = [], prepends = [] } = owner.builtinSide ?? {};
  return [includes, prepends].some((mixins) =>
    mixins.some((mixin) => {
      return (
        mixin.core === 0 && !!project.graph.named(mixin.name).builtinSide?.methods.has(name) && !TOOLS.test(mixin.name)
      );
    }),
  );
}

/** They put many common words on `Object`, and only an `extconf.rb` loads them. */
const TOOLS = /^MakeMakefile/;

function weigh(name: string, lineage: Lineage): Reason {
  const { project, type, side, bases } = lineage;
  if (isInLineage(name, lineage) || hasMethod(type, name, project)) return 'it is defined';
  if (INTERNAL_NAME.test(name)) return 'a library makes it for its own use';
  if (side === 'singleton' && [...bases.values()].some((base) => base.lendsInstanceMethods)) {
    const doubt = doubtAboutAbsence(name, lineageOf(type.subject, project));
    if (doubt) return doubt;
  }
  if (!columnMethodsOf(lineage)) return `the columns of ${type.name} are not known`;
  if (mayBeRouteProxy(name, lineage)) return 'an engine is mounted under that name';
  const holders = definersOf(lineage);
  return (
    doubtFromUnreadCode(lineage) ??
    (holders.some((each) => defines(each, name, project)) ? 'a macro defines it' : undefined) ??
    doubtFromUnknownTargets(name, lineage) ??
    doubtFromModuleFunctions(name, lineage) ??
    doubtFromInjectedModules(name, lineage) ??
    doubtFromDescribedMacros(name, lineage) ??
    doubtFromOtherMacros(name, lineage) ??
    doubtFromGaps(name, holders, lineage, (gap) => !!gap.names || !isInUncalledMacro(gap, lineage)) ??
    doubtFromBlindGaps(name, relatedFiles(lineage), lineage) ??
    doubtFromQueries(name, lineage)
  );
}

/** A framework's class that has the helpers of routes has these too. */
function mayBeRouteProxy(name: string, { bases, side, project }: Lineage): boolean {
  const hasHelpers = side === 'instance' && [...bases.values()].some((base) => base.instance?.length);
  return hasHelpers && isMountedProxy(name, project);
}

/** A superclass that a condition picks, in a file that requires nothing unread, is one of the classes that were read. */
function isChosenAmongRead({ subject: { form, name } }: Namespace, { graph }: Project): boolean {
  const entries = form === 'placeholder' ? (graph.constantsNamed.get(lastSegment(name)) ?? []) : [];
  const isChoice = ({ value, scope }: ConstantEntry): boolean => value?.is === 'unknown' && !scope.file.loadsUnread;
  return entries.some(isChoice) && entries.every((entry) => isChoice(entry) || entry.is === 'private');
}

/** A compiled gem's outermost module, which a class includes for its constants. */
function isCompiledNamespace(namespace: Namespace, project: Project): boolean {
  const { origin, definitions } = namespace;
  return (
    origin === project.graph.object &&
    definitions[0]?.kind === 'module' &&
    isNative(namespace, project) &&
    !isUnread(namespace, project)
  );
}

/** A class of the project's in a gem with compiled code, or the superclass that such code may have given it. */
function mayOnlyBeCompiled(namespace: Namespace, { ancestors, project }: Lineage): boolean {
  const isOwn = (each: Namespace): boolean =>
    isNative(each, project) &&
    !isUnread(each, project) &&
    each.subject.definitions.every(({ scope }) => scope.file.gem === undefined);
  const isItsSuperclass = (each: Namespace): boolean =>
    namespace.subject.name === unknownSuperclassName(each.subject) && each.subject.inheritances.length === 0;
  return isOwn(namespace) || ancestors.some((each) => isItsSuperclass(each) && isOwn(each));
}

/** An unread module on the other side may reach this one through its hooks. */
function doubtFromUnreadCode(lineage: Lineage, counts: (ancestor: Namespace) => boolean = () => true): Reason {
  const { project, ancestors, otherSide } = lineage;
  const isPartial = (each: Namespace): boolean => {
    return !isUniversal(each, project) && (isNative(each, project) || isKnownInPart(each, project));
  };
  const unread =
    [...ancestors, ...otherSide].find((each) => isUnknownAncestor(each, lineage) && counts(each)) ??
    ancestors.find((each) => isPartial(each) && counts(each));
  return unread && `${unread.subject.name} is not read whole`;
}
