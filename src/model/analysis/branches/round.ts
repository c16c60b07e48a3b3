import type { CallValue } from '../../../facts/value.ts';
import type { Scope } from '../../scopes/scope.ts';

/** True or false where it is sure; undefined where it depends on data. */
export type Truth = boolean | undefined;

/** What is known of one run of a method. */
export interface Round {
  readonly body: Scope;
  /** The value of its first parameter, where that is a method's name. */
  readonly name?: string;
  readonly argumentCount?: number;
  readonly hasBlock?: Truth;
  /** What a call in a condition answers. `asked` is its first argument, where that is a known name. */
  assume?(call: CallValue, asked: string | undefined): Truth;
}

export function not(truth: Truth): Truth {
  return truth === undefined ? undefined : !truth;
}

export function all(truths: readonly Truth[]): Truth {
  if (truths.includes(false)) return false;
  return truths.includes(undefined) ? undefined : true;
}

export function any(truths: readonly Truth[]): Truth {
  return not(all(truths.map(not)));
}
