import type { CallStatement } from '../../src/facts/file-facts.ts';
import type { Span } from '../../src/facts/span.ts';
import { BODY_EVALUATIONS, MIXIN_CALLS } from '../../src/libraries/ruby/reflection.ts';
import {
  documentOf,
  isCore,
  isWritten,
  moduleNamedBy,
  nestingOf,
  openedBy,
  projectOf,
  type ConstantEntry,
  type Namespace,
  type ProjectFile,
  type Scope,
} from '../../src/model/index.ts';

/** A change to a core class that stands in the body of another namespace. */
export interface NestedPatch {
  readonly at: Span;
  readonly target: Namespace;
  readonly outer: Namespace;
}

/** A `require` in a namespace's body that brings nothing into that namespace. */
export interface StrayRequire {
  readonly call: CallStatement;
  readonly outer: Namespace;
  /** What the file defines, without the namespaces that only wrap it. */
  readonly constants: readonly ConstantEntry[];
}

const PATCHING = [...MIXIN_CALLS, ...BODY_EVALUATIONS];

export function* nestedPatchesIn(file: ProjectFile): Iterable<NestedPatch> {
  for (const { fact, namespace: target, scope, at } of documentOf(file).definitions) {
    const outer = fact?.name.is === 'constant' && fact.name.path.includes('::') ? bodyAround(scope) : undefined;
    if (outer && !isInside(target, outer) && isCore(target, projectOf(file))) yield { at, target, outer };
  }
  for (const call of file.callsOf(...PATCHING)) {
    const scope = file.scopes.get(call.scope);
    const outer = call.receiver && bodyAround(scope);
    const target = outer && moduleNamedBy(call.receiver, scope)?.subject;
    if (target && !isInside(target, outer) && isCore(target, projectOf(file))) yield { at: call, target, outer };
  }
}

export function* strayRequiresIn(file: ProjectFile): Iterable<StrayRequire> {
  for (const call of file.callsOf('require', 'require_relative')) {
    const scope = file.scopes.get(call.scope);
    const outer = bodyAround(scope);
    const target = outer && file.loads.find((load) => load.call === call)?.to;
    if (!target || target.gem !== undefined) continue;
    const written = documentOf(target).constants.filter(isWritten);
    if (written.some(({ owner, namespace }) => isInside(namespace, outer) || isInside(owner, outer))) continue;
    const constants = withoutWrappers(written.filter(({ namespace }) => !isThereAnyway(namespace, outer)));
    // A file that spells out a namespace around the `require` is no surprise to whoever requires it.
    const isRelated = ({ owner }: ConstantEntry): boolean => nestingOf(scope).some((each) => isInside(owner, each));
    if (constants.length > 0 && !constants.some(isRelated)) yield { call, outer, constants };
  }
}

/** The class or module in whose body the scope stands, with no method or block between. */
function bodyAround(scope: Scope): Namespace | undefined {
  const body = scope.closest((each) => each === each.frame || !!each.block);
  return body?.fact.is === 'singleton' && body.parent ? bodyAround(body.parent) : body && openedBy(body);
}

function isInside(namespace: Namespace | undefined, outer: Namespace): boolean {
  return !!namespace && (namespace === outer || (outer.name !== 'Object' && isInside(namespace.origin, outer)));
}

/** To reopen a core class, or a namespace around the `require`, defines no constant. */
function isThereAnyway(namespace: Namespace | undefined, outer: Namespace): boolean {
  return !!namespace && (!!namespace.builtin?.core || isInside(outer, namespace));
}

function withoutWrappers(constants: readonly ConstantEntry[]): ConstantEntry[] {
  const wraps = ({ namespace }: ConstantEntry): boolean => {
    const [only, more] = constants.filter(({ owner }) => owner === namespace);
    return !!only?.namespace && !more && namespace?.methods.size === 0;
  };
  const kept = constants.filter((entry) => !wraps(entry));
  return kept.filter(({ owner }) => !kept.some(({ namespace }) => namespace && isInside(owner, namespace)));
}
