import { isComputed, UNKNOWN_TEXT } from '../../src/facts/name-pattern.ts';
import {
  documentOf,
  projectOf,
  reach,
  patternsOf,
  type Load,
  type Namespace,
  type ProjectFile,
  type Site,
} from '../../src/model/index.ts';

export interface Require extends Site {
  readonly feature: string;
}

export function requiresIn(file: ProjectFile): Require[] {
  return file.callsOf('require', 'load').flatMap((call) => {
    const site = file.siteOf(call);
    const features = patternsOf(call.args[0], site.scope).filter((text) => !isComputed(text));
    return features.map((feature) => ({ ...site, feature: feature.replace(/\.(?:rb|so)$/, '') }));
  });
}

export function isAutoload(load: Load): boolean {
  return !!load.isAutoload;
}

export function isEager({ when }: Load): boolean {
  return when !== 'lazy';
}

/** `require "stores/#{name}"` in a method may load any of the files that match, and need not load this one. */
export function isOneOfSeveral(load: Load): boolean {
  if (load.when !== 'lazy' || load.isAutoload) return false;
  const { from, call } = load;
  return patternsOf(call!.args[0], from.scopes.get(call!.scope)).some((text) => text.includes(UNKNOWN_TEXT));
}

/**
 * The files that loading this one autoloads: those of its superclasses, its mixins and the namespaces that it opens.
 */
export function autoloadedBy(file: ProjectFile): readonly ProjectFile[] {
  const known = projectOf(file).once(knownAutoloads);
  if (!known.has(file)) known.set(file, findAutoloaded(file));
  return known.get(file)!;
}

function knownAutoloads(): Map<ProjectFile, ProjectFile[]> {
  return new Map();
}

function findAutoloaded(file: ProjectFile): ProjectFile[] {
  const { definitions, mixins } = documentOf(file);
  const named = [
    ...definitions.flatMap(({ namespace, superclass }) => [namespace.origin, superclass]),
    ...mixins.map(({ module }) => module),
  ];
  return [...new Set(named)].flatMap((namespace) => (namespace ? autoloadFilesOf(namespace, file) : []));
}

export function autoloadFilesOf({ name, lastName, origin }: Namespace, from: ProjectFile): ProjectFile[] {
  const ownFile = projectOf(from).autoloaded.fileOf(name);
  if (ownFile) return [ownFile];
  const autoloads = (origin?.constants.get(lastName) ?? []).filter(({ is }) => is === 'autoload');
  return autoloads.flatMap(({ scope, at }) =>
    scope.file.loads.filter(({ call }) => call?.start === at.start).map(({ to }) => to),
  );
}

const FOLLOWED = {
  eager: isEager,
  autoloads: (load: Load) => isEager(load) || isAutoload(load),
  all: () => true,
};

/** What a program may load: as it starts, also by naming constants, or at any time. */
export function filesLoadedFrom(entry: ProjectFile, extent: keyof typeof FOLLOWED): ReadonlySet<ProjectFile> {
  const known = projectOf(entry).once(knownClosures);
  const key = `${extent} ${entry.path}`;
  const next = ({ loads }: ProjectFile): ProjectFile[] => loads.filter(FOLLOWED[extent]).map(({ to }) => to);
  if (!known.has(key)) known.set(key, reach([entry], next));
  return known.get(key)!;
}

/** The files from which loads of that extent lead to one of these. */
export function filesThatLoad(files: readonly ProjectFile[], extent: keyof typeof FOLLOWED): ReadonlySet<ProjectFile> {
  return reach(files, ({ loadedBy }) => loadedBy.filter(FOLLOWED[extent]).map(({ from }) => from));
}

function knownClosures(): Map<string, Set<ProjectFile>> {
  return new Map();
}
