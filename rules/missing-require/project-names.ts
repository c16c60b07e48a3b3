import { literalText } from '../../src/facts/value.ts';
import { builtins } from '../../src/libraries/core/builtin-table.ts';
import { lettersOf } from '../../src/libraries/words/inflection.ts';
import { isTest, memoized, projectOf, type ProjectFile, type Site } from '../../src/model/index.ts';
import { entryKindOf } from './entry-points.ts';
import { filesLoadedFrom, filesThatLoad, isAutoload, isEager, requiresIn } from './loads.ts';
import type { ProjectNeed } from './needs.ts';

/** Of the entry points, those whose loads do not lead to a file that defines the name. */
export function entriesThatMayLack(need: ProjectNeed, entries: readonly ProjectFile[]): ProjectFile[] {
  if (entries.length === 0) return [];
  if (need.is === 'method') return findLackers(need, entries);
  const { timing, file } = need.use.scope;
  const known = knownLackers[timing === 'later' ? 'later' : 'load'](need.definitions, projectOf(file));
  const unknown = entries.filter((entry) => !known.has(entry));
  const lacking = unknown.length > 0 ? findLackers(need, unknown) : [];
  for (const entry of unknown) known.set(entry, lacking.includes(entry));
  return entries.filter((entry) => known.get(entry));
}

const newLackers = () => memoized<ProjectNeed['definitions'], Map<ProjectFile, boolean>>(() => new Map());

/** Many files use one constant, and have the same few entry points. */
const knownLackers = { load: newLackers(), later: newLackers() };

function findLackers(need: ProjectNeed, entries: readonly ProjectFile[]): ProjectFile[] {
  const isDeferred = need.use.scope.timing === 'later';
  const ownDefinitions = homesOf(need);
  // A plugin leaves it to its host to load the gem that it extends.
  if (!ownDefinitions.some(canBeRequired) || ownDefinitions.some(({ gem }) => gem !== undefined)) return [];
  const loading = filesThatLoad(ownDefinitions, isDeferred ? 'all' : 'autoloads');
  // A method may be required too late. A constant that is, is `premature-constant`'s to report.
  const eager = need.is === 'method' ? filesThatLoad(ownDefinitions, 'eager') : undefined;
  return entries.filter((entry) => !loading.has(entry) || eager?.has(entry));
}

/** A framework loads `app`, `config` and tasks. What only other files of `lib` lead to, the project must require. */
export function frameworkMayLoadHome(need: ProjectNeed): boolean {
  const { unit } = need.use.scope.file;
  const isInLib = ({ path, role }: ProjectFile): boolean =>
    role === 'library' && path.startsWith(`${unit?.folder}/lib/`);
  const ownDefinitions = homesOf(need);
  if (
    need.is === 'method' ||
    !ownDefinitions.every((ownFile) => isInLib(ownFile) && !ownFile.loadedBy.some(isAutoload))
  )
    return true;
  return [...filesThatLoad(ownDefinitions, 'all')].some(
    (file) => !isInLib(file) && !isTest(file) && !file.path.endsWith('.gemspec'),
  );
}

function homesOf({ definitions }: ProjectNeed): ProjectFile[] {
  return definitions.map(({ scope }) => scope.table.runBy);
}

/** Whether the program may have the name after all, although no file on the way to the use requires it. */
export function mayBeLoadedUnseen(need: ProjectNeed, entry: ProjectFile): boolean {
  if (need.definitions.some(({ scope }) => scope.timing === 'later')) return true;
  const isDeferred = need.use.scope.timing === 'later';
  const loaders = [...filesThatLoad(homesOf(need), 'all')];
  // Bundler evaluates the gemspec, and so loads the version file, before it runs a script.
  if (entryKindOf(entry) === 'script' && loaders.some(({ path }) => path.endsWith('.gemspec'))) return true;
  // A plugin of Rake's may load the library that it builds.
  if (entry.role === 'task' && entry.loadsUnread) return true;
  const running = [...filesLoadedFrom(entry, isDeferred ? 'all' : 'eager')];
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
