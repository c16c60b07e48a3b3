import type { Framework } from '../../../libraries/description/framework.ts';
import { frameworks } from '../../../libraries/vocabulary.ts';
import type { Namespace } from '../../graph/namespace.ts';
import { documentOf, projectOf, type Project } from '../../lookup/project.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import type { Scope } from '../../scopes/scope.ts';
import { doubtAboutFailure } from '../absence/absence.ts';
import { matchesAny } from '../absence/computed-names.ts';
import { isDefinedSomewhere } from '../absence/mentions.ts';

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
  return matchesAny(views.names, name) || views.localsOf(file.path).includes(name);
}

/** Which helpers a view has depends on the controller that renders it, so a method of any class counts. */
export function viewsLack(name: string, views: Framework['views'], file: ProjectFile): boolean {
  const project = projectOf(file);
  if (isDefinedSomewhere(name, project) || isMadeForViews(name, views, file)) return false;
  const [view, ...lenders] = views.classes.map((each) => project.graph.existing(each));
  if (!view || !project.dependencies.areMostlyRead || project.autoloaded.hasUnreadHost(file)) return false;
  const holders = [view, ...lenders.flatMap((each) => each ?? []), ...project.once(helperModules)];
  return holders.every((each) => !doubtAboutFailure(each, name, project));
}

export function helperModules({ codebase }: Project): Namespace[] {
  const files = codebase.files.filter(
    ({ gem, path }) => gem === undefined && frameworks.some(({ views }) => views.isHelper(path)),
  );
  const definitions = files.flatMap((file) => documentOf(file).definitions).filter(({ kind }) => kind === 'module');
  return [...new Set(definitions.map(({ namespace }) => namespace))].filter(
    ({ methods, gaps }) => methods.size + gaps.length > 0,
  );
}
