import { basename } from 'node:path';
import { MarkupKind, type Hover, type Location, type Position } from 'vscode-languageserver/node';
import { sourceLinesCache } from '../engine/source-lines.ts';
import { likely } from '../model/index.ts';
import { relativePath } from '../relative-path.ts';
import { ancestorsText } from '../report/questions/ancestors.ts';
import { rowsText, type Locate } from '../report/questions/places.ts';
import { stepRows } from '../report/questions/resolve.ts';
import type { EditorBuffer } from './buffer.ts';
import type { Locator } from './diagnostics.ts';
import type { Snapshot } from './edited-project.ts';
import { lookupAtOffset, type CallLookup, type Lookup } from './lookup-at.ts';

/** A Rails class has about a hundred ancestors. */
const MOST_ANCESTORS = 6;
const MOST_LINES = 10;

export interface Question {
  readonly buffer: EditorBuffer;
  readonly position: Position;
  readonly snapshot: Snapshot;
}

export function definitionsAt(question: Question, locate: Locator): Location[] {
  const linesOf = sourceLinesCache(question.snapshot.model.workspace.read);
  const sites = lookupFor(question)?.targets ?? [];
  return sites.map(({ scope: { file }, at }) => locate({ path: file.path, ...linesOf(file.path).rangeOf(at) }));
}

export function hoverAt(question: Question, readsMarkdown: boolean): Hover | null {
  const lookup = lookupFor(question);
  if (!lookup) return null;
  const { model } = question.snapshot;
  const { root } = model.project.codebase;
  const linesOf = sourceLinesCache(model.workspace.read);
  const locate: Locate = ({ scope: { file }, at }) => {
    const path = file.gem === undefined ? relativePath(root, file.path) : `${file.gem}: ${basename(file.path)}`;
    return { ...linesOf(file.path).rangeOf(at), path };
  };
  const text = lookupText(lookup, locate).trimEnd();
  const contents = readsMarkdown
    ? { kind: MarkupKind.Markdown, value: fenced(text) }
    : { kind: MarkupKind.PlainText, value: text };
  return { contents, range: question.buffer.rangeOf(lookup.word) };
}

function lookupFor({ buffer, position, snapshot }: Question): Lookup | undefined {
  const file = snapshot.model.project.codebase.fileAt(buffer.path);
  return file && lookupAtOffset(buffer.offsetAt(position), file, buffer.text);
}

function lookupText(lookup: Lookup, locate: Locate): string {
  if (lookup.is === 'constant') {
    const rows = stepRows(lookup.step, locate).map((row) => ({ ...row, text: row.text.slice('  '.length) }));
    return rowsText(abridged(rows, MOST_LINES, (count) => ({ text: `  … ${count} more` })));
  }
  if (lookup.is === 'call') return callText(lookup, locate);
  const { ancestors, doubts } = lookup.ancestry;
  const nearest = { ancestors: ancestors.slice(0, MOST_ANCESTORS), doubts: [] };
  const further = ancestors.length - MOST_ANCESTORS;
  const rest = [...(further > 0 ? [`… ${further} more`] : []), ...doubts.slice(0, 1).map((it) => `incomplete: ${it}`)];
  return ancestorsText({ ...lookup, ancestry: nearest }, locate) + rowsText(rest.map((text) => ({ text })));
}

function callText(lookup: CallLookup, locate: Locate): string {
  const { ancestry, method, doubt } = lookup;
  const owner = likely(method.answer)?.owner;
  const ancestors = ancestry.ancestors.map(({ namespace }) => namespace);
  const searched = ancestors.slice(0, ancestors.findIndex((each) => each === owner) + 1 || undefined);
  const names = searched.map(({ name }) => name);
  const rows = [
    { text: `lookup order: ${abridged(names, MOST_ANCESTORS, (count) => `${count} more`).join(' → ')}` },
    ...(doubt === undefined ? [] : [{ text: doubt }]),
  ];
  return ancestorsText(lookup, locate) + rowsText(rows);
}

/** Keeps both ends: where a lookup starts, and what comes of it. */
function abridged<Item>(items: readonly Item[], most: number, gap: (count: number) => Item): readonly Item[] {
  if (items.length <= most) return items;
  return [...items.slice(0, most - 3), gap(items.length - most + 1), ...items.slice(-2)];
}

/** A name may hold backticks, so the fence is longer than any run of them. */
function fenced(text: string): string {
  const fence = '`'.repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}text\n${text}\n${fence}`;
}
