import type { ReferenceFact } from '../../facts/file-facts.ts';
import type { NamespaceFact } from '../../facts/scope-fact.ts';
import { likely } from '../answer.ts';
import { nestingOf } from '../contexts.ts';
import { lookupConstant, ownConstant, type Constant } from '../lookup/constants.ts';
import { namespaceHeldBy, stepsOf } from '../lookup/paths.ts';
import type { Namespace } from '../namespace.ts';
import type { Program } from '../program.ts';
import type { ProjectFile } from '../project-file.ts';

/** A constant in the body of a compact definition that would mean something else if that were nested. */
export interface ChangedMeaning {
  readonly reference: ReferenceFact;
  readonly nested: Constant;
  /** Undefined when it is not found as things stand. */
  readonly compact: Constant | undefined;
}

/** The segments of a compact definition's path, without its own name; empty for any other definition. */
export function outerSegmentsOf({ name }: NamespaceFact): string[] {
  return name.is === 'constant' ? name.path.replace(/^::/, '').split('::').slice(0, -1) : [];
}

/** The namespaces that the path passes through and does not enter, innermost first, as far as they are known. */
export function skippedScopesOf(fact: NamespaceFact, file: ProjectFile): Namespace[] {
  if (fact.name.is !== 'constant' || outerSegmentsOf(fact).length === 0) return [];
  const nesting = nestingOf(file.scopes.get(fact.scope));
  const steps = stepsOf(fact.name.path, nesting, { program: file.program });
  const skipped = steps.slice(1).flatMap(({ within }) => within ?? []);
  return skipped.filter((namespace) => !nesting.includes(namespace)).reverse();
}

export function changedMeaningsIn(fact: NamespaceFact, file: ProjectFile): ChangedMeaning[] {
  const skipped = skippedScopesOf(fact, file);
  const vantage = { program: file.program };
  const outer = nestingOf(file.scopes.get(fact.scope));
  const changes = new Map<string, ChangedMeaning>();
  for (const reference of skipped.length > 0 ? file.uses().references : []) {
    if (reference.start < fact.bodyStart || reference.end > fact.bodyEnd) continue;
    const name = reference.path.split('::', 1)[0]!;
    if (changes.has(name) || !skipped.some((namespace) => ownConstant(namespace, name, vantage))) continue;
    const nesting = nestingOf(file.scopes.get(reference.scope));
    const inner = nesting.slice(0, nesting.length - outer.length);
    const nested = likely(lookupConstant(name, [...inner, ...skipped, ...outer], vantage));
    const compact = likely(lookupConstant(name, nesting, vantage));
    if (nested && !areTheSame(nested, compact, file.program)) changes.set(name, { reference, nested, compact });
  }
  return [...changes.values()];
}

export function areTheSame(one: Constant, other: Constant | undefined, program: Program): boolean {
  if (!other || one.owner === other.owner) return !!other;
  const held = namespaceHeldBy(one, program);
  return held !== undefined && held === namespaceHeldBy(other, program);
}
