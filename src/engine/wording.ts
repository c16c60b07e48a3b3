import type { Chain, Namespace, Site } from '../model/index.ts';
import type { RelatedPlace } from '../rule.ts';

const MAX_LISTED = 4;

/** `a`, `a and b`, `a, b, c and 5 more`. */
export function listOf(items: readonly string[]): string {
  const shown =
    items.length > MAX_LISTED ? [...items.slice(0, MAX_LISTED - 1), `${items.length - MAX_LISTED + 1} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}

/** Empty for what has no place in any file, such as a builtin or an autoloaded folder. */
export function placeOf(site: Site | undefined, message: string): RelatedPlace[] {
  return site && site.at.end > 0 ? [{ file: site.scope.file, at: site.at, message }] : [];
}

/** `lookup order: Clock (answers here) → Frozen → Object`, cut off just past the two that matter. */
export function lookupOrder(chain: Chain, answers: Namespace, loses: Namespace): string {
  const namespaces = chain
    .filter((link) => link.isCertain || link.namespace === loses || link.namespace === answers)
    .map(({ namespace }) => namespace);
  const end = Math.max(namespaces.indexOf(answers), namespaces.indexOf(loses)) + 2;
  const names = namespaces.slice(0, end).map((each) => (each === answers ? `${each.name} (answers here)` : each.name));
  return `lookup order: ${names.join(' → ')}`;
}

/** `an instance of Clock`, or `Clock` for the class itself. */
export function objectOf(type: Namespace): string {
  const { subject } = type;
  if (subject.instanceOf) return `an instance of ${subject.instanceOf.name}`;
  return type === subject ? `an instance of ${type.name}` : subject.name;
}

export { didYouMean } from '../config/did-you-mean.ts';
