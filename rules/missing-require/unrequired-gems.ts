import { UNKNOWN_TEXT } from '../../src/facts/name-pattern.ts';
import { isFalse, literalText, optionOf } from '../../src/facts/value.ts';
import { GEM_CALL, isManifest } from '../../src/libraries/manifests.ts';
import {
  isTest,
  memoized,
  patternsOf,
  projectOf,
  type Load,
  type Project,
  type ProjectFile,
  type Site,
} from '../../src/model/index.ts';

/** Only the application's eagerly loaded files are sure to run outside the tool that such a gem may be for. */
export function mayLackGems(file: ProjectFile): boolean {
  const { autoloaded, dependencies } = projectOf(file);
  const loads = autoloaded.expectations.get(file)?.root.loads;
  return (loads === 'eagerly' || loads === 'unless-exempt') && dependencies.areMostlyRead && dependencies.usesFramework;
}

/** What to require for a constant whose gem the Gemfile leaves out with `require: false`, and only tests or tasks load. */
export function unrequiredFeatureOf(definitions: readonly Site[], project: Project): string | undefined {
  const gemOf = ({ scope }: Site): string | undefined => scope.table.runBy.gem;
  const first = gemOf(definitions[0]!);
  const isLeftOut = first !== undefined && project.once(leftOutGems).some((gem) => first.startsWith(gem));
  const gems = isLeftOut ? [...new Set(definitions.map(gemOf))] : [];
  if (gems.some((gem) => gem === undefined || isLoaded(gem, project))) return undefined;
  const gem = project.once(leftOutGems).find((each) => gems.includes(each));
  return gem && mainFeatureOf(gem, project);
}

function leftOutGems(project: Project): string[] {
  return [...project.once(declaredGems)].flatMap(([gem, isRequired]) => (isRequired ? [] : gem)).sort();
}

/** The gem's main file, as `require` names it. */
function mainFeatureOf(gem: string, { codebase }: Project): string | undefined {
  const features = [gem, gem.replaceAll('-', '/'), gem.replaceAll('-', '_')];
  return features.find((feature) => codebase.filesOf(gem).some(({ path }) => path.endsWith(`/lib/${feature}.rb`)));
}

/** Whether Bundler requires each gem that a Gemfile names. */
function declaredGems({ codebase }: Project): Map<string, boolean> {
  const declared = new Map<string, boolean>();
  for (const call of codebase.ownFilesAt(isManifest).flatMap((file) => file.callsOf(GEM_CALL))) {
    const name = literalText(call.args[0]);
    if (name !== undefined) declared.set(name, declared.get(name) || !isFalse(optionOf(call, 'require')));
  }
  return declared;
}

/** A gem that nothing is seen to load, and that the Gemfile does not leave out, is loaded under a computed name. */
const isLoaded = memoized((start: string, project): boolean => {
  const declared = project.once(declaredGems);
  const gems = new Set([start]);
  for (const gem of gems) {
    const loaders = project.codebase
      .filesOf(gem)
      .flatMap(({ loadedBy }) => loadedBy.filter((load) => load.from.gem !== gem && !isFromAnyGem(load)))
      .map(({ from }) => from)
      .filter((from) => !isTest(from) && from.role !== 'task');
    if (declared.get(gem) ?? loaders.length === 0) return true;
    for (const loader of loaders) {
      if (loader.gem === undefined) return true;
      gems.add(loader.gem);
    }
  }
  return false;
});

/** `require "#{name}_helper"` fits some file of many a gem, and means none of them. */
function isFromAnyGem({ from, call }: Load): boolean {
  return !!call && patternsOf(call.args[0], from.scopes.get(call.scope)).some((text) => text.startsWith(UNKNOWN_TEXT));
}
