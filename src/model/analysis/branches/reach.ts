import type { Exit } from '../../../facts/scope-fact.ts';
import type { Scope, Site } from '../../scopes/scope.ts';
import { exitsBefore } from '../../scopes/site.ts';
import type { CallNode, Trail } from '../call-tree.ts';
import { isTaken, nameIn } from './conditions.ts';
import { all, not, type Round, type Truth } from './round.ts';

/** Says whether a call may raise, and so end the round. */
export type Raises = (call: CallNode) => boolean;

const RAISING = new Set(['raise', 'fail', 'throw', 'exit', 'abort']);
const CATCHES_OVERFLOW = new Set(['Exception', 'SystemStackError', '*']);

/** Whether the round gets to the site, as far as its branches and early exits decide that. */
export function reaches(site: Site, round: Round): Truth {
  const scopes = [...scopesBetween(site.scope, round.body), round.body];
  const exits = scopes.flatMap((scope) => exitsBefore(scope, site.at.start));
  return all([enters(site.scope, round), ...exits.map((exit) => not(leaves(exit, round)))]);
}

/** The calls that the round is sure to make, in order, each with the round of the method that it stands in. */
export function* sureCalls(calls: readonly CallNode[], round: Round, raises: Raises): Iterable<[Trail, Round]> {
  const risks: CallNode[] = [];
  for (const call of calls) {
    if (reaches(call, round) === true && !risks.some((risk) => runsBefore(risk, call))) {
      yield [[call], round];
      const { helper } = call;
      const inside = helper ? sureCalls(helper.calls, roundInside(call, helper.body, round), raises) : [];
      for (const [trail, last] of inside) yield [[call, ...trail], last];
    }
    if (mayRaise([call], round, raises)) risks.push(call);
  }
}

export function mayRaise(calls: readonly CallNode[], round: Round, raises: Raises): boolean {
  return calls.some((call) => {
    if (reaches(call, round) === false) return false;
    const { helper } = call;
    return raises(call) || (!!helper && mayRaise(helper.calls, roundInside(call, helper.body, round), raises));
  });
}

export function isRaise({ at }: CallNode): boolean {
  return RAISING.has(at.name);
}

function roundInside({ at }: CallNode, body: Scope, outer: Round): Round {
  return {
    ...outer,
    body,
    name: nameIn(at.firstArgument, outer),
    argumentCount: at.argumentCount,
    hasBlock: undefined,
  };
}

/** What stands first does not run first if `later` is in its trailing condition, or in another arm. */
function runsBefore(earlier: CallNode, later: CallNode): boolean {
  return !scopesBetween(earlier.scope, earlier.body).some((scope) => {
    return scope.fact.is === 'branch' && scope.fact.group >= later.at.end && !later.scope.isWithin(scope);
  });
}

function leaves({ scope: id, raises }: Exit, round: Round): Truth {
  const scope = round.body.table.get(id);
  const mayBeRescued = raises && scopesBetween(scope, round.body).some(({ fact }) => fact.is === 'protected');
  return all([enters(scope, round), mayBeRescued ? undefined : true]);
}

function enters(inner: Scope, round: Round): Truth {
  const truths = scopesBetween(inner, round.body).map(({ fact, ownTiming }): Truth => {
    if (fact.is === 'branch') return isTaken(fact, round);
    if (fact.is === 'protected') return fact.catches.some((name) => CATCHES_OVERFLOW.has(name)) ? undefined : true;
    return ownTiming === 'load' ? true : undefined;
  });
  return all(truths);
}

/** From `inner` outwards, short of `outer`. */
function scopesBetween(inner: Scope, outer: Scope): Scope[] {
  const scopes: Scope[] = [];
  for (let scope: Scope | undefined = inner; scope && scope !== outer; scope = scope.parent) scopes.push(scope);
  return scopes;
}
