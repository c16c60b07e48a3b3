import { lastSegment } from '../../../facts/constant-path.ts';
import type { CallStatement } from '../../../facts/file-facts.ts';
import { isBlank, isComputed, matcherOf, UNKNOWN_TEXT } from '../../../facts/name-pattern.ts';
import { literalText, type Value } from '../../../facts/value.ts';
import type { GeneratingMacro, Side } from '../../../libraries/description/framework.ts';
import { MIXIN_CALLS, SENDS } from '../../../libraries/ruby/reflection.ts';
import { frameworks, generatingCalls, isFrameworks, meaningOfBlock } from '../../../libraries/vocabulary.ts';
import { isBuiltOn, partsOf } from '../../../libraries/words/word-forms.ts';
import type { MacroCall, MethodEntry, Namespace } from '../../graph/namespace.ts';
import { contextOf } from '../../inference/contexts.ts';
import { lookupAt } from '../../inference/paths.ts';
import { likely } from '../../lookup/answer.ts';
import { memoized } from '../../lookup/memo.ts';
import { lookupMethod, targetOfMacro, type Method } from '../../lookup/methods.ts';
import { isCore } from '../../lookup/presence.ts';
import { projectOf, type Project } from '../../lookup/project.ts';
import { isUniversal, isUnread } from '../../lookup/universal.ts';
import { alternativesOf } from '../../scopes/alternatives.ts';
import { patternsOf } from '../../scopes/name-patterns.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import type { Scope, Site } from '../../scopes/scope.ts';
import { bodyOf, isCall } from '../calls.ts';
import { extensionsOf } from './computed-names.ts';
import { hasUnreadGems, isWeighed, perLineage, type Lineage, type Reason } from './lineage.ts';
import { hasBaseOf, hasWordPart, spellsWord, withoutSign } from './mentions.ts';
import { maySpell } from './spellings.ts';

/** What a framework says that the calls in the bodies of a class and of its ancestors define. */
export interface GeneratedMethods {
  readonly names: ReadonlyMap<string, MacroCall>;
  readonly patterns: readonly { readonly matches: (name: string) => boolean; readonly call: MacroCall }[];
}

/** A call in one of those bodies that nothing describes, with the method that it enters. */
export interface UndescribedCall {
  readonly call: MacroCall;
  readonly target: Method | undefined;
}

const DEFINERS = `define_method define_singleton_method attr attr_reader attr_writer attr_accessor alias_method delegate
  class_eval module_eval instance_eval eval class_attribute def_delegator def_delegators`.split(/\s+/);
const MAX_DEPTH = 4;

export const generatedMethodsOf = perLineage((lineage): GeneratedMethods => {
  const { project, ancestors, side, framework } = lineage;
  const names = new Map<string, MacroCall>();
  const patterns: GeneratedMethods['patterns'][number][] = [];
  const proxies = extensionsOf(lineage).map((each) => each.existingProxy!);
  const subjects = new Set(ancestors.filter((each) => !isUniversal(each, project)).map(({ subject }) => subject));
  for (const holder of [...subjects, ...proxies, ...(framework ? [project.graph.anywhere] : [])]) {
    // What an extension's body defines for instances is the class's.
    const wanted = ancestors.includes(holder) ? 'instance' : side;
    for (const call of holder.macroCalls.filter((each) => isOnItself(each, holder))) {
      const isInSingletonBody = call.callee?.origin?.form === 'singleton';
      for (const name of describedNames(call, isInSingletonBody ? ['instance', 'singleton'] : [wanted])) {
        if (!isComputed(name)) names.set(name, call);
        else if (!isFrameworks(call.scope.file) && (holder !== project.graph.anywhere || !isBlank(name))) {
          patterns.push({ matches: matcherOf(name), call });
        }
      }
    }
  }
  return { names, patterns };
});

export const undescribedCallsOf = perLineage((lineage): UndescribedCall[] => {
  const { project, ancestors, otherSide } = lineage;
  const subjects = new Set([...ancestors, ...otherSide].map(({ subject }) => subject));
  const isPlainClass = lineage.bases.size === 0 && [...subjects].every((each) => !isUnread(each, project));
  return [...subjects].flatMap((holder) => {
    const calls = isUniversal(holder, project) ? [] : holder.macroCalls.filter((call) => isWeighed(call, lineage));
    return calls.flatMap((call) => {
      const target = targetOf(call, project);
      const isOwn = isOnItself(call, holder);
      // A class that calls a framework's macro, and is not seen to have it, is made by code that is not read.
      const hasIt = target?.entry ? isFrameworks(target.entry.scope.file) : !!target || !isPlainClass;
      const isDescribed = isOwn && !!macroNamed(call.method) && hasIt;
      return isDescribed || isHarmless(call, target, isOwn, project) ? [] : { call, target };
    });
  });
});

/** The files that define the class and its ancestors, and those of the macros that their bodies call. */
export const relatedFiles = perLineage((lineage): ReadonlySet<ProjectFile> => {
  const { project, ancestors, otherSide } = lineage;
  const own = [...ancestors, ...otherSide].filter((each) => !isUniversal(each, project));
  const definitions = own.flatMap(({ subject }) =>
    subject.definitions.filter((each) => each.by !== 'folder' && isWeighed(each, lineage)),
  );
  const macros = undescribedCallsOf(lineage).flatMap(({ target }) => target?.entry ?? []);
  return new Set([...definitions, ...macros].map(({ scope }) => scope.file));
});

export function doubtFromDescribedMacros(name: string, lineage: Lineage, trustsGems = false): Reason {
  const { names, patterns } = generatedMethodsOf(lineage);
  const mayMake = ({ matches, call }: GeneratedMethods['patterns'][number]): boolean =>
    !(trustsGems && call.scope.file.gem !== undefined) &&
    matches(name) &&
    !isInUncalledMacro(call, lineage) &&
    maySpell(call, name);
  const call = names.get(name) ?? patterns.find(mayMake)?.call;
  return call && `\`${call.method}\` defines it`;
}

/** Gems give their macros to all of a framework's classes. The site is in one of a gem that this class never calls. */
export function isInUncalledMacro({ scope, at }: Site, lineage: Lineage): boolean {
  const { gem } = scope.file;
  if (!lineage.framework || gem === undefined || scope.table.replay || scope.frame.fact.is !== 'def') return false;
  const owner = contextOf(scope.frame).self?.type;
  const classSide = lineage.side === 'instance' ? lineage.otherSide : lineage.ancestors;
  const { self } = contextOf(scope);
  const isItsClass = !!self && (self.type === owner || self.type.subject === owner?.existingProxy);
  const actsOnItsClass = isCall(at) && at.receiver?.is !== 'constant' && isItsClass;
  if (!owner || !actsOnItsClass || !classSide.includes(owner)) return false;
  return !undescribedCallsOf(lineage).some(
    ({ call, target }) => target?.entry?.scope.file.gem === gem && call.scope.file.gem === undefined,
  );
}

export function doubtFromOtherMacros(name: string, lineage: Lineage): Reason {
  const culprit = undescribedCallsOf(lineage).find(({ call, target }) => mayDefine(call, target, name, lineage));
  return culprit && `\`${culprit.call.method}\` may define it`;
}

/** A macro makes a name of the words that it is given and of its own. Asked of names that occur nowhere else. */
export function doubtFromMacroVocabulary(name: string, lineage: Lineage): Reason {
  const maySpellRest = ({ call, target }: UndescribedCall): boolean => {
    const file = target?.entry?.scope.file;
    if (!file) return true;
    const sources = [call.scope.file, ...(file.gem === undefined ? [file] : file.codebase.filesOf(file.gem))];
    return partsOf(name).every((part) => sources.some((source) => hasWordPart(source, part)));
  };
  const culprit = undescribedCallsOf(lineage).find((each) => isGivenWordOf(name, each.call) && maySpellRest(each));
  return culprit && `\`${culprit.call.method}\` may define it`;
}

export function doubtFromMacroWords(name: string, lineage: Lineage): Reason {
  const culprit = undescribedCallsOf(lineage).find(({ call }) => isGivenWordOf(name, call));
  return culprit && `\`${culprit.call.method}\` may define it`;
}

/** Whether the call's arguments, or the file around its block, hold a word that the name is built on. */
function isGivenWordOf(name: string, call: MacroCall): boolean {
  const { at, scope } = call;
  if (!isCall(at)) return false;
  const words = wordsGivenTo(call, projectOf(scope.file));
  if (isFrameworks(scope.file)) return words.includes(withoutSign(name));
  const hasDsl =
    at.block === 'literal' && scope.frame.fact.is !== 'top' && meaningOfBlock(at, scope.file).context === 'unknown';
  return words.some((word) => isBuiltOn(name, word)) || (hasDsl && hasBaseOf(scope.file, name));
}

const wordsGivenTo = memoized(({ at, scope }: MacroCall) =>
  isCall(at) ? [...new Set(at.args.flatMap((argument) => wordsIn(argument, scope)))] : [],
);

/** And not merely handed the class. */
function isOnItself({ callee }: MacroCall, holder: Namespace): boolean {
  return !callee || callee.subject === holder || holder.form === 'proxy';
}

function macroNamed(name: string): GeneratingMacro | undefined {
  return frameworks.map(({ macros }) => macros.get(name)).find((each) => each !== undefined);
}

const targetOf = memoized(targetOfMacro);

function describedNames(call: MacroCall, sides: readonly Side[]): string[] {
  const macro = macroNamed(call.method);
  if (!macro) return [];
  const { at, scope } = call;
  if (!isCall(at)) return [];
  const made = macro(at, { names: (...values) => values.flatMap((value) => namesIn(value, scope)) });
  return sides.flatMap((side) => made[side] ?? []);
}

/** The items of a list or the keys of a hash, also where a constant of another file holds them. */
function namesIn(value: Value | undefined, from: Scope, depth = 0): string[] {
  if (!value || depth > MAX_DEPTH) return [UNKNOWN_TEXT];
  return alternativesOf(value, from).flatMap(({ value: each, scope }) => {
    if (each.is === 'hash') return each.entries.flatMap(([key]) => patternsOf(key, scope));
    const [only, more] =
      each.is === 'constant' ? (likely(lookupAt(each.path, { scope, at: each }))?.entries ?? []) : [];
    return only?.value && !more ? namesIn(only.value, only.scope, depth + 1) : patternsOf(each, scope);
  });
}

function isHarmless(call: MacroCall, target: Method | undefined, isOwn: boolean, project: Project): boolean {
  if (isOwn && call.method.endsWith('=')) return true;
  // A call that keeps the name `send` has a computed one to send.
  if (isOwn && (SENDS.includes(call.method) || takesDefiner(call))) return false;
  if (target?.builtin && isCore(target.owner, project)) return call.method !== 'new' || isOwn;
  // An accessor does nothing to the class, and a framework nothing to a class that it is only told of.
  return !!target?.entry && (!target.entry.body || (!isOwn && isFrameworks(target.entry.scope.file)));
}

/** As in `names.each(&method(:attr_reader))`. */
function takesDefiner({ method, at }: MacroCall): boolean {
  const name = method === 'method' && isCall(at) ? literalText(at.args[0]) : undefined;
  return name !== undefined && (DEFINERS.includes(name) || MIXIN_CALLS.includes(name) || generatingCalls.has(name));
}

function mayDefine(call: MacroCall, target: Method | undefined, name: string, lineage: Lineage): boolean {
  const { at, scope, method, callee } = call;
  if (!isCall(at) || (method === name && !target)) return false;
  const { project } = lineage;
  if (isGivenWordOf(name, call)) return true;
  if (isFrameworks(scope.file)) return false;
  if (takesDefiner(call)) return hasBaseOf(scope.file, name) || project.graph.methodsNamed.has(name);
  if (SENDS.includes(method)) return hasBaseOf(scope.file, name);
  const isComputedName = at.args.some((argument) => isOpaque(argument, scope));
  // Another class's `new` is handed this one, and its `initialize` gets it.
  const entry = method === 'new' && callee?.origin ? constructorOf(call, project) : target?.entry;
  if (!entry) return (hasUnreadGems(project) && scope.file.gem === undefined) || (isComputedName && !target);
  const { file } = entry.scope;
  if (isFrameworks(file)) return isComputedName && hasDefiners(entry) && !lineage.framework;
  if (file.gem !== undefined)
    return computesNames(file.gem, project) && (isComputedName || isKnownToGem(name, file.gem, project));
  return isComputedName && hasDefiners(entry);
}

function constructorOf({ callee }: MacroCall, project: Project): MethodEntry | undefined {
  return likely(lookupMethod(callee!.origin!, 'initialize', { program: project.programs.everything }))?.entry;
}

/** Whether the file of a method has statements that define methods when they are called. */
function hasDefiners(entry: MethodEntry): boolean {
  const { file } = entry.scope;
  const runsLater = ({ scope }: { readonly scope: number }): boolean => file.scopes.get(scope).timing === 'later';
  return !bodyOf(entry) || file.callsOf(...DEFINERS).some(runsLater) || projectOf(file).graph.hasBlindDefinitions;
}

/** Whether a gem has a statement that defines a name, or mixes in a module, that is not written out. */
const computesNames = memoized((gem: string, { codebase }) => {
  const isComputedCall = ({ name, args: [first] }: CallStatement): boolean => {
    return name.endsWith('eval') ? !!first : !!first && !['symbol', 'string', 'constant', 'self'].includes(first.is);
  };
  const definers = [...DEFINERS, ...generatingCalls, ...MIXIN_CALLS];
  return codebase.filesOf(gem).some((file) => file.callsOf(...definers).some(isComputedCall));
});

/** A gem's macro may give the class any method that the gem names, or that it or one of its plugins defines. */
function isKnownToGem(name: string, gem: string, { graph, codebase }: Project): boolean {
  if (graph.methodsNamed.get(name)?.some(({ scope }) => scope.file.gem?.startsWith(gem))) return true;
  const stem = withoutSign(name).replace(/_ids?$/, '');
  const forms = [...new Set([name, stem, `${stem}s`])];
  return codebase.filesOf(gem).some((file) => forms.some((form) => spellsWord(file, form)));
}

/** The literal words of an argument, at any depth. */
function wordsIn(value: Value, scope: Scope, depth = 0): string[] {
  if (depth > MAX_DEPTH) return [];
  return alternativesOf(value, scope).flatMap(({ value: each, scope: where }) => {
    if (each.is === 'hash') return each.entries.flat().flatMap((part) => wordsIn(part, where, depth + 1));
    const own = each.is === 'constant' ? [lastSegment(each.path)] : [];
    const inner = each.is === 'call' ? each.args.flatMap((part) => wordsIn(part, where, depth + 1)) : [];
    return [...own, ...inner, ...namesIn(each, where).flatMap((text) => text.split(UNKNOWN_TEXT))];
  });
}

/** Whether an argument may hold names that the file does not show. Of a hash, only the keys count. */
function isOpaque(value: Value, scope: Scope): boolean {
  return alternativesOf(value, scope).some(({ value: each, scope: where }) => {
    if (each.is === 'self' || each.is === 'literal' || (each.is === 'parameter' && where.hook)) return false;
    if (each.is === 'constant' && /\p{Ll}[^:]*$/u.test(each.path)) return false;
    return namesIn(each, where).some(isComputed);
  });
}
