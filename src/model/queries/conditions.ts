import type { BranchFact } from '../../facts/scope-fact.ts';
import { literalText, withoutLocals, type CallValue, type Value } from '../../facts/value.ts';
import type { Scope } from '../scope.ts';
import { exitsBefore, type Site } from '../site.ts';

/** What is known while a method runs again for one name. */
export interface Round {
  readonly body: Scope;
  /** The value of its first parameter, where that is a method's name. */
  readonly name?: string;
  /** What `respond_to?` answers for a name, on any receiver. */
  respondsTo?(name: string): boolean | undefined;
}

type Known = { readonly symbol: string } | { readonly string: string } | RegExp | boolean | readonly Known[];

/** Whether the round is sure to get to the site. `stops` are the calls before it that would end the round. */
export function isReached(site: Site, round: Round, stops: readonly Site[] = []): boolean {
  if (mayRun(site.scope, round) !== true) return false;
  const exits = stops.map(({ scope }) => scope).filter((scope) => !isDecidedBy(site, scope));
  for (let scope: Scope | undefined = site.scope; scope; scope = scope === round.body ? undefined : scope.parent) {
    for (const exit of exitsBefore(scope, site.at.start)) exits.push(scope.table.get(exit.scope));
  }
  return exits.every((scope) => mayRun(scope, round) === false);
}

/** Whether the site is in the trailing condition of a statement that holds the scope, and so runs first. */
function isDecidedBy({ scope: inner, at }: Site, scope: Scope): boolean {
  return !!scope.closest((each) => each.fact.is === 'branch' && each.fact.group >= at.end && each.parent === inner);
}

/** Whether the scope runs in this round; undefined when that depends on data. */
export function mayRun(inner: Scope, round: Round): boolean | undefined {
  let answer: boolean | undefined = true;
  for (let scope: Scope | undefined = inner; scope && scope !== round.body; scope = scope.parent) {
    const { fact } = scope;
    const catchesOverflow =
      fact.is === 'protected' && fact.catches.some((name) => /^(?:Exception|SystemStackError|\*)$/.test(name));
    const isPlain = fact.is === 'protected' ? !catchesOverflow : scope.ownTiming === 'load';
    const runs = fact.is === 'branch' ? isTaken(fact, round) : isPlain || undefined;
    if (runs === false) return false;
    if (runs === undefined) answer = undefined;
  }
  return answer;
}

/** Whether the way to the site depends on nothing but the name, so that the same name takes it again. */
export function dependsOnlyOnName(site: Site, body: Scope): boolean {
  const round = { body, name: 'any' };
  const isDecided = (inner: Scope): boolean => {
    return !inner.closest(
      (scope) => scope.isWithin(body) && scope !== body && mayRun(scope, { ...round, body: body }) === undefined,
    );
  };
  const isOwnArmDecided = ({ fact, ownTiming }: Scope): boolean => {
    return fact.is === 'branch' ? isTaken(fact, round) !== undefined : ownTiming === 'load';
  };
  const way = site.scope.closest((scope) => scope === body || !isOwnArmDecided(scope));
  return way === body && exitsBefore(body, site.at.start).every((exit) => isDecided(body.table.get(exit.scope)));
}

function isTaken({ when }: BranchFact, round: Round): boolean | undefined {
  if (!when) return undefined;
  const tests = [
    ...when.holds.map((value) => truthOf(value, round)),
    ...when.fails.map((value) => not(truthOf(value, round))),
  ];
  return tests.includes(false) ? false : tests.includes(undefined) ? undefined : true;
}

function not(truth: boolean | undefined): boolean | undefined {
  return truth === undefined ? undefined : !truth;
}

function truthOf(value: Value, round: Round): boolean | undefined {
  const known = evaluate(value, round);
  return known === undefined ? undefined : known !== false;
}

function evaluate(written: Value | undefined, round: Round): Known | undefined {
  const value = written && withoutLocals(written);
  switch (value?.is) {
    case 'parameter':
      return value.scope === round.body.fact.id && value.index === 0 && round.name !== undefined
        ? { symbol: round.name }
        : undefined;
    case 'symbol':
      return { symbol: value.text };
    case 'string':
      return { string: value.text };
    case 'regexp':
      return toRegExp(value.text);
    case 'ivar':
      return isUnsetMemo(value.name, round) ? false : undefined;
    case 'list': {
      const items = value.items.map((item) => evaluate(item, round));
      return items.every((item) => item !== undefined) ? items : undefined;
    }
    case 'call':
      return evaluateCall(value, round);
    default:
      return undefined;
  }
}

/** `@x ||= ...` has not finished while its right side runs, so `@x` is nil unless something else sets it. */
function isUnsetMemo(name: string, { body }: Round): boolean {
  const assignments = body.file.uses().ivarAssignments.filter((each) => each.name === name || each.name === '*');
  const isWritable = body.file.project.namespaces.methodsNamed.has(`${name.slice(1)}=`);
  const isOnlyMemoized =
    assignments.length === 1 && body.file.scopes.get(assignments[0]!.scope).frame.fact.id === body.frame.fact.id;
  return isOnlyMemoized && !isWritable && body.file.uses().scopes.some((fact) => isMemoOf(name, fact));
}

function isMemoOf(name: string, fact: Scope['fact']): boolean {
  const [only] = fact.is === 'branch' && fact.when?.holds.length === 0 ? fact.when.fails : [];
  return only?.is === 'ivar' && only.name === name && fact.is === 'branch' && fact.arm === 0;
}

function evaluateCall({ name, receiver, args }: CallValue, round: Round): Known | undefined {
  if (name === 'respond_to?') {
    const asked = textOf(evaluate(args[0], round)) ?? literalText(args[0]);
    return asked === undefined ? undefined : round.respondsTo?.(asked);
  }
  if (!receiver) return undefined;
  if (name === '!' || name === 'not') return not(truthOf(receiver, round));
  if (['&&', 'and', '||', 'or'].includes(name)) {
    const decisive = name === '||' || name === 'or';
    const sides = [receiver, args[0]!].map((side) => truthOf(side, round));
    return sides.includes(decisive) ? decisive : sides.includes(undefined) ? undefined : !decisive;
  }
  const left = evaluate(receiver, round);
  const operands = args.map((argument) => evaluate(argument, round));
  if (left === undefined || operands.includes(undefined)) return undefined;
  return apply(name, left, operands as Known[]);
}

function apply(operation: string, left: Known, operands: readonly Known[]): Known | undefined {
  const [right] = operands;
  const text = textOf(left);
  const affixes = operands.map(textOf);
  const isAffix = text !== undefined && affixes.every((affix) => affix !== undefined);
  switch (operation) {
    case 'to_s':
    case 'name':
      return text === undefined ? undefined : { string: text };
    case 'to_sym':
      return text === undefined ? undefined : { symbol: text };
    case '===':
      return left instanceof RegExp ? matches(left, right) : areEqual(left, right);
    case '==':
      return areEqual(left, right);
    case '!=':
      return !areEqual(left, right);
    case '=~':
    case 'match':
    case 'match?':
      return left instanceof RegExp ? matches(left, right) : right instanceof RegExp ? matches(right, left) : undefined;
    case 'start_with?':
      return isAffix ? affixes.some((affix) => text.startsWith(affix)) : undefined;
    case 'end_with?':
      return isAffix ? affixes.some((affix) => text.endsWith(affix)) : undefined;
    case 'include?':
      if (Array.isArray(left)) return left.some((item: Known) => areEqual(item, right));
      return isAffix ? text.includes(affixes[0]!) : undefined;
    default:
      return undefined;
  }
}

function matches(expression: RegExp, subject: Known | undefined): boolean | undefined {
  const text = textOf(subject);
  return text === undefined ? undefined : expression.test(text);
}

function areEqual(one: Known, other: Known | undefined): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

function textOf(known: Known | undefined): string | undefined {
  if (typeof known !== 'object') return undefined;
  return 'symbol' in known ? known.symbol : 'string' in known ? known.string : undefined;
}

/** Only the plain expressions that mean the same in both languages, and that cannot take long. */
function toRegExp(literal: string): RegExp | undefined {
  const source = /^\/((?:[\w^$.+*?|=!()[\]-]|\\[AzZwd.?!=])*)\/$/.exec(literal)?.[1];
  if (source === undefined || /\)[*+]|\(\?|[*+?]\+|\[\[/.test(source) || source.split(/[*+]/).length > 4)
    return undefined;
  try {
    return new RegExp(source.replace(/\\A/g, '^').replace(/\\[zZ]/g, '$'));
  } catch {
    return undefined;
  }
}
