import { isTest, projectOf, reach, type ProjectFile } from '../../src/model/index.ts';
import { entryKindOf } from './entry-points.ts';
import { isOneOfSeveral } from './loads.ts';
import type { Need } from './needs.ts';
import { leadsFromProgram } from './routes.ts';
import { frameworkSupply, type Supply } from './supply.ts';

/** The main file of the gem that loads this file on demand, by a computed name such as `"stores/#{name}"`. */
export function pluginHostOf(file: ProjectFile): ProjectFile | undefined {
  if (file.role !== 'library' || !file.loadedBy.some(isOneOfSeveral)) return undefined;
  const loadersOf = ({ loadedBy }: ProjectFile): ProjectFile[] =>
    loadedBy.filter((load) => leadsFromProgram(load) || isOneOfSeveral(load)).map(({ from }) => from);
  return [...reach([file], loadersOf)].find((each) => each.unit === file.unit && entryKindOf(each) === 'main-file');
}

/** What else has loaded by then is not known, so a plugin lacks a library only if no file of its gem brings it. */
export function isBroughtByNoFile({ use }: Need, supply: Supply): boolean {
  const { file } = use.scope;
  const framework = projectOf(file).once(frameworkSupply);
  const mayBringIt = (other: ProjectFile): boolean =>
    supply.sitesIn(other).length > 0 || supply.comesWith(other) || framework.sitesIn(other).length > 0;
  return !file.codebase.ownFiles.some((other) => other.unit === file.unit && !isTest(other) && mayBringIt(other));
}
