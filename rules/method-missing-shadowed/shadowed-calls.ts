import { MINITEST_TEST } from '../../src/libraries/minitest.ts';
import { EXAMPLE_GROUP } from '../../src/libraries/rspec.ts';
import {
  accepts,
  bodyOf,
  callsIn,
  chainOf,
  descendsFrom,
  dslAround,
  fallbackArgumentCount,
  fallbackOf,
  hasBlock,
  isOnEveryObject,
  isOnSelf,
  likely,
  lookupMethod,
  mayCallPrivate,
  mayHaveField,
  METHOD_MISSING,
  namesOnEveryObject,
  programOf,
  projectOf,
  reaches,
  receiverOfCall,
  RESPOND_TO_MISSING,
  type CallSite,
  type Method,
  type Namespace,
  type Program,
  type ProjectFile,
  type Receiver,
  type Scope,
} from '../../src/model/index.ts';

/** A call that is meant for `fallback`, and that a method of every object answers first. */
export interface ShadowedCall {
  readonly call: CallSite;
  readonly method: Method;
  readonly fallback: Method;
}

const TEST_CASES = [EXAMPLE_GROUP, MINITEST_TEST, 'ActiveSupport::TestCase', 'Test::Unit::TestCase'];

export function shadowedCallsIn(file: ProjectFile): ShadowedCall[] {
  const names = namesOnEveryObject(projectOf(file));
  const calls = names.size > 0 ? file.uses().calls : [];
  return calls
    .filter(({ name, receiver }) => names.has(name) && receiver?.is !== 'literal')
    .flatMap((at) => shadowingOf({ scope: file.scopes.get(at.scope), at }) ?? []);
}

function shadowingOf(call: CallSite): ShadowedCall | undefined {
  const { at, scope } = call;
  const program = programOf(scope.file);
  const dsl = isOnSelf(at) ? dslAround(scope) : undefined;
  const receiver: Receiver | undefined = dsl?.self ?? receiverOfCall(at, scope);
  if (!receiver || isInsideHook(scope) || isTestCase(receiver.type, scope.file)) return undefined;
  const fallback = fallbackOf(receiver.type, program);
  if (!fallback || isOnEveryObject(fallback.owner, program) || isRubysName(at.name, scope.file)) return undefined;
  if (['Module', 'Class'].includes(fallback.owner.name)) return undefined;
  const method = likely(lookupMethod(receiver.type, at.name, { program }));
  if (!method || !comesFromObject(method, receiver.type, program)) return undefined;
  if (method.visibility !== 'public' && !mayCallPrivate(at)) return undefined;
  if (receiver.type.form === 'singleton' && isAboutItsReceiver(method)) return undefined;
  if (isTurnedAway(call, fallback) || (!at.receiver && wantsHelper(call, method, dsl?.block))) return undefined;
  return mayHaveField(receiver, at, program) ? undefined : { call, method, fallback };
}

/** And not from a module that the class has mixed in for itself as well. */
function comesFromObject({ owner }: Method, type: Namespace, program: Program): boolean {
  const link = chainOf(type, program).find(({ namespace }) => namespace === owner);
  const isWithinReach = owner.name === 'BasicObject' || descendsFrom(type, 'Object', program);
  return isWithinReach && isOnEveryObject(link?.mixin?.target ?? owner, program);
}

function isInsideHook({ frame: { fact } }: Scope): boolean {
  return fact.is === 'def' && (fact.name === METHOD_MISSING || fact.name === RESPOND_TO_MISSING);
}

/** Its `method_missing` is for matchers and fixtures; tests call their helpers by name. */
function isTestCase({ subject }: Namespace, file: ProjectFile): boolean {
  return TEST_CASES.some((name) => descendsFrom(subject, name, programOf(file)));
}

/** `method_missing` would not have seen such a name anyway. */
function isRubysName(name: string, file: ProjectFile): boolean {
  return ['Kernel', 'BasicObject'].some(
    (owner) => projectOf(file).graph.named(owner).builtinSide?.methods.get(name)?.core,
  );
}

/** Whether `method_missing` would refuse the arguments, or pick the name out to hand it to `super`. */
function isTurnedAway({ at }: CallSite, fallback: Method): boolean {
  const argumentCount = fallbackArgumentCount(at);
  if (accepts(fallback, argumentCount) === false) return true;
  const body = bodyOf(fallback.entry);
  if (!body) return false;
  const round = { body, name: at.name, argumentCount };
  return callsIn(body).some((call) => call.at.name === 'super' && call.scope !== body && reaches(call, round));
}

/** In a DSL block the words are statements; elsewhere, dynamic attributes take no arguments and no block. */
function wantsHelper({ at, scope }: CallSite, helper: Method, dsl: Scope | undefined): boolean {
  if (accepts(helper, at.argumentCount) === false) return false;
  if (dsl) return callsIn(dsl).some((outer) => outer.at.start < at.start && at.end <= outer.at.end);
  if (isAboutItsReceiver(helper)) return true;
  return at.argumentCount !== 0 || hasBlock(at, scope.file);
}

/** One that asks `self` for its `class`, or for what only a module has, is written to be called on any such object. */
function isAboutItsReceiver({ entry }: Method): boolean {
  const body = bodyOf(entry);
  if (!body) return false;
  const [kernel, module] = ['Kernel', 'Module'].map(
    (name) => projectOf(body.file).graph.named(name).builtinSide!.methods,
  );
  const isReflective = (name: string): boolean =>
    kernel!.get(name)?.visibility === 'public' || (name.includes('_method') && module!.has(name));
  return callsIn(body).some(({ at }) => isOnSelf(at) && isReflective(at.name));
}
