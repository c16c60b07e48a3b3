import { relativePath } from '../relative-path.ts';
import type { Report } from '../engine/finding.ts';
import { printable } from './escapes.ts';
import { errorsFirst } from './github.ts';
import { placeText } from './headline.ts';
import { counted, noticeLine, summaryLine } from './summary-line.ts';

/** GitHub drops a step's summary altogether when it is larger. */
export const SUMMARY_LIMIT = 1024 * 1024;
const ROOM_FOR_NOTICE = 200;

/** The Markdown for a job's summary page, in at most `room` bytes. */
export function githubSummary(report: Report, root: string, room: number): string {
  const rows = [
    ...report.failures.map(({ path, message }) => ['failure', '', relativePath(root, path), message]),
    ...errorsFirst(report.findings).map((it) => [it.severity, it.rule, placeText(it, root), it.message]),
  ].map(([level, rule, place = '', message = '']) => `| ${level} | ${rule} | ${cell(place)} | ${cell(message)} |\n`);
  const table = rows.length > 0 ? '\n| Level | Rule | Location | Message |\n| --- | --- | --- | --- |\n' : '';
  const notices = (report.notices ?? []).map((notice) => `\nNote: ${cell(noticeLine(notice))}\n`);
  const head = `\n## rblint\n\n${summaryLine(report)}\n${notices.join('')}${table}`;
  let left = room - Buffer.byteLength(head) - ROOM_FOR_NOTICE;
  if (left < 0) return '';
  const shown = rows.filter((row) => (left -= Buffer.byteLength(row)) >= 0);
  const cut = counted(rows.length - shown.length, 'more finding');
  const notice = shown.length < rows.length ? `\nCut to fit GitHub's 1 MiB limit: ${cut} in the step's log.\n` : '';
  return head + shown.join('') + notice;
}

/** Text that cannot become a link, a mention, HTML, an emoji or the end of the cell. */
function cell(text: string): string {
  const entities: Record<string, string> = { '<': '&lt;', '>': '&gt;', '&': '&amp;' };
  return printable(text).replace(
    /[<>&\\`*_[\]|~$@#!]|:(?=[/a-z+-])|(?<=www)\./g,
    (mark) => entities[mark] ?? `\\${mark}`,
  );
}
