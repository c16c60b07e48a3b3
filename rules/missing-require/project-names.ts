import { literalText } from '../../src/facts/value.ts';
import { builtins } from '../../src/libraries/core/builtin-table.ts';
import { lettersOf } from '../../src/libraries/inflection.ts';
import { loadingFiles, projectOf, reach, type ProjectFile, type Site } from '../../src/model/index.ts';
import { entryKindOf, isTest } from './entry-points.ts';
import { filesLoadedFrom, isAutoload, isEager, requiresIn } from './loads.ts';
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
  // A plugin of Rake's may load the library that it builds.
  if (entry.role === 'task' && entry.loadsUnread) return true;
  const running = [...(isDeferred ? loaded : filesLoadedFrom(entry, 'eager'))];
  const isCalled = (method: string): boolean =>
    isDeferred || running.some((file) => callsBefore(need.use, method, file));
  return running.some((file) => loadsUnknown(file, isCalled) || unreadCodeMayDefine(need, loaders, file));
}

function canBeRequired(file: ProjectFile): boolean {
  return (
    (file.role === 'library' || file.role === 'loose') && file.hasTopLevel && !isTest(file) && !file.outline.hasShebang
  );
}

/** Whether a computed `require` or `autoload` of the file may have run. One in a method needs a call of that method. */
function loadsUnknown(file: ProjectFile, isCalled: (method: string) => boolean): boolean {
  if (file.gem !== undefined) return false;
  return file.callsOf('require', 'require_relative', 'load', 'autoload').some((call) => {
    const path = call.args[call.name === 'autoload' ? 1 : 0];
    if (!path || literalText(path) !== undefined || (call.name === 'load' && call.receiver)) return false;
    const scope = file.scopes.get(call.scope);
    const isFollowed = file.loads.some(
      (load) => load.call?.start === call.start && (isEager(load) || isAutoload(load)),
    );
    const { fact } = scope.frame;
    return !isFollowed && (fact.is !== 'def' || isCalled(fact.name));
  });
}

function callsBefore(use: Site, method: string, file: ProjectFile): boolean {
  if (file.gem !== undefined || !file.mayUse([method])) return false;
  // A script loads its files first, and then sets to work.
  const lastLoad = entryKindOf(file) === 'script' ? file.loads.findLast(isEager)?.offset : undefined;
  const end = file === use.scope.file ? use.at.start : (lastLoad ?? Infinity);
  return file
    .uses()
    .calls.some(
      ({ name, scope, start }) => name === method && start < end && file.scopes.get(scope).timing !== 'later',
    );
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
    if (builtins.feature(feature)) return false;
    return lettersOf(feature).startsWith(root) || loaders.some(({ path }) => path.endsWith(`/${feature}.rb`));
  });
}
