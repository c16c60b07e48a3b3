import { documentOf, hasSegment, isTest, projectOf, type ProjectFile, type Site } from '../../src/model/index.ts';
import { entryKindOf } from './entry-points.ts';
import { isAutoload } from './loads.ts';
import type { StandardNeed } from './needs.ts';
import type { Supply } from './supply.ts';

const BUNDLER = 'bundler';

/** A framework loads gems and files of its own accord, so a name is missing only if no code at all asks for it. */
export function frameworkMayLoad(need: StandardNeed): boolean {
  const { dependencies } = projectOf(need.use.scope.file);
  if (dependencies.areOpen || !dependencies.areDeclared || need.definitions.length > 0) return true;
  const everyFeature = { core: 0, versions: need.versions, features: [...need.constant.features.keys()] };
  return dependencies.requiresOf(everyFeature).some(({ scope }) => !isTest(scope.file));
}

/** A script or a Rakefile is run by `bundle exec` as a rule. A library cannot count on that. */
export function comesWithTool({ constant }: StandardNeed, entry: ProjectFile): boolean {
  return constant.feature === BUNDLER && (entryKindOf(entry) === 'script' || entry.basenameLetters.includes(BUNDLER));
}

/** Whether code that runs just before the use requires the library, in a file that is not on the way to it. */
export function isRequiredOnDemand(need: StandardNeed, supply: Supply): boolean {
  return callsRequiringMethod(need) || isOnlyNamedBySuppliers(need.use, supply);
}

/** As in `Shop.load_yaml; YAML.dump(cart)`. */
function callsRequiringMethod({ use, constant, versions }: StandardNeed): boolean {
  const { file } = use.scope;
  const requires = projectOf(file).dependencies.requiresOf({ core: 0, versions, features: [constant.feature] });
  const names = requires.flatMap(({ scope }) => {
    const { fact } = scope.frame;
    return fact.is === 'def' && scope.file.gem === undefined ? [fact.name] : [];
  });
  return file.uses().calls.some(({ name }) => names.includes(name));
}

/** An autoloaded file loads after whatever names its constant. */
function isOnlyNamedBySuppliers({ scope: { file } }: Site, supply: Supply): boolean {
  if (file.loadedBy.length === 0 || !file.loadedBy.some(isAutoload)) return false;
  const own = documentOf(file).definitions.map(({ namespace }) => namespace.lastName);
  const name = own.find((each) => each.toLowerCase() === file.basenameLetters);
  if (name === undefined) return false;
  const namesIt = (other: ProjectFile): boolean => other.mayUse([name]) && hasSegment(other, name);
  const folder = `${file.unit?.folder ?? file.codebase.root}/`;
  const users = file.codebase
    .filesMatching(folder, () => true)
    .filter((other) => other !== file && !isTest(other) && namesIt(other));
  return users.length > 0 && users.every((other) => supply.comesWith(other));
}
