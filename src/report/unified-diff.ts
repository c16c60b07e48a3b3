import { structuredPatch } from 'diff';

/** A diff that `git apply` takes. It compares bytes, so that encodings and line ends come through unchanged. */
export function unifiedDiff(path: string, before: Uint8Array, after: Uint8Array): Buffer {
  const asText = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1');
  const { hunks } = structuredPatch('', '', asText(before), asText(after), undefined, undefined, { context: 3 });
  const lines = hunks.flatMap((hunk) => [
    `@@ -${lineRange(hunk.oldStart, hunk.oldLines)} +${lineRange(hunk.newStart, hunk.newLines)} @@`,
    ...hunk.lines,
  ]);
  const header = `--- ${fileName(`a/${path}`)}\n+++ ${fileName(`b/${path}`)}\n`;
  return Buffer.concat([Buffer.from(header), Buffer.from(`${lines.join('\n')}\n`, 'latin1')]);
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
