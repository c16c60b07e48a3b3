import type { UntypedCall } from '../../../facts/file-facts.ts';
import { isLibraryMethod } from '../../../libraries/method-names.ts';
import { partsOf, singularsOf, WordIndex } from '../../../libraries/words/word-forms.ts';
import type { Namespace } from '../../graph/namespace.ts';
import { memoized } from '../../lookup/memo.ts';
import { projectOf, type Project } from '../../lookup/project.ts';
import { anyOwnFileUsing, gemFilesUsing, ownFilesUsing } from '../../lookup/users.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import type { Scope } from '../../scopes/scope.ts';

/** Whether Ruby, a library or any indexed code has a method of this name. */
export function isDefinedSomewhere(name: string, { graph }: Project): boolean {
  return graph.methodsNamed.has(name) || isLibraryMethod(name);
}

export function isDefinedInProject(name: string, { graph }: Project): boolean {
  return !!graph.methodsNamed.get(name)?.some(({ scope }) => scope.file.gem === undefined);
}

/** Whether a symbol, a hash key or a string of the file holds the name, with or without its final sign. */
export function spellsWord(file: ProjectFile, name: string): boolean {
  const forms = [name, withoutSign(name)];
  return file.mayUse(forms) && file.uses().words.some((word) => forms.includes(word));
}

export function isSpelledInProject(name: string, project: Project): boolean {
  return !!anyOwnFileUsing([name, withoutSign(name)], project, (file) => spellsWord(file, name));
}

export const ownFilesSpelling = memoized((name: string, project) =>
  ownFilesUsing([name, withoutSign(name)], project).filter((file) => spellsWord(file, name)),
);

export const gemFilesSpelling = memoized((name: string, project) =>
  gemFilesUsing([name, withoutSign(name)], project).filter((file) => spellsWord(file, name)),
);

/** Whether one of the file's literals has the word as a part, in either number. */
export function hasWordPart(file: ProjectFile, part: string): boolean {
  const known = wordPartsIn(file, projectOf(file));
  return singularsOf(part).some((form) => known.has(form));
}

const wordPartsIn = memoized((file: ProjectFile) => new Set(file.uses().words.flatMap(partsOf).flatMap(singularsOf)));

/** Whether the name is one of the file's literals, or that with words before and after it. */
export function hasBaseOf(file: ProjectFile, name: string): boolean {
  return wordIndexOf(file, projectOf(file)).hasBaseOf(name);
}

const wordIndexOf = memoized((file: ProjectFile) => new WordIndex(file.uses().words));

/** The file's calls of the name, on any receiver. */
export function callsNamed(file: ProjectFile, name: string): UntypedCall[] {
  if (!file.mayUse([name])) return [];
  const { calls, untypedCalls } = file.uses();
  return [...calls, ...untypedCalls].filter((call) => call.name === name);
}

/** A call or a symbol. Further calls in the same method count as the same, and so do a file's symbols. */
export interface Occurrence {
  readonly scope: Scope;
  readonly isSymbol: boolean;
}

/** Whether anything but this occurrence defines, calls or spells the name. Reads every file: ask it last. */
export function occursElsewhere(name: string, occurrence: Occurrence, project: Project): boolean {
  if (isDefinedSomewhere(name, project) || occursInProject(name, occurrence, project)) return true;
  return gemFilesUsing(formsOf(name), project).some((file) => occursIn(file, name, occurrence));
}

/** Whether the project's own files call or spell the name anywhere else. */
export function occursInProject(name: string, occurrence: Occurrence, project: Project): boolean {
  const known = project.once(newWitnesses);
  const isIn = (file: ProjectFile | undefined): boolean => !!file && occursIn(file, name, occurrence);
  if (isIn(occurrence.scope.file) || isIn(known.get(name))) return true;
  const witness = anyOwnFileUsing(formsOf(name), project, isIn);
  if (witness) known.set(name, witness);
  return !!witness;
}

function occursIn(file: ProjectFile, name: string, { scope, isSymbol }: Occurrence): boolean {
  const ownFile = scope.file;
  const [, word] = formsOf(name);
  if (!file.mayUse([name, word])) return false;
  if (!(isSymbol && file === ownFile) && file.uses().words.includes(word)) return true;
  return callsNamed(file, name).some(
    (call) => file !== ownFile || ownFile.scopes.get(call.scope).frame !== scope.frame,
  );
}

function formsOf(name: string): [called: string, spelled: string] {
  return [name, name.replace(/=$/, '')];
}

/** For each name, a file in which it was last found. */
function newWitnesses(): Map<string, ProjectFile> {
  return new Map();
}

export function withoutSign(name: string): string {
  return name.replace(/(?<=\w)[?!=]$/, '');
}

/** Whether the project names one of its classes for more than a call on it, a superclass or a mixin. */
export function isUsedAsValue({ subject }: Namespace, project: Project): boolean {
  const { lastName, definitions } = subject;
  if (!definitions.some(({ scope, kind }) => kind === 'class' && scope.file.gem === undefined)) return false;
  return isNamedAsValue(lastName, project);
}

const isNamedAsValue = memoized((lastName: string, project): boolean => {
  return ownFilesUsing([lastName], project).some((file) => {
    if (!file.isShared) return false;
    const { references, calls } = file.uses();
    const superclasses = file.outline.statements.flatMap((each) =>
      each.is === 'class' ? (each.superclass ?? []) : [],
    );
    const plain = [...superclasses, ...calls.flatMap(({ receiver }) => receiver ?? [])];
    const starts = new Set(plain.flatMap((value) => (value.is === 'constant' ? value.start : [])));
    return references.some(({ path, start }) => `::${path}`.endsWith(`::${lastName}`) && !starts.has(start));
  });
});
