import { isExcused, isProbed, isRescued, isTest, projectOf, reach, type ProjectFile } from '../../src/model/index.ts';
import { addOnOf, isLackedByAddOn, isUnrequiredPlugin } from './add-ons.ts';
import { entryKindOf } from './entry-points.ts';
import { lateRequirerOf } from './late-requires.ts';
import { featureOf, needsOf, type Need, type ProjectNeed, type StandardNeed } from './needs.ts';
import { isBroughtByNoFile, pluginHostOf } from './plugins.ts';
import { entriesThatMayLack, frameworkMayLoadHome, mayBeLoadedUnseen } from './project-names.ts';
import { entriesWithout, loadsFromPrograms } from './routes.ts';
import { comesWithTool, frameworkMayLoad, isRequiredOnDemand } from './standard-names.ts';
import { definitionSupply, frameworkSupply, standardSupply, type Supply } from './supply.ts';
import { mayLackGems } from './unrequired-gems.ts';

/** A need that the program which starts at `entry` has not met by the time of the use. */
export interface UnmetNeed {
  readonly need: Need;
  readonly entry: ProjectFile;
}

/** The file's first use of each name that some program lacks. */
export function unmetNeedsOf(file: ProjectFile): readonly UnmetNeed[] {
  const known = projectOf(file).once(knownResults);
  if (!known.has(file)) known.set(file, findUnmet(file));
  return known.get(file)!;
}

function knownResults(): Map<ProjectFile, UnmetNeed[]> {
  return new Map();
}

function findUnmet(file: ProjectFile): UnmetNeed[] {
  if (isTest(file) || !file.hasTopLevel) return [];
  const loaders = reach([file], (each) => loadsFromPrograms(each, projectOf(each)).map(({ from }) => from));
  const entries = [...loaders].filter(entryKindOf);
  const host = entries.length === 0 ? pluginHostOf(file) : undefined;
  const addOn = entries.length === 0 ? addOnOf(file) : undefined;
  if (entries.length === 0 && !host && !addOn && !mayLackGems(file)) return [];
  const start = { scope: file.scopes.top, at: { start: Infinity, end: Infinity } };
  const withoutFramework = entriesWithout([projectOf(file).once(frameworkSupply)], start);
  const entryWithout = (need: Need): ProjectFile | undefined => {
    if (need.is === 'gem') return file;
    if (addOn && isLackedByAddOn(need, addOn)) return addOn;
    if (entries.length > 0 && isUnrequiredPlugin(need)) return entries[0];
    if (host && need.is === 'standard' && isBroughtByNoFile(need, supplyOf(need))) return host;
    return failingEntryOf(need, entries, withoutFramework) ?? lateRequirerOf(need, supplyOf(need));
  };
  const unmet = new Map<string, UnmetNeed>();
  const settled = new Set<string>();
  for (const need of needsOf(file, withoutFramework.length > 0)) {
    const { scope } = need.use;
    const key = `${need.name} ${scope.timing === 'later' ? '' : scope.fact.id}`;
    if (settled.has(key) || unmet.has(remedyOf(need))) continue;
    const entry = entryWithout(need);
    if (entry && isGuarded(need)) continue;
    settled.add(key);
    if (entry) unmet.set(remedyOf(need), { need, entry });
  }
  return [...unmet.values()];
}

/** The feature or the file to require. Names that share it make one finding. */
export function remedyOf(need: Need): string {
  return featureOf(need) ?? need.definitions[0]!.scope.table.runBy.path;
}

/** The cheap reasons for silence come first: following a supply through what each file loads may reach every gem. */
function failingEntryOf(
  need: StandardNeed | ProjectNeed,
  entries: readonly ProjectFile[],
  withoutFramework: readonly ProjectFile[],
): ProjectFile | undefined {
  const { use } = need;
  const isFrameworkEnough = need.is === 'standard' ? frameworkMayLoad(need) : frameworkMayLoadHome(need);
  const exposed = isFrameworkEnough ? withoutFramework : entries;
  const suspects =
    need.is === 'standard' ? exposed.filter((entry) => !comesWithTool(need, entry)) : entriesThatMayLack(need, exposed);
  if (suspects.length === 0) return undefined;
  const supply = supplyOf(need);
  if (entriesWithout([supply.direct], use).length === 0) return undefined;
  const supplies = isFrameworkEnough ? [projectOf(use.scope.file).once(frameworkSupply), supply] : [supply];
  const failing = entriesWithout(supplies, use).filter((entry) => {
    return suspects.includes(entry) && (need.is === 'standard' || !mayBeLoadedUnseen(need, entry));
  });
  if (failing.length === 0 || (need.is === 'standard' && isRequiredOnDemand(need, supply))) return undefined;
  const main = failing.find((entry) => entryKindOf(entry) === 'main-file');
  if (main || use.scope.timing !== 'later') return main ?? failing[0];
  // A script that borrows one file of a library need not call each of its methods.
  const programs = entries.filter((entry) => entryKindOf(entry) !== 'part');
  return programs.every((entry) => failing.includes(entry)) ? programs[0] : undefined;
}

function supplyOf(need: StandardNeed | ProjectNeed): Supply {
  if (need.is === 'method') return definitionSupply(need.definitions);
  const known = projectOf(need.use.scope.file).once(knownSupplies);
  const { name, definitions } = need;
  if (!known.has(name)) {
    const isStandard = need.is === 'standard';
    known.set(
      name,
      isStandard ? standardSupply(need.constant, need.versions, definitions) : definitionSupply(definitions),
    );
  }
  return known.get(name)!;
}

function knownSupplies(): Map<string, Supply> {
  return new Map();
}

function isGuarded(need: Need): boolean {
  if (need.is !== 'method') return isExcused(need.use);
  return (
    isProbed(need.use, 'method') || isProbed(need.use, 'constant') || isRescued(need.use, 'NoMethodError', 'NameError')
  );
}
