import { structuredPatch, type StructuredPatchHunk } from 'diff';

const CONTEXT = 3;

/** The search for the shortest diff takes the square of this, and indenting a long class changes every line of it. */
const MAX_EDIT_LENGTH = 600;

/** A diff that `git apply` takes. It compares bytes, so that encodings and line ends come through unchanged. */
export function unifiedDiff(path: string, before: Uint8Array, after: Uint8Array): Buffer {
  const [old, fixed] = [Buffer.from(before).toString('latin1'), Buffer.from(after).toString('latin1')];
  const options = { context: CONTEXT, maxEditLength: MAX_EDIT_LENGTH };
  const hunks = structuredPatch('', '', old, fixed, undefined, undefined, options)?.hunks ?? [singleHunk(old, fixed)];
  const lines = hunks.flatMap((hunk) => [
    `@@ -${lineRange(hunk.oldStart, hunk.oldLines)} +${lineRange(hunk.newStart, hunk.newLines)} @@`,
    ...hunk.lines,
  ]);
  const header = `--- ${fileName(`a/${path}`)}\n+++ ${fileName(`b/${path}`)}\n`;
  return Buffer.concat([Buffer.from(header), Buffer.from(`${lines.join('\n')}\n`, 'latin1')]);
}

/** Replaces all from the first line that differs to the last. */
function singleHunk(before: string, after: string): StructuredPatchHunk {
  const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];
  const [old, fixed] = [linesOf(before), linesOf(after)];
  const shorter = Math.min(old.length, fixed.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === fixed[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === fixed.at(-1 - tail)) tail++;
  const [removed, added] = [old.slice(head, old.length - tail), fixed.slice(head, fixed.length - tail)];
  const [above, below] = [old.slice(0, head).slice(-CONTEXT), old.slice(old.length - tail).slice(0, CONTEXT)];
  const start = head - above.length + 1;
  return {
    oldStart: start,
    oldLines: above.length + removed.length + below.length,
    newStart: start,
    newLines: above.length + added.length + below.length,
    lines: [marked(' ', above), marked('-', removed), marked('+', added), marked(' ', below)].flat(),
  };
}

function marked(mark: string, lines: readonly string[]): string[] {
  return lines.flatMap((line) =>
    line.endsWith('\n') ? mark + line.slice(0, -1) : [mark + line, '\\ No newline at end of file'],
  );
}

function lineRange(start: number, count: number): string {
  return `${count === 0 ? start - 1 : start},${count}`;
}

/** As git writes it: quoted if it holds special characters, and ended by a tab if it holds a space. */
function fileName(path: string): string {
  const octal = (character: string): string =>
    [...Buffer.from(character)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  const escaped = path.replace(/[\p{Cc}"\\]/gu, octal);
  if (escaped !== path) return `"${escaped}"`;
  return path.includes(' ') ? `${path}\t` : path;
}
