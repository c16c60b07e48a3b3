import type { ReportedFinding } from '../engine/finding.ts';

/** A rule with up to this many ordinary warnings is shown whole. */
const MOST_UNFOLDED = 5;
const SHOWN_OF_FOLDED = 3;

/** Stands for the findings of one rule that are not shown. */
export interface Fold {
  readonly rule: string;
  readonly folded: readonly ReportedFinding[];
}

/**
 * A terminal shows the end of the output, so what matters most comes last: first the rules with many warnings, each cut
 * short, then the other warnings, the prominent ones, and the errors.
 */
export function arrangedForTerminal(findings: readonly ReportedFinding[], folds: boolean): (ReportedFinding | Fold)[] {
  const warnings = findings.filter(({ severity }) => severity === 'warning');
  const ordinary = warnings.filter(({ isProminent }) => !isProminent);
  const numerous = new Map(folds ? groupedByRule(ordinary).filter(([, all]) => all.length > MOST_UNFOLDED) : []);
  return [
    ...[...numerous].flatMap(([rule, all]) => [
      ...all.slice(0, SHOWN_OF_FOLDED),
      { rule, folded: all.slice(SHOWN_OF_FOLDED) },
    ]),
    ...ordinary.filter(({ rule }) => !numerous.has(rule)),
    ...warnings.filter(({ isProminent }) => isProminent),
    ...findings.filter(({ severity }) => severity === 'error'),
  ];
}

/** The most frequent rule first. */
function groupedByRule(findings: readonly ReportedFinding[]): [string, ReportedFinding[]][] {
  const groups = new Map(findings.map(({ rule }) => [rule, [] as ReportedFinding[]]));
  for (const finding of findings) groups.get(finding.rule)!.push(finding);
  return [...groups].sort(([, a], [, b]) => b.length - a.length);
}
