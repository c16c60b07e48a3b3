import type { NamespaceFact } from '../../../src/facts/scope-fact.ts';
import { contains, type Span } from '../../../src/facts/span.ts';
import { spells, type CallValue } from '../../../src/facts/value.ts';
import { STRING_EVALUATIONS } from '../../../src/libraries/ruby/reflection.ts';
import type { ProjectFile } from '../../../src/model/index.ts';
import { constantObstacle } from './constants.ts';
import { wrappersOf, type Obstacle, type Wrapper } from './wrappers.ts';

/**
 * The `class` and `module` statements to put around a compact definition, outermost first, if that keeps its meaning.
 */
export function nestingPlanOf(fact: NamespaceFact, file: ProjectFile): Wrapper[] | Obstacle {
  const { problems } = file.uses();
  if (problems.some(({ start, end }) => start <= fact.bodyEnd && fact.start <= end)) {
    return { obstacle: 'a part of the definition could not be parsed' };
  }
  const wrappers = wrappersOf(fact, file);
  if ('obstacle' in wrappers) return wrappers;
  const scopes = wrappers.map(({ namespace }) => namespace).reverse();
  const obstacle = callObstacle(fact, file) ?? constantObstacle(fact, scopes, file);
  return obstacle === undefined ? wrappers : { obstacle };
}

/** Calls that see the lexical scopes, or in the superclass expression `self`. */
function callObstacle(fact: NamespaceFact, file: ProjectFile): string | undefined {
  const whole: Span = { start: fact.end, end: fact.bodyEnd };
  const evaluation = file.callsOf(...STRING_EVALUATIONS).find((call) => contains(whole, call) && evaluatesString(call));
  if (evaluation) return `\`${evaluation.name}\` runs a string, whose constants might resolve differently`;
  for (const call of file.uses().calls) {
    if (!contains(whole, call)) continue;
    const { name, receiver } = call;
    const isOnSelf = !receiver || receiver.is === 'self';
    if (isOnSelf && call.start < fact.bodyStart)
      return `the superclass calls \`${name}\` on \`self\`, which would change`;
    if (name === 'binding' && (isOnSelf || spells(receiver, 'Kernel'))) return '`binding` would see more scopes';
    if ((name === 'nesting' || name === 'constants') && spells(receiver, 'Module')) {
      return `\`Module.${name}\` would see more scopes`;
    }
  }
  return undefined;
}

function evaluatesString({ name, receiver, args, block }: CallValue): boolean {
  if (name === 'eval') return !receiver || receiver.is === 'self' || spells(receiver, 'Kernel');
  return block !== 'literal' && args.length > 0;
}
