import { lastSegment } from '../../facts/constant-path.ts';
import type { AssignmentFact, CallStatement } from '../../facts/file-facts.ts';
import type { Callable } from '../../facts/scope-fact.ts';
import { literalText, spells, UNKNOWN, type Value } from '../../facts/value.ts';
import type { Scope } from './scope.ts';

/** A value, with the scope in which its names mean something. */
export interface Bound {
  readonly value: Value;
  readonly scope: Scope;
}

export const MAX_DEPTH = 12;
const SAME_VALUE = new Set(['freeze', 'sort', 'to_s', 'to_sym']);

/** Looks through variables, constants of the same file, splats, lists, and the parameters of `each`. */
export function alternativesOf(value: Value, scope: Scope, depth = 0): Bound[] {
  if (depth > MAX_DEPTH) return [{ value: UNKNOWN, scope }];
  const within = (inner: Value, where = scope): Bound[] => alternativesOf(inner, where, depth + 1);
  switch (value.is) {
    case 'local':
      return within(value.value, scope.table.get(value.scope));
    case 'splat':
      return within(value.of);
    case 'list':
      return value.items.flatMap((item) => within(item));
    case 'constant': {
      const assignment = soleAssignment(value.path, scope);
      const isData = assignment && assignment.value.is !== 'constant' && assignment.value.is !== 'unknown';
      const inner = isData ? within(assignment.value, scope.table.get(assignment.scope)) : [];
      return inner.length > 0 && !inner.some(makesObject) ? inner : [{ value, scope }];
    }
    case 'parameter':
    case 'rest':
      return (
        argumentsFor(value, scope)?.flatMap((given) => within(given.value, given.scope)) ??
        yieldedItems(scope.table.get(value.scope), value.index, depth + 1) ?? [{ value, scope }]
      );
    case 'call':
      if (value.receiver && SAME_VALUE.has(value.name)) return within(value.receiver);
      if (value.name === '-' && value.receiver && value.args[0]) {
        return difference(within(value.receiver), within(value.args[0])) ?? [{ value, scope }];
      }
      return (value.name === 'keys' && value.receiver && columnOf(within(value.receiver), 0)) || [{ value, scope }];
    default:
      return [{ value, scope }];
  }
}

/** In the replay of a macro, what its call gives to one of its parameters. Trailing options are no names. */
export function argumentsFor(value: Value | undefined, { table: { replay } }: Scope): Bound[] | undefined {
  if (!replay?.isMacro || (value?.is !== 'parameter' && value?.is !== 'rest') || value.scope !== replay.hook.id)
    return undefined;
  const { scope, at } = replay.trigger;
  const { args } = at as CallStatement;
  const { index } = value;
  // A required parameter after an optional one counts from the end, and a splat may fill any of them.
  const required = (replay.hook.fact as Callable).minArguments;
  const isPlaced = value.is === 'rest' ? index === required : index < required;
  if (!isPlaced || args.slice(0, value.is === 'rest' ? index : index + 1).some(({ is }) => is === 'splat'))
    return undefined;
  const given =
    value.is === 'rest' ? args.slice(index).filter(({ is }) => is !== 'hash') : args.slice(index, index + 1);
  return given.length > 0 ? given.map((each) => ({ value: each, scope })) : undefined;
}

/** Whether the scope is the block of `each`, for a list or a hash that is written out and is not empty. */
export function loopsOverListedConstant({ fact, block, parent }: Scope): boolean {
  const receiver = fact.is === 'block' && block?.yields === 'items' ? fact.call.receiver : undefined;
  if (receiver?.is === 'rest') return !!argumentsFor(receiver, parent!)?.some(({ value }) => value.is !== 'splat');
  const assigned = receiver?.is === 'constant' ? soleAssignment(receiver.path, parent!)?.value : receiver;
  const items = assigned?.is === 'call' && SAME_VALUE.has(assigned.name) ? assigned.receiver : assigned;
  if (items?.is === 'call' && items.name === '-') {
    return alternativesOf(items, parent!).some(({ value }) => literalText(value) !== undefined);
  }
  if (items?.is === 'hash') return items.entries.some(([key]) => key.is !== 'unknown');
  return items?.is === 'list' && items.items.some(({ is }) => is !== 'splat');
}

/** Undefined unless both are lists of literal names. */
function difference(items: readonly Bound[], left: readonly Bound[]): Bound[] | undefined {
  const textOf = ({ value }: Bound): string | undefined => literalText(value);
  if (![...items, ...left].every((each) => textOf(each) !== undefined)) return undefined;
  return items.filter((item) => !left.some((each) => each.value.is === item.value.is && textOf(each) === textOf(item)));
}

function makesObject({ value }: Bound): boolean {
  return (
    value.is === 'call' && !spells(value.receiver, 'Pathname') && (value.name === 'new' || value.name === 'define')
  );
}

function yieldedItems({ fact, block, parent }: Scope, index: number, depth: number): Bound[] | undefined {
  if (fact.is !== 'block' || block?.yields !== 'items' || !fact.call.receiver) return undefined;
  const items = alternativesOf(fact.call.receiver, parent!, depth);
  if (items.length === 1 && items[0]!.value.is === 'hash') return columnOf(items, index);
  const isPlain = index === 0 && (fact.minArguments === 1 || fact.call.name.startsWith('each_with'));
  // What is not written out as a list or a glob is a collection of anything.
  const isListed =
    fact.call.receiver.is === 'list' ||
    (fact.call.receiver.is === 'rest' && !!argumentsFor(fact.call.receiver, parent!)) ||
    items.length > 1 ||
    items.every(({ value }) => value.is === 'call');
  if (!isPlain || !isListed || items.length === 0) return undefined;
  return fact.call.name === 'reverse_each' ? items.reverse() : items;
}

function columnOf([only, more]: readonly Bound[], index: number): Bound[] | undefined {
  if (only?.value.is !== 'hash' || more || only.value.entries.length === 0) return undefined;
  return only.value.entries.map((entry) => ({ value: entry[index] ?? UNKNOWN, scope: only.scope }));
}

/**
 * Paths are needed before any name is resolved, so only an assignment of this file counts: in a scope around this one,
 * or in the body that the path names.
 */
function soleAssignment(path: string, scope: Scope): AssignmentFact | undefined {
  const [name, holder] = path.split('::').reverse() as [string, string?];
  const [only, more] = assignmentsIn(scope).get(name) ?? [];
  if (!only || more) return undefined;
  if (holder === undefined) return scope.closest(({ fact }) => fact.id === only.scope) && only;
  const body = scope.file.scopeFact(only.scope);
  const isNamed = (body.is === 'class' || body.is === 'module') && body.name.is === 'constant';
  return isNamed && lastSegment(body.name.path) === holder ? only : undefined;
}

const assignmentsByFile = new WeakMap<object, Map<string, AssignmentFact[]>>();

function assignmentsIn({ file }: Scope): Map<string, AssignmentFact[]> {
  let byName = assignmentsByFile.get(file);
  if (byName) return byName;
  assignmentsByFile.set(file, (byName = new Map()));
  for (const statement of file.outline.statements) {
    if (statement.is !== 'assignment' || statement.name.is !== 'constant') continue;
    byName.set(statement.name.path, [...(byName.get(statement.name.path) ?? []).slice(0, 1), statement]);
  }
  return byName;
}
