import type { ChalkInstance } from 'chalk';
import { eastAsianWidth } from 'get-east-asian-width';
import type { Report, ReportedFinding } from '../engine/finding.ts';
import { printable } from './escapes.ts';
import type { FormatContext } from './format.ts';
import { headline, palette, placeText, severityColour } from './headline.ts';
import { statisticsTable } from './statistics.ts';
import { summaryLine } from './summary-line.ts';

export function formatText(report: Report, { cwd, colour, statistics }: FormatContext): string {
  const paint = palette(colour);
  const blocks = statistics ? [statisticsTable(report)] : report.findings.map((it) => findingText(it, cwd, paint));
  return [...blocks.filter(Boolean), `${paint.bold(summaryLine(report))}\n`].join('\n');
}

function findingText(finding: ReportedFinding, cwd: string, paint: ChalkInstance): string {
  const { fix, fixWithheld } = finding;
  const details = [
    ...codeFrame(finding, paint),
    ...finding.notes.map(printable),
    ...finding.related.map((place) => `${paint.cyan(placeText(place, cwd))}: ${printable(place.message)}`),
  ];
  if (fix) {
    const label = fix.safety === 'safe' ? 'fix (--fix):' : 'unsafe fix (--fix --unsafe-fixes):';
    details.push(`${paint.green(label)} ${printable(fix.description)}`);
  }
  if (fixWithheld !== undefined) details.push(`${paint.dim('no fix:')} ${printable(fixWithheld)}`);
  return `${[headline(finding, cwd, paint), ...details].join('\n  ')}\n`;
}

function codeFrame(finding: ReportedFinding, paint: ChalkInstance): string[] {
  const shown = (text: string): string => printable(text).replaceAll('\t', '  ');
  const { before, marked, after } = finding.excerpt;
  const number = String(finding.line);
  const carets = severityColour(finding, paint)('^'.repeat(Math.max(1, displayWidth(shown(marked)))));
  return [
    `${paint.dim(`${number} |`)} ${shown(before + marked + after)}`.trimEnd(),
    `${paint.dim(`${' '.repeat(number.length)} |`)} ${' '.repeat(displayWidth(shown(before)))}${carets}`,
  ];
}

function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const visible = text.replace(/\u200D.|[\p{Mn}\p{Me}\p{Cf}\p{Emoji_Modifier}]/gu, '');
  return [...visible].reduce((width, character) => width + eastAsianWidth(character.codePointAt(0)!), 0);
}
