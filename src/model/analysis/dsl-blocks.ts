import type { CallStatement } from '../../facts/file-facts.ts';
import type { BlockFact } from '../../facts/scope-fact.ts';
import type { Receiver } from '../graph/context.ts';
import { contextOf, receiverOfCall } from '../inference/contexts.ts';
import { receiverOf } from '../inference/receivers.ts';
import { likely } from '../lookup/answer.ts';
import { memoized } from '../lookup/memo.ts';
import { lookupMethod } from '../lookup/methods.ts';
import { programOf, projectOf } from '../lookup/project.ts';
import type { Scope } from '../scopes/scope.ts';
import { bodyOf, callsIn, isOnSelf } from './calls.ts';
import { fallbackOf } from './method-missing.ts';

const MAX_HANDOVERS = 3;

/** A block that runs on an object of another's choosing. */
export interface Dsl {
  readonly block: Scope;
  readonly self: Receiver;
}

/**
 * The `instance_eval` block around the scope, or a block given to a method that hands it on to `instance_eval`.
 * That method may do more with it, so no error may rest on this.
 */
export function dslAround(scope: Scope): Dsl | undefined {
  const block = scope.closest((each) => each === each.frame || (!!each.block && each.block.context !== 'unchanged'));
  if (block?.fact.is !== 'block') return undefined;
  const { context } = block.block!;
  // Outside a test case, `setup` and `before` are names like any other.
  const isUnknown = context === 'unknown' || (context === 'instance' && !contextOf(block).self);
  if (context !== 'instance-eval' && !isUnknown) return undefined;
  const self = isUnknown ? selfGivenTo(block.fact, block.parent!) : contextOf(block).self;
  return self && { block, self };
}

function selfGivenTo({ call }: BlockFact, outer: Scope): Receiver | undefined {
  const program = programOf(outer.file);
  const made = call.name === 'new' ? receiverOf(call, outer) : undefined;
  const around = call.receiver ? undefined : dslAround(outer)?.self;
  const callee = made ?? around ?? receiverOfCall(call, outer);
  const method = callee && likely(lookupMethod(callee.type, made ? 'initialize' : call.name, { program }));
  const body = bodyOf((method ?? (callee && fallbackOf(callee.type, program)))?.entry);
  if (!body) return undefined;
  const takesBlock = body.fact.is === 'def' && body.fact.takesBlock;
  // A word of a DSL that only yields keeps the DSL's `self`.
  return evaluationIn(body) ? evaluatorFrom(body, callee, 0) : (takesBlock && evaluatorFrom(body, callee, 0)) || around;
}

/** The object on which a method evaluates its block, itself or in a method that it hands its parameters to. */
function evaluatorFrom(body: Scope, self: Receiver | undefined, depth: number): Receiver | undefined {
  const evaluation = evaluationIn(body);
  if (evaluation) {
    const { receiver, scope } = evaluation;
    return receiver && receiver.is !== 'self' ? receiverOf(receiver, body.file.scopes.get(scope)) : self;
  }
  for (const { at, scope } of depth < MAX_HANDOVERS ? callsIn(body) : []) {
    const made = at.name === 'new' && at.receiver ? receiverOf({ ...at, is: 'call', args: [] }, scope) : undefined;
    const callee = made ?? (isOnSelf(at) ? self : receiverOfCall(at, scope));
    const vantage = { program: programOf(body.file) };
    const next = callee && bodyOf(likely(lookupMethod(callee.type, made ? 'initialize' : at.name, vantage))?.entry);
    const mayGetBlock = next?.fact.is === 'def' && (next.fact.takesBlock || at.origin === 'parameters');
    const evaluator = mayGetBlock ? evaluatorFrom(next, callee, depth + 1) : undefined;
    if (evaluator) return evaluator;
  }
  return undefined;
}

/** Whether a block around the scope goes to a name such as `each`, under which some class evaluates blocks. */
export function mayBeInDsl(scope: Scope): boolean {
  const isDsl = ({ fact, block }: Scope): boolean =>
    fact.is === 'block' && block?.context === 'unchanged' && isEvaluatorsName(fact.call.name, projectOf(scope.file));
  return scope.closest((each) => each === each.frame || isDsl(each)) !== scope.frame;
}

const isEvaluatorsName = memoized((name: string, { graph }) => {
  return !!graph.methodsNamed.get(name)?.some((entry) => {
    const body = entry.scope.file.gem === undefined ? bodyOf(entry) : undefined;
    return !!body && !!evaluationIn(body);
  });
});

/** The call with which a method hands a block on to `instance_eval`. */
function evaluationIn(body: Scope): CallStatement | undefined {
  return body.file.callsOf('instance_eval', 'instance_exec').find(({ block, scope }) => {
    return block === 'passed' && body.file.scopes.get(scope).frame === body;
  });
}
