import type { Finding, LintResult, Range, Summary } from '../api.ts';
import { relativePath } from '../relative-path.ts';
import type { Report, ReportedFinding } from '../engine/finding.ts';

/** The public form of a report: only the documented fields, with paths relative to `cwd`. */
export function toLintResult(report: Report, cwd: string): LintResult {
  return {
    version: 1,
    findings: report.findings.map((finding) => toFinding(finding, cwd)),
    failures: report.failures.map(({ path, message }) => ({ path: relativePath(cwd, path), message })),
    notices: (report.notices ?? []).map(({ kind, message, remedy }) => ({ kind, message, remedy })),
    summary: summaryOf(report),
    baselined: report.baselined,
    fixed: report.fixed,
  };
}

export function summaryOf({ paths, findings }: Report): Summary {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  // A change is also reported in the files that it breaks.
  const files = new Set([...paths, ...findings.map(({ path }) => path)]).size;
  return { files, errors, warnings: findings.length - errors };
}

function toFinding(finding: ReportedFinding, cwd: string): Finding {
  const { rule, severity, message, path, notes, related, fix, fixWithheld } = finding;
  return {
    rule,
    severity,
    message,
    path: relativePath(cwd, path),
    ...rangeOf(finding),
    notes,
    related: related.map((place) => ({ ...place, path: relativePath(cwd, place.path) })),
    ...(fix && { fix: { ...fix, edits: fix.edits.map((edit) => ({ ...rangeOf(edit), text: edit.text })) } }),
    ...(fixWithheld !== undefined && { fixWithheld }),
  };
}

function rangeOf({ line, column, endLine, endColumn }: Range): Range {
  return { line, column, endLine, endColumn };
}
