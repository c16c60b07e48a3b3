import { lettersOf } from '../../src/libraries/inflection.ts';
import {
  documentOf,
  isWritten,
  projectOf,
  type ConstantEntry,
  type PathPromise,
  type ProjectFile,
} from '../../src/model/index.ts';
import { loadedWith, type BrokenPromise } from './missing-definitions.ts';

/** So many files do not share a mistake in an application that boots. */
const FILES_THAT_SHOW_AN_ACRONYM = 3;

/** Whether a setting that cannot be followed, or that unread code makes, would have the file keep its promise. */
export function maySettingsExplain(broken: BrokenPromise, promise: PathPromise): boolean {
  const { target: file, name, lookalike } = broken;
  if (promise.enforces === 'last-name') {
    const isNamesake = (entry: ConstantEntry): boolean => isWritten(entry) && lettersOf(entry.name) === lettersOf(name);
    const mayDefineIt = (each: ProjectFile): boolean =>
      documentOf(each).constants.some(isNamesake) || each.callsOf('const_set').length > 0;
    return [...loadedWith(file)].some(mayDefineIt);
  }
  if (lookalike && mayLieInUnseenRoot(lookalike, promise)) return true;
  const respellings = lookalike && respellingsOf(lookalike, promise);
  if (!respellings) return false;
  const { autoloaded, dependencies } = projectOf(file);
  const differInCaseOnly = respellings.every(([promised, written]) => lettersOf(promised) === lettersOf(written));
  if (differInCaseOnly && promise.enforces === 'ignoring-case') return true;
  if (autoloaded.hasUnreadHost(file)) return respellings.every(([promised]) => !isFolderKept(promised, promise));
  return differInCaseOnly && dependencies.areOpen && respellings.every(([, written]) => isWidespread(written, file));
}

/** Unread code may make roots inside a folder that is not one of Rails's own, as for `app/patches/models`. */
function mayLieInUnseenRoot({ owner, name, scope: { file } }: ConstantEntry, promise: PathPromise): boolean {
  const { autoloaded, dependencies } = projectOf(file);
  if (promise.root.loads !== 'unless-exempt' || !(dependencies.areOpen || autoloaded.hasUnreadHost(file))) return false;
  const [outermost = ''] = promise.namespace.split('::');
  const fitsFurtherIn = `${promise.namespace}::${promise.names[0]}`.endsWith(`::${owner.pathOf(name)}`);
  return fitsFurtherIn && !isFolderKept(outermost, promise);
}

/** The segments in which a constant's full name differs from the promised one. No inflection changes their number. */
function respellingsOf({ owner, name }: ConstantEntry, promise: PathPromise): [string, string][] | undefined {
  const promised = [...promise.namespace.split('::').filter(Boolean), promise.names[0]!];
  const written = owner.pathOf(name).split('::');
  if (written.length !== promised.length) return undefined;
  return promised.flatMap((each, index): [string, string][] =>
    each === written[index] ? [] : [[each, written[index]!]],
  );
}

/** An inflection holds for every folder of that name, so one file that spells it the usual way rules it out. */
function isFolderKept(segment: string, { setup }: PathPromise): boolean {
  return [...projectOf(setup).autoloaded.promises].some(([file, promise]) => {
    if (promise.setup !== setup || !promise.namespace.split('::').includes(segment)) return false;
    return documentOf(file).constants.some((entry) => isWritten(entry) && entry.owner.name === promise.namespace);
  });
}

/** Whether several of the loader's files spell the name's acronyms that way, as they would if a missing gem declared them. */
function isWidespread(name: string, file: ProjectFile): boolean {
  const managed = [...projectOf(file).autoloaded.promises.keys()];
  const acronyms = name.match(/[A-Z][A-Z\d]+(?![a-z])/g) ?? [];
  const usersOf = (acronym: string): ProjectFile[] =>
    managed.filter((each) => documentOf(each).definitions.some(({ namespace }) => namespace.name.includes(acronym)));
  return acronyms.length > 0 && acronyms.every((acronym) => usersOf(acronym).length >= FILES_THAT_SHOW_AN_ACRONYM);
}
