import type { CallStatement } from '../../../facts/file-facts.ts';
import { isBlank, isComputed, matcherOf, UNKNOWN_TEXT } from '../../../facts/text.ts';
import type { Value } from '../../../facts/value.ts';
import type { Side } from '../../../libraries/framework.ts';
import { frameworks, generatingCalls } from '../../../libraries/vocabulary.ts';
import { isBuiltOn } from '../../../libraries/word-forms.ts';
import type { MacroCall, MethodEntry } from '../../graph/namespace.ts';
import { lookupAt } from '../../inference/paths.ts';
import { likely } from '../../lookup/answer.ts';
import { lookupMethod, type Method } from '../../lookup/methods.ts';
import { isCore } from '../../lookup/presence.ts';
import { projectOf, type Project } from '../../lookup/project.ts';
import { isUniversal } from '../../lookup/universal.ts';
import { alternativesOf } from '../../scopes/alternatives.ts';
import { textsOf } from '../../scopes/name-patterns.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import type { Scope } from '../../scopes/scope.ts';
import { bodyOf, isCall } from '../calls.ts';
import { extensionsOf } from './computed-names.ts';
import { hasUnreadGems, type Lineage, type Reason } from './lineage.ts';
import { spellsWord, withoutSign } from './mentions.ts';
import { maySpell } from './spellings.ts';

/** What the calls in the bodies of a class and of its ancestors may define. */
export interface MacroEffects {
  /** The names that a framework describes, each with its call. */
  readonly described: ReadonlyMap<string, MacroCall>;
  readonly patterns: readonly { readonly matches: (name: string) => boolean; readonly call: MacroCall }[];
  /** The calls that nothing describes, with the method that each one enters. */
  readonly others: readonly { readonly call: MacroCall; readonly target: Method | undefined }[];
}

const DEFINERS = `define_method define_singleton_method attr attr_reader attr_writer attr_accessor alias_method delegate
  class_eval module_eval instance_eval eval class_attribute def_delegator def_delegators`.split(/\s+/);
const MAX_DEPTH = 4;

export function macroEffectsOn(lineage: Lineage): MacroEffects {
  const known = lineage.project.once(newEffects);
  if (!known.has(lineage)) known.set(lineage, gather(lineage));
  return known.get(lineage)!;
}

export function doubtFromDescribedMacros(name: string, lineage: Lineage): Reason {
  const { described, patterns } = macroEffectsOn(lineage);
  const call = described.get(name) ?? patterns.find((each) => each.matches(name) && maySpell(each.call, name))?.call;
  return call && `\`${call.method}\` defines it`;
}

export function doubtFromOtherMacros(name: string, lineage: Lineage): Reason {
  const culprit = macroEffectsOn(lineage).others.find(({ call, target }) => mayDefine(call, target, name, lineage));
  return culprit && `\`${culprit.call.method}\` may define it`;
}

function newEffects(): Map<Lineage, MacroEffects> {
  return new Map();
}

function gather(lineage: Lineage): MacroEffects {
  const { project, ancestors, otherSide, side, framework } = lineage;
  const described = new Map<string, MacroCall>();
  const patterns: MacroEffects['patterns'][number][] = [];
  const others: MacroEffects['others'][number][] = [];
  const subjects = new Set([...ancestors, ...otherSide].map(({ subject }) => subject));
  const proxies = [
    ...extensionsOf(lineage).map((each) => each.existingProxy!),
    ...(framework ? [project.graph.anywhere] : []),
  ];
  for (const holder of [...subjects, ...proxies]) {
    if (isUniversal(holder, project)) continue;
    const isOwn =
      ancestors.includes(holder) || ancestors.includes(holder.existingSingleton!) || holder.form === 'proxy';
    for (const call of holder.macroCalls) {
      const target = targetOf(call, project);
      const isOnItself = !call.callee || call.callee.subject === holder || holder.form === 'proxy';
      // In an extension's body, what is defined for instances is the class's; in `class << self`, likewise.
      const isShifted = ancestors.includes(holder) && side === 'singleton';
      const sides: Side[] =
        call.callee?.origin?.form === 'singleton' ? ['instance', 'singleton'] : [isShifted ? 'instance' : side];
      const names = isOnItself ? describedNames(call, sides) : undefined;
      for (const name of isOwn ? (names ?? []) : []) {
        if (!isComputed(name)) described.set(name, call);
        else if (!isFrameworks(call.scope.file) && (holder !== project.graph.anywhere || !isBlank(name))) {
          patterns.push({ matches: matcherOf(name), call });
        }
      }
      const isAnswered = names && (!target?.entry || isFrameworks(target.entry.scope.file));
      if (!isAnswered && holder.form !== 'proxy' && !isHarmless(call, target, isOnItself, project))
        others.push({ call, target });
    }
  }
  return { described, patterns, others };
}

function targetOf({ callee, method }: MacroCall, project: Project): Method | undefined {
  return callee && likely(lookupMethod(callee, method, { program: project.programs.everything, ignoresGaps: true }));
}

function isFrameworks({ gem }: ProjectFile): boolean {
  return gem !== undefined && frameworks.some(({ gems }) => gems.has(gem));
}

function describedNames({ method, at, scope }: MacroCall, sides: readonly Side[]): string[] | undefined {
  const macro = frameworks.map(({ macros }) => macros.get(method)).find((each) => each !== undefined);
  if (!macro || !isCall(at)) return undefined;
  const made = macro(at, { names: (...values) => values.flatMap((value) => namesIn(value, scope)) });
  return sides.flatMap((side) => made[side] ?? []);
}

/** The items of a list or the keys of a hash, also where a constant of another file holds them. */
function namesIn(value: Value | undefined, from: Scope, depth = 0): string[] {
  if (!value || depth > MAX_DEPTH) return [UNKNOWN_TEXT];
  return alternativesOf(value, from).flatMap(({ value: each, scope }) => {
    if (each.is === 'hash') return each.entries.flatMap(([key]) => textsOf(key, scope));
    const [only, more] =
      each.is === 'constant' ? (likely(lookupAt(each.path, { scope, at: each }))?.entries ?? []) : [];
    return only?.value && !more ? namesIn(only.value, only.scope, depth + 1) : textsOf(each, scope);
  });
}

function isHarmless(call: MacroCall, target: Method | undefined, isOnItself: boolean, project: Project): boolean {
  if (isOnItself && call.method.endsWith('=')) return true;
  if (target?.builtin && isCore(target.owner, project)) return call.method !== 'new' || isOnItself;
  // An accessor does nothing to the class, and a framework nothing to a class that it is only told of.
  return !!target?.entry && (!target.entry.body || (!isOnItself && isFrameworks(target.entry.scope.file)));
}

function mayDefine(call: MacroCall, target: Method | undefined, name: string, lineage: Lineage): boolean {
  const { at, scope, method, callee } = call;
  if (!isCall(at) || (method === name && !target)) return false;
  const { project } = lineage;
  const words = at.args.flatMap((argument) => wordsIn(argument, scope));
  if (isFrameworks(scope.file)) return words.includes(withoutSign(name));
  const nearby = at.block ? scope.file.uses().words : [];
  if ([...words, ...nearby].some((word) => isBuiltOn(name, word))) return true;
  const isComputedName = at.args.some((argument) => isOpaque(argument, scope));
  // Another class's `new` is handed this one, and its `initialize` gets it.
  const entry = method === 'new' && callee?.origin ? constructorOf(call, project) : target?.entry;
  if (!entry) return hasUnreadGems(project) || (isComputedName && !target);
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
function computesNames(gem: string, project: Project): boolean {
  const known = project.once(newVerdicts);
  const isComputedCall = ({ name, args: [first] }: CallStatement): boolean => {
    return name.endsWith('eval') ? !!first : !!first && !['symbol', 'string', 'constant', 'self'].includes(first.is);
  };
  const computes = (file: ProjectFile): boolean => {
    return (
      file.gem === gem &&
      file.callsOf(...DEFINERS, ...generatingCalls, 'include', 'extend', 'prepend').some(isComputedCall)
    );
  };
  if (!known.has(gem)) known.set(gem, project.codebase.files.some(computes));
  return known.get(gem)!;
}

function newVerdicts(): Map<string, boolean> {
  return new Map();
}

/** A gem's macro may give the class any method that the gem defines or names. */
function isKnownToGem(name: string, gem: string, { graph, codebase }: Project): boolean {
  if (graph.methodsNamed.get(name)?.some(({ scope }) => scope.file.gem === gem)) return true;
  const stem = withoutSign(name).replace(/_ids?$/, '');
  const forms = [...new Set([name, stem, `${stem}s`])];
  return codebase.files.some((file) => file.gem === gem && forms.some((form) => spellsWord(file, form)));
}

/** The literal words of an argument, at any depth. */
function wordsIn(value: Value, scope: Scope, depth = 0): string[] {
  if (depth > MAX_DEPTH) return [];
  return alternativesOf(value, scope).flatMap(({ value: each, scope: where }) => {
    if (each.is === 'hash') return each.entries.flat().flatMap((part) => wordsIn(part, where, depth + 1));
    const own = each.is === 'constant' ? [each.path.slice(each.path.lastIndexOf(':') + 1)] : [];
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
