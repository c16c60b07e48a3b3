import { isComputed, matcherOf, UNKNOWN_TEXT } from '../../facts/text.ts';
import type { Autoloader, AutoloadRoot, Survey } from '../../libraries/autoloader.ts';
import { libraries } from '../../libraries/index.ts';
import type { ProjectFile } from '../project-file.ts';
import type { Project } from '../project.ts';

/** The constant that an autoloader expects of a file. */
export interface PathPromise {
  /** The full name of its namespace; empty for the top level. */
  readonly namespace: string;
  /** Any of these keeps the promise. Empty under a custom inflector. */
  readonly names: readonly string[];
  readonly setup: ProjectFile;
  readonly root: AutoloadRoot;
  readonly enforces: Autoloader['enforces'];
}

const CONSTANT_NAME = /^\p{Lu}[\p{L}\p{N}_]*$/u;

/** The files and folders that Zeitwerk, alone or in Rails, turns into constants. */
export class Autoloaded {
  readonly promises = new Map<ProjectFile, PathPromise>();
  /** The full names of folders, each with the file that sets its loader up. */
  readonly folders = new Map<string, ProjectFile>();
  private readonly homes = new Map<string, ProjectFile | undefined>();

  constructor(project: Project, survey: Survey) {
    for (const [file, place] of managedFiles(project, survey)) {
      const promise = promiseOf(file, place);
      if (promise) this.add(file, promise);
    }
  }

  /** The file that is loaded when the constant of this full name is first named. */
  homeOf(name: string): ProjectFile | undefined {
    return this.homes.get(name);
  }

  private add(file: ProjectFile, promise: PathPromise): void {
    const { namespace, names, root, setup } = promise;
    this.promises.set(file, promise);
    if (isComputed(namespace) || names[0] === undefined) return;
    for (let folder = namespace; folder.length > root.namespace.length; folder = outerNameOf(folder)) {
      this.folders.set(folder, setup);
    }
    const name = namespace === '' ? names[0] : `${namespace}::${names[0]}`;
    if (this.homes.has(name)) this.contest(name, file);
    else this.homes.set(name, file);
  }

  /** Of two files for one constant only that in the first root is loaded, and the order of roots is not known. */
  private contest(name: string, file: ProjectFile): void {
    for (const rival of [this.homes.get(name), file]) {
      const promise = rival && this.promises.get(rival);
      if (promise) this.promises.set(rival, { ...promise, enforces: 'nothing' });
    }
    this.homes.set(name, undefined);
  }
}

/** Where a file lies for its loader. */
interface ManagedPlace {
  readonly reader: PathReader;
  readonly setup: ProjectFile;
  readonly root: AutoloadRoot;
  /** The folder that the root's path matches. */
  readonly folder: string;
}

function managedFiles(project: Project, survey: Survey): Map<ProjectFile, ManagedPlace> {
  const places = new Map<ProjectFile, ManagedPlace>();
  for (const loader of libraries.flatMap((library) => library.autoloaders?.(survey) ?? [])) {
    const reader = new PathReader(loader);
    const setup = project.fileAt(loader.setupPath)!;
    for (const root of loader.roots.filter(({ path }) => !path.includes(UNKNOWN_TEXT))) {
      const isRoot = folderMatcherOf(root.path);
      for (const file of project.filesMatching(root.path, (path) => path.endsWith('.rb'))) {
        const folder = foldersOf(file.path).find(isRoot);
        const isInnermost = folder && folder.length >= (places.get(file)?.folder.length ?? 0);
        if (isInnermost) places.set(file, { reader, setup, root, folder });
      }
    }
  }
  return places;
}

function promiseOf({ path }: ProjectFile, { reader, setup, root, folder }: ManagedPlace): PathPromise | undefined {
  const ignoring = reader.ignores(path);
  const isHidden = path.includes('/.', folder.length);
  if (ignoring === 'surely' || isHidden) return undefined;
  const outer = foldersOf(path).filter((each) => each.length > folder.length && !reader.collapses(each));
  const spellings = outer.reverse().map((each) => reader.namesAt(each));
  const segments = [root.namespace, ...spellings.map(([name]) => name ?? UNKNOWN_TEXT)];
  const namespace = segments.filter((name) => name !== '').join('::');
  const names = reader.namesAt(path);
  const isUnclear = isComputed(namespace) || spellings.some((each) => each.length > 1);
  const isDoubtful = isUnclear || root.isDoubtful || ignoring === 'maybe' || reader.hasUnknownCollapse;
  return { namespace, names, setup, root, enforces: isDoubtful ? 'nothing' : reader.loader.enforces };
}

class PathReader {
  readonly collapses: (path: string) => boolean;
  readonly hasUnknownCollapse: boolean;
  private readonly ignored: readonly { matches: (path: string) => boolean; isSure: boolean }[];

  constructor(readonly loader: Autoloader) {
    const collapsed = loader.collapsed.filter((text) => !text.endsWith(UNKNOWN_TEXT)).map(folderMatcherOf);
    this.collapses = (path) => collapsed.some((matches) => matches(path));
    this.hasUnknownCollapse = collapsed.length < loader.collapsed.length;
    this.ignored = loader.ignored.map((text) => ({
      matches: folderMatcherOf(text),
      isSure: !text.endsWith(UNKNOWN_TEXT),
    }));
  }

  ignores(path: string): 'surely' | 'maybe' | undefined {
    const paths = [path, ...foldersOf(path)];
    const hits = this.ignored.filter(({ matches }) => paths.some(matches));
    return hits.length === 0 ? undefined : hits.some(({ isSure }) => isSure) ? 'surely' : 'maybe';
  }

  namesAt(path: string): readonly string[] {
    const basename = path.slice(path.lastIndexOf('/') + 1).replace(/\.rb$/, '');
    return [...new Set(this.loader.constantNames(basename, path))].filter((name) => CONSTANT_NAME.test(name));
  }
}

/** Innermost first. */
function foldersOf(path: string): string[] {
  const folders: string[] = [];
  for (let end = path.lastIndexOf('/'); end > 0; end = path.lastIndexOf('/', end - 1)) folders.push(path.slice(0, end));
  return folders;
}

/** A glob for folders may end in a slash. */
function folderMatcherOf(text: string): (path: string) => boolean {
  const matches = matcherOf(text);
  return (path) => matches(path) || matches(`${path}/`);
}

function outerNameOf(name: string): string {
  return name.slice(0, Math.max(name.lastIndexOf('::'), 0));
}
