import type { Notice } from '../api.ts';
import type { Report } from '../engine/finding.ts';
import type { FixSafety } from '../rule.ts';
import { summaryOf } from './lint-result.ts';

export function summaryLine(report: Report): string {
  const { files, errors, warnings } = summaryOf(report);
  const found = [errors > 0 && counted(errors, 'error'), warnings > 0 && counted(warnings, 'warning')].filter(Boolean);
  const fixable = (safety: FixSafety): number => report.findings.filter(({ fix }) => fix?.safety === safety).length;
  const failed = new Set(report.failures.map(({ path }) => path)).size;
  const sentences = [
    `Checked ${counted(files, 'file')}: ${found.join(', ') || 'no findings'}.`,
    failed > 0 && `Failed on ${counted(failed, 'file')}.`,
    report.fixed > 0 && `Fixed ${report.fixed}.`,
    report.baselined > 0 && `The baseline hides ${report.baselined}.`,
    report.stale > 0 && `--update-baseline would drop ${report.stale} no longer found.`,
    fixable('safe') > 0 && `${fixable('safe')} fixable with --fix.`,
    fixable('unsafe') > 0 && `${fixable('unsafe')} fixable with --fix --unsafe-fixes.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

export function noticeLine({ message, remedy }: Notice): string {
  return `${message} ${remedy}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
