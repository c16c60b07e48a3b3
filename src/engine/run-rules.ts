import type { ConfiguredRule } from '../config/rule-settings.ts';
import { isView } from '../libraries/views.ts';
import type { Project, ProjectFile } from '../model/index.ts';
import type { Problem, RemovedNames, Severity, SuppressionOutcome } from '../rule.ts';
import type { Monitor } from './monitor.ts';
import type { SourceLines } from './source-lines.ts';
import { Suppressions } from './suppressions.ts';

export interface Subject {
  readonly project: Project;
  readonly file: ProjectFile;
  readonly removed?: RemovedNames;
  /** Most files are never read again, since they have neither a finding nor a suppression. */
  lines(): SourceLines;
}

export interface RuleProblem extends Problem {
  readonly rule: string;
  readonly severity: Severity;
}

const NO_FIX_IN_VIEWS = { fix: { withheld: 'rblint does not rewrite views' } };

/** The problems in one file that no comment silences. A rule that throws is passed to `fail`; the others still run. */
export function runRules(
  { project, file, removed, lines }: Subject,
  configured: readonly ConfiguredRule[],
  fail: (what: string, error: unknown) => void,
  monitor: Monitor | undefined,
): RuleProblem[] {
  const { directives } = file.uses();
  const rules = configured.map(({ rule }) => rule);
  const comments = directives.length > 0 ? new Suppressions(directives, lines(), rules, isView(file)) : undefined;
  const text = (): string => lines().text;
  const problems: RuleProblem[] = [];
  let allRan = true;

  const run = ({ rule, level, options }: ConfiguredRule, suppressions?: readonly SuppressionOutcome[]): void => {
    if (isView(file) && !rule.checksViews) return;
    const start = monitor?.ruleRan ? performance.now() : 0;
    try {
      for (const problem of rule.check({ file, project, options, text, removed, suppressions })) {
        if (comments?.silences(rule, problem.at) || level === 'off') continue;
        problems.push({
          ...problem,
          rule: rule.id,
          severity: level,
          ...(problem.fix && isView(file) && NO_FIX_IN_VIEWS),
        });
      }
    } catch (error) {
      allRan = false;
      fail(`the rule ${rule.id} failed`, error);
    }
    monitor?.ruleRan?.(rule.id, performance.now() - start);
  };

  const reviewers = configured.filter(({ rule, level }) => rule.reviewsSuppressions && level !== 'off');
  for (const entry of configured) {
    if (entry.rule.reviewsSuppressions) continue;
    if (entry.level !== 'off' || (reviewers.length > 0 && comments?.dependsOn(entry.rule))) run(entry);
  }
  if (comments && allRan) for (const entry of reviewers) run(entry, comments.outcomes());
  return problems;
}
