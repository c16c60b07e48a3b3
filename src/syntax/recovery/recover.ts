import type { ParseProblem } from '../../facts/file-facts.ts';
import type { Span } from '../../facts/span.ts';
import type { Grammar } from '../grammar/load-grammar.ts';
import { MAX_PROBLEMS } from '../tree/limits.ts';
import type { CodeLine, Fault, Scan } from '../skeleton/scan.ts';
import { scanText } from '../skeleton/scan-text.ts';
import type { ParsedSource } from '../tree/syntax-node.ts';
import { linesByIndentation, linesByNesting, type Line } from './blocks.ts';
import { findConflicts } from './conflicts.ts';
import { isolateProblems } from './isolate.ts';

const UNKNOWN_SYNTAX: Fault = { kind: 'other', message: 'its syntax is invalid, or unknown to rblint' };
const TOO_MANY = `it has more than ${MAX_PROBLEMS} syntax errors`;

/** The grammar takes seconds to reject a text of more lines than this, if most of them are broken. */
const MANY_LINES = 20_000;

/** Whether a long text has so many errors that the grammar had better not see it whole. */
export function isRiddledWithErrors({ text, skeleton }: Scan, grammar: Grammar): boolean {
  const isLong = skeleton.length > 2 * MANY_LINES && skeleton.toString().split('\n').length > MANY_LINES;
  return isLong && findBrokenStatements(text, grammar) === undefined;
}

/** Parses a text that has errors, by blanking the statements that hold them. `failed` is its scan. */
export function recover(failed: Scan, grammar: Grammar): ParsedSource {
  const conflicts = findConflicts(failed.text);
  const text = blank(
    failed.text,
    conflicts.flatMap(({ surplus }) => surplus),
  );
  const broken = conflicts.length > MAX_PROBLEMS ? undefined : findBrokenStatements(text, grammar);
  if (!broken) return givenUp(failed, conflicts[0]?.message ?? TOO_MANY);
  const scan = scanText(blank(text, broken));
  const root = scan.fault ? undefined : grammar.parse(scan.skeleton);
  if (root && conflicts.length + broken.length > 0) {
    const problems = mergeOverlapping([...conflicts, ...broken.map((problem) => trim(text, problem))]);
    return { root, comments: withBlankedComments(scan.comments, text, broken), problems };
  }
  return givenUp(failed, (conflicts[0] ?? failed.fault ?? UNKNOWN_SYNTAX).message);
}

function givenUp({ text, comments }: Scan, message: string): ParsedSource {
  const whole = { start: 0, end: text.length };
  return {
    root: { type: 'program', field: undefined, ...whole, children: [] },
    comments,
    problems: [trim(text, { ...whole, message })],
  };
}

function findBrokenStatements(text: string, grammar: Grammar): ParseProblem[] | undefined {
  const judge = (trial: string) => {
    const { fault, skeleton } = scanText(trial);
    return fault ?? (grammar.parse(skeleton) ? undefined : UNKNOWN_SYNTAX);
  };
  return guessLines(text)
    .map((lines) => isolateProblems(text, lines, judge))
    .filter((problems) => problems !== undefined)
    .sort((a, b) => totalLength(a) - totalLength(b))[0];
}

/** The ways in which the text may have been meant to nest. */
function guessLines(text: string): Line[][] {
  const lines: CodeLine[] = [];
  if (!scanText(text, { lines }).fault) return [linesByNesting(text, lines)];
  // One missing quote turns the code after it into text and the text into code.
  const cutLines: CodeLine[] = [];
  const { hasUnpairedEnd } = scanText(text, { lines: cutLines, cutsQuotes: true });
  const guesses = [linesByIndentation(text, lines)];
  if (cutLines.length !== lines.length) guesses.push(linesByIndentation(text, cutLines));
  if (!hasUnpairedEnd) guesses.push(linesByNesting(text, cutLines));
  return guesses;
}

function totalLength(spans: readonly Span[]): number {
  return spans.reduce((sum, { start, end }) => sum + end - start, 0);
}

/** The spans must be in order. */
function blank(text: string, spans: readonly Span[]): string {
  let result = '';
  for (const { start, end } of spans) {
    result +=
      text.slice(result.length, start) + text.slice(start, end).replace(/[^\n]+/g, (run) => ' '.repeat(run.length));
  }
  return result + text.slice(result.length);
}

/** A suppression must work inside a region too. */
function withBlankedComments(comments: readonly Span[], text: string, regions: readonly Span[]): Span[] {
  const blanked = regions.flatMap((region) =>
    scanText(text.slice(region.start, region.end), { cutsQuotes: true }).comments.map(({ start, end }) => ({
      start: region.start + start,
      end: region.start + end,
    })),
  );
  return [...comments, ...blanked].sort((a, b) => a.start - b.start);
}

/** Leaves out the indentation before a region, and the blank and comment lines after it. */
function trim(text: string, { start, end, message }: ParseProblem): ParseProblem {
  const lines = text.slice(start, end).split('\n');
  while (lines.length > 1 && /^\s*(?:#|$)/.test(lines.at(-1)!)) lines.pop();
  const kept = lines.join('\n').trimEnd();
  return { start: start + kept.length - kept.trimStart().length, end: start + kept.length, message };
}

function mergeOverlapping(problems: ParseProblem[]): ParseProblem[] {
  const merged: ParseProblem[] = [];
  for (const { start, end, message } of problems.sort((a, b) => a.start - b.start)) {
    const previous = merged.at(-1);
    if (previous && start < previous.end) merged[merged.length - 1] = { ...previous, end: Math.max(previous.end, end) };
    else merged.push({ start, end, message });
  }
  return merged;
}
