import type { CallFact } from '../../../facts/file-facts.ts';
import { literalText, type CallValue } from '../../../facts/value.ts';
import type { Framework } from '../../../libraries/description/framework.ts';
import { isLibraryMethod } from '../../../libraries/method-names.ts';
import { frameworks } from '../../../libraries/vocabulary.ts';
import type { MethodEntry, Namespace } from '../../graph/namespace.ts';
import { kindOf } from '../../lookup/origins.ts';
import { documentOf, projectOf, type Project } from '../../lookup/project.ts';
import { isUniversal } from '../../lookup/universal.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import type { Scope } from '../../scopes/scope.ts';
import { doubtAboutFailure, doubtAboutStrayName } from '../absence/absence.ts';
import { matchesAny } from '../absence/computed-names.ts';
import { lineageFor } from '../absence/lineage.ts';
import { isDefinedSomewhere, spellsWord } from '../absence/mentions.ts';
import { isUnroutedHelper } from '../absence/route-helpers.ts';
import type { NameUse } from './evidence.ts';

/** The framework whose view object is `self` here: in a template, or in a method of a helper module. */
export function viewsAt({ file, frame }: Scope): Framework['views'] | undefined {
  const isHelperMethod = frame.fact.is === 'def' && !frame.fact.receiver && frame.parent?.fact.is === 'module';
  const holdsView = ({ views }: Framework): boolean => {
    return isHelperMethod ? views.isHelper(file.path) : frame.fact.is === 'top' && views.isTemplate(file.path);
  };
  return frameworks.find(holdsView)?.views;
}

/** Whether the framework or the template's name supplies the name. */
export function isMadeForViews(name: string, views: Framework['views'], file: ProjectFile): boolean {
  return (
    (matchesAny(views.names, name) && !isUnroutedHelper(name, projectOf(file))) ||
    views.localsOf(file.path).includes(name)
  );
}

/** Whether a page calls on `@name` elsewhere, and nothing could give it a local or a helper without the `@`. */
export function lacksItsSign({ name, form, scope }: NameUse, views: Framework['views']): boolean {
  const { file } = scope;
  const { graph, programs, codebase } = projectOf(file);
  const isOnVariable = ({ receiver }: CallFact): boolean => receiver?.is === 'ivar' && receiver.name === `@${name}`;
  if (form !== 'lone-name' || !views.isPage(file.path) || !file.uses().calls.some(isOnVariable)) return false;
  const mayBeHelper = ({ owner }: MethodEntry): boolean =>
    kindOf(owner, programs.everything) !== 'class' || isUniversal(owner, projectOf(file)) || views.isLender(owner.name);
  if (isLibraryMethod(name) || graph.methodsNamed.get(name)?.some(mayBeHelper)) return false;
  const exposesIt = ({ outline, path }: ProjectFile): boolean =>
    views.isLender(path.slice(codebase.root.length)) &&
    outline.statements.some((each) => each.is === 'call' && namesGivenTo(each).includes(name));
  const handsIt = (other: ProjectFile): boolean =>
    spellsWord(other, name) &&
    ((!views.isTemplate(other.path) && spellsWord(other, views.localsOption)) || exposesIt(other));
  return !codebase.ownFiles.some(handsIt);
}

function namesGivenTo({ args }: CallValue): (string | undefined)[] {
  return args.flatMap((each) => (each.is === 'hash' ? each.entries.flat() : each)).map(literalText);
}

/** Whether a template that is not read may hand the name to this one as a local. */
export function mayBeHandedUnseen({ form, scope: { file } }: NameUse, views: Framework['views']): boolean {
  const { codebase, dependencies } = projectOf(file);
  const isUsed = (gem: string): boolean => codebase.filesOf(gem).length > 0 || dependencies.lacksGemNamed(gem);
  return (
    form === 'lone-name' && views.isTemplate(file.path) && !views.isPage(file.path) && views.otherLanguages.some(isUsed)
  );
}

/** Which helpers a view has depends on the controller that renders it, so a method of any class counts. */
export function viewsLack(name: string, views: Framework['views'], file: ProjectFile, isStray = false): boolean {
  const project = projectOf(file);
  if ((!isStray && isDefinedSomewhere(name, project)) || isMadeForViews(name, views, file)) return false;
  const [view, ...lenders] = views.classes.map((each) => project.graph.existing(each));
  if (!view || !project.dependencies.areMostlyRead || project.autoloaded.hasUnreadHost(file)) return false;
  const holders = [view, ...lenders.flatMap((each) => each ?? []), ...project.once(helperModules)];
  return holders.every((each) => !(isStray ? doubtAboutStrayName : doubtAboutFailure)(name, lineageFor(each, file)));
}

export function helperModules({ codebase }: Project): Namespace[] {
  const files = codebase.ownFiles.filter(({ path }) => frameworks.some(({ views }) => views.isHelper(path)));
  const definitions = files.flatMap((file) => documentOf(file).definitions).filter(({ kind }) => kind === 'module');
  return [...new Set(definitions.map(({ namespace }) => namespace))].filter(
    ({ methods, gaps }) => methods.size + gaps.length > 0,
  );
}
