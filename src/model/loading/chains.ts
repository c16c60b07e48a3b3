import { lastSegment } from '../../facts/constant-path.ts';
import type { AssignmentFact } from '../../facts/file-facts.ts';
import { UNKNOWN, type Value } from '../../facts/value.ts';
import type { Chain } from '../../libraries/description/autoloader.ts';
import type { Scope } from '../scopes/scope.ts';

const SELF: Value = { is: 'self' };
const MAX_LENGTH = 16;

/** The assignment that gives a constant, by its last name, the result of a call. */
export type AssignmentFinder = (name: string, from: Scope) => { fact: AssignmentFact; scope: Scope } | undefined;

/** Spells out where an object comes from, with no name resolved. Left out, the value is `self`. */
export function writtenChainOf(value: Value = SELF, scope: Scope, assignmentOf: AssignmentFinder, depth = 0): Chain {
  if (depth > MAX_LENGTH) return [UNKNOWN];
  const from = (inner: Value | undefined, where = scope): Chain =>
    writtenChainOf(inner, where, assignmentOf, depth + 1);
  switch (value.is) {
    case 'local':
      return from(value.value, scope.table.get(value.scope));
    case 'call':
      return [...from(value.receiver), value];
    case 'parameter': {
      const { fact, parent } = scope.table.get(value.scope);
      return fact.is === 'block' && value.index === 0 ? from(fact.call, parent) : [value];
    }
    case 'constant': {
      const assignment = assignmentOf(lastSegment(value.path), scope);
      return assignment ? from(assignment.fact.value, assignment.scope) : [value];
    }
    case 'self': {
      const { fact, parent } = scope.closest(setsSelf)!;
      if (fact.is === 'singleton') return from(fact.of, parent);
      return fact.is === 'block' && fact.call.receiver ? from(fact.call.receiver, parent) : [value];
    }
    default:
      return [value];
  }
}

function setsSelf(scope: Scope): boolean {
  return scope.frame === scope || scope.block?.context === 'instance-eval' || scope.block?.context === 'class-eval';
}
