import type { ChalkInstance } from 'chalk';
import { eastAsianWidth } from 'get-east-asian-width';
import type { Report, ReportedFinding } from '../engine/finding.ts';
import { printable } from './escapes.ts';
import type { FormatContext } from './format-context.ts';
import { headline, palette, placeText, severityColour } from './headline.ts';
import { summaryOf } from './lint-result.ts';
import { statisticsTable } from './statistics.ts';
import { counted, noticeLine, summaryLine } from './summary-line.ts';
import { arrangedForTerminal } from './terminal-order.ts';

/** From this many warnings on, mending them all is no way to start. */
const WARNINGS_THAT_ABOUND = 20;

export type TextContext = Pick<FormatContext, 'cwd' | 'colour' | 'statistics' | 'terminal' | 'adoptionCommand'>;

export function formatText(report: Report, context: TextContext): string {
  const paint = palette(context.colour);
  const blocks = context.statistics ? [statisticsTable(report)] : findingBlocks(report.findings, context, paint);
  const closing = [
    ...(report.notices ?? []).map((notice) => `${paint.yellow.bold('note')}: ${printable(noticeLine(notice))}`),
    paint.bold(summaryLine(report)),
    ...adoptionHint(report, context),
  ];
  return [...blocks.filter(Boolean), `${closing.join('\n')}\n`].join('\n');
}

function findingBlocks(
  findings: readonly ReportedFinding[],
  { cwd, terminal }: TextContext,
  paint: ChalkInstance,
): string[] {
  if (!terminal) return findings.map((finding) => findingText(finding, cwd, paint));
  const { howToUnfold } = terminal;
  return arrangedForTerminal(findings, howToUnfold !== undefined).map((entry) => {
    if (!('folded' in entry)) return findingText(entry, cwd, paint);
    const { rule, folded } = entry;
    const files = counted(new Set(folded.map(({ path }) => path)).size, 'file');
    const count = paint.yellow.bold(`… and ${folded.length} more of ${rule}, in ${files}.`);
    return `${count} ${printable(howToUnfold!(rule))}\n`;
  });
}

function adoptionHint(report: Report, { adoptionCommand }: TextContext): string[] {
  const { errors, warnings } = summaryOf(report);
  if (adoptionCommand === undefined || warnings < WARNINGS_THAT_ABOUND) return [];
  const first = errors > 0 ? `mend the ${errors > 1 ? 'errors' : 'error'} and ` : '';
  return [`To adopt rblint, ${first}run \`${printable(adoptionCommand)}\`: later runs report only what is new.`];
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
