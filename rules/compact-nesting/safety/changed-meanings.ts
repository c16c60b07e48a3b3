import type { ReferenceFact } from '../../../src/facts/file-facts.ts';
import type { NamespaceFact } from '../../../src/facts/scope-fact.ts';
import {
  likely,
  lookupConstant,
  namespaceHeldBy,
  nestingOf,
  ownConstant,
  programOf,
  skippedScopesOf,
  type Constant,
  type Program,
  type ProjectFile,
} from '../../../src/model/index.ts';

/** A constant in the body of a compact definition that would mean something else if that were nested. */
export interface ChangedMeaning {
  readonly reference: ReferenceFact;
  readonly nested: Constant;
  /** Undefined when it is not found as things stand. */
  readonly compact: Constant | undefined;
}

export function changedMeaningsIn(fact: NamespaceFact, file: ProjectFile): ChangedMeaning[] {
  const skipped = skippedScopesOf(fact, file);
  const vantage = { program: programOf(file) };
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
    if (nested && !areTheSame(nested, compact, programOf(file))) changes.set(name, { reference, nested, compact });
  }
  return [...changes.values()];
}

export function areTheSame(one: Constant, other: Constant | undefined, program: Program): boolean {
  if (!other || one.owner === other.owner) return !!other;
  const held = namespaceHeldBy(one, program);
  return held !== undefined && held === namespaceHeldBy(other, program);
}
