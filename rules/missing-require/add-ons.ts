import { literalText } from '../../src/facts/value.ts';
import { isTest, memoized, projectOf, reach, type ProjectFile, type Site } from '../../src/model/index.ts';
import { entryKindOf } from './entry-points.ts';
import { filesThatLoad, isOneOfSeveral } from './loads.ts';
import type { Need } from './needs.ts';

/**
 * The file that a gem's users require beside its main file, such as `shop/testing`, if this file comes with one. Only
 * the gem's own test helper loads it, which shows that no computed `require` is meant to.
 */
export function addOnOf(file: ProjectFile): ProjectFile | undefined {
  if (!isInLib(file)) return undefined;
  const loaders = [...reach([file], loadersOutsideTests)];
  const isRequiredByHelper = ({ loadedBy }: ProjectFile): boolean =>
    loadedBy.some(({ from, call }) => from.role === 'support' && literalText(call?.args[0]) !== undefined);
  const roots = loaders.filter((each) => loadersOutsideTests(each).length === 0);
  return roots.length === 1 && isInLib(roots[0]!) && isRequiredByHelper(roots[0]!) ? roots[0] : undefined;
}

/** Whether neither the add-on nor a main file ever leads to the constant, while the project does load it by name. */
export function isLackedByAddOn({ is, definitions }: Need, addOn: ProjectFile): boolean {
  const homes = definitions.map(({ scope }) => scope.table.runBy);
  const isPlain = (home: ProjectFile): boolean => home.unit === addOn.unit && loadersOutsideTests(home).length > 0;
  if (is !== 'constant' || !homes.every(isPlain) || !hasMainFile(addOn, projectOf(addOn))) return false;
  const loaders = [...filesThatLoad(homes, 'all')];
  return !loaders.some(
    (each) => each === addOn || entryKindOf(each) === 'main-file' || each.loadedBy.some(isOneOfSeveral),
  );
}

/** Whether the constant is a plugin that registers itself under a name, and that no file requires. */
export function isUnrequiredPlugin({ is, definitions: [only, more], use }: Need): boolean {
  if (is !== 'constant' || more || !isInLib(only!.scope.file) || !isInLib(use.scope.file)) return false;
  return only!.scope.file.loadedBy.every((load) => isTest(load.from) || isOneOfSeveral(load)) && registersItself(only!);
}

function registersItself({ scope: { file }, at }: Site): boolean {
  return file.outline.statements.some((each) => {
    if (each.is !== 'call' || !each.name.startsWith('register') || each.receiver?.is !== 'constant') return false;
    const isInItsBody = (file.scopeFact(each.scope) as { start?: number }).start === at.start;
    return isInItsBody && literalText(each.args[0]) !== undefined && each.args[1]?.is === 'self';
  });
}

function loadersOutsideTests({ loadedBy }: ProjectFile): ProjectFile[] {
  return loadedBy.map(({ from }) => from).filter((from) => !isTest(from));
}

function isInLib({ gem, role, path, unit }: ProjectFile): boolean {
  return gem === undefined && role === 'library' && path.startsWith(`${unit?.folder}/lib/`);
}

const hasMainFile = memoized(({ codebase, unit }: ProjectFile) =>
  codebase.filesMatching(`${unit!.folder}/lib/`, () => true).some((each) => entryKindOf(each) === 'main-file'),
);
