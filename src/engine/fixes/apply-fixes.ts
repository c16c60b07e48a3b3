import type { Span } from '../../facts/span.ts';
import { parseProblems } from '../../workspace/parse-problems.ts';
import { decode } from '../../workspace/text/decode.ts';
import type { DecodedFile } from '../../workspace/types/workspace.ts';
import type { ReportedFinding } from '../finding.ts';

export const BREAKS_SYNTAX = 'the fixed code would not parse';

export interface FixedFile {
  readonly bytes: Uint8Array;
  readonly applied: number;
  /** The findings whose fix was dropped, since it broke the syntax. */
  readonly breaking: readonly ReportedFinding[];
}

/** Applies as many of one file's fixes as go together. Those that overlap wait for the next pass. */
export async function applyFixes(file: DecodedFile, findings: readonly ReportedFinding[]): Promise<FixedFile> {
  const candidates = findings.filter(({ fix }) =>
    fix?.edits.some((it) => file.text.slice(it.start, it.end) !== it.text),
  );
  const bytesWith = (chosen: readonly ReportedFinding[]): Uint8Array =>
    file.withEdits(chosen.flatMap(({ fix }) => fix!.edits));
  const unparsedBefore = await unparsedParts(file.text);
  const parses = async (bytes: Uint8Array): Promise<boolean> =>
    ['', unparsedBefore].includes(await unparsedParts(decode(bytes).text));

  const together: ReportedFinding[] = [];
  for (const finding of candidates) if (!overlapsAny(finding, together)) together.push(finding);
  const bytes = bytesWith(together);
  if (await parses(bytes)) return { bytes, applied: together.length, breaking: [] };

  const sound: ReportedFinding[] = [];
  const breaking: ReportedFinding[] = [];
  for (const finding of candidates) {
    if (overlapsAny(finding, sound)) continue;
    ((await parses(bytesWith([...sound, finding]))) ? sound : breaking).push(finding);
  }
  return { bytes: bytesWith(sound), applied: sound.length, breaking };
}

/** What the parser cannot read, less its layout. A fix may indent such a region, but not change it or add to it. */
async function unparsedParts(text: string): Promise<string> {
  const problems = await parseProblems(text);
  return problems.map(({ start, end }) => `${text.slice(start, end).replace(/\s+/g, '')}\n`).join('');
}

/** A fix was worked out for the text between its edits too, so it claims all from its first edit to its last. */
function overlapsAny(finding: ReportedFinding, others: readonly ReportedFinding[]): boolean {
  const { start, end } = extentOf(finding);
  return others.map(extentOf).some((other) => start <= other.end && other.start <= end);
}

function extentOf({ fix }: ReportedFinding): Span {
  return { start: fix!.edits[0]!.start, end: fix!.edits.at(-1)!.end };
}
