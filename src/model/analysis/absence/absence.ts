import { describedMethods } from '../../../libraries/conventions.ts';
import type { Gap, Namespace } from '../../graph/namespace.ts';
import { chainOf } from '../../lookup/ancestors.ts';
import { matchesName } from '../../lookup/gap-names.ts';
import { isKnownInPart } from '../../lookup/method-doubts.ts';
import { slotOf } from '../../lookup/methods.ts';
import { isNative } from '../../lookup/origins.ts';
import type { Project } from '../../lookup/project.ts';
import { isUniversal, isUnread } from '../../lookup/universal.ts';
import { hasUnknownTarget } from '../../lookup/unknown-targets.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import type { Site } from '../../scopes/scope.ts';
import { columnMethodsOf, doubtFromQueries } from './columns.ts';
import {
  definersOf,
  doubtFromBlindGaps,
  doubtFromGaps,
  matchesAny,
  mayMixInPattern,
  takesNamesFromData,
} from './computed-names.ts';
import { doubtFromFallbacks, doubtFromUnplacedFallbacks } from './fallbacks.ts';
import { isDescribed, isUnknownAncestor, lineageOf, type Lineage, type Reason } from './lineage.ts';
import {
  doubtFromDescribedMacros,
  doubtFromMacroWords,
  doubtFromOtherMacros,
  generatedMethodsOf,
  isInUncalledMacro,
  undescribedCallsOf,
} from './macro-calls.ts';

const SIDES = ['instance', 'singleton'] as const;

/** Whether an ancestor has a method of the name, in any program and under any condition, or a framework makes one. */
export function hasMethod(type: Namespace, name: string, project: Project): boolean {
  const lineage = lineageOf(type, project);
  const { ancestors, bases, side } = lineage;
  if (ancestors.some((each) => defines(each, name, project))) return true;
  if (bases.size === 0) return false;
  if (columnMethodsOf(lineage)?.has(name) || generatedMethodsOf(lineage).names.has(name)) return true;
  for (const [className, base] of bases) {
    if (matchesAny(base[side] ?? [], name) || describedMethods(className, side)?.has(name)) return true;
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
export function doubtAboutAbsence(type: Namespace, name: string, project: Project): Reason {
  const known = project.once(newDoubts);
  if (!known.has(type)) known.set(type, new Map());
  const doubts = known.get(type)!;
  if (!doubts.has(name)) doubts.set(name, weigh(name, lineageOf(type, project)));
  return doubts.get(name);
}

/**
 * Why a call of the name may do anything but raise `NoMethodError`: the method may exist, or `method_missing` answer.
 */
export function doubtAboutFailure(type: Namespace, name: string, project: Project): Reason {
  const lineage = lineageOf(type, project);
  return (
    doubtFromFallbacks(name, lineage) ??
    doubtAboutAbsence(type, name, project) ??
    doubtFromUnplacedFallbacks(name, lineage)
  );
}

/**
 * The same, for a name that occurs nowhere else and is nearly one in reach. It came from no literal, and only what
 * plainly takes its names from data could give it.
 */
export function doubtAboutStrayName(type: Namespace, name: string, project: Project): Reason {
  const lineage = lineageOf(type, project);
  if (hasMethod(type, name, project)) return 'it is defined';
  if (!columnMethodsOf(lineage)) return `the columns of ${type.name} are not known`;
  return (
    doubtFromUnreadCode(lineage) ??
    doubtFromUnknownTargets(name, lineage) ??
    doubtFromDescribedMacros(name, lineage) ??
    doubtFromMacroWords(name, lineage) ??
    doubtFromGaps(name, definersOf(lineage), lineage, (gap) => takesNamesFromData(gap) || mayMixInPattern(gap, name))
  );
}

function newDoubts(): Map<Namespace, Map<string, Reason>> {
  return new Map();
}

function defines(owner: Namespace, name: string, project: Project): boolean {
  if (owner.methods.has(name)) return true;
  if (!owner.builtin && owner.form !== 'placeholder') return false;
  if (slotOf(owner, name, { program: project.programs.everything })) return true;
  // A library that nothing is seen to load would bring these.
  const { includes = [], prepends = [] } = owner.builtinSide ?? {};
  return [...includes, ...prepends].some((mixin) => {
    return (
      mixin.core === 0 && !!project.graph.named(mixin.name).builtinSide?.methods.has(name) && !TOOLS.test(mixin.name)
    );
  });
}

/** They put many common words on `Object`, and only an `extconf.rb` loads them. */
const TOOLS = /^MakeMakefile/;

function weigh(name: string, lineage: Lineage): Reason {
  const { project, type, side, bases } = lineage;
  if (hasMethod(type, name, project)) return 'it is defined';
  if (side === 'singleton' && [...bases.values()].some((base) => base.lendsInstanceMethods)) {
    const doubt = doubtAboutAbsence(type.subject, name, project);
    if (doubt) return doubt;
  }
  if (!columnMethodsOf(lineage)) return `the columns of ${type.name} are not known`;
  const holders = definersOf(lineage);
  return (
    doubtFromUnreadCode(lineage) ??
    (holders.some((each) => defines(each, name, project)) ? 'a macro defines it' : undefined) ??
    doubtFromUnknownTargets(name, lineage) ??
    doubtFromDescribedMacros(name, lineage) ??
    doubtFromOtherMacros(name, lineage) ??
    doubtFromGaps(name, holders, lineage, (gap) => !!gap.names || !isInUncalledMacro(gap, lineage)) ??
    doubtFromBlindGaps(name, relatedFiles(lineage), lineage) ??
    doubtFromQueries(name, lineage)
  );
}

/** An unread module on the other side may reach this one through its hooks. */
function doubtFromUnreadCode(lineage: Lineage): Reason {
  const { project, ancestors, otherSide } = lineage;
  const isPartial = (each: Namespace): boolean => {
    return !isUniversal(each, project) && (isNative(each, project) || isKnownInPart(each, project));
  };
  const unread =
    [...ancestors, ...otherSide].find((each) => isUnknownAncestor(each, lineage)) ?? ancestors.find(isPartial);
  return unread && `${unread.subject.name} is not read whole`;
}

/**
 * What the project defines on a target that cannot be told may be anywhere. What a gem defines so reaches only a class
 * that has to do with that gem, or a framework's class, to which any gem may add.
 */
function doubtFromUnknownTargets(name: string, lineage: Lineage): Reason {
  const { graph, programs } = lineage.project;
  const named = graph.methodsNamed.get(name)?.filter((entry) => hasUnknownTarget(entry, programs.everything)) ?? [];
  const entries = [...named, ...lineage.project.once(patternsOnUnknownTargets).filter((gap) => matchesName(gap, name))];
  if (entries.length === 0) return undefined;
  const gems = new Set([...relatedFiles(lineage)].map(({ gem }) => gem));
  const reaches = ({ scope: { file } }: Site): boolean => {
    return file.gem === undefined || (lineage.framework ? !isDescribed(file, lineage) : gems.has(file.gem));
  };
  return entries.some(reaches) ? `\`${name}\` is also defined on a target that cannot be told` : undefined;
}

/** The computed names that have words of their own, in the modules that are mixed into such a target. */
function patternsOnUnknownTargets({ graph: { anywhere }, programs }: Project): Gap[] {
  const mixins = [...anywhere.mixins, ...anywhere.singleton.mixins];
  const modules = new Set(
    mixins.flatMap(({ module }) => chainOf(module, programs.everything).map((link) => link.namespace)),
  );
  const hasWords = ({ names, hides }: Gap): boolean =>
    hides === 'methods' && !!names?.every((each) => /\w{3}/.test(each));
  return [anywhere, ...modules].flatMap(({ gaps }) => gaps.filter(hasWords));
}

/** The files that define the class and its ancestors, and those of the macros that their bodies call. */
export function relatedFiles(lineage: Lineage): Set<ProjectFile> {
  const { project, ancestors, otherSide } = lineage;
  const own = [...ancestors, ...otherSide].filter((each) => !isUniversal(each, project));
  const definitions = own.flatMap(({ subject }) => subject.definitions.filter(({ by }) => by !== 'folder'));
  const macros = undescribedCallsOf(lineage).flatMap(({ target }) => target?.entry ?? []);
  return new Set([...definitions, ...macros].map(({ scope }) => scope.file));
}
