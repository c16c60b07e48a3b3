import type { Report } from '../engine/finding.ts';
import type { FormatContext } from './format-context.ts';
import { headline, palette } from './headline.ts';
import { statisticsTable } from './statistics.ts';

/** One line a finding and nothing else, for `grep`, `wc -l` and an editor's error list. */
export function formatConcise(report: Report, { cwd, colour, statistics }: FormatContext): string {
  if (statistics) return statisticsTable(report);
  const paint = palette(colour);
  const lines = report.findings.map((finding) => {
    const mark = finding.fix && paint.green(finding.fix.safety === 'safe' ? ' [fixable]' : ' [fixable, unsafe]');
    return `${headline(finding, cwd, paint)}${mark ?? ''}\n`;
  });
  return lines.join('');
}
