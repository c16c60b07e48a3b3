import { isComputed, matcherOf } from '../../facts/name-pattern.ts';
import type { Gap } from '../graph/namespace.ts';

const matchers = new WeakMap<readonly string[], (name: string) => boolean>();

/** Undefined for a gap that may define any name. */
export function matchesName({ names }: Pick<Gap, 'names'>, name: string): boolean | undefined {
  if (!names) return undefined;
  let matches = matchers.get(names);
  if (!matches) {
    const literals = new Set(names);
    const patterns = names.filter(isComputed).map(matcherOf);
    matchers.set(names, (matches = (each) => literals.has(each) || patterns.some((isIt) => isIt(each))));
  }
  return matches(name);
}

export function maySetByComputedName(gap: Gap, name: string): boolean {
  return !gap.does && !!matchesName(gap, name);
}
