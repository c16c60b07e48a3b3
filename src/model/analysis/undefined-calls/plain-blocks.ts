import type { CallStatement } from '../../../facts/file-facts.ts';
import type { BlockFact } from '../../../facts/scope-fact.ts';
import { isLibraryMethod } from '../../../libraries/method-names.ts';
import { frameworks } from '../../../libraries/vocabulary.ts';
import type { Receiver } from '../../graph/context.ts';
import type { MethodEntry } from '../../graph/namespace.ts';
import { contextOf } from '../../inference/contexts.ts';
import { projectOf } from '../../lookup/project.ts';
import type { Scope } from '../../scopes/scope.ts';
import { hasUnreadGems } from '../absence/lineage.ts';
import { bodyOf } from '../calls.ts';
import { mayBeInDsl } from '../dsl-blocks.ts';

/**
 * What `self` is in the scope. A block that no library describes keeps the `self` around it when every method of its
 * call's name can only yield to it.
 */
export function selfIn(scope: Scope): Receiver | undefined {
  if (mayBeInDsl(scope)) return undefined;
  const { self } = contextOf(scope);
  if (self) return self;
  const block = scope.closest((each) => each === each.frame || (!!each.block && each.block.context !== 'unchanged'))!;
  const { fact, parent } = block;
  const outer = fact.is === 'block' && block.block!.context === 'unknown' ? selfIn(parent!) : undefined;
  return outer && (keepsSelf(fact as BlockFact, block) || usesOwnVariable(block)) ? outer : undefined;
}

/** What `self` is in the scope, or else in the code around the blocks that may change it. */
export function selfAround(scope: Scope): Receiver | undefined {
  return contextOf(scope).self ?? contextOf(scope.frame).self;
}

/** The `self` of the method around the scope, if each block in between takes parameters or goes to a plain method. */
export function selfUnlessEvaluated(scope: Scope): Receiver | undefined {
  const { frame } = scope;
  // A block that is evaluated on another object takes no parameter as a rule.
  const takesParameters = ({ fact, block }: Scope): boolean =>
    fact.is === 'block' && block!.context === 'unknown' && fact.minArguments > 0;
  const mayBeEvaluated = (each: Scope): boolean => !takesParameters(each) && !isPlain(each);
  const keepsIt = frame.fact.is === 'def' && scope.closest((each) => each === frame || mayBeEvaluated(each)) === frame;
  return keepsIt ? contextOf(frame).self : undefined;
}

/** Whether each block between the scope and its method goes to a name under which nothing known evaluates blocks. */
export function isInPlainBlocks(scope: Scope): boolean {
  return scope.closest((each) => each === scope.frame || !isPlain(each)) === scope.frame;
}

function isPlain({ fact, block, file }: Scope): boolean {
  if (fact.is !== 'block' || block!.context === 'unchanged') return true;
  const { name } = fact.call;
  if (block!.context !== 'unknown' || /^(?:lambda|proc|new)$/.test(name)) return false;
  const entries = projectOf(file).graph.methodsNamed.get(name);
  return entries ? !entries.some(evaluatesBlocks) : isLibraryMethod(name);
}

/** Whether the method may keep its block, in a file that evaluates some. */
function evaluatesBlocks(entry: MethodEntry): boolean {
  const evaluations = entry.scope.file.callsOf('instance_eval', 'instance_exec', 'class_eval', 'define_method');
  const takesBlock = ({ name, args, block }: CallStatement): boolean =>
    block === 'passed' || (name === 'define_method' && args.length > 1);
  return !onlyYields(entry) && evaluations.some(takesBlock);
}

function keepsSelf({ call, minArguments }: BlockFact, { file, frame }: Scope): boolean {
  const project = projectOf(file);
  const { graph } = project;
  const entries = graph.methodsNamed.get(call.name) ?? [];
  // In a class body, a block is there to be kept for later.
  if (frame.fact.is !== 'def') return false;
  if (frameworks.some(({ plainBlocks }) => plainBlocks.has(call.name))) {
    const isFrameworks = graph.methodsNamed.has(call.name) || isLibraryMethod(call.name) || !!call.receiver;
    return isFrameworks && entries.every((entry) => entry.scope.file.gem !== undefined || onlyYields(entry));
  }
  if (entries.length === 0 || !entries.every(onlyYields) || /^(?:new|lambda|proc)$/.test(call.name)) return false;
  // Another object may answer the name through `method_missing`, or with a method that is not read.
  return !call.receiver || call.receiver.is === 'self' || (minArguments > 0 && !hasUnreadGems(project));
}

/** A block that takes parameters and calls on a variable that its class's constructor sets runs on that instance. */
function usesOwnVariable(block: Scope): boolean {
  const { fact, file, frame } = block;
  if (fact.is !== 'block' || fact.minArguments === 0 || frame.fact.is !== 'def') return false;
  const { calls, ivarAssignments } = file.uses();
  const isOwn = (name: string): boolean =>
    ivarAssignments.some((each) => {
      const { fact: method, parent } = file.scopes.get(each.scope).frame;
      return each.name === name && method.is === 'def' && method.name === 'initialize' && parent === frame.parent;
    });
  return calls.some(({ receiver, scope }) => {
    return (
      receiver?.is === 'ivar' && scope >= fact.id && file.scopes.get(scope).isWithin(block) && isOwn(receiver.name)
    );
  });
}

function onlyYields(entry: MethodEntry): boolean {
  const fact = bodyOf(entry)?.fact;
  return entry.is !== 'defined' || !entry.body || (fact?.is === 'def' && !fact.takesBlock && !fact.callsSuper);
}
