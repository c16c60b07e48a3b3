import { FRAMEWORK_GEMS } from '../../../libraries/conventions.ts';
import {
  CONTROLLER_MAKERS,
  GENERATOR_CALL,
  GRAMMAR_COMPILERS,
  isApplicationFile,
  isGenerator,
  SET_IN_APPLICATION,
} from '../../../libraries/run-files.ts';
import { lettersOf, underscore } from '../../../libraries/words/inflection.ts';
import { partsOf, singularsOf } from '../../../libraries/words/word-forms.ts';
import type { Namespace } from '../../graph/namespace.ts';
import { computesConstants } from '../../lookup/constant-macro-doubts.ts';
import { projectOf, type Project } from '../../lookup/project.ts';
import { ownFilesUsing } from '../../lookup/users.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import { callsNamed, gemFilesSpelling, spellsWord } from '../absence/mentions.ts';
import type { FailedLookup } from './failed-lookups.ts';

/** Whether a file that is required and not there, a library, a grammar, or a generator that the host runs may define it. */
export function mayBeGenerated(name: string, file: ProjectFile): boolean {
  if (projectOf(file).dependencies.lacksFileNamed(name) || isNamedByGenerator(name, file)) return true;
  if ([...SET_IN_APPLICATION].some(([feature, names]) => names.includes(name) && file.requires(feature))) return true;
  return compilesGrammar(file) || (/Grammar|Parser/.test(name) && projectOf(file).once(hasGrammars));
}

/** Whether a file that is named after the controller, or has its words, registers something with a library that makes one. */
export function mayBeRegisteredController(name: string, asker: ProjectFile): boolean {
  const words = [...partsOf(name)];
  if (words.pop() !== 'controller' || words.length === 0) return false;
  const registersIt = (file: ProjectFile): boolean => {
    const { words: spelled, references } = file.uses();
    const letters = lettersOf([file.basenameLetters, ...spelled, ...references.map(({ path }) => path)].join(' '));
    return words.every((word) => singularsOf(word).some((form) => letters.includes(form)));
  };
  const mayRegister = (file: ProjectFile): boolean =>
    !file.path.includes('/config/') && CONTROLLER_MAKERS.some((maker) => file.mentions(maker));
  return ownFilesUsing(CONTROLLER_MAKERS, projectOf(asker)).some((file) => mayRegister(file) && registersIt(file));
}

function hasGrammars(project: Project): boolean {
  return ownFilesUsing(GRAMMAR_COMPILERS, project).some(compilesGrammar);
}

function compilesGrammar(file: ProjectFile): boolean {
  return GRAMMAR_COMPILERS.some((compiler) => file.mentions(compiler));
}

/** A gem that computes constants may put one that it spells into the application's own namespace. */
export function mayBeSetForApplication({ definitions }: Namespace, name: string, asker: ProjectFile): boolean {
  if (!definitions.some(({ scope }) => isApplicationFile(scope.file.path))) return false;
  const spelling = gemFilesSpelling(name, projectOf(asker)).filter(({ gem }) => !FRAMEWORK_GEMS.has(gem!));
  return spelling.some(({ gem }) => asker.codebase.filesOf(gem).some(computesConstants));
}

function isNamedByGenerator(name: string, file: ProjectFile): boolean {
  return projectOf(file)
    .once(hostsGenerators)
    .some((each) => spellsWord(each, underscore(name)));
}

/** An engine's generators that run others in its host, as `generate "model term"` does. */
function hostsGenerators(project: Project): ProjectFile[] {
  const isForHost = (file: ProjectFile): boolean => isGenerator(file.path) && project.autoloaded.hasUnreadHost(file);
  return ownFilesUsing([GENERATOR_CALL], project).filter(
    (file) => isForHost(file) && callsNamed(file, GENERATOR_CALL).length > 0,
  );
}

/** A loader's setting that cannot be followed may make a namespace of the folders that spell this path. */
export function mayBeFolder({ site: { scope }, steps }: FailedLookup): boolean {
  const { name, within } = steps.at(-1)!;
  const project = projectOf(scope.file);
  if (!within || project.autoloaded.unchecked.length === 0) return false;
  const folders = `/${lettersOf(within.subject.lastName)}/${lettersOf(name)}/`;
  return project.once(lettersOfLibraryFolders).includes(folders);
}

function lettersOfLibraryFolders({ codebase }: Project): string {
  const libraries = codebase.ownFiles.filter(({ role }) => role === 'library');
  return lettersOf([...new Set(libraries.map(({ path }) => path.slice(0, path.lastIndexOf('/') + 1)))].join('\n'));
}
