// Baselines store what this file computes: a change to it needs a new baseline version.
import type { Anchor } from './finding.ts';
import type { SourceLines } from './source-lines.ts';

const MAX_LENGTH = 240;
const DEFINITION = /^(?:(?:private|protected|public) )?(class|module|def) (<< ?\S+|[^\s(;<]+)/;
const BLOCK = /^(.+) do(?: \|[^|]*\|)?$/;
const END = /^end\b/;
const WHOLE_ON_ONE_LINE = /[ ;)]end$|\bdef [^\s(]+(?:\(.*\) ?| )=(?: |$)/;

interface Scope {
  readonly indent: number;
  readonly name: string;
}

/**
 * The anchors of these lines. Scopes are read from keywords and indentation rather than from the model, so that
 * anchors stay the same when a later release understands more.
 */
export function anchorsAt(wanted: readonly number[], lines: SourceLines): Map<number, Anchor> {
  const pending = new Set(wanted);
  const anchors = new Map<number, Anchor>();
  const open: Scope[] = [];
  for (let line = 1; pending.size > 0 && line <= lines.count; line++) {
    const text = lines.textOf(line);
    const code = codeOf(text);
    const indent = text.length - text.trimStart().length;
    const isEnd = END.test(code);
    if (isEnd || DEFINITION.test(code)) while (open.length > 0 && open.at(-1)!.indent > indent) open.pop();
    if (isEnd && open.at(-1)?.indent === indent) open.pop();
    if (pending.delete(line)) anchors.set(line, { scope: open.at(-1)?.name ?? '', code });
    const name = scopeOpenedBy(code, open.at(-1)?.name);
    if (name !== undefined && !WHOLE_ON_ONE_LINE.test(code)) open.push({ indent, name });
  }
  return anchors;
}

function codeOf(text: string): string {
  const code = text.trim().slice(0, 4 * MAX_LENGTH);
  return code
    .replace(/\s+/g, ' ')
    .replace(/ #(?![{$@]).*/, '')
    .slice(0, MAX_LENGTH);
}

/** `class A::B` and `B` nested in `A` get one name, so that nesting a definition keeps the anchors inside it. */
function scopeOpenedBy(code: string, outer: string | undefined): string | undefined {
  const [, keyword, defined] = DEFINITION.exec(code) ?? [];
  const name = defined ?? (code.startsWith('#') ? undefined : BLOCK.exec(code)?.[1]);
  if (name === undefined || outer === undefined) return name;
  return `${outer}${keyword === 'class' || keyword === 'module' ? '::' : ' > '}${name}`;
}
