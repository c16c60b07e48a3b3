import type { CallFact } from '../../src/facts/file-facts.ts';
import { MINITEST_TEST, RAILS_TEST_CASE } from '../../src/libraries/minitest.ts';
import { LET_CALLS } from '../../src/libraries/rspec.ts';
import {
  accepts,
  chainOf,
  comesBefore,
  contextOf,
  excludeEachOther,
  isOnSelf,
  isProbed,
  isTopLevelMethod,
  likely,
  lookupMethod,
  mayCallPrivate,
  passesNameTo,
  presenceOf,
  programOf,
  projectOf,
  type Link,
  type Method,
  type MethodEntry,
  type Namespace,
  type Program,
  type ProjectFile,
  type Site,
} from '../../src/model/index.ts';

/** A call that is meant for a top-level method, and that a library's method answers. */
export interface HiddenCall {
  readonly call: CallFact;
  readonly type: Namespace;
  readonly helper: MethodEntry;
  readonly answering: Method;
}

const TEST_FRAMEWORK = /^(?:Minitest|RSpec|Test::Unit|ActiveSupport::Testing)::/;

/** The top-level method that is in place when this one is defined. */
export function replacedBy(entry: MethodEntry): MethodEntry | undefined {
  const earlier = entry.owner.methods.get(entry.name)?.findLast((other) => {
    const takesPart = other.is === 'defined' ? isTopLevelMethod(other) : other.is !== 'visibility';
    return (
      takesPart &&
      other.at !== entry.at &&
      !excludeEachOther(other, entry) &&
      !isFallbackFor(entry, other) &&
      comesBefore(other, asLoaded(entry))
    );
  });
  return earlier?.is === 'defined' ? earlier : undefined;
}

/**
 * Whether the site may stand in a `rescue` of the code that holds the other: an arm that follows it, and is not a
 * first.
 */
function isFallbackFor(site: Site, other: Site): boolean {
  const attempt = other.scope.closest(({ fact }) => fact.is === 'protected');
  return (
    !!attempt &&
    !!site.scope.closest(({ fact, parent }) => fact.is === 'branch' && fact.arm > 0 && parent === attempt.parent)
  );
}

export function hidesKernel({ name, scope: { file } }: MethodEntry): boolean {
  const kernel = projectOf(file).graph.named('Kernel');
  const builtin = kernel.builtinSide?.methods.get(name);
  return !!builtin?.core && presenceOf(builtin, kernel, programOf(file)) === 'certain';
}

export function* hiddenCallsIn(file: ProjectFile): Iterable<HiddenCall> {
  const program = programOf(file);
  const project = projectOf(file);
  const { methods } = project.graph.object;
  const isHelper = (entry: MethodEntry): boolean =>
    isOwn(entry) && program.seesSite(entry) && isTopLevelMethod(entry) && !isProbed(entry, 'method');
  for (const call of methods.size > 0 && file.hasTopLevel ? file.uses().calls : []) {
    const helper = isOnSelf(call) && mayCallPrivate(call) ? methods.get(call.name)?.findLast(isHelper) : undefined;
    const type = helper && contextOf(file.scopes.get(call.scope)).self?.type;
    const answering = type && answerTo(call.name, type, program);
    if (answering && isMeantFor(helper, answering, call) && !passesNameTo(LET_CALLS, call.name, file))
      yield { call, type, helper, answering };
  }
}

/** Rails's test cases are Minitest's, also where Rails is not installed. */
function answerTo(name: string, type: Namespace, program: Program): Method | undefined {
  const method = likely(lookupMethod(type, name, { program }));
  const isRailsTest = ({ namespace }: Link): boolean => RAILS_TEST_CASE.test(namespace.name);
  if ((method && method.owner.name !== 'Object') || !chainOf(type, program).some(isRailsTest)) return method;
  return likely(lookupMethod(program.project.graph.named(MINITEST_TEST), name, { program })) ?? method;
}

function isMeantFor(helper: MethodEntry, answering: Method, { argumentCount }: CallFact): boolean {
  if (answering.entry && isOwn(answering.entry)) return false;
  if (!accepts({ entry: helper, builtin: undefined }, argumentCount)) return false;
  return accepts(answering, argumentCount) === false || TEST_FRAMEWORK.test(answering.owner.subject.name);
}

function isOwn({ scope }: MethodEntry): boolean {
  return scope.file.gem === undefined;
}

/** A `def` in a Rake task runs after all that has loaded before the task. */
function asLoaded({ scope, at }: MethodEntry): Site {
  return { scope: scope.timing === 'later' ? scope.file.scopes.top : scope, at };
}
