import type { CallStatement } from '../../facts/file-facts.ts';
import { isBlank, matcherOf, UNKNOWN_TEXT } from '../../facts/name-pattern.ts';
import type { CallValue } from '../../facts/value.ts';
import type { Survey } from '../../libraries/description/autoloader.ts';
import { isEvaluatedInObject } from '../../libraries/evaluated-files.ts';
import { libraries } from '../../libraries/index.ts';
import type { LoadPlace, LoadRequest } from '../../libraries/description/library.ts';
import { loaders } from '../../libraries/vocabulary.ts';
import type { Codebase } from '../scopes/codebase.ts';
import { patternsOf, writtenNamespaces } from '../scopes/name-patterns.ts';
import type { Load, ProjectFile } from '../scopes/project-file.ts';
import type { Scope, Site } from '../scopes/scope.ts';
import { alwaysRuns, stagedMomentOf, surelyRuns } from '../scopes/site.ts';
import type { Autoloaded } from './autoloaded.ts';
import type { Features } from './features.ts';

/** A `require` names an indexed file, or else a dependency. */
interface Resolution {
  readonly features: Features;
  readonly unresolved: UnresolvedRequire[];
}

/** A `require` that names no indexed file. */
export interface UnresolvedRequire extends Site {
  readonly text: string;
  readonly isRelative: boolean;
  readonly isLazy: boolean;
}

/** A load in a block that waits for a stage of the boot. */
export interface StagedLoad extends Load {
  readonly stage: number;
  /** Whether it happens whenever that stage comes. */
  readonly isSure: boolean;
}

const LOADER_NAMES = new Set(loaders.map(([name]) => name));
export const AFTER_THE_FILE = Number.MAX_SAFE_INTEGER;

/**
 * Connects the files by their `require`, `load` and `autoload` calls. Says whether one evaluates files that it does not
 * name.
 */
export function connectByCalls(files: readonly ProjectFile[], resolution: Resolution): boolean {
  let evaluatesUnknownFiles = false;
  for (const file of files) {
    for (const call of file.outline.statements) {
      if (call.is !== 'call' || !LOADER_NAMES.has(call.name)) continue;
      const scope = file.scopes.get(call.scope);
      for (const [name, read] of loaders) {
        const request = name === call.name ? read(call, placeOf(scope)) : undefined;
        if (request) connect(request, call, scope, resolution);
        evaluatesUnknownFiles ||= !!request && evaluatesUnknownFile(request, file);
      }
    }
  }
  return evaluatesUnknownFiles;
}

/** Adds what libraries load for the files. Gives those after which an application boots. */
export function connectByLibraries(codebase: Codebase, survey: Survey, autoloaded: Autoloaded): ProjectFile[] {
  const implicitLoads = libraries.flatMap((library) => library.implicitLoads?.(survey) ?? []);
  for (const { loader, pattern, comesFirst } of implicitLoads) {
    const from = codebase.fileAt(loader);
    if (!from) continue;
    for (const to of codebase.filesMatching(pattern, matcherOf(pattern))) {
      if (to !== from) addLoad({ from, to, offset: comesFirst ? 0 : AFTER_THE_FILE, when: 'sure' });
    }
  }
  for (const [to, { setup }] of autoloaded.expectations) {
    if (to !== setup) addLoad({ from: setup, to, offset: AFTER_THE_FILE, when: 'lazy', isAutoload: true });
  }

  return implicitLoads.flatMap(({ loader, boots }) => (boots && codebase.fileAt(loader)) || []);
}

/** To be called once the files have all their loads. */
export function settleLoads(files: readonly ProjectFile[], evaluatesUnknownFiles: boolean): void {
  for (const file of files) {
    file.loads.sort((a, b) => a.offset - b.offset);
    const isOnlyWrapped = file.loadedBy.length > 0 && file.loadedBy.every(({ isWrapped }) => isWrapped);
    file.hasTopLevel = !isOnlyWrapped && !isEvaluatedInObject(file) && !(evaluatesUnknownFiles && mayBePlugin(file));
  }
}

export function isStaged(load: Load): load is StagedLoad {
  return 'stage' in load;
}

/** The features that a call asks for, whether or not they are found. */
export function featuresRequestedBy(call: CallStatement, scope: Scope): string[] {
  return loaders.flatMap(([name, read]) => (name === call.name && read(call, placeOf(scope))?.features) || []);
}

function evaluatesUnknownFile({ features, isWrapped, isQueued }: LoadRequest, from: ProjectFile): boolean {
  if (!isWrapped || !isQueued || from.gem !== undefined || (from.role !== 'library' && from.role !== 'loose'))
    return false;
  return features.some((text) => isBlank(text.replace(/\.rb$/, '')) || mayBeAnyFile(text, from));
}

/** A file that nothing loads, and that lies where neither a command nor a part of a library does. */
function mayBePlugin({ path, role, gem, loadedBy, outline, codebase }: ProjectFile): boolean {
  if (gem !== undefined || outline.hasShebang || loadedBy.some(({ isWrapped }) => !isWrapped)) return false;
  const relative = path.slice(codebase.root.length + 1);
  return role === 'loose' ? relative.includes('/') : role === 'library' && /\/plugins?\//.test(relative);
}

function connect(request: LoadRequest, call: CallStatement, scope: Scope, { features, unresolved }: Resolution): void {
  const { file: from } = scope;
  const { isRelative = false, isLazy, isQueued, isWrapped } = request;
  const site = { scope, at: call };
  const isDeferred = isLazy || scope.timing === 'later';
  // The texts are those of every turn of the loop around the call.
  const loop = scope.block?.yields === 'items' ? scope.parent! : scope;
  const isSure = surelyRuns({ scope: loop, at: call }) && alwaysRuns(site, scope);
  const stage = isLazy || isWrapped ? undefined : stagedMomentOf(site)?.stage;
  const isAutoload = isDeferred && call.name === 'autoload';
  const offset = isQueued ? AFTER_THE_FILE : call.end;
  for (const text of request.features) {
    if (isWrapped && mayBeAnyFile(text, from)) continue;
    const files = features.filesFor(text, from, isRelative);
    if (!files || (files.length === 0 && text.includes(UNKNOWN_TEXT))) {
      if (!isLazy && !isQueued && (!isDeferred || call.name !== 'load')) from.firstUnknownLoad ??= call.start;
      continue;
    }
    if (files.length === 0 && !isQueued) {
      unresolved.push({ ...site, text, isRelative, isLazy: isDeferred });
      // Ruby's own library, checked as a project, is on the load path from its root.
      const twin = isRelative ? undefined : from.codebase.fileAt(`${from.codebase.root}/${text}.rb`);
      if (twin && twin !== from)
        addLoad({ from, to: twin, offset, when: isDeferred ? 'lazy' : 'maybe', isAutoload, call });
    }
    const isSureOfFiles = isSure && !text.includes(UNKNOWN_TEXT);
    const when = isDeferred ? 'lazy' : isSureOfFiles ? 'sure' : 'maybe';
    const staging = stage === undefined ? {} : { stage, isSure: isSureOfFiles };
    for (const to of files) addLoad({ from, to, offset, when, isWrapped, isAutoload, call, ...staging });
  }
}

/** `Rails.root.join(path)` does not show that every file of the application is a template. */
function mayBeAnyFile(text: string, { unit }: ProjectFile): boolean {
  return !!unit && text.startsWith(`${unit.folder}/${UNKNOWN_TEXT}`) && isBlank(text.slice(unit.folder.length));
}

function addLoad(load: Load): void {
  load.from.loads.push(load);
  load.to.loadedBy.push(load);
}

function placeOf(scope: Scope): LoadPlace {
  return {
    texts: (value) => patternsOf(value, scope),
    namespaces: () => writtenNamespaces(scope),
    blocks() {
      const calls: CallValue[] = [];
      for (let outer: Scope | undefined = scope; outer; outer = outer.parent) {
        if (outer.fact.is === 'block') calls.push(outer.fact.call);
      }
      return calls;
    },
  };
}

/** The files reached from `starts`, themselves included. */
export function reach(starts: Iterable<ProjectFile>, next: (file: ProjectFile) => ProjectFile[]): Set<ProjectFile> {
  const reached = new Set(starts);
  for (const file of reached) for (const other of next(file)) reached.add(other);
  return reached;
}

export function loadingFiles({ loadedBy }: ProjectFile): ProjectFile[] {
  return loadedBy.map(({ from }) => from);
}
