import { posix } from 'node:path';
import type { AssignmentFact } from '../facts/file-facts.ts';
import { fromGlob, isComputed, UNKNOWN_TEXT } from '../facts/text.ts';
import { spells, UNKNOWN, type CallValue, type Value } from '../facts/value.ts';
import type { Scope } from './scope.ts';

/** A value, with the scope in which its names mean something. */
export interface Bound {
  readonly value: Value;
  readonly scope: Scope;
}

const MAX_TEXTS = 500;
const MAX_DEPTH = 12;
const COMPUTED = [UNKNOWN_TEXT];
const SAME_VALUE = new Set(['freeze', 'sort', 'to_s', 'to_sym']);

/** Every string that the value may spell, with wildcards for what is computed. A list gives each of its items. */
export function textsOf(value: Value | undefined, scope: Scope, depth = 0): string[] {
  if (!value || depth > MAX_DEPTH) return COMPUTED;
  const texts = alternativesOf(value, scope, depth).flatMap((bound) => spell(bound, depth + 1));
  return texts.length > MAX_TEXTS ? COMPUTED : texts;
}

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
      return yieldedItems(scope.table.get(value.scope), value.index, depth + 1) ?? [{ value, scope }];
    case 'call':
      if (value.receiver && SAME_VALUE.has(value.name)) return within(value.receiver);
      return (value.name === 'keys' && value.receiver && columnOf(within(value.receiver), 0)) || [{ value, scope }];
    default:
      return [{ value, scope }];
  }
}

/** Whether the scope is the block of `LIST.each`, for a list that is written out above and is not empty. */
export function loopsOverListedConstant({ fact, block, parent }: Scope): boolean {
  if (fact.is !== 'block' || block?.yields !== 'items' || fact.call.receiver?.is !== 'constant') return false;
  const assigned = soleAssignment(fact.call.receiver.path, parent!)?.value;
  const list = assigned?.is === 'call' && SAME_VALUE.has(assigned.name) ? assigned.receiver : assigned;
  return list?.is === 'list' && list.items.some(({ is }) => is !== 'splat');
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
    fact.call.receiver.is === 'list' || items.length > 1 || items.every(({ value }) => value.is === 'call');
  if (!isPlain || !isListed || items.length === 0) return undefined;
  return fact.call.name === 'reverse_each' ? items.reverse() : items;
}

function columnOf([only, more]: readonly Bound[], index: number): Bound[] | undefined {
  if (only?.value.is !== 'hash' || more || only.value.entries.length === 0) return undefined;
  return only.value.entries.map((entry) => ({ value: entry[index] ?? UNKNOWN, scope: only.scope }));
}

/** Paths are needed before any name is resolved, so only an assignment in a scope around this one counts. */
function soleAssignment(name: string, scope: Scope): AssignmentFact | undefined {
  const [only, more] = assignmentsIn(scope).get(name) ?? [];
  return only && !more && scope.closest(({ fact }) => fact.id === only.scope) ? only : undefined;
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

function spell({ value, scope }: Bound, depth: number): string[] {
  if (value.is === 'string' || value.is === 'symbol') return [value.text];
  if (value.is === 'template') return combine(value.parts, scope, depth, (parts) => parts.join(''));
  return value.is === 'call' ? spellCall(value, scope, depth) : COMPUTED;
}

function spellCall({ name, receiver, args }: CallValue, scope: Scope, depth: number): string[] {
  const { file } = scope;
  const isFunction = !receiver || ['File', 'Dir', 'Pathname'].some((path) => spells(receiver, path));
  const operands = (isFunction ? args : [receiver, ...args]).flatMap(spread);
  const apply = (operation: (texts: string[]) => string): string[] => {
    return operands.length > 0 ? combine(operands, scope, depth, operation) : COMPUTED;
  };
  switch (name) {
    case '__FILE__':
      return [file.path];
    case '__dir__':
      return [posix.dirname(file.path)];
    case 'root':
      return [file.unit?.folder ?? file.project.root];
    case 'dirname':
      return apply(([path, levels]) => (levels || isComputed(path!) ? UNKNOWN_TEXT : posix.dirname(path!)));
    case 'expand_path':
    case 'realpath':
      return apply(([path, base]) => (base && !posix.isAbsolute(path!) ? posix.join(base, path!) : posix.join(path!)));
    case 'join':
    case '/':
      return isFunction || isPath(receiver, scope, depth) ? apply((parts) => posix.join(...parts)) : COMPUTED;
    case '+':
      return plus(receiver, args[0], scope, depth);
    case '[]':
    case 'glob':
      if (name === 'glob' && !isFunction) return apply((parts) => fromGlob(posix.join(...parts)));
      return spells(receiver, 'Dir') && args.length === 1 ? apply(([glob]) => fromGlob(glob!)) : COMPUTED;
    case 'new':
    case 'Pathname':
      return name === 'Pathname' || spells(receiver, 'Pathname') ? apply(([path]) => path!) : COMPUTED;
    case 'ruby2_keywords':
    case 'define_method':
    case 'alias_method':
      return textsOf(args[0], scope, depth);
    case 'attr_reader':
    case 'attr_writer':
    case 'attr_accessor':
      return args
        .flatMap((value) => textsOf(value, scope, depth))
        .flatMap((text) => [
          ...(name === 'attr_writer' ? [] : [text]),
          ...(name === 'attr_reader' ? [] : [`${text}=`]),
        ]);
    case 'upcase':
      return apply(([text]) => text!.toUpperCase());
    case 'downcase':
      return apply(([text]) => text!.toLowerCase());
    case 'capitalize':
      return apply(([text]) => text!.charAt(0).toUpperCase() + text!.slice(1).toLowerCase());
    default:
      return COMPUTED;
  }
}

/** A splat among the parts of a path stands for several parts, and not for a choice of one. */
function spread(value: Value): readonly Value[] {
  if (value.is !== 'splat') return [value];
  return value.of.is === 'list' ? value.of.items : [UNKNOWN];
}

/** `+` joins two lists, two strings, or a path and a name. */
function plus(left: Value | undefined, right: Value | undefined, scope: Scope, depth: number): string[] {
  if (!left || !right) return COMPUTED;
  const sides = [left, right].map((side) => textsOf(side, scope, depth));
  if ([left, right].some(({ is }) => is === 'list') || sides.some((texts) => texts.length !== 1)) {
    return [left, right].every(({ is }) => is === 'list' || is === 'constant') ? sides.flat() : COMPUTED;
  }
  const [start, end] = sides.flat() as [string, string];
  return [posix.isAbsolute(start) && /^[\w.]/.test(end) && left.is === 'call' ? posix.join(start, end) : start + end];
}

function isPath(value: Value | undefined, scope: Scope, depth: number): boolean {
  return value?.is !== 'list' && textsOf(value, scope, depth).every((text) => posix.isAbsolute(text));
}

function combine(values: readonly Value[], scope: Scope, depth: number, join: (texts: string[]) => string): string[] {
  let rows: string[][] = [[]];
  for (const value of values) {
    const texts = textsOf(value, scope, depth);
    if (rows.length * texts.length > MAX_TEXTS) return COMPUTED;
    rows = rows.flatMap((row) => texts.map((text) => [...row, text]));
  }
  return rows.map(join);
}

/** The names of the class and module statements around a scope, as written and outermost first. */
export function writtenNamespaces(scope: Scope | undefined): string[] {
  if (!scope) return [];
  const { fact, parent } = scope;
  if (fact.is !== 'class' && fact.is !== 'module') return writtenNamespaces(parent);
  if (fact.name.is !== 'constant') return [UNKNOWN_TEXT];
  const { path } = fact.name;
  return path.startsWith('::') ? [path.slice(2)] : [...writtenNamespaces(parent), path];
}
