import type { CallValue } from '../../../facts/value.ts';
import { SENDS } from '../../../libraries/ruby/reflection.ts';
import type { MethodEntry } from '../../graph/namespace.ts';
import { projectOf } from '../../lookup/project.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import type { Scope } from '../../scopes/scope.ts';
import { callsInTree, callTreeOf, endOf, enteredBy, projectBodyOf, type CallNode, type Trail } from '../call-tree.ts';
import { accepts, bodyOf, callsIn, isBareName, isOnSelfOf, ivarAssignmentsIn } from '../calls.ts';
import { fallbackArgumentCount, METHOD_MISSING, RESPOND_TO_MISSING } from '../method-missing.ts';
import { nameIn } from '../branches/conditions.ts';
import type { MissingHook } from './missing-hooks.ts';
import { isRaise, mayRaise, sureCalls } from '../branches/reach.ts';
import type { Round } from '../branches/round.ts';
import { sampleNamesFor, STRANGE_NAME } from './sample-names.ts';

/** A call that enters the hook that it is made from, with a name for which the hook makes that call again. */
export interface HookLoop {
  /**
   * `undefined-name`: the call's own name is missing. `same-name`: it hands the hook's name to `send` or `respond_to?`.
   */
  readonly kind: 'undefined-name' | 'same-name';
  readonly hook: MissingHook;
  readonly trail: Trail;
}

const ASKS_ABOUT_NAME = /^(?:respond_to\w*|key|has_key|include|member|method_defined)\?$/;

export function loopThrough(hook: MissingHook): HookLoop | undefined {
  const calls = callTreeOf(hook.body, (call) => calleeOf(call, hook));
  const byUndefinedName = hook.entry.name === METHOD_MISSING ? undefinedNameLoop(hook, calls) : undefined;
  if (byUndefinedName) return { kind: 'undefined-name', hook, trail: byUndefinedName };
  const bySameName = sameNameLoop(hook, calls);
  return bySameName && { kind: 'same-name', hook, trail: bySameName };
}

/** The files with a call that the hook may lead to, and that could enter it again. Weighs no doubts, and so is cheap. */
export function filesThatMayReenter(hook: MissingHook): Set<ProjectFile> {
  const files = new Set<ProjectFile>();
  const bodies = new Set([hook.body]);
  for (const body of bodies) {
    for (const { at } of callsIn(body).filter((call) => call.at.name !== 'super' && isOnSelfOf(body, call))) {
      const method = hook.likelyMethodFor(at.name);
      const asks = at.name === 'respond_to?';
      if (!method || asks || SENDS.includes(at.name) || at.via) files.add(body.file);
      for (const each of asks ? [method, hook.likelyMethodFor(RESPOND_TO_MISSING)] : [method]) {
        const helper = projectBodyOf(each?.entry);
        if (helper) bodies.add(helper);
      }
    }
  }
  return files;
}

function calleeOf(call: CallNode, hook: MissingHook): MethodEntry | undefined {
  if (!isOnSelfOf(call.body, call)) return undefined;
  const { name, firstArgument } = call.at;
  // Asked about the name that `method_missing` was called for, Ruby goes on to `respond_to_missing?`.
  const round = { body: hook.body, name: STRANGE_NAME };
  const asksAboutName =
    name === 'respond_to?' && call.body === hook.body && nameIn(firstArgument, round) === round.name;
  if (asksAboutName && isRubysOwn(name, hook)) return hook.methodFor(RESPOND_TO_MISSING)?.entry;
  return enteredBy(call, hook.methodFor(name));
}

function undefinedNameLoop(hook: MissingHook, calls: readonly CallNode[]): Trail | undefined {
  if (hook.hasFields) return undefined;
  const missing = callsInTree(calls).filter((call) => isMissing(call, hook));
  const roundFor = (call: CallNode): Round => {
    const { at, scope } = call;
    const assume = hook.isStray(call) ? nobodyKnows(call, calls) : undefined;
    const hasBlock = isBareName(at, scope.file) ? false : undefined;
    return { body: hook.body, name: at.name, argumentCount: fallbackArgumentCount(at), hasBlock, assume };
  };
  const isAccepted = ({ at }: CallNode): boolean => accepts({ entry: hook.entry }, fallbackArgumentCount(at)) !== false;
  // A missing name that the hook answers, or that loops by itself, does not keep the next one from being called.
  const failing = missing.filter((call) => {
    return !isAccepted(call) || mayRaise(calls, roundFor(call), (each) => endsRound(each, hook));
  });
  const raises = (call: CallNode): boolean => endsRound(call, hook) || failing.includes(call);
  for (const call of missing.filter((each) => isAccepted(each) && !hook.isAnsweredBelow(each.at.name))) {
    for (const [trail] of sureCalls(calls, roundFor(call), raises)) if (endOf(trail) === call) return trail;
  }
  return undefined;
}

/** One name for which the hook is sure to be entered again with that name proves the loop. */
function sameNameLoop(hook: MissingHook, calls: readonly CallNode[]): Trail | undefined {
  const reentries = callsInTree(calls).filter((call) => mayReenter(call, hook));
  if (reentries.length === 0) return undefined;
  const isUndefined = (name: string): boolean => hook.lacks(name) || (name === STRANGE_NAME && !isFallback(hook));
  const fixedNames = reentries.flatMap(({ at, body }) => nameIn(at.firstArgument, { body }) ?? []);
  const raises = (call: CallNode): boolean => endsRound(call, hook) || isMissing(call, hook);
  const assume = nobodyKnowsStrangeName(hook, calls);
  for (const name of [...sampleNamesFor(hook.body), ...fixedNames].filter(isUndefined)) {
    for (const [trail, round] of sureCalls(calls, { body: hook.body, name, assume }, raises)) {
      const call = endOf(trail);
      if (!reentries.includes(call) || nameIn(call.at.firstArgument, round) !== name) continue;
      return isFallback(hook) && mayDefineFirst(call, calls) ? undefined : trail;
    }
  }
  return undefined;
}

function isMissing(call: CallNode, hook: MissingHook): boolean {
  const { name, via } = call.at;
  if (name === 'super' || !isOnSelfOf(call.body, call)) return false;
  return (
    hook.lacks(name) || hook.isStray(call) || (via === 'public_send' && hook.methodFor(name)?.visibility === 'private')
  );
}

function mayReenter(call: CallNode, hook: MissingHook): boolean {
  const { name, argumentCount } = call.at;
  const isForwarder = isFallback(hook)
    ? SENDS.includes(name) && accepts({ entry: hook.entry }, argumentCount) !== false
    : name === 'respond_to?';
  return isForwarder && isOnSelfOf(call.body, call) && isRubysOwn(name, hook);
}

/** `super` in `method_missing` ends in Ruby's own, which raises. */
function endsRound(call: CallNode, hook: MissingHook): boolean {
  return isRaise(call) || (call.at.name === 'super' && call.body === hook.body && isFallback(hook));
}

/**
 * No other object responds to it, unless the hook replaces that object. Nor is it a key, where the hook only answers a
 * question: `method_missing` may well fill its table.
 */
function nobodyKnowsStrangeName(hook: MissingHook, calls: readonly CallNode[]): Round['assume'] {
  const all = callsInTree(calls);
  const bodies = new Set([hook.body, ...all.flatMap(({ helper }) => helper?.body ?? [])]);
  const keepsTables = !isFallback(hook) && !all.some(({ at }) => at.name === '[]=');
  return ({ name, receiver }, asked) => {
    if (name === 'super' && !isFallback(hook)) return hook.isOnlyOne ? false : undefined;
    if (!receiver || receiver.is === 'self' || !asked?.includes(STRANGE_NAME)) return undefined;
    if (receiver.is === 'ivar' && [...bodies].some((body) => assigns(body, receiver.name))) return undefined;
    return name === 'respond_to?' || (keepsTables && (name === 'key?' || name === 'has_key?')) ? false : undefined;
  };
}

/**
 * A name that occurs nowhere else is no object's method and no table's key, unless the hook fills a table before it
 * calls that name. A class's setting that let the call run once lets it run again.
 */
function nobodyKnows(stray: CallNode, calls: readonly CallNode[]): Round['assume'] {
  const all = callsInTree(calls);
  const isFilling = ({ at, scope }: CallNode): boolean => at.name === '[]=' && scope.ownTiming !== 'conditional';
  const fillsTable = all.slice(0, all.indexOf(stray)).some(isFilling);
  const { fact } = stray.scope;
  const isSetting = (call: CallValue): boolean =>
    call.receiver?.is === 'constant' && call.args.length === 0 && isUntouched(call.name, all, stray.scope);
  return (call, asked) => {
    if (fact.is === 'branch' && fact.when?.holds.includes(call) && isSetting(call)) return true;
    return !fillsTable && asked === stray.at.name && ASKS_ABOUT_NAME.test(call.name) ? false : undefined;
  };
}

/** Whether the name is a plain accessor, and none of the calls writes it. */
function isUntouched(name: string, calls: readonly CallNode[], { file }: Scope): boolean {
  const entries = projectOf(file).graph.methodsNamed.get(name);
  return !!entries?.every((entry) => !bodyOf(entry)) && !calls.some(({ at }) => at.name === `${name}=`);
}

function assigns(body: Scope, ivar: string): boolean {
  return ivarAssignmentsIn(body).some(({ name }) => name === ivar);
}

/** Whether something before the call may define or load the method, which ends the loop. */
function mayDefineFirst(call: CallNode, calls: readonly CallNode[]): boolean {
  const all = callsInTree(calls);
  const earlier = all.slice(0, all.indexOf(call));
  const isArgument = ({ body, at }: CallNode): boolean => body === call.body && at.start >= call.at.start;
  if (projectOf(call.body.file).graph.hasBlindDefinitions && !earlier.every(isArgument)) return true;
  const bodies = new Set([call.body, ...earlier.flatMap(({ body, helper }) => [body, helper?.body ?? body])]);
  return [...bodies].some((body) => hasStatementBefore(body, body === call.body ? call.at.start : Infinity));
}

function hasStatementBefore({ file, fact }: Scope, offset: number): boolean {
  const body = file.scopes.get(fact.id);
  return file.outline.statements.some(({ start, scope }) => start < offset && file.scopes.get(scope).isWithin(body));
}

function isFallback({ entry }: MissingHook): boolean {
  return entry.name === METHOD_MISSING;
}

function isRubysOwn(name: string, hook: MissingHook): boolean {
  return !!hook.methodFor(name)?.builtin;
}
