import type { NamespaceFact } from '../../facts/scope-fact.ts';
import type { Namespace } from '../graph/namespace.ts';
import { nestingOf } from '../inference/contexts.ts';
import { stepsOf } from '../inference/paths.ts';
import type { Constant } from '../lookup/own-constant.ts';
import { programOf } from '../lookup/project.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import { momentOf } from '../scopes/site.ts';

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
  const steps = stepsOf(fact.name.path, nestingOf(site.scope), { program: programOf(file), moment: momentOf(site) });
  return steps
    .slice(1)
    .flatMap(({ within }) => within ?? [])
    .reverse();
}

export function skippedScopesOf(fact: NamespaceFact, file: ProjectFile): Namespace[] {
  const nesting = nestingOf(file.scopes.get(fact.scope));
  return scopesOnPath(fact, file).filter((namespace) => !nesting.includes(namespace));
}

/** `A::X`, or `::X` for one at the top level. */
export function spelledInFull({ owner, name }: Pick<Constant, 'owner' | 'name'>): string {
  return owner.name === 'Object' ? `::${name}` : owner.pathOf(name);
}
