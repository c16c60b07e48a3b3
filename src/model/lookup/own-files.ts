import { lettersOf } from '../../libraries/words/inflection.ts';
import type { Definition, Namespace } from '../graph/namespace.ts';
import { projectOf, type Project } from './project.ts';

/** Whether the definition stands in the file that is named after it. */
export function isInOwnFile({ namespace, scope: { file }, by }: Definition): boolean {
  if (by === 'folder') return false;
  if (projectOf(file).autoloaded.fileOf(namespace.name) === file) return true;
  if (file.basenameLetters !== lettersOf(namespace.lastName)) return false;
  const ending = `/${lettersOf(namespace.name).replaceAll('::', '/')}.rb`;
  const path = lettersOf(file.path);
  if (!path.endsWith(ending)) return false;
  return namespace.name.includes('::') || file.role !== 'library' || path.endsWith(`/lib${ending}`);
}

/** `module Shop` under `lib/shop/`, beside a `lib/shop.rb` that may only require its parts. */
export function namesItsLibrary({ namespace, scope: { file } }: Definition): boolean {
  const lib = `${file.unit?.folder}/lib/`;
  const folder = file.path.startsWith(lib) ? file.path.slice(lib.length).split('/', 1)[0]! : '';
  return lettersOf(folder) === lettersOf(namespace.name) && !!file.codebase.fileAt(`${lib}${folder}.rb`);
}

/** A patch would not restate the superclass, or make the class anew. */
export function isComplete({ hasSuperclass, by }: Definition): boolean {
  return hasSuperclass || by === 'call';
}

export function hasOwnFile(namespace: Namespace, project: Project): boolean {
  const { definitions } = namespace;
  const searches = project.once(newSearches);
  const search = searches.get(namespace) ?? { read: 0, isFound: false };
  searches.set(namespace, search);
  while (!search.isFound && search.read < definitions.length) search.isFound = isInOwnFile(definitions[search.read++]!);
  return search.isFound;
}

function newSearches(): Map<Namespace, { read: number; isFound: boolean }> {
  return new Map();
}

/** Whether the library of a namespace that the tables list is itself indexed: it, or one around it, has its own file. */
export function isReadFromSource(namespace: Namespace, project: Project): boolean {
  const { origin } = namespace;
  if (hasOwnFile(namespace, project)) return true;
  const isBeside = ({ scope }: Definition): boolean =>
    origin!.definitions.some((each) => isInOwnFile(each) && each.scope.file.unit === scope.file.unit);
  return !!origin?.origin && !!origin.builtin && namespace.definitions.some(isBeside);
}
