import { namesFramework } from '../../src/libraries/frameworks.ts';
import { lettersOf } from '../../src/libraries/words/inflection.ts';
import {
  contextOf,
  isTest,
  likely,
  lookupAt,
  lookupMethod,
  programOf,
  projectOf,
  reach,
  type ProjectFile,
} from '../../src/model/index.ts';
import { isEager } from './loads.ts';

/** `part` is a library that its gem's main file loads, and that has a name and a folder of its own. */
export type EntryKind = 'main-file' | 'part' | 'script';

const LOADERS = new Set(['require', 'require_relative', 'load']);
/** Tools copy these, or run them after loading an application. */
const NEVER_RUN_ALONE = /\/(?:templates|fixtures|db|ext|docs?)\/|(?:spec|test)_helper\.rb$/;

/** What kind of program starts at the file, if one is known to. */
export function entryKindOf(file: ProjectFile): EntryKind | undefined {
  const kinds = projectOf(file).once(knownKinds);
  if (!kinds.has(file)) kinds.set(file, deriveKind(file));
  return kinds.get(file);
}

function knownKinds(): Map<ProjectFile, EntryKind | undefined> {
  return new Map();
}

function deriveKind(file: ProjectFile): EntryKind | undefined {
  const { path, role, codebase, outline } = file;
  if (file.gem !== undefined || !file.hasTopLevel) return undefined;
  if (role === 'library') return libraryKindOf(file);
  if (isTest(file) || isLoaded(file) || NEVER_RUN_ALONE.test(path.slice(codebase.root.length))) return undefined;
  if (role === 'task') return /\/[Rr]akefile(?:\.rb)?$/.test(path) ? 'script' : undefined;
  const liesLikeScript = role === 'script' || !path.includes('/', codebase.root.length + 1);
  const isScript = outline.hasShebang || (liesLikeScript && path.endsWith('.rb') && runsOnItsOwn(file));
  return isScript && !needsHost(file) ? 'script' : undefined;
}

function libraryKindOf(file: ProjectFile): EntryKind | undefined {
  const { path, unit, codebase } = file;
  const lib = `${unit?.folder}/lib/`;
  if (!unit || !path.startsWith(lib)) return undefined;
  const feature = path.slice(lib.length, -'.rb'.length);
  const gemspecs = gemspecNames(feature).flatMap((name) =>
    [unit.folder, codebase.root].map((folder) => `${folder}/${name}.gemspec`),
  );
  if (gemspecs.some((gemspec) => codebase.fileAt(gemspec))) return 'main-file';
  const ownsFolder = !feature.includes('/') && file.loads.some(({ to }) => to.path.startsWith(`${lib}${feature}/`));
  if (!ownsFolder || codebase.fileAt(`${unit.folder}/config/application.rb`)) return undefined;
  const isInGem = codebase.fileAt(`${unit.folder}/${unit.folder.replace(/.*\//, '')}.gemspec`);
  if (isInGem) return isLoaded(file) ? 'part' : 'main-file';
  return isLoaded(file) ? undefined : 'main-file';
}

/** `net/ssh` is the main file of net-ssh, and `active_job` that of activejob. */
function gemspecNames(feature: string): string[] {
  const name = feature.replaceAll('/', '-');
  return [name, lettersOf(name), name.replaceAll('_', '-')];
}

/** Its own parts may require a main file back. */
function isLoaded(file: ProjectFile): boolean {
  const folder = file.path.replace(/\.rb$/, '/');
  return file.loadedBy.some(({ from }) => !isTest(from) && !from.path.startsWith(folder));
}

/** A file of nothing but definitions is there to be loaded by something else. */
function runsOnItsOwn(file: ProjectFile): boolean {
  const isAtTop = ({ scope }: { scope: number }): boolean => file.scopes.get(scope).frame === file.scopes.top;
  const { calls, references } = file.uses();
  const isRequire = (name: string): boolean => LOADERS.has(name);
  return (
    calls.some((call) => isAtTop(call) && (!isRequire(call.name) || file.loads.length > 0)) || references.some(isAtTop)
  );
}

/** With no `require`, a name that nothing defines comes from the tool that loads the file, such as `rails runner`. */
function needsHost(file: ProjectFile): boolean {
  // Whether it boots the application or is run inside it, the framework is there.
  const ownFilesLoadedBy = ({ loads }: ProjectFile): ProjectFile[] =>
    loads.filter((load) => isEager(load) && load.to.gem === undefined).map(({ to }) => to);
  if ([...reach([file], ownFilesLoadedBy)].some((each) => each.role === 'script' && namesFramework(each))) return true;
  if (file.callsOf(...LOADERS).length > 0) return false;
  if (file.codebase.fileAt(`${file.codebase.root}/config/application.rb`)) return true;
  const { top } = file.scopes;
  const main = contextOf(top).self!.type;
  const isUnknown = (name: string): boolean => !likely(lookupMethod(main, name, { program: programOf(file) }));
  const { calls, references } = file.uses();
  return (
    calls.some(({ scope, receiver, name }) => scope === top.fact.id && !receiver && isUnknown(name)) ||
    references.some((at) => at.scope === top.fact.id && !likely(lookupAt(at.path, file.siteOf(at))))
  );
}
