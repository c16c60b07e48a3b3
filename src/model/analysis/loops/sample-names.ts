import type { Value } from '../../../facts/value.ts';
import type { Scope } from '../../scopes/scope.ts';

/** A name that nobody would give a method. */
export const STRANGE_NAME = 'zqxj';

/** Names to try on a hook: a strange one, and some made to pass the tests that the hook puts a name to. */
export function sampleNamesFor({ file, fact }: Scope): string[] {
  const body = file.scopes.get(fact.id);
  const conditions = [...file.outline.scopes, ...file.uses().scopes].flatMap((each) => {
    const isInside = each.is === 'branch' && file.scopes.get(each.id).isWithin(body);
    return isInside && each.when ? [...each.when.holds, ...each.when.fails] : [];
  });
  const parts = new Set(conditions.flatMap(literalsIn));
  return [STRANGE_NAME, ...[...parts].flatMap((part) => [part + STRANGE_NAME, STRANGE_NAME + part, part])];
}

function literalsIn(value: Value): string[] {
  switch (value.is) {
    case 'symbol':
    case 'string':
      return [value.text];
    case 'regexp':
      return [value.text.replace(/\\[A-Za-z]|\[.*?\]|(?<!\\)\?|[^\w=?!]/g, '')];
    case 'list':
      return value.items.flatMap(literalsIn);
    case 'call':
      return [value.receiver ?? [], value.args].flat().flatMap(literalsIn);
    default:
      return [];
  }
}
