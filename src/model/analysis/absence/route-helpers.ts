import type { CallStatement } from '../../../facts/file-facts.ts';
import { isComputed } from '../../../facts/name-pattern.ts';
import { optionOf } from '../../../facts/value.ts';
import { isFrameworkRouteCall } from '../../../libraries/conventions.ts';
import type { Framework } from '../../../libraries/description/framework.ts';
import { isApplicationFile } from '../../../libraries/run-files.ts';
import { frameworks } from '../../../libraries/vocabulary.ts';
import { partsOf, singularsOf } from '../../../libraries/words/word-forms.ts';
import { memoized } from '../../lookup/memo.ts';
import type { Project } from '../../lookup/project.ts';
import { gemFilesUsing } from '../../lookup/users.ts';
import { patternsOf } from '../../scopes/name-patterns.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import { callsNamed, hasWordPart, isDefinedSomewhere, spellsWord } from './mentions.ts';

/** Whether the name looks like a route's helper, and has a word that neither the routes nor a gem could give it. */
export const isUnroutedHelper = memoized((name: string, project): boolean => {
  const framework = frameworks.find(({ routes }) => routes.wordsOf(name));
  if (!framework || !project.dependencies.areRead || isDefinedSomewhere(name, project)) return false;
  const tables = tablesOf(framework, project);
  const strange = framework.routes.wordsOf(name)!.filter((word) => !tables.some((file) => namesWord(file, word)));
  if (tables.length === 0 || strange.length === 0 || hasComputedNames(framework, project)) return false;
  if (strange.every((word) => helpingGemFiles(framework, project).some((file) => namesWord(file, word)))) return false;
  const usesIt = (file: ProjectFile): boolean => spellsWord(file, name) || callsNamed(file, name).length > 0;
  return !gemFilesUsing([name], project).some(usesIt);
});

/** Whether the name may be the proxy of a mounted engine: its name or its `as:`, behind the words of the scopes around. */
export function isMountedProxy(name: string, project: Project): boolean {
  return project.once(mountedNames).some((each) => name === each || name.endsWith(`_${each}`));
}

function mountedNames(project: Project): string[] {
  return frameworks.flatMap((framework) => {
    const { routes } = framework;
    const mounting = helpingGemFiles(framework, project).filter((file) => file.mayUse([routes.mounter]));
    const files = [...tablesOf(framework, project), ...mounting];
    return files.flatMap((file) => file.uses().namingCalls.flatMap(routes.proxiesOf));
  });
}

/** The project's files that list routes; none unless it is an application, since a host adds routes of its own. */
const tablesOf = memoized(({ routes }: Framework, { codebase }) => {
  const own = codebase.ownFiles.filter(({ suite }) => suite === undefined);
  if (!own.some(({ path }) => isApplicationFile(path))) return [];
  const opensTable = (file: ProjectFile): boolean =>
    file.mayUse(routes.openers) && ['draw', 'append', 'prepend'].some((name) => callsNamed(file, name).length > 0);
  return codebase.ownFiles.filter((file) => routes.isTable(file.path) || opensTable(file));
});

/** A mounted engine's helper is named after its class. */
function namesWord(file: ProjectFile, word: string): boolean {
  const forms = singularsOf(word);
  return (
    hasWordPart(file, word) ||
    file.uses().references.some(({ path }) => partsOf(path).some((part) => forms.includes(part)))
  );
}

const helpingGemFiles = memoized(({ routes, gems }: Framework, { codebase }) => {
  return codebase.files.filter(({ gem, path }) => gem !== undefined && !gems.has(gem) && routes.mayAddRoutes(path));
});

/** Whether a route takes its name from something other than a literal, or the table is handed to other code. */
const hasComputedNames = memoized((framework: Framework, project) => {
  const { routes } = framework;
  return tablesOf(framework, project).some((file) => {
    if (!routes.isTable(file.path)) return false;
    const isComputedName = (call: CallStatement): boolean => {
      const named = routes.namingOptions.flatMap((option) => optionOf(call, option) ?? []);
      const [first] = call.args;
      const values = named.length > 0 || !routes.namingCalls.has(call.name) || first?.is === 'hash' ? named : [first];
      return values.some(
        (value) => value && value.is !== 'literal' && patternsOf(value, file.scopes.get(call.scope)).some(isComputed),
      );
    };
    const calls = [...file.uses().namingCalls, ...file.callsOf(...routes.namingCalls)];
    return calls.some(isComputedName) || handsTableOn(file, project);
  });
});

/** As in `Admin.routes(self)`, `extend ShopRoutes` or a macro of the project's own. */
function handsTableOn(file: ProjectFile, { graph }: Project): boolean {
  return file.uses().calls.some(({ name, receiver, argumentCount }) => {
    if (receiver) return receiver.is === 'constant' && /routes?|draw|mount/.test(name) && argumentCount !== 0;
    const isOwn = !!graph.methodsNamed
      .get(name)
      ?.some(({ scope }) => scope.file.gem === undefined && scope.file !== file);
    return /^(?:extend|instance_(?:eval|exec)|load)$/.test(name) || (isOwn && !isFrameworkRouteCall(name));
  });
}
