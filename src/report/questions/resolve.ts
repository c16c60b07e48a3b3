import { likely, type Resolution, type TracedStep } from '../../model/index.ts';
import { rowsText, type Locate, type Place, type Row } from './places.ts';

export interface ResolvedReference extends Resolution {
  /** The path as written. */
  readonly name: string;
  readonly place: Place;
}

interface Outcome {
  readonly status: 'found' | 'absent' | 'private' | 'unknown';
  readonly reason: string | undefined;
  /** Under `unknown`, the likely one. */
  readonly target: ({ readonly name: string; readonly aliasOf: string | undefined } & Partial<Place>) | undefined;
}

export function resolveJson(references: readonly ResolvedReference[], locate: Locate): object {
  return {
    version: 1,
    constants: references.map(({ name, place, nesting, steps }) => ({
      name,
      ...place,
      ...overallOutcome(name, steps, locate),
      nesting: nesting.map((namespace) => namespace.name),
      steps: steps.map((step) => ({
        name: step.name,
        searched: step.searched.map(({ namespace, as }) => ({ name: namespace.name, as })),
        ...outcomeOf(step, locate),
      })),
    })),
  };
}

export function resolveText(references: readonly ResolvedReference[], locate: Locate): string {
  const blocks = references.map(({ name, place, steps }) => {
    const heading = { text: `${place.path}:${place.line}:${place.column}: ${name}` };
    return rowsText([heading, ...steps.flatMap((step) => stepRows(step, locate))]);
  });
  return blocks.join('\n');
}

/** A lookup that stops short of the last segment has no target. */
function overallOutcome(path: string, steps: readonly TracedStep[], locate: Locate): Outcome {
  const outcome = outcomeOf(steps.at(-1)!, locate);
  return steps.length === path.replace(/^::/, '').split('::').length ? outcome : { ...outcome, target: undefined };
}

function outcomeOf({ answer, isPrivate, holds, definition }: TracedStep, locate: Locate): Outcome {
  const constant = likely(answer);
  const name = constant?.owner.pathOf(constant.name);
  const aliasOf = holds?.name === name ? undefined : holds?.name;
  return {
    status: isPrivate ? 'private' : answer.is,
    reason: answer.is === 'unknown' ? answer.reason : undefined,
    target: name === undefined ? undefined : { name, aliasOf, ...(definition && locate(definition)) },
  };
}

export function stepRows(step: TracedStep, locate: Locate): Row[] {
  const { name, within, searched, answer } = step;
  const owner = likely(answer)?.owner;
  const tables = searched.map(({ namespace, as }) => {
    const table = namespace === within ? 'in' : as === 'scope' ? 'lexical scope' : 'ancestor';
    return { text: `    ${table} ${namespace.name}: ${namespace === owner ? 'found' : 'not found'}` };
  });
  const outcome = outcomeOf(step, locate);
  return [{ text: `  ${name}` }, ...tables, { text: `    ${verdictOf(outcome)}`, place: outcome.target }];
}

function verdictOf({ status, reason, target }: Outcome): string {
  const meaning = `${target?.name}${target?.aliasOf === undefined ? '' : ` (an alias of ${target.aliasOf})`}`;
  if (status === 'found') return `=> ${meaning}`;
  if (status === 'absent') return '=> NameError: not defined anywhere on this way';
  if (status === 'private') return `=> NameError: ${meaning} is a private constant`;
  return `=> unknown: ${reason}${target ? `; likely ${meaning}` : ''}`;
}
