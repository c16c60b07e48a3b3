import { isTest, projectOf, type ProjectFile } from '../../src/model/index.ts';
import { isEager } from './loads.ts';
import type { Need } from './needs.ts';
import { filesWithout } from './routes.ts';
import { frameworkSupply, type Supply } from './supply.ts';

/**
 * A library's file that requires the name's library itself, but only after it has loaded the code that uses it. That
 * `require` shows that the file is meant to load by itself, and so it is an entry point for this name.
 */
export function lateRequirerOf({ use, is, definitions }: Need, supply: Supply): ProjectFile | undefined {
  const { file, timing } = use.scope;
  // The project's own constants often wait for a circle of requires, which only its main file can enter.
  if (timing !== 'load' || is === 'constant') return undefined;
  const units = definitions.map(({ scope }) => scope.table.runBy.unit).filter((unit) => unit && unit !== file.unit);
  const requiresIt = (other: ProjectFile): boolean =>
    is === 'standard'
      ? supply.sitesIn(other).some(({ scope }) => scope.timing === 'load')
      : other.loads.some(({ to, when }) => when === 'sure' && units.includes(to.unit));
  const loaders = file.loadedBy.filter(isEager).map(({ from }) => from);
  const late = [file, ...loaders].filter(
    (each) => each.role === 'library' && each.gem === undefined && !isTest(each) && requiresIt(each),
  );
  if (late.length === 0) return undefined;
  const lacking = filesWithout([projectOf(file).once(frameworkSupply), supply], use);
  return late.find((each) => lacking.has(each));
}
