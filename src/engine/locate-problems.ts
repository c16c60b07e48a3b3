import type { Problem } from '../rule.ts';
import { anchorsAt } from './anchors.ts';
import type { ReportedFinding } from './finding.ts';
import type { RuleProblem } from './run-rules.ts';
import type { SourceLines } from './source-lines.ts';

/** Turns one file's problems, which hold offsets, into findings with lines, columns and excerpts. */
export function locateProblems(
  path: string,
  problems: readonly RuleProblem[],
  linesOf: (path: string) => SourceLines,
): ReportedFinding[] {
  if (problems.length === 0) return [];
  const lines = linesOf(path);
  const startLines = problems.map(({ at }) => lines.lineOf(at.start));
  const anchors = anchorsAt(startLines, lines);
  // A rule may reach one problem by two routes, such as two includers of one module.
  const distinct = new Map(problems.map((it) => [`${it.rule} ${it.at.start} ${it.at.end} ${it.message}`, it]));
  return [...distinct.values()].map(({ rule, severity, message, at, notes = [], related = [], fix, isProminent }) => ({
    rule,
    severity,
    message,
    path,
    ...lines.rangeOf(at),
    notes,
    related: related.map(({ file, at, message }) => ({ path: file.path, ...linesOf(file.path).rangeOf(at), message })),
    ...locateFix(fix, lines),
    ...(isProminent && { isProminent }),
    excerpt: lines.excerptOf(at),
    anchor: anchors.get(lines.lineOf(at.start))!,
  }));
}

function locateFix(fix: Problem['fix'], lines: SourceLines): Pick<ReportedFinding, 'fix' | 'fixWithheld'> {
  if (!fix) return {};
  if ('withheld' in fix) return { fixWithheld: fix.withheld };
  const edits = fix.edits
    .map(({ start, end, text }) => ({ ...lines.rangeOf({ start, end }), start, end, text }))
    .sort((a, b) => a.start - b.start || a.end - b.end);
  return { fix: { safety: fix.safety, description: fix.description, edits } };
}
