import { lettersOf } from '../../src/libraries/inflection.ts';
import { loadingFiles, projectOf, reach, type ProjectFile } from '../../src/model/index.ts';
import { entryKindOf, isTest } from './entry-points.ts';
import { filesLoadedFrom, requiresIn } from './loads.ts';
import type { ProjectNeed } from './needs.ts';

/** Whether the program may have the name after all, although no file on the way to the use requires it. */
export function mayBeLoadedUnseen(need: ProjectNeed, entry: ProjectFile, hasFramework: boolean): boolean {
  const isDeferred = need.use.scope.timing === 'later';
  const homes = need.definitions.map(({ scope }) => scope.table.runBy);
  if (!homes.some(canBeRequired) || need.definitions.some(({ scope }) => scope.timing === 'later')) return true;
  if (isDeferred && homes.some(({ gem }) => gem !== undefined)) return true;
  if (hasFramework) return true;
  const loaded = filesLoadedFrom(entry, isDeferred ? 'all' : 'autoloads');
  // A constant that is required too late is `premature-constant`'s to report.
  const isTooLate = need.is === 'method' && homes.some((home) => filesLoadedFrom(entry, 'eager').has(home));
  if (!isTooLate && homes.some((home) => loaded.has(home))) return true;
  const loaders = [...reach(homes, loadingFiles)];
  // Bundler evaluates the gemspec, and so loads the version file, before it runs a script.
  if (entryKindOf(entry) === 'script' && loaders.some(({ path }) => path.endsWith('.gemspec'))) return true;
  const running = isDeferred ? loaded : filesLoadedFrom(entry, 'eager');
  return [...running].some((file) => loadsUnknown(file, isDeferred) || unreadCodeMayDefine(need, loaders, file));
}

function canBeRequired(file: ProjectFile): boolean {
  return (
    (file.role === 'library' || file.role === 'loose') && file.hasTopLevel && !isTest(file) && !file.outline.hasShebang
  );
}

function loadsUnknown(file: ProjectFile, countsMethods: boolean): boolean {
  const { gem, firstUnknownLoad, outline } = file;
  if (gem !== undefined || firstUnknownLoad === undefined) return false;
  const call = outline.statements.find(({ start }) => start === firstUnknownLoad);
  return countsMethods || !call || file.scopes.get(call.scope).timing !== 'later';
}

/**
 * A `require` that names no known file may find compiled code, a gem that shares the namespace, or one of the loaders
 * on a load path that is set elsewhere.
 */
function unreadCodeMayDefine({ name }: ProjectNeed, loaders: readonly ProjectFile[], from: ProjectFile): boolean {
  if (!from.loadsUnread) return false;
  if (from.gem === undefined && projectOf(from).dependencies.isNative(from)) return true;
  const root = lettersOf(name.split(/::|[.#]/)[0]!);
  const unresolved = requiresIn(from).filter(({ at }) => !from.loads.some(({ call }) => call?.start === at.start));
  return unresolved.some(({ feature }) => {
    return lettersOf(feature).startsWith(root) || loaders.some(({ path }) => path.endsWith(`/${feature}.rb`));
  });
}
