import type { NamespaceFact } from '../../../src/facts/scope-fact.ts';
import type { Span } from '../../../src/facts/span.ts';
import type { Edit, Fix, WithheldFix } from '../../../src/rule.ts';
import type { Wrapper } from '../safety/wrappers.ts';
import { firstAttachedLine } from './comments.ts';
import type { Layout } from './layout.ts';
import { indentableLines } from './reindent.ts';

const PLAIN_HEADER = /^(?:class|module)([ \t]*)(::)?[^\n#]*::[ \t]*/;

/** All that a superclass expression may hold besides punctuation: none of it reads `self` or a variable. */
const SELF_CONTAINED = /'[^'\\]*'|"[^"\\#]*"|[.:]\s*\w+[?!]?|\w+:(?!\s*[,)])|\b(?:[A-Z\d]\w*|true|false|nil)\b/g;

/** Puts the wrappers around a compact definition, and leaves it its last name. */
export function nestDefinition(fact: NamespaceFact, wrappers: readonly Wrapper[], layout: Layout): Fix | WithheldFix {
  const { text, lines } = layout;
  const header = text.slice(fact.start, fact.end);
  const [prefix, space, root = ''] = (!header.includes('\n') && PLAIN_HEADER.exec(header)) || [];
  if (prefix === undefined) return { withheld: 'its name is spread over several lines' };
  if (fact.superclass && fact.superclass.is !== 'constant' && !isSelfContained(text.slice(fact.end, fact.bodyStart))) {
    return { withheld: 'the superclass may use `self` or a variable, which a wrapper would hide' };
  }
  if (layout.isVerbatim(lines.lineOf(fact.bodyEnd) + 1))
    return { withheld: 'a heredoc or string runs on past its `end`' };
  const openings = wrappers.map(({ kind, name }, index) => `${kind} ${index === 0 ? root : ''}${name}`);
  const rename = { start: fact.start + fact.is.length, end: fact.start + prefix.length, text: space || ' ' };
  const whole = { start: fact.start, end: fact.bodyEnd };
  const edits = [...(hasOwnLines(whole, layout) ? onOwnLines : inline)(whole, openings, layout), rename];
  return { safety: 'safe', description: `Nest it in \`${openings.join('; ')}\``, edits: [joined(edits, text)] };
}

function isSelfContained(expression: string): boolean {
  return /^\s*<[\s,()[\]:=>+-]*$/.test(expression.replace(SELF_CONTAINED, ''));
}

function hasOwnLines({ start, end }: Span, layout: Layout): boolean {
  const isFirst = /^[ \t]*$/.test(layout.textBefore(start));
  return isFirst && !/^\s*(?:;\s*[^\s#]|[})\]])/.test(layout.textAfter(end));
}

function inline({ start, end }: Span, openings: readonly string[]): Edit[] {
  return [insertion(start, `${openings.join('; ')}; `), insertion(end, '; end'.repeat(openings.length))];
}

function onOwnLines({ start, end }: Span, openings: readonly string[], layout: Layout): Edit[] {
  const { lines } = layout;
  const line = lines.lineOf(start);
  const first = firstAttachedLine(line, layout);
  const [margin, step, lineEnd] = [layout.textBefore(start), layout.indentStep, layout.lineEndNear(line)];
  const margins = openings.map((_, depth) => margin + step.repeat(depth));
  const opening = openings.map((each, depth) => margins[depth] + each + lineEnd).join('');
  const closing = margins.map((each) => `${lineEnd}${each}end`).reverse();
  // A comment stays with the definition. A modifier goes to the outermost `end`, so that it keeps its scope.
  const rest = layout.textAfter(end);
  const closingAt = /^[\s;]*(?:#.*)?$/s.test(rest) ? end + rest.length : end;
  const indents = indentableLines(first, lines.lineOf(end), layout).map((each) => {
    const marginLength = lines.textOf(each).startsWith(margin) ? margin.length : 0;
    return insertion(lines.startOf(each) + marginLength, step.repeat(openings.length));
  });
  return [insertion(lines.startOf(first), opening), ...indents, insertion(closingAt, closing.join(''))];
}

function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

/** One edit for them all: a report would be several times as long with one for each line. */
function joined(edits: Edit[], text: string): Edit {
  edits.sort((a, b) => a.start - b.start);
  const pieces = edits.map((edit, index) => text.slice(edits[index - 1]?.end ?? edit.start, edit.start) + edit.text);
  return { start: edits[0]!.start, end: edits.at(-1)!.end, text: pieces.join('') };
}
