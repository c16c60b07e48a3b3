import { literalText, spells, type CallValue, type Value } from '../../facts/value.ts';
import { RUBY_VERSIONS } from '../../libraries/core/builtin.ts';
import { moduleNamedBy } from '../inference/receivers.ts';
import type { Scope } from '../scopes/scope.ts';

const EVERY_VERSION = 2 ** RUBY_VERSIONS.length - 1;
/** The first and a late release of each. */
const RELEASES = RUBY_VERSIONS.flatMap((version) => [`${version}.0`, `${version}.99`]);

/** Whether the scope lies in a branch for older Rubies, which no supported one takes. */
export function isInDeadBranch(inner: Scope): boolean {
  return !!inner.closest(({ fact, parent }) => {
    if (fact.is !== 'branch' || !fact.when) return false;
    const { holds, fails } = fact.when;
    return holds.some((each) => truthOf(each, parent!) === false) || fails.some((each) => truthOf(each, parent!));
  });
}

/** Whether every supported Ruby takes the branch, unless it is told to opt out by an environment variable. */
export function isTakenByDefault({ fact, parent }: Scope): boolean {
  if (fact.is !== 'branch' || fact.when?.holds.length !== 1 || fact.arm !== 0) return false;
  const [condition] = fact.when.holds as [Value];
  const denied = condition.is === 'call' && condition.name === '!' ? condition.receiver : undefined;
  return (
    (denied?.is === 'call' && denied.name === '[]' && spells(denied.receiver, 'ENV')) || !!truthOf(condition, parent!)
  );
}

/** Undefined unless it is the same in every supported Ruby. */
function truthOf(condition: Value, scope: Scope): boolean | undefined {
  if (condition.is !== 'call' || !condition.receiver) return undefined;
  const { name, receiver, args } = condition;
  if (name === '!') {
    const truth = truthOf(receiver, scope);
    return truth === undefined ? undefined : !truth;
  }
  if (name !== 'respond_to?') return comparesVersion(condition);
  const module = receiver.is === 'constant' ? moduleNamedBy(receiver, scope) : undefined;
  const method = module?.builtin?.singleton.methods.get(literalText(args[0]) ?? '');
  return method?.core === EVERY_VERSION && method.visibility === 'public' ? true : undefined;
}

function comparesVersion({ name, receiver, args: [bound] }: CallValue): boolean | undefined {
  if (!/^[<>]=?$/.test(name) || !spells(receiver, 'RUBY_VERSION') || bound?.is !== 'string') return undefined;
  const holdsIn = (release: string): boolean =>
    name.includes(release < bound.text ? '<' : release > bound.text ? '>' : '=');
  const answers = new Set(RELEASES.map(holdsIn));
  return answers.size === 1 ? answers.has(true) : undefined;
}
