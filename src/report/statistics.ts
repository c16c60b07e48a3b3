import { compareText, type Report } from '../engine/finding.ts';

export interface RuleCount {
  readonly rule: string;
  readonly count: number;
  readonly fixable: number;
}

/** The most frequent first. */
export function countsByRule({ findings }: Report): RuleCount[] {
  const counts = new Map<string, RuleCount>();
  for (const { rule, fix } of findings) {
    const { count = 0, fixable = 0 } = counts.get(rule) ?? {};
    counts.set(rule, { rule, count: count + 1, fixable: fixable + (fix ? 1 : 0) });
  }
  return [...counts.values()].sort((a, b) => b.count - a.count || compareText(a.rule, b.rule));
}

export function statisticsTable(report: Report): string {
  const counts = countsByRule(report);
  const width = String(counts[0]?.count).length;
  const rows = counts.map(
    ({ rule, count, fixable }) =>
      `${String(count).padStart(width)}  ${rule}${fixable ? ` (${fixable} fixable)` : ''}\n`,
  );
  return rows.join('');
}
