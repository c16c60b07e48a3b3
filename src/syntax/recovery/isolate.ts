import type { ParseProblem } from '../../facts/file-facts.ts';
import type { Fault } from '../skeleton/scan.ts';
import { splitIntoBlocks, type Block, type Line } from './blocks.ts';

/** Why a text does not parse, or undefined when it does. */
export type Judge = (text: string) => Fault | undefined;

/** The lines of the enclosing statements, without which a statement may not parse. */
interface Context {
  readonly before: string;
  readonly after: string;
}

interface Rejection extends ParseProblem {
  readonly kind: Fault['kind'];
  readonly isBareNamespace: boolean;
}

/** In characters parsed. When they are spent, what still fails is given up whole. */
const BASE_EFFORT = 2_000_000;
const EFFORT_PER_CHARACTER = 6;
const MIN_TRIAL_COST = 200;

/** Finds the smallest statements that the text parses without, by halving it and then going into what fails. */
export function isolateProblems(text: string, lines: readonly Line[], judge: Judge): ParseProblem[] {
  let effort = BASE_EFFORT + EFFORT_PER_CHARACTER * text.length;

  function attempt(code: string, { before, after }: Context): Fault | undefined {
    effort -= Math.max(MIN_TRIAL_COST, before.length + code.length + after.length);
    return judge(before + code + after);
  }

  function searchBody(body: readonly Line[], context: Context): Rejection[] {
    return joinTornStatements(search(splitIntoBlocks(body), context), body.at(-1)!.end);
  }

  function search(blocks: readonly Block[], context: Context): Rejection[] {
    const start = blocks[0]![0]!.start;
    const end = blocks.at(-1)!.at(-1)!.end;
    const fault = attempt(text.slice(start, end), context);
    if (!fault) return [];
    if (blocks.length > 1 && effort > 0) {
      const half = blocks.length >> 1;
      return [...search(blocks.slice(0, half), context), ...search(blocks.slice(half), context)];
    }
    const inner = effort > 0 ? searchInside(blocks[0]!, context) : [];
    if (inner.length > 0) return inner;
    const isBareNamespace = blocks[0]!.length === 1 && /^\s*(?:class|module)\s/.test(text.slice(start, end));
    return [{ ...fault, start, end, isBareNamespace }];
  }

  /** Finds nothing when the block's own lines are at fault. */
  function searchInside(block: Block, context: Context): Rejection[] {
    let shell = '';
    const bodies = new Map<number, Line[]>();
    for (const line of block) {
      if (line.level <= block[0]!.level) shell += text.slice(line.start, line.end);
      else if (!bodies.get(shell.length)?.push(line)) bodies.set(shell.length, [line]);
    }
    if (bodies.size === 0 || attempt(shell, context)) return [];
    return [...bodies].flatMap(([at, body]) => {
      const inside = { before: context.before + shell.slice(0, at), after: shell.slice(at) + context.after };
      // Whatever is torn apart in there is no concern of this level's.
      return searchBody(body, inside).map((found): Rejection => ({ ...found, kind: 'token', isBareNamespace: false }));
    });
  }

  if (lines.length === 0) return [];
  return searchBody(lines, { before: '', after: '' }).map(({ start, end, message }) => ({ start, end, message }));
}

/** Where a body is not indented, its statements parse alone, but would be read in the wrong scope. */
function joinTornStatements(rejections: readonly Rejection[], bodyEnd: number): Rejection[] {
  const first = rejections.findIndex(({ kind }) => kind === 'unclosed');
  const last = rejections.findLastIndex(({ kind }) => kind === 'unopened');
  const joined = [...rejections];
  if (first >= 0 && last > first) joined.splice(first, last - first + 1, { ...joined[first]!, end: joined[last]!.end });
  const bare = joined.findIndex(
    ({ kind, isBareNamespace }, index) => kind === 'unclosed' && isBareNamespace && (index !== first || last < first),
  );
  return bare < 0 ? joined : [...joined.slice(0, bare), { ...joined[bare]!, end: bodyEnd }];
}
