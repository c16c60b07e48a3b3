import {
  isProbed,
  isTest,
  memoized,
  projectOf,
  type Load,
  type ProjectFile,
  type Site,
} from '../../src/model/index.ts';
import { entryKindOf } from './entry-points.ts';
import { autoloadedBy, isAutoload, isEager, isOneOfSeveral } from './loads.ts';
import type { Supply } from './supply.ts';

/** A file on the way from an entry point to a use. */
interface Stop {
  readonly file: ProjectFile;
  /** Its load that leads on; undefined in the file of the use. */
  readonly onward?: Load;
  /** Whether the use happens while this file is still loading, so that what stands further down comes too late. */
  readonly isLoading: boolean;
}

/** The entry points from which a chain of loads leads to the use, with none of the supplies loaded on the way. */
export function entriesWithout(supplies: readonly Supply[], use: Site): ProjectFile[] {
  return [...filesWithout(supplies, use)].filter(entryKindOf);
}

/** The same, for any file that a program might start at. */
export function filesWithout(supplies: readonly Supply[], use: Site): ReadonlySet<ProjectFile> {
  const runsAtLoad = use.scope.timing !== 'later';
  const stops: Stop[] = [{ file: use.scope.file, isLoading: runsAtLoad }];
  const passed = new Set<ProjectFile>();
  for (const stop of stops) {
    const { file, isLoading } = stop;
    if (passed.has(file) || supplies.some((supply) => isSuppliedAt(stop, supply, use))) continue;
    passed.add(file);
    for (const load of loadsFromPrograms(file, projectOf(file))) {
      if (!passed.has(load.from)) stops.push({ file: load.from, onward: load, isLoading: isLoading && isEager(load) });
    }
  }
  return passed;
}

export const loadsFromPrograms = memoized(({ loadedBy }: ProjectFile) => loadedBy.filter(leadsFromProgram));

/** A test, a gem, a computed name or a test for a constant says that something else has prepared the way. */
export function leadsFromProgram(load: Load): boolean {
  const { from, isWrapped } = load;
  if (from.gem !== undefined || isTest(from) || isWrapped || isOneOfSeveral(load)) return false;
  return !load.call || !isProbed(from.siteOf(load.call), 'constant');
}

function isSuppliedAt({ file, onward, isLoading }: Stop, supply: Supply, use: Site): boolean {
  const offset = isLoading ? (onward?.offset ?? use.at.start) : Infinity;
  if (supply.sitesIn(file).some((site) => site.at.start <= offset && !isInAnotherBranch(site, use))) return true;
  const isAhead = (load: Load): boolean => file.loads.indexOf(load) < file.loads.indexOf(onward!);
  for (const load of namedLoadsOf(file, projectOf(file))) {
    const isSibling = load.offset === onward?.offset && use.scope.timing !== 'later';
    // A method that loads a folder of plugins promises them no order.
    const isInTime = isSibling ? isEager(load) && isAhead(load) : load.offset <= offset;
    if (isInTime && load.to !== file && supply.follows(load) && supply.comesWith(load.to)) return true;
  }
  return supply.followsAutoloads && autoloadedBy(file).some((other) => other !== file && supply.comesWith(other));
}

/** Most of a main file's loads are autoloads, and each use in its gem passes it. */
const namedLoadsOf = memoized(({ loads }: ProjectFile) =>
  loads.filter((load) => !isAutoload(load) && !isOneOfSeveral(load)),
);

/** One step of a script requires what it needs, and a later step, under another condition, forgets to. */
function isInAnotherBranch(site: Site, use: Site): boolean {
  const { scope } = site;
  if (scope.file !== use.scope.file || scope.fact.is !== 'branch' || use.scope.timing !== 'conditional') return false;
  if (scope.timing === 'later' || use.scope.isWithin(scope) || isProbed(site, 'constant')) return false;
  const doesMoreThanLoad = scope.file.uses().references.some((each) => each.scope === scope.fact.id);
  return doesMoreThanLoad && !!use.scope.closest(({ fact }) => fact.is === 'branch');
}
