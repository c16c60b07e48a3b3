import { relativePath } from '../relative-path.ts';
import type { Report, ReportedFinding } from '../engine/finding.ts';
import { printable, withoutRunnerCommands } from './escapes.ts';
import type { FormatContext } from './format-context.ts';
import { placeText } from './headline.ts';
import { formatText } from './text.ts';

/** Workflow commands that annotate the pull request, then the readable text for the log. */
export function formatGithub(report: Report, context: FormatContext): string {
  const root = context.repositoryRoot;
  const commands = [
    ...report.failures.map(({ path, message }) =>
      command('error', { file: relativePath(root, path), title: 'rblint' }, [message]),
    ),
    ...errorsFirst(report.findings).map((finding) => annotation(finding, root)),
  ];
  return commands.join('') + withoutRunnerCommands(formatText(report, context));
}

/** GitHub shows only the first few annotations of a step. */
export function errorsFirst(findings: readonly ReportedFinding[]): ReportedFinding[] {
  return findings.toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
}

function annotation(finding: ReportedFinding, root: string): string {
  const { line, endLine, column, endColumn } = finding;
  const properties = {
    file: relativePath(root, finding.path),
    line,
    endLine,
    ...(line === endLine && { col: column, endColumn }),
    title: `rblint ${finding.rule}`,
  };
  const related = finding.related.map((place) => `${placeText(place, root)}: ${place.message}`);
  return command(finding.severity, properties, [finding.message, ...finding.notes, ...related]);
}

function command(name: string, properties: Record<string, string | number>, lines: readonly string[]): string {
  const pairs = Object.entries(properties).map(([key, value]) => `${key}=${escaped(String(value), /[%\r\n:,]/g)}`);
  return `::${name} ${pairs.join(',')}::${escaped(lines.join('\n'), /[%\r\n]/g)}\n`;
}

function escaped(text: string, special: RegExp): string {
  return printable(withoutRunnerCommands(text).replace(special, encodeURIComponent));
}
