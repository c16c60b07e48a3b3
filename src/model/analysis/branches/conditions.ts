import type { BranchFact, ScopeFact } from '../../../facts/scope-fact.ts';
import { withoutLocals, type CallValue, type ConstantValue, type Value } from '../../../facts/value.ts';
import { lookupAt } from '../../inference/paths.ts';
import { receiverOf } from '../../inference/receivers.ts';
import { certain } from '../../lookup/answer.ts';
import { projectOf } from '../../lookup/project.ts';
import type { Scope } from '../../scopes/scope.ts';
import { callsIn } from '../calls.ts';
import { apply, patternOf, textOf, type Known } from './name-tests.ts';
import { all, any, not, type Round, type Truth } from './round.ts';

const CHANGES = /^(?:(?:un)?shift|pop|push|append|prepend|insert|concat|replace|clear|delete\w*|\[\]=)$|!$/;

export function isTaken({ when }: BranchFact, round: Round): Truth {
  if (!when) return undefined;
  const truthsOf = (values: readonly Value[]): Truth[] => values.map((value) => truthOf(value, round));
  return all([...truthsOf(when.holds), ...truthsOf(when.fails).map(not)]);
}

/** The method name that the value spells in this round, as a symbol or a string. */
export function nameIn(value: Value | undefined, round: Round): string | undefined {
  return textOf(value && evaluate(value, round));
}

function truthOf(value: Value, round: Round): Truth {
  const known = evaluate(value, round);
  if (known !== undefined) return known !== false;
  // An instance variable may still be nil; any other object that was made by `new` is not.
  return value.is !== 'ivar' && receiverOf(value, round.body)?.madeBy ? true : undefined;
}

function evaluate(written: Value, round: Round): Known | undefined {
  const value = withoutLocals(written);
  const { name, body } = round;
  switch (value.is) {
    case 'parameter':
      return value.scope === body.fact.id && value.index === 0 && name ? { is: 'symbol', text: name } : undefined;
    case 'rest':
      if (round.argumentCount === undefined || changesArguments(body)) return undefined;
      return argumentsOf(round.argumentCount - value.index);
    case 'splat':
      // Asked for as the first argument, which `send(*args)` takes from the front of them all.
      return isAllArguments(value.of, round) && name ? { is: 'symbol', text: name } : undefined;
    case 'literal':
      return value.number;
    case 'symbol':
    case 'string':
      return { is: value.is, text: value.text };
    case 'template': {
      const texts = value.parts.map((part) => nameIn(part, round));
      const is = value.className === 'Symbol' ? 'symbol' : 'string';
      return texts.includes(undefined) ? undefined : { is, text: texts.join('') };
    }
    case 'regexp':
      return patternOf(value.text);
    case 'list':
      return written === value ? collectionOf(value.items, round) : undefined;
    case 'constant':
      return frozenCollection(value, round);
    case 'ivar':
      return isUnsetMemo(value.name, round) ? false : undefined;
    case 'call':
      return evaluateCall(value, round);
    default:
      return undefined;
  }
}

function evaluateCall(call: CallValue, round: Round): Known | undefined {
  const { name, receiver, args } = call;
  const assumed = round.assume?.(call, nameIn(args[0], round));
  if (assumed !== undefined) return assumed;
  if (!receiver) return name === 'block_given?' ? round.hasBlock : undefined;
  const truths = (): Truth[] => [receiver, ...args].map((operand) => truthOf(operand, round));
  if (name === '!' || name === 'not') return not(truthOf(receiver, round));
  if (name === '&&' || name === 'and') return all(truths());
  if (name === '||' || name === 'or') return any(truths());
  const [known, ...operands] = evaluateAll([receiver, ...args], round) ?? [];
  return known === undefined ? undefined : apply(name, known, operands);
}

function argumentsOf(count: number): Known {
  return count === 0 ? { is: 'collection', members: [] } : { is: 'arguments', count };
}

function isAllArguments(written: Value, { body }: Round): boolean {
  const value = withoutLocals(written);
  return value.is === 'rest' && value.index === 0 && value.scope === body.fact.id && !changesArguments(body);
}

function changesArguments(body: Scope): boolean {
  return callsIn(body).some(
    ({ at }) => at.receiver && withoutLocals(at.receiver).is === 'rest' && CHANGES.test(at.name),
  );
}

function evaluateAll(values: readonly Value[], round: Round): Known[] | undefined {
  const known = values.flatMap((value) => evaluate(value, round) ?? []);
  return known.length === values.length ? known : undefined;
}

function collectionOf(values: readonly Value[], round: Round): Known | undefined {
  const members = values.some(({ is }) => is === 'splat') ? undefined : evaluateAll(values, round);
  return members && { is: 'collection', members };
}

/** One that is not frozen may be filled as the loop goes round. */
function frozenCollection(constant: ConstantValue, round: Round): Known | undefined {
  const [only, more] = certain(lookupAt(constant.path, { scope: round.body, at: constant }))?.entries ?? [];
  const value = more ? undefined : only?.value;
  const frozen = value?.is === 'call' && value.name === 'freeze' ? value.receiver : undefined;
  const members = frozen?.is === 'hash' ? frozen.entries.map(([key]) => key) : frozen?.is === 'list' && frozen.items;
  const isLiteral = members && members.every(({ is }) => is === 'symbol' || is === 'string');
  return isLiteral ? collectionOf(members, round) : undefined;
}

/** `@x ||= ...` has not finished while its right side runs, so `@x` is nil unless something else sets it. */
function isUnsetMemo(name: string, { body: { file, frame } }: Round): boolean {
  const { ivarAssignments, scopes } = file.uses();
  const [only, more] = ivarAssignments.filter((each) => each.name === name || each.name === '*');
  if (!only || more || file.scopes.get(only.scope).frame.fact.id !== frame.fact.id) return false;
  const isMemoized = scopes.some((fact) => isRightSideOfMemo(fact, name));
  return isMemoized && !projectOf(file).graph.methodsNamed.has(`${name.slice(1)}=`);
}

function isRightSideOfMemo(fact: ScopeFact, name: string): boolean {
  if (fact.is !== 'branch' || fact.arm !== 0 || fact.when?.holds.length !== 0) return false;
  const [tested] = fact.when.fails;
  return tested?.is === 'ivar' && tested.name === name;
}
