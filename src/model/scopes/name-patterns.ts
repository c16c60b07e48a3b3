import { posix } from 'node:path';
import { fromGlob, isComputed, UNKNOWN_TEXT } from '../../facts/name-pattern.ts';
import { spells, UNKNOWN, withoutLocals, type CallValue, type Value } from '../../facts/value.ts';
import { alternativesOf, MAX_DEPTH, type Bound } from './alternatives.ts';
import type { Scope } from './scope.ts';

const MAX_TEXTS = 500;
const COMPUTED = [UNKNOWN_TEXT];

/** Every string that the value may spell, with wildcards for what is computed. A list gives each of its items. */
export function patternsOf(value: Value | undefined, scope: Scope, depth = 0): string[] {
  if (!value || depth > MAX_DEPTH) return COMPUTED;
  if (value.is === 'symbol' || value.is === 'string') return [value.text];
  const texts = alternativesOf(value, scope, depth).flatMap((bound) => spell(bound, depth + 1));
  return texts.length > MAX_TEXTS ? COMPUTED : texts;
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
      return [file.unit?.folder ?? file.codebase.root];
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
      return patternsOf(args[0], scope, depth);
    case 'attr_reader':
    case 'attr_writer':
    case 'attr_accessor':
      return args
        .flatMap((value) => patternsOf(value, scope, depth))
        .flatMap((text) => [
          ...(name === 'attr_writer' ? [] : [text]),
          ...(name === 'attr_reader' ? [] : [`${text}=`]),
        ]);
    case 'upcase':
      return apply(([text]) => text!.toUpperCase());
    case 'downcase':
      return apply(([text]) => text!.toLowerCase());
    case 'delete_prefix':
      return apply(([text, start]) => (isPlain(text, start) ? withoutAffix(text!, start!, '') : UNKNOWN_TEXT));
    case 'delete_suffix':
    case 'chomp':
      return apply(([text, end]) => (isPlain(text, end) ? withoutAffix(text!, '', end!) : UNKNOWN_TEXT));
    case 'capitalize':
      return apply(([text]) => text!.charAt(0).toUpperCase() + text!.slice(1).toLowerCase());
    default:
      return COMPUTED;
  }
}

function isPlain(...texts: (string | undefined)[]): boolean {
  return texts.every((text) => text !== undefined && !isComputed(text));
}

function withoutAffix(text: string, start: string, end: string): string {
  return text.slice(text.startsWith(start) ? start.length : 0, text.length - (text.endsWith(end) ? end.length : 0));
}

/** A splat among the parts of a path stands for several parts, and not for a choice of one. */
function spread(value: Value): readonly Value[] {
  if (value.is !== 'splat') return [value];
  return value.of.is === 'list' ? value.of.items : [UNKNOWN];
}

/** `+` joins two lists, two strings, or a path and a name. */
function plus(left: Value | undefined, right: Value | undefined, scope: Scope, depth: number): string[] {
  if (!left || !right) return COMPUTED;
  const sides = [left, right].map((side) => patternsOf(side, scope, depth));
  if ([left, right].some(isList) || sides.some((texts) => texts.length !== 1)) {
    return [left, right].every((side) => isList(side) || side.is === 'constant') ? sides.flat() : COMPUTED;
  }
  const [start, end] = sides.flat() as [string, string];
  return [posix.isAbsolute(start) && /^[\w.]/.test(end) && left.is === 'call' ? posix.join(start, end) : start + end];
}

function isList(written: Value): boolean {
  const value = withoutLocals(written);
  if (value.is !== 'call') return value.is === 'list';
  if (value.name === '+' || value.name === 'sort' || value.name === 'freeze')
    return !!value.receiver && isList(value.receiver);
  return value.name === 'glob' || (value.name === '[]' && spells(value.receiver, 'Dir'));
}

function isPath(value: Value | undefined, scope: Scope, depth: number): boolean {
  return value?.is !== 'list' && patternsOf(value, scope, depth).every((text) => posix.isAbsolute(text));
}

function combine(values: readonly Value[], scope: Scope, depth: number, join: (texts: string[]) => string): string[] {
  let rows: string[][] = [[]];
  for (const value of values) {
    const texts = patternsOf(value, scope, depth);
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
