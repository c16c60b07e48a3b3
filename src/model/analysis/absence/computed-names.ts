import { lastSegment } from '../../../facts/constant-path.ts';
import type { CallStatement, ReferenceFact } from '../../../facts/file-facts.ts';
import { matcherOf } from '../../../facts/name-pattern.ts';
import { withoutLocals } from '../../../facts/value.ts';
import { isLibraryMethod } from '../../../libraries/method-names.ts';
import { MIXIN_CALLS } from '../../../libraries/ruby/reflection.ts';
import { frameworks, isStatement, knownModules } from '../../../libraries/vocabulary.ts';
import { isBuiltOn, partsOf } from '../../../libraries/words/word-forms.ts';
import type { Gap, Namespace } from '../../graph/namespace.ts';
import { namespaceAt } from '../../inference/paths.ts';
import { chainOf } from '../../lookup/ancestors.ts';
import { likely } from '../../lookup/answer.ts';
import { matchesName } from '../../lookup/gap-names.ts';
import { computedOrigins, runsItsOwnMacros } from '../../lookup/gaps.ts';
import { memoized } from '../../lookup/memo.ts';
import { kindOf } from '../../lookup/origins.ts';
import { isCore } from '../../lookup/presence.ts';
import { documentOf, openedBy, projectOf, type Project } from '../../lookup/project.ts';
import { isGemsBlanket, isUniversal } from '../../lookup/universal.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import { isCall } from '../calls.ts';
import {
  hasUnreadGems,
  isDescribed,
  isUnknownAncestor,
  isWeighed,
  perLineage,
  type Lineage,
  type Reason,
} from './lineage.ts';
import {
  callsNamed,
  gemFilesSpelling,
  hasBaseOf,
  hasWordPart,
  ownFilesSpelling,
  spellsWord,
  withoutSign,
} from './mentions.ts';
import { isUnroutedHelper } from './route-helpers.ts';
import { isSpelledByCallers, maySpell } from './spellings.ts';

const DATA_READERS = /^(?:::)?(?:File|Dir|IO|Pathname|ENV|ARGV|YAML|Psych|JSON|CSV|Rails)$/;

/** The modules whose methods are macros of the class, and so may define things on it. */
export function extensionsOf({ project, type, side, ancestors, otherSide }: Lineage): Namespace[] {
  const isMacroHolder = (each: Namespace): boolean => !!each.existingProxy && !isCore(each, project);
  const classSide = side === 'singleton' ? ancestors : otherSide;
  const called = new Set(
    [...ancestors, ...otherSide].flatMap(({ macroCalls }) => macroCalls.map(({ method }) => method)),
  );
  // What every class has counts only where a body calls it.
  const counts = (each: Namespace): boolean => {
    return !isUniversal(each, project) || [...called].some((name) => each.methods.has(name));
  };
  const itself = side === 'singleton' && runsItsOwnMacros(type.subject) ? [type.subject] : [];
  return [...itself, ...classSide].filter(isMacroHolder).filter(counts);
}

/** The ancestors, and the stand-ins for the class in the macros that it has. */
export const definersOf = perLineage((lineage): Namespace[] => {
  const { project, side, ancestors } = lineage;
  const proxies = extensionsOf(lineage).flatMap(({ existingProxy }) => {
    return (side === 'singleton' ? existingProxy!.existingSingleton : existingProxy) ?? [];
  });
  const brought = proxies.flatMap((proxy) => chainOf(proxy, project.programs.everything).map((link) => link.namespace));
  return [...new Set([...ancestors, ...brought])];
});

/** What the code that could not be read in the holders may do for the name. */
export function doubtFromGaps(
  name: string,
  holders: readonly Namespace[],
  lineage: Lineage,
  isWanted: (gap: Gap) => boolean = () => true,
): Reason {
  const { project } = lineage;
  for (const holder of holders) {
    if (isUnknownAncestor(holder, lineage)) return `${holder.subject.name} is not read`;
    const gaps = [...holder.gaps, ...computedOrigins(holder.subject, project)];
    const isShared = isUniversal(holder, project);
    const reachesIt = (each: Gap): boolean =>
      !isGemsBlanket(each, holder, project) && !isAnotherPrograms(each, lineage) && mayRunOn(each, lineage);
    const counts = (each: Gap): boolean => isWeighed(each, lineage) && isWanted(each) && (!isShared || reachesIt(each));
    const gap = gaps.find(
      (each) =>
        counts(each) && (isShared && mixesIn(each) ? isInSomeModule(name, project) : mayDefine(each, name, lineage)),
    );
    if (gap) return gap.reason;
  }
  return undefined;
}

/**
 * What the project defines under computed names on a target that cannot be told, in code that has to do with the class.
 */
export function doubtFromBlindGaps(
  name: string,
  related: ReadonlySet<ProjectFile>,
  lineage: Lineage,
  isWanted: (gap: Gap) => boolean = () => true,
): Reason {
  const { project, ancestors, otherSide } = lineage;
  const { gaps } = project.graph.anywhere;
  if (!project.graph.hasBlindDefinitions) return undefined;
  const own = [...ancestors, ...otherSide].filter((each) => !isUniversal(each, project)).map(({ subject }) => subject);
  const isRelated = ({ scope }: Gap): boolean => {
    const { file } = scope;
    const body = scope.closest(({ fact }) => fact.is === 'class' || fact.is === 'module');
    const holder = body && openedBy(body);
    // What a described module does is recorded where it is used.
    if (holder && knownModules.has(holder.name)) return false;
    const isNamedByRelated = !!holder && [...related].some((each) => refersTo(each, holder));
    return related.has(file) || isNamedByRelated || own.some((each) => each.form === 'named' && refersTo(file, each));
  };
  const counts = (gap: Gap): boolean =>
    gap.scope.file.gem === undefined && gap.hides !== 'constants' && isWeighed(gap, lineage);
  return gaps.find((gap) => counts(gap) && isWanted(gap) && isRelated(gap) && mayDefine(gap, name, lineage))?.reason;
}

/** Whether the gap is a pattern with words of its own, or a definition of the project's under a name from data. */
export function takesNamesFromData(gap: Gap): boolean {
  const { hides, scope, at } = gap;
  if (!isCall(at) || hasWordsOfItsOwn(gap)) return true;
  if (hides !== 'methods' || scope.file.gem !== undefined || at.block === 'passed') return false;
  const { file, frame } = scope;
  const isOnInstance = at.name === 'define_singleton_method' || at.receiver?.is === 'call';
  if (frame.fact.is === 'def' && (isOnInstance || frame.fact.name === 'initialize')) return true;
  const isHandedNames = frame.fact.is === 'def' && (at as CallStatement).origin === 'parameters';
  if (isHandedNames && callsNamed(file, frame.fact.name).length === 0) return false;
  // A class has only constants and other classes to take names from, unless its file reads data in the same way.
  const { references, calls } = file.uses();
  const isReflectedOn = (start: number): boolean =>
    calls.some((call) => call.start === start && call.name.endsWith('methods'));
  return references.some(({ path, scope: id, start }) => {
    const where = file.scopes.get(id);
    return (
      DATA_READERS.test(path) &&
      !isReflectedOn(start) &&
      (where.timing !== 'later' || (where.frame.fact.id === frame.fact.id && frame.fact.is === 'def'))
    );
  });
}

/** What one test or script does to every object is nothing that a library can count on. */
function isAnotherPrograms({ scope: { file } }: Gap, { type, weighsTests }: Lineage): boolean {
  const runsApart = file.role === 'test' || (file.role === 'script' && !file.isShared && !weighsTests);
  return runsApart && !isOpenedIn(type, file);
}

function isOpenedIn({ subject }: Namespace, file: ProjectFile): boolean {
  return subject.definitions.some(({ scope }) => scope.file === file);
}

/** A method of every object that defines things on its receiver does so only for a class that calls it. */
function mayRunOn({ scope, at }: Gap, { project, ancestors, otherSide }: Lineage): boolean {
  const { fact } = scope.frame;
  if (fact.is !== 'def' || !isCall(at) || at.receiver?.is === 'constant') return true;
  // What a described macro does is recorded at each of its calls.
  if (isStatement(fact.name)) return false;
  const own = [...ancestors, ...otherSide].filter((each) => !isUniversal(each, project));
  const files = new Set(own.flatMap(({ subject }) => subject.definitions.map((definition) => definition.scope.file)));
  return [...files].some((file) => callsNamed(file, fact.name).length > 0);
}

function refersTo(file: ProjectFile, namespace: Namespace): boolean {
  const name = namespace.lastName;
  const mayMeanIt = (at: ReferenceFact): boolean =>
    lastSegment(at.path) === name && (likely(namespaceAt(at.path, file.siteOf(at))) ?? namespace) === namespace;
  return file.mayUse([name]) && file.uses().references.some(mayMeanIt);
}

/** Whether something points from the gap to this very name: a module that has it, a caller's literal, or a word of it. */
export function pointsTo(gap: Gap, name: string): boolean {
  const { file } = gap.scope;
  const hasWord = (part: string): boolean => hasWordPart(file, part);
  if (mixesIn(gap)) return isInSomeModule(name, projectOf(file)) || partsOf(name).every(hasWord);
  // As `"#{name}!"` makes a variant of each method.
  const stem = withoutSign(name);
  if (gap.names && stem !== name && projectOf(file).graph.methodsNamed.has(stem)) return true;
  // The other words may be handed in, as `create` is for `create_list`.
  return isSpelledByCallers(gap, name) || partsOf(name).some(hasWord);
}

function mayDefine(gap: Gap, name: string, lineage: Lineage): boolean {
  const { hides, does, names, scope, at } = gap;
  if (hides === 'constants' || (does !== undefined && does !== 'defined') || matchesName(gap, name) === false)
    return false;
  if (names?.includes(name)) return true;
  if (isDescribed(scope.file, lineage)) return false;
  const { fact } = scope.frame;
  // What a framework's macro defines is recorded at each of its calls.
  if (
    fact.is === 'def' &&
    frameworks.some(({ gems, macros }) => gems.has(scope.file.gem ?? '') && macros.has(fact.name))
  )
    return false;
  // It defines what it answers, and is asked about that.
  if (fact.is === 'def' && fact.name === 'method_missing' && !scope.table.replay) return false;
  // The words of a region that could not be parsed are defined everywhere already.
  if (!isCall(at)) return !gap.isRemote;
  // What a passed block defines is read where it is written.
  if (at.block === 'passed' && /_(?:eval|exec)$/.test(at.name)) return hasUnreadGems(lineage.project);
  // What a gem's hook gives to each of a framework's classes is named in some gem or in the settings.
  if (lineage.framework && scope.table.replay && scope.file.gem !== undefined && !names && !mixesIn(gap)) {
    const isInSettings = ownFilesSpelling(name, lineage.project).some(({ path }) => path.includes('/config/'));
    return isInSettings || gemFilesSpelling(name, lineage.project).some((file) => !isDescribed(file, lineage));
  }
  // As it loads, a gem has only its own words to make names of.
  if (lineage.framework && scope.timing !== 'later' && scope.file.gem !== undefined && !mixesIn(gap)) {
    const files = scope.file.codebase.filesOf(scope.file.gem);
    return (
      mayBeCopied(name, lineage.project) || partsOf(name).every((part) => files.some((file) => hasWordPart(file, part)))
    );
  }
  if (!mixesIn(gap)) return maySpell(gap, name);
  const candidates = namesakesMixedInBy(gap, lineage.project);
  return candidates
    ? candidates.some((each) => mayHold(each, name, lineage))
    : mayBeInSomeModule(name, scope.file, lineage);
}

/** `include scope::Helpers` takes a module of that last name, if all of those have been read. */
function namesakesMixedInBy({ at }: Gap, project: Project): Namespace[] | undefined {
  const [only, more] = isCall(at) ? at.args.map(withoutLocals) : [];
  const entries = only?.is === 'member' && !more ? project.graph.constantsNamed.get(only.name) : undefined;
  const isAllRead = project.dependencies.areRead || project.dependencies.areMostlyRead;
  return isAllRead ? entries?.flatMap(({ namespace }) => namespace ?? []) : undefined;
}

/** Whether mixing the module in could give the name: by its ancestors, their macros, or the modules inside it. */
function mayHold(module: Namespace, name: string, { project }: Lineage): boolean {
  const inner = [...module.constants.values()].flat().flatMap(({ namespace }) => namespace ?? []);
  const holders = [module, ...inner].flatMap((each) => chainOf(each, project.programs.everything));
  const mayMake = (gap: Gap): boolean => gap.hides !== 'constants' && !!gap.names && matchesName(gap, name) !== false;
  return (
    holders.some(({ namespace: { methods, gaps } }) => methods.has(name) || gaps.some(mayMake)) ||
    isMadeForSomeClass(name, project) ||
    module.definitions.some(({ scope }) => spellsWord(scope.file, name))
  );
}

/** Whether reflection on a library's class could give the name. */
function mayBeCopied(name: string, { graph }: Project): boolean {
  return isLibraryMethod(name) || !!graph.methodsNamed.get(name)?.some(({ scope }) => scope.file.gem !== undefined);
}

function mixesIn({ at }: Gap): boolean {
  return isCall(at) && MIXIN_CALLS.includes(at.name);
}

function isInSomeModule(name: string, { graph, programs }: Project): boolean {
  return !!graph.methodsNamed.get(name)?.some(({ owner }) => kindOf(owner, programs.everything) !== 'class');
}

/** A module that cannot be told is one that some code defines, or one that is built from the literals nearby. */
function mayBeInSomeModule(name: string, file: ProjectFile, { project, type }: Lineage): boolean {
  if (
    (hasUnreadGems(project) && !project.dependencies.areMostlyRead) ||
    isInSomeModule(name, project) ||
    isLibraryMethod(name) ||
    isMadeForSomeClass(name, project)
  )
    return true;
  if (hasBaseOf(file, name)) return true;
  if (patternsInModulesOf(file.gem, project).some((gap) => matchesName(gap, name))) return true;
  // A gem gets the project's literals through its macros, which are weighed by themselves, as are the class's own.
  return file.gem === undefined && ownFilesSpelling(name, project).some((each) => !isOpenedIn(type, each));
}

/**
 * Whether the gap is a module that cannot be told, and one that it may be has a pattern that fits the name, or it is made
 * from a word of the name, as in `include Attachment.new(:image)`.
 */
export function mayMixInPattern(gap: Gap, name: string): boolean {
  if (!mixesIn(gap)) return false;
  const { file } = gap.scope;
  const project = projectOf(file);
  const fits = (each: Gap): boolean => !!matchesName(each, name);
  const given = isCall(gap.at) ? gap.at.args.flatMap((each) => (each.is === 'call' ? each.args : [])) : [];
  const isMadeFromItsWord = given.some((each) => each.is === 'symbol' && isBuiltOn(name, each.text));
  return isMadeFromItsWord || isMadeForSomeClass(name, project) || patternsInModulesOf(file.gem, project).some(fits);
}

/** The computed names with words of their own, such as `current_*`, in the modules of a gem or of the project. */
const patternsInModulesOf = memoized((gem: string | undefined, { codebase }): Gap[] => {
  const definitions = codebase.filesOf(gem).flatMap((file) => documentOf(file).definitions);
  const modules = new Set(definitions.filter(({ kind }) => kind === 'module').map(({ namespace }) => namespace));
  return [...modules].flatMap(({ gaps }) => gaps.filter((gap) => gap.hides === 'methods' && hasWordsOfItsOwn(gap)));
});

export function hasWordsOfItsOwn({ names }: Gap): boolean {
  return !!names?.some((pattern) => /\p{L}/u.test(pattern));
}

function isMadeForSomeClass(name: string, project: Project): boolean {
  return (
    !isUnroutedHelper(name, project) &&
    frameworks.some(({ bases }) => [...bases.values()].some((base) => matchesAny(base.instance ?? [], name)))
  );
}

export function matchesAny(patterns: readonly string[], name: string): boolean {
  if (!matchers.has(patterns)) matchers.set(patterns, patterns.map(matcherOf));
  return matchers.get(patterns)!.some((matches) => matches(name));
}

const matchers = new WeakMap<readonly string[], ((name: string) => boolean)[]>();
