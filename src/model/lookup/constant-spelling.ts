import { lettersOf, underscore } from '../../libraries/words/inflection.ts';
import { classesNamedBy } from '../../libraries/conventions.ts';
import { singularsOf } from '../../libraries/words/word-forms.ts';
import type { ProjectFile } from '../scopes/project-file.ts';

// Library code that computes a constant's name builds it from words: its own, and those that its caller gives it.

const vocabularies = new WeakMap<readonly string[], ReadonlySet<string>>();

/** Whether one of the files has the name as a symbol or in a string, in any case or number. */
export function isWordIn(name: string, files: readonly ProjectFile[]): boolean {
  const forms = singularsOf(lettersOf(name));
  return files.some((file) => forms.some((form) => vocabularyOf(file).has(form)));
}

/** Whether the name is such a word, or two in a row, as `STATE_` and `:sleeping` make `STATE_SLEEPING`. */
export function isSpelledIn(name: string, files: readonly ProjectFile[]): boolean {
  const parts = underscore(name).split('_');
  const isWord = (start: number, end?: number): boolean => isWordIn(parts.slice(start, end).join(''), files);
  return isWord(0) || parts.some((_, cut) => cut > 0 && isWord(0, cut) && isWord(cut));
}

export function isPartOfWordIn(part: string, files: readonly ProjectFile[]): boolean {
  return files.some((file) => file.uses().words.some((word) => underscore(word).split('_').includes(part)));
}

function vocabularyOf(file: ProjectFile): ReadonlySet<string> {
  const { words } = file.uses();
  let vocabulary = vocabularies.get(words);
  if (!vocabulary) {
    const foreign = new Set(
      file.outline.statements.flatMap((each) => (each.is === 'call' ? classesNamedBy(each) : [])),
    );
    const forms = words.flatMap((word) => (foreign.has(word) ? [] : singularsOf(lettersOf(word))));
    vocabularies.set(words, (vocabulary = new Set(forms)));
  }
  return vocabulary;
}
