import type { CallFact } from '../../../facts/file-facts.ts';
import { literalText, type CallValue } from '../../../facts/value.ts';
import type { Framework } from '../../../libraries/description/framework.ts';
import { isLibraryMethod } from '../../../libraries/method-names.ts';
import { ANY_LOCAL, anyLocalOf, LOCALS_OPTION } from '../../../libraries/views.ts';
import { frameworks } from '../../../libraries/vocabulary.ts';
import { camelize, lettersOf } from '../../../libraries/words/inflection.ts';
import type { MethodEntry, Namespace } from '../../graph/namespace.ts';
import { kindOf } from '../../lookup/origins.ts';
import { documentOf, projectOf, type Project } from '../../lookup/project.ts';
import { isUniversal } from '../../lookup/universal.ts';
import { allFilesUsing } from '../../lookup/users.ts';
import { isTest } from '../../scopes/layout.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import type { Scope } from '../../scopes/scope.ts';
import { doubtAboutFailure, doubtAboutStrayName, hasMethod } from '../absence/absence.ts';
import { matchesAny } from '../absence/computed-names.ts';
import { lineageFor } from '../absence/lineage.ts';
import { isSpelledInProject, isDefinedSomewhere, ownFilesSpelling, spellsWord } from '../absence/mentions.ts';
import { isMountedProxy, isUnroutedHelper } from '../absence/route-helpers.ts';
import { isRenamedLocal, looksLikeLocal, type NameUse } from './evidence.ts';
import { isInPlainBlocks, selfAround } from './plain-blocks.ts';
import { classesOf } from './receiver-classes.ts';
import { isSlipOf, isUnlikelyWord } from './slips.ts';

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
    views.localsOf(file.path).includes(name) ||
    isMountedProxy(name, projectOf(file)) ||
    isCounterOfLocal(name, views, file)
  );
}

/** A collection that is rendered `as: :post` has a `post_counter`. */
function isCounterOfLocal(name: string, views: Framework['views'], file: ProjectFile): boolean {
  const local = views.isPage(file.path) ? undefined : views.localCountedBy(name);
  return local !== undefined && isSpelledInProject(local, projectOf(file));
}

/** Whether the name is a variable gone astray, so that a method of that name in some unrelated class is no excuse. */
export function isStrayInView(use: NameUse, views: Framework['views']): boolean {
  return lacksItsSign(use, views) || isLostInHelper(use, views) || isUnhandedLocal(use, views);
}

/** Whether a page calls on `@name` elsewhere, and nothing could give it a local or a helper without the `@`. */
function lacksItsSign({ name, form, scope }: NameUse, views: Framework['views']): boolean {
  const { file } = scope;
  const isOnVariable = ({ receiver }: CallFact): boolean => receiver?.is === 'ivar' && receiver.name === `@${name}`;
  if (form !== 'lone-name' || !views.isPage(file.path) || !file.uses().calls.some(isOnVariable)) return false;
  const handsIt = (other: ProjectFile): boolean => !views.isTemplate(other.path) && spellsWord(other, LOCALS_OPTION);
  return !mayBeHelper(name, views, projectOf(file)) && !ownFilesSpelling(name, projectOf(file)).some(handsIt);
}

/** Whether a page names what only a local could be, and nothing that renders it hands it any. */
function isUnhandedLocal({ name, form, scope }: NameUse, views: Framework['views']): boolean {
  const { file } = scope;
  if (form !== 'lone-name' || !views.isPage(file.path) || views.isLayout(file.path) || !isInPlainBlocks(scope))
    return false;
  if (mayBeHelper(name, views, projectOf(file))) return false;
  const [page] = views.localsOf(file.path) as [string];
  const folder = lettersOf(file.path.split('/').at(-2)!);
  const mayHandIt = (other: ProjectFile): boolean => {
    const handed = other.uses().pageLocals;
    if (handed.includes(name) || handed.includes(anyLocalOf(page))) return true;
    if (!handed.includes(ANY_LOCAL)) return false;
    const mayRenderIt =
      other.gem === undefined && (spellsWord(other, page) || other.basenameLetters.startsWith(folder));
    return mayRenderIt || spellsWord(other, name);
  };
  return !projectOf(file).once(filesHandingLocals).some(mayHandIt);
}

function filesHandingLocals(project: Project): ProjectFile[] {
  return allFilesUsing([LOCALS_OPTION], project).filter((file) => !isTest(file) && file.uses().pageLocals.length > 0);
}

/** Whether a helper's method has a local of nearly this name, and only unrelated classes have the name. */
function isLostInHelper(use: NameUse, views: Framework['views']): boolean {
  const { name, scope } = use;
  const self = scope.frame.fact.is === 'def' ? selfAround(scope) : undefined;
  if (!self || !(looksLikeLocal(use) || isRenamedLocal(use))) return false;
  const project = projectOf(scope.file);
  const mayHaveIt = (includer: Namespace): boolean =>
    hasMethod(includer, name, project) || !!doubtAboutStrayName(name, lineageFor(includer, scope.file));
  return !mayBeHelper(name, views, project) && !classesOf(self, scope)?.some(mayHaveIt);
}

/** Whether the name is a slip of one of the project's own helpers. */
export function isSlipOfHelper({ name, scope }: NameUse): boolean {
  const isMeant = (other: string): boolean => isSlipOf(name, other) && isUnlikelyWord(name, other);
  return projectOf(scope.file)
    .once(helperModules)
    .some(({ methods }) => [...methods.keys()].some(isMeant));
}

function mayBeHelper(name: string, views: Framework['views'], project: Project): boolean {
  const { graph, programs, codebase } = project;
  const mayBeLent = ({ owner }: MethodEntry): boolean =>
    kindOf(owner, programs.everything) !== 'class' || isUniversal(owner, project) || views.isLender(owner.name);
  const exposesIt = (file: ProjectFile): boolean =>
    views.isLender(file.path.slice(codebase.root.length)) &&
    file.outline.statements.some((each) => each.is === 'call' && !each.receiver && namesGivenTo(each).includes(name));
  return (
    isLibraryMethod(name) ||
    !!graph.methodsNamed.get(name)?.some(mayBeLent) ||
    ownFilesSpelling(name, project).some(exposesIt)
  );
}

function namesGivenTo({ args }: CallValue): (string | undefined)[] {
  return args.flatMap((each) => (each.is === 'hash' ? each.entries.flat() : each)).map(literalText);
}

/** Whether a template that is not read, or a caller that is not written yet, may hand the name to a partial. */
export function mayBeHandedUnseen({ form, scope: { file } }: NameUse, views: Framework['views']): boolean {
  if (form !== 'lone-name' || !views.isTemplate(file.path) || views.isPage(file.path)) return false;
  const { codebase, dependencies, graph } = projectOf(file);
  const isUsed = (gem: string): boolean => codebase.filesOf(gem).length > 0 || dependencies.lacksGemNamed(gem);
  const mayRenderIt = (name: string): boolean =>
    !!graph.constantsNamed.get(camelize(name))?.some(({ scope }) => scope.file.gem === undefined) ||
    ownFilesSpelling(name, projectOf(file)).some((each) => each !== file && !isTest(each));
  return views.otherLanguages.some(isUsed) || !views.localsOf(file.path).some(mayRenderIt);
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
  const files = codebase.ownFilesAt((path) => frameworks.some(({ views }) => views.isHelper(path)));
  const definitions = files.flatMap((file) => documentOf(file).definitions).filter(({ kind }) => kind === 'module');
  return [...new Set(definitions.map(({ namespace }) => namespace))].filter(
    ({ methods, gaps }) => methods.size + gaps.length > 0,
  );
}
