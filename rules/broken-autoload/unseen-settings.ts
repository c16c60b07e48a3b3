import { lettersOf } from '../../src/libraries/words/inflection.ts';
import {
  documentOf,
  isWritten,
  projectOf,
  type ConstantEntry,
  type ExpectedConstant,
  type ProjectFile,
} from '../../src/model/index.ts';
import { loadedWith, type MissingDefinition } from './missing-definitions.ts';

/** So many files do not share a mistake in an application that boots. */
const FILES_THAT_SHOW_AN_ACRONYM = 3;

/** Whether a setting that cannot be followed, or that unread code makes, would have the file keep its promise. */
export function maySettingsExplain(broken: MissingDefinition, expectation: ExpectedConstant): boolean {
  const { target: file, name, lookalike } = broken;
  if (expectation.enforces === 'last-name') {
    const isNamesake = (entry: ConstantEntry): boolean => isWritten(entry) && lettersOf(entry.name) === lettersOf(name);
    const mayDefineIt = (each: ProjectFile): boolean =>
      documentOf(each).constants.some(isNamesake) || each.callsOf('const_set').length > 0;
    return [...loadedWith(file)].some(mayDefineIt);
  }
  if (lookalike && mayLieInUnseenRoot(lookalike, expectation)) return true;
  const respellings = lookalike && respellingsOf(lookalike, expectation);
  if (!respellings) return false;
  const { autoloaded, dependencies } = projectOf(file);
  const differInCaseOnly = respellings.every(([promised, written]) => lettersOf(promised) === lettersOf(written));
  if (differInCaseOnly && expectation.enforces === 'ignoring-case') return true;
  if (autoloaded.hasUnreadHost(file)) return respellings.every(([promised]) => !isFolderKept(promised, expectation));
  return differInCaseOnly && dependencies.areOpen && respellings.every(([, written]) => isWidespread(written, file));
}

/** Unread code may make roots inside a folder that is not one of Rails's own, as for `app/patches/models`. */
function mayLieInUnseenRoot({ owner, name, scope: { file } }: ConstantEntry, expectation: ExpectedConstant): boolean {
  const { autoloaded, dependencies } = projectOf(file);
  const mayBeGems = dependencies.areOpen && !dependencies.areMostlyRead;
  if (expectation.root.loads !== 'unless-exempt' || !(mayBeGems || autoloaded.hasUnreadHost(file))) return false;
  const [outermost = ''] = expectation.namespace.split('::');
  const fitsFurtherIn = `${expectation.namespace}::${expectation.names[0]}`.endsWith(`::${owner.pathOf(name)}`);
  return fitsFurtherIn && !isFolderKept(outermost, expectation);
}

/** The segments in which a constant's full name differs from the promised one. No inflection changes their number. */
function respellingsOf({ owner, name }: ConstantEntry, expectation: ExpectedConstant): [string, string][] | undefined {
  const promised = [...expectation.namespace.split('::').filter(Boolean), expectation.names[0]!];
  const written = owner.pathOf(name).split('::');
  if (written.length !== promised.length) return undefined;
  return promised.flatMap((each, index): [string, string][] =>
    each === written[index] ? [] : [[each, written[index]!]],
  );
}

/** An inflection holds for every folder of that name, so one file that spells it the usual way rules it out. */
function isFolderKept(segment: string, { setup }: ExpectedConstant): boolean {
  return [...projectOf(setup).autoloaded.expectations].some(([file, expectation]) => {
    if (expectation.setup !== setup || !expectation.namespace.split('::').includes(segment)) return false;
    return documentOf(file).constants.some((entry) => isWritten(entry) && entry.owner.name === expectation.namespace);
  });
}

/**
 * Whether several of the loader's files spell the name's acronyms that way, as they would if a missing gem declared
 * them.
 */
function isWidespread(name: string, file: ProjectFile): boolean {
  const managed = [...projectOf(file).autoloaded.expectations.keys()];
  const acronyms = name.match(/[A-Z][A-Z\d]+(?![a-z])/g) ?? [];
  const usersOf = (acronym: string): ProjectFile[] =>
    managed.filter((each) => documentOf(each).definitions.some(({ namespace }) => namespace.name.includes(acronym)));
  return acronyms.length > 0 && acronyms.every((acronym) => usersOf(acronym).length >= FILES_THAT_SHOW_AN_ACRONYM);
}
