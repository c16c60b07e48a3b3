import type { FileFacts, Uses } from '../../facts/file-facts.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import { noteRead, numberOfFile, numberOfPart, type Part } from '../scopes/reads.ts';
import { OutlineEdit } from './outline-edit.ts';

/**
 * The parts of a file that an edit has changed, as `recordReads` numbers them. Undefined if it may have changed the
 * graph. To be asked before any question is put to the project.
 */
export function readsVoidedBy(file: ProjectFile, before: FileFacts, after: FileFacts): number[] | undefined {
  if (file.gem !== undefined || file.isReadWhole || !OutlineEdit.isOfBodiesOnly(before, after)) return undefined;
  const parts = Object.keys({ ...before.uses, ...after.uses }) as (keyof Uses)[];
  const changed: Part[] = parts.filter((part) => !areSameWords(before.uses[part], after.uses[part]));
  if (!areSameWords(before.outline.rootNames, after.outline.rootNames)) changed.push('rootNames');
  return [...changed, 'text' as const].map((part) => numberOfPart(numberOfFile(file.path), part));
}

/** Notes that a finding has a line and a column in the file. */
export function notePlaceIn(path: string): void {
  noteRead(numberOfPart(numberOfFile(path), 'text'));
}

/** A fact that is more than a word has a scope, which can mean something else though the fact is the same. */
function areSameWords(one: unknown = [], other: unknown = []): boolean {
  if (!Array.isArray(one) || !Array.isArray(other) || one.length !== other.length) return false;
  return one.every((item, index) => typeof item === 'string' && item === other[index]);
}
