import type { CallFact } from '../../src/facts/file-facts.ts';
import { STUBBING_CALLS } from '../../src/libraries/test-doubles.ts';
import {
  alwaysRuns,
  bodyOf,
  certain,
  contextOf,
  descendantsOf,
  doubtAboutFailure,
  doubtFromBlindGaps,
  hasNoFallback,
  hasOnlyPrivate,
  hasUnreadRoot,
  isOnEveryObject,
  isOnSelf,
  isOnSelfOf,
  isOnUnlistedDescendant,
  isUnknownAncestor,
  kindOf,
  likely,
  likelyMethodOn,
  likelyModuleAt,
  lineageOf,
  lookupMethod,
  mayBeInDsl,
  mayCallPrivate,
  methodOnOtherSide,
  nestingOf,
  ownFilesUsing,
  passesNameTo,
  programOf,
  projectOf,
  receiverOfCall,
  relatedFiles,
  type CallSite,
  type Method,
  type MethodEntry,
  type MisplacedMethod,
  type Namespace,
  type Program,
  type ProjectFile,
  type Receiver,
} from '../../src/model/index.ts';

/** A call that raises, of a method that exists on the other side of its receiver. */
export interface WrongSide {
  readonly call: CallSite;
  readonly mistake: MisplacedMethod['mistake'] | 'module-function' | 'helper-of-module-function';
  readonly receiver: Namespace;
  readonly meant: Method;
}

type Mistake = Pick<WrongSide, 'mistake' | 'meant'>;

export function wrongSidesIn(file: ProjectFile): WrongSide[] {
  const { methodsNamed } = projectOf(file).graph;
  const cleared = new Map<object, Set<string>>();
  const wrongSides: WrongSide[] = [];
  for (const at of file.uses().calls) {
    if (at.name === 'super' || !methodsNamed.has(at.name)) continue;
    const call = { scope: file.scopes.get(at.scope), at };
    const helper = helperOfModuleFunction(call);
    if (helper) wrongSides.push({ mistake: 'helper-of-module-function', meant: helper, call, receiver: helper.owner });
    if (isOwnMethodOfSelf(call)) continue;
    const [setting, spelling] = likenessOf(call);
    if (cleared.get(setting)?.has(spelling)) continue;
    const named = likelyModuleAt(at.receiver, call.scope)?.singleton;
    const isCleared = named && (findsPlainMethod(call, named) || !mistakeOf(call, { type: named, isExact: true }));
    const receiver = isCleared ? undefined : receiverOfCall(at, call.scope);
    const mistake = receiver && !findsPlainMethod(call, receiver.type) ? mistakeOf(call, receiver) : undefined;
    if (!receiver || !mistake) cleared.set(setting, (cleared.get(setting) ?? new Set<string>()).add(spelling));
    else if (
      !expectsOverride(call, receiver, mistake) &&
      !passesNameTo(STUBBING_CALLS, at.name, file) &&
      !(isOnSelf(at) && mayBeInDsl(call.scope))
    )
      wrongSides.push({ ...mistake, call, receiver: receiver.type });
  }
  return wrongSides;
}

/** Most calls do, and need no more weighing. */
function findsPlainMethod({ at, scope }: CallSite, type: Namespace): boolean {
  const method = likelyMethodOn(type, at.name, programOf(scope.file));
  return !!method && !isHiddenModuleFunction(method, at);
}

/** The commonest call of all, and never a mistake. */
function isOwnMethodOfSelf({ at, scope }: CallSite): boolean {
  const last = at.receiver || at.via ? undefined : contextOf(scope).self?.type.methods.get(at.name)?.at(-1);
  return last?.is === 'defined' && last.scope.file === scope.file;
}

/** Calls that are spelled alike in one setting have the same receiver, and so the same verdict. */
function likenessOf({ at, scope }: CallSite): [setting: object, spelling: string] {
  const { receiver, name, via = '' } = at;
  if (receiver?.is === 'constant' && scope.timing === 'later')
    return [nestingOf(scope), `${receiver.path}.${name} ${via}`];
  if (!isOnSelf(at) && receiver?.is !== 'ivar') return [at, name];
  const { self } = contextOf(scope);
  return [self?.type ?? scope, `${receiver?.is === 'ivar' ? receiver.name : self?.isExact}.${name} ${via}`];
}

/**
 * The plain instance method that a module function calls on `self`, if the project calls that function on the module.
 */
function helperOfModuleFunction(call: CallSite): Method | undefined {
  const { frame, file } = call.scope;
  if (frame.fact.is !== 'def' || !isOnSelf(call.at)) return undefined;
  const module = contextOf(frame).self?.type;
  const entry = module?.existingSingleton?.methods.get(frame.fact.name)?.at(-1);
  if (!module || !entry?.isModuleFunction || !entry.isCertain || bodyOf(entry) !== frame) return undefined;
  const program = programOf(file);
  const helper = certain(lookupMethod(module, call.at.name, { program, ignoresGaps: true }));
  if (helper?.owner !== module || !isOnSelfOf(frame, call) || !alwaysRuns(call, frame)) return undefined;
  const isMissing = lookupMethod(module.singleton, helper.name, { program }).is === 'absent';
  return isMissing && hasNoFallback(module.singleton, program) && isCalledOnModule(entry) ? helper : undefined;
}

function isCalledOnModule({ owner, name, scope }: MethodEntry): boolean {
  return ownFilesUsing([name], projectOf(scope.file)).some((file) => {
    if (!programOf(file).sees(scope.file)) return false;
    return file.uses().calls.some((call) => {
      return call.name === name && receiverOfCall(call, file.scopes.get(call.scope))?.type === owner;
    });
  });
}

/** A method that asks the other side for its own name expects a subclass to supply it. */
function expectsOverride({ scope }: CallSite, { isExact }: Receiver, { meant }: Mistake): boolean {
  return !isExact && bodyOf(meant.entry) === scope.frame;
}

function mistakeOf({ at, scope }: CallSite, receiver: Receiver): Mistake | undefined {
  const program = programOf(scope.file);
  const nearest = lookupMethod(receiver.type, at.name, { program, ignoresGaps: true });
  if (nearest.is === 'found') {
    const mayBeRefused = receiver.isExact && isHiddenModuleFunction(nearest.result, at);
    const meant = mayBeRefused ? certain(lookupMethod(receiver.type, at.name, { program })) : undefined;
    return meant && isSureToBeRefused(receiver.type, meant, program)
      ? { mistake: 'module-function', meant }
      : undefined;
  }
  const mistake = likely(nearest) ? undefined : methodOnOtherSide(receiver.type, at.name, program);
  return mistake && isSureToFail(receiver, at.name, program) ? mistake : undefined;
}

function isHiddenModuleFunction({ owner, name, visibility }: Method, call: CallFact): boolean {
  return visibility === 'private' && !mayCallPrivate(call) && !!owner.methods.get(name)?.some(isModuleFunction);
}

/** A module that is called by a name which every object has was meant to have its own, from code that is not read. */
function isSureToBeRefused(type: Namespace, method: Method, program: Program): boolean {
  if (type.form === 'singleton' && isOnEveryObject(method.owner, program)) return false;
  return hasOnlyPrivate(type, method, { program }) && hasNoFallback(type, program);
}

function isModuleFunction(entry: MethodEntry): boolean {
  return !!entry.isModuleFunction;
}

/** Whether every class that the receiver can be of lacks the method, and has no `method_missing`. */
function isSureToFail({ type, isExact }: Receiver, name: string, program: Program): boolean {
  const { project } = program;
  const descendants = isExact ? [] : descendantsOf(type, program);
  const lacks = (each: Namespace, view: Program): boolean => {
    const lineage = lineageOf(each, project);
    // The hooks of an unread module may reach both sides.
    if (lineage.otherSide.some((ancestor) => isUnknownAncestor(ancestor, lineage))) return false;
    const isAbsent = lookupMethod(each, name, { program: view }).is === 'absent' && hasNoFallback(each, view);
    // Any gem may add to a framework's classes.
    const mayGainIt = !project.dependencies.areMostlyRead && !!lineage.framework;
    if (isAbsent) return !doubtFromBlindGaps(name, relatedFiles(lineage), lineage);
    return !mayGainIt && !hasUnreadRoot(view) && !doubtAboutFailure(name, lineage);
  };
  const ownViewOf = ({ subject }: Namespace): Program => {
    const [first] = subject.definitions;
    return first ? programOf(first.scope.file) : program;
  };
  if (!descendants?.every((each) => lacks(each, program) && lacks(each, ownViewOf(each)))) return false;
  if (!isExact && isOnUnlistedDescendant(name, [type, ...descendants], program.project)) return false;
  if (kindOf(type, program) === 'class') return lacks(type, program);
  // In a module function, `self` may be the module itself.
  return descendants.length > 0 && !type.isPassedOn && ![...type.methods.values()].flat().some(isModuleFunction);
}
