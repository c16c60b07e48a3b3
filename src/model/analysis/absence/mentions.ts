import type { UntypedCall } from '../../../facts/file-facts.ts';
import { isLibraryMethod } from '../../../libraries/method-names.ts';
import type { Namespace } from '../../graph/namespace.ts';
import type { Project } from '../../lookup/project.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';

/** Whether Ruby, a library or any indexed code has a method of this name. */
export function isDefinedSomewhere(name: string, { graph }: Project): boolean {
  return graph.methodsNamed.has(name) || isLibraryMethod(name);
}

/** The project's files, then those of its gems. */
export function filesByNearness({ codebase: { files } }: Project): ProjectFile[] {
  return [...files.filter(({ gem }) => gem === undefined), ...files.filter(({ gem }) => gem !== undefined)];
}

export function ownFiles({ codebase }: Project): ProjectFile[] {
  return codebase.files.filter(({ gem }) => gem === undefined);
}

/** Whether a symbol, a hash key or a string of the file holds the name, with or without its final sign. */
export function spellsWord(file: ProjectFile, name: string): boolean {
  const forms = [name, withoutSign(name)];
  return file.mayUse(forms) && file.uses().words.some((word) => forms.includes(word));
}

/** The file's calls of the name, on any receiver. */
export function callsNamed(file: ProjectFile, name: string): UntypedCall[] {
  if (!file.mayUse([name])) return [];
  const { calls, untypedCalls } = file.uses();
  return [...calls, ...untypedCalls].filter((call) => call.name === name);
}

/** A call, by where it starts, or a symbol. The facts do not tell one symbol of a file from another. */
export interface Occurrence {
  readonly file: ProjectFile;
  readonly start: number;
  readonly isSymbol: boolean;
}

/** Whether anything but this occurrence defines, calls or spells the name. Reads every file: ask it last. */
export function occursElsewhere(name: string, { file, start, isSymbol }: Occurrence, project: Project): boolean {
  if (isDefinedSomewhere(name, project)) return true;
  const isIn = (each: ProjectFile): boolean => {
    if (!each.mayUse([name, name.replace(/=$/, '')])) return false;
    if (!(isSymbol && each === file) && each.uses().words.includes(name.replace(/=$/, ''))) return true;
    return callsNamed(each, name).some((call) => each !== file || call.start !== start);
  };
  return isIn(file) || project.once(filesByNearness).some(isIn);
}

export function withoutSign(name: string): string {
  return name.replace(/(?<=\w)[?!=]$/, '');
}

/** Whether the project names one of its classes for more than a call on it, a superclass or a mixin. */
export function isUsedAsValue({ subject }: Namespace, project: Project): boolean {
  const { lastName, definitions } = subject;
  if (!definitions.some(({ scope, kind }) => kind === 'class' && scope.file.gem === undefined)) return false;
  return project.once(ownFiles).some((file) => {
    if (!file.isShared || !file.mayUse([lastName])) return false;
    const { references, calls } = file.uses();
    const superclasses = file.outline.statements.flatMap((each) =>
      each.is === 'class' ? (each.superclass ?? []) : [],
    );
    const plain = [...superclasses, ...calls.flatMap(({ receiver }) => receiver ?? [])];
    const starts = new Set(plain.flatMap((value) => (value.is === 'constant' ? value.start : [])));
    return references.some(({ path, start }) => `::${path}`.endsWith(`::${lastName}`) && !starts.has(start));
  });
}
