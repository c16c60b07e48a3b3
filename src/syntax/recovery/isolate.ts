import type { ParseProblem } from '../../facts/file-facts.ts';
import { MAX_PROBLEMS } from '../tree/limits.ts';
import type { Fault } from '../skeleton/scan.ts';
import { scanText } from '../skeleton/scan-text.ts';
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
}

// Effort counts characters parsed. Once it or the failed trials are spent, what still fails is given up whole.
const MAX_EFFORT = 6_000_000;
const MAX_FAILED_TRIALS = 1500;

/** The grammar is slow on a text with many errors, so a longer one is split without being tried first. */
const MAX_TRIAL_LENGTH = 50_000;

const NAMESPACE_OR_HEREDOC = /^\s*(?:class|module)\s|<<\S/;

/**
 * Finds the smallest statements that the text parses without, by halving it and then going into what fails. Undefined
 * when there are too many.
 */
export function isolateProblems(text: string, lines: readonly Line[], judge: Judge): ParseProblem[] | undefined {
  let effort = MAX_EFFORT;
  let failedTrials = 0;
  let rejected = 0;

  function attempt(code: string, { before, after }: Context): Fault | undefined {
    const fault = judge(before + code + after);
    effort -= before.length + code.length + after.length;
    if (fault && ++failedTrials === MAX_FAILED_TRIALS) effort = 0;
    return fault;
  }

  function searchBody(body: readonly Line[], context: Context): Rejection[] {
    const blocks = splitIntoBlocks(body);
    // After a `class` or heredoc with no end and nothing indented, what parses alone is not code of this scope.
    const open = blocks.findIndex(isBareOpener);
    if (open < 0) return search(blocks, context);
    const rest = blocks.slice(open).flat();
    const span = { start: rest[0]!.start, end: rest.at(-1)!.end };
    const fault = attempt(text.slice(span.start, span.end), context);
    return [...(open > 0 ? search(blocks.slice(0, open), context) : []), ...(fault ? [{ ...fault, ...span }] : [])];
  }

  function isBareOpener([line, more]: Block): boolean {
    if (more) return false;
    const code = text.slice(line!.start, line!.end);
    return NAMESPACE_OR_HEREDOC.test(code) && scanText(code).fault?.kind === 'missing-end';
  }

  function search(blocks: readonly Block[], context: Context): Rejection[] {
    const start = blocks[0]![0]!.start;
    const end = blocks.at(-1)!.at(-1)!.end;
    if (rejected > MAX_PROBLEMS) return [];
    const isLong = end - start > MAX_TRIAL_LENGTH && effort > 0;
    const inLong = isLong ? searchParts(blocks, context) : undefined;
    if (inLong && (inLong.length > 0 || blocks.length > 1)) return inLong;
    const fault = rejected > MAX_PROBLEMS ? undefined : attempt(text.slice(start, end), context);
    if (!fault) return [];
    const inner = effort > 0 && !isLong ? searchParts(blocks, context) : undefined;
    if (inner && (inner.length > 0 || blocks.length > 1)) return inner;
    rejected++;
    // In context, a statement that lacks its `end` takes that of the one around it, which then gets the blame.
    const ownFault = context.before === '' ? undefined : judge(text.slice(start, end));
    return [{ ...(ownFault ?? fault), start, end }];
  }

  function searchParts(blocks: readonly Block[], context: Context): Rejection[] {
    if (blocks.length === 1) return searchInside(blocks[0]!, context);
    const half = blocks.length >> 1;
    return [...search(blocks.slice(0, half), context), ...search(blocks.slice(half), context)];
  }

  /** Finds nothing when the block's own lines are at fault. */
  function searchInside(block: Block, context: Context): Rejection[] {
    let shell = '';
    const bodies = new Map<number, Line[]>();
    for (const line of block) {
      if (line.level <= block[0]!.level) shell += text.slice(line.start, line.end);
      else if (!bodies.get(shell.length)?.push(line)) bodies.set(shell.length, [line]);
    }
    if (bodies.size === 0 || bodies.size * shell.length > effort || attempt(shell, context)) return [];
    return [...bodies].flatMap(([at, body]) => {
      const inside = { before: context.before + shell.slice(0, at), after: shell.slice(at) + context.after };
      return searchBody(body, inside);
    });
  }

  if (lines.length === 0) return [];
  const rejections = searchBody(lines, { before: '', after: '' });
  return rejected > MAX_PROBLEMS ? undefined : joinTornStatement(rejections);
}

/** A stray `end` may close what an earlier region opens. What parses alone between them is then in the wrong scope. */
function joinTornStatement(rejections: Rejection[]): Rejection[] {
  const first = rejections.findIndex(({ kind }) => kind !== 'stray-end');
  const last = rejections.findLastIndex(({ kind }) => kind === 'stray-end');
  if (first < 0 || last < first) return rejections;
  const between = rejections.slice(first, last + 1);
  const { kind, message } = between.find((rejection) => rejection.kind === 'other') ?? between[0]!;
  return rejections.toSpliced(first, between.length, {
    kind,
    message,
    start: between[0]!.start,
    end: between.at(-1)!.end,
  });
}
