import type { ReferenceFact } from '../../facts/file-facts.ts';
import type { NamespaceFact } from '../../facts/scope-fact.ts';
import { likely } from '../answer.ts';
import { nestingOf } from '../contexts.ts';
import { lookupConstant, ownConstant, type Constant } from '../lookup/constants.ts';
import { namespaceHeldBy, stepsOf } from '../lookup/paths.ts';
import type { Namespace } from '../namespace.ts';
import type { Program } from '../program.ts';
import type { ProjectFile } from '../project-file.ts';
import { momentOf } from '../site.ts';

/** A constant in the body of a compact definition that would mean something else if that were nested. */
export interface ChangedMeaning {
  readonly reference: ReferenceFact;
  readonly nested: Constant;
  /** Undefined when it is not found as things stand. */
  readonly compact: Constant | undefined;
}

/** The segments of a compact definition's path, without its own name; empty for any other definition. */
export function outerSegmentsOf({ name }: NamespaceFact): string[] {
  return name.is === 'constant' && name.path.includes(':') ? name.path.replace(/^::/, '').split('::').slice(0, -1) : [];
}

/** The names of the scopes that lookup skips, innermost first; as written where they are not known. */
export function skippedNamesOf(fact: NamespaceFact, file: ProjectFile): string[] {
  const segments = outerSegmentsOf(fact);
  if (scopesOnPath(fact, file).length === segments.length) return skippedScopesOf(fact, file).map(({ name }) => name);
  return segments.map((_, index) => segments.slice(0, index + 1).join('::')).reverse();
}

/** The namespaces that the path passes through, innermost first, as far as they are known. */
function scopesOnPath(fact: NamespaceFact, file: ProjectFile): Namespace[] {
  if (fact.name.is !== 'constant') return [];
  const site = file.siteOf(fact);
  const steps = stepsOf(fact.name.path, nestingOf(site.scope), { program: file.program, moment: momentOf(site) });
  return steps
    .slice(1)
    .flatMap(({ within }) => within ?? [])
    .reverse();
}

export function skippedScopesOf(fact: NamespaceFact, file: ProjectFile): Namespace[] {
  const nesting = nestingOf(file.scopes.get(fact.scope));
  return scopesOnPath(fact, file).filter((namespace) => !nesting.includes(namespace));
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

/** `A::X`, or `::X` for one at the top level. */
export function spelledInFull({ owner, name }: Pick<Constant, 'owner' | 'name'>): string {
  return owner.name === 'Object' ? `::${name}` : owner.pathOf(name);
}
