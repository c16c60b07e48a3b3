import type { CallFact, UntypedCall } from '../../src/facts/file-facts.ts';
import type { Span } from '../../src/facts/span.ts';
import {
  builtinMethodNames,
  isLibraryMethod,
  MATCHERS_NAMED_AFTER_PREDICATES,
} from '../../src/libraries/method-names.ts';
import { areFormsOfOneWord, partsOf } from '../../src/libraries/words/word-forms.ts';
import {
  callbacksIn,
  hasMethod,
  helperModules,
  isCopiedElsewhere,
  isDefinedInProject,
  isDefinedSomewhere,
  isExpectedToFail,
  isGeneratedName,
  isMadeForViews,
  isOnlyOccurrence,
  isOnSelf,
  isSlipOf,
  isTest,
  isUnlikelyWord,
  localsInReach,
  memoized,
  methodsInReach,
  nearestSlip,
  occurrenceOf,
  occursInProject,
  projectOf,
  receiverOfCall,
  schemaColumns,
  selfAround,
  SlipIndex,
  useOf,
  viewsAt,
  type Namespace,
  type NameUse,
  type Project,
  type ProjectFile,
} from '../../src/model/index.ts';

export interface Misspelling {
  readonly at: Span;
  readonly name: string;
  readonly nearest: string;
}

interface Candidate {
  readonly use: NameUse;
  /** The receiver's class; in a block whose `self` may change, the class around it. */
  readonly type: Namespace | undefined;
}

const MIN_METHOD_LENGTH = 5;
/** For so many names, searching the project for each costs less than the index of all methods. */
const FEW_STRANGERS = 40;
const PLAIN_NAME = /^[a-z_]\w*[?!=]?$/;

/** The names that occur only once in all that was read, and that are a slip of a name in reach. */
export function misspelledMethodsIn(file: ProjectFile, text: () => string): Misspelling[] {
  const project = projectOf(file);
  if (isCopiedElsewhere(file)) return [];
  const slips = candidatesIn(file, text).flatMap((candidate) => {
    const { use, type } = candidate;
    const { name, at, scope } = use;
    const views = viewsAt(scope);
    if ((type && hasMethod(type, name, project)) || (views && isMadeForViews(name, views, file))) return [];
    const isKnown = (): boolean => isGeneratedName(name, project) || occursInProject(name, occurrenceOf(use), project);
    const searchesFirst = project.once(newTally).strangers++ < FEW_STRANGERS;
    if ((searchesFirst && isKnown()) || isLibraryMethod(name)) return [];
    const nearest = localMeant(use) ?? methodMeant(candidate, project);
    if (nearest === undefined || (!searchesFirst && isKnown()) || isExpectedToFail(use, true)) return [];
    return isOnlyOccurrence(use) ? [{ at, name, nearest }] : [];
  });
  return [...slips, ...matchersOnObjectsIn(file)];
}

function newTally(): { strangers: number } {
  return { strangers: 0 };
}

function matchersOnObjectsIn(file: ProjectFile): Misspelling[] {
  if (isTest(file)) return [];
  const calls = file
    .uses()
    .untypedCalls.filter(
      ({ name }) => MATCHERS_NAMED_AFTER_PREDICATES.has(name) && !isDefinedInProject(name, projectOf(file)),
    );
  return calls.map((at) => ({ at, name: at.name, nearest: `${at.name}?` }));
}

function candidatesIn(file: ProjectFile, text: () => string): Candidate[] {
  const project = projectOf(file);
  const { calls, untypedCalls, words } = file.uses();
  const counts = new Map<string, number>(words.map((word) => [word, 1]));
  for (const { name } of [...calls, ...untypedCalls]) counts.set(name, (counts.get(name) ?? 0) + 1);
  const isStranger = ({ name }: { readonly name: string }): boolean => {
    return counts.get(name) === 1 && name !== 'super' && PLAIN_NAME.test(name) && !project.graph.methodsNamed.has(name);
  };
  // The methods of a constant that is not read are none of the names in reach.
  const isOnKnownCode = (at: CallFact): boolean =>
    at.receiver?.is !== 'constant' || !!receiverOfCall(at, file.scopes.get(at.scope));
  const typed = (at: CallFact): Candidate => {
    const scope = file.scopes.get(at.scope);
    return { use: useOf(at, scope), type: (isOnSelf(at) ? selfAround(scope) : receiverOfCall(at, scope))?.type };
  };
  const untyped = (at: UntypedCall): Candidate => {
    return { use: { name: at.name, form: 'call', scope: file.scopes.get(at.scope), at }, type: undefined };
  };
  return [
    ...calls.filter(isStranger).filter(isOnKnownCode).map(typed),
    ...untypedCalls.filter(isStranger).map(untyped),
    ...callbacksIn(file, text)
      .filter(isStranger)
      .map((use) => ({ use, type: use.receiver.type })),
  ];
}

function localMeant({ name, form, scope }: NameUse): string | undefined {
  return form === 'lone-name' ? nearestSlip(name, localsInReach(scope)) : undefined;
}

function methodMeant({ use: { name, scope }, type }: Candidate, project: Project): string | undefined {
  if (name.length < MIN_METHOD_LENGTH) return undefined;
  const { calls, untypedCalls } = scope.file.uses();
  const holders = type ? [type] : viewsAt(scope) ? project.once(helperModules) : [];
  const own = holders.flatMap((each) => [...methodsInReach(each, project)]);
  const common = type ? [] : commonNamesNear(name, project);
  const nearby = [...calls, ...untypedCalls]
    .map((call) => call.name)
    .filter((each) => isSlipOf(name, each) && isDefinedSomewhere(each, project));
  const near = [...own.filter((other) => isSlipOf(name, other)), ...nearby, ...common];
  return nearestSlip(
    name,
    near.filter((other) => isTypo(name, other, project)),
  );
}

/** The methods that any object may be asked for: Ruby's, the project's own, and the columns. */
const commonNamesNear = memoized((name: string, project): string[] => {
  const isCommon = (other: string): boolean =>
    isDefinedInProject(other, project) || builtinMethodNames().has(other) || project.once(schemaColumns).has(other);
  return project.once(indexOfNames).namesNear(name).filter(isCommon);
});

function indexOfNames(project: Project): SlipIndex {
  return new SlipIndex(builtinMethodNames(), project.graph.methodsNamed.keys(), project.once(schemaColumns));
}

/** `get_x` and `set_x` are two names. A slip leaves a word that no other name has, or a sign of a core predicate. */
function isTypo(written: string, meant: string, project: Project): boolean {
  const [parts, meantParts] = [partsOf(written), partsOf(meant)];
  const isRubysPredicate = meant.endsWith('?') && meantParts.length > 1 && isCoreMethod(meant, project);
  if (isRubysPredicate && parts.length < meantParts.length) return written.endsWith('?');
  if (parts.join('') === meantParts.join('')) return isRubysPredicate && meant === `${written}?`;
  if (!isUnlikelyWord(written, meant)) return false;
  if (/[?!=]?$/.exec(written)![0] !== /[?!=]?$/.exec(meant)![0]) return false;
  const strange = parts.filter((part) => !meantParts.includes(part));
  const vocabulary = project.once(knownWords);
  const isWord = (part: string): boolean => {
    return part.length < 4 || vocabulary.has(part) || meantParts.some((other) => areFormsOfOneWord(part, other));
  };
  return strange.some((part) => !isWord(part));
}

function knownWords(project: Project): Set<string> {
  const { methodsNamed, constantsNamed } = project.graph;
  const names = [
    ...builtinMethodNames(),
    ...methodsNamed.keys(),
    ...constantsNamed.keys(),
    ...project.once(schemaColumns),
  ];
  return new Set(names.flatMap(partsOf));
}

function isCoreMethod(name: string, { graph }: Project): boolean {
  return ['String', 'Array', 'Hash', 'Kernel', 'Enumerable'].some(
    (each) => graph.named(each).builtinSide?.methods.get(name)?.core,
  );
}
