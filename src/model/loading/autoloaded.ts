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
  /** The full names of folders, outer ones first, each with the file that sets its loader up. */
  readonly folders = new Map<string, ProjectFile>();
  private readonly homes = new Map<string, ProjectFile>();

  constructor(project: Project, survey: Survey) {
    const managed = new Map<ProjectFile, { loader: Autoloader; root: AutoloadRoot; folder: string }>();
    for (const loader of libraries.flatMap((library) => library.autoloaders?.(survey) ?? [])) {
      for (const root of loader.roots) {
        if (root.path.includes(UNKNOWN_TEXT)) continue;
        const isRoot = matcherOf(root.path.replace(/\/$/, ''));
        for (const file of project.filesMatching(root.path, (path) => path.endsWith('.rb'))) {
          const folder = foldersOf(file.path).find(isRoot);
          // The innermost root wins.
          if (folder && folder.length > (managed.get(file)?.folder.length ?? 0))
            managed.set(file, { loader, root, folder });
        }
      }
    }
    const readers = new Map<Autoloader, PathReader>();
    for (const [file, { loader, root, folder }] of managed) {
      if (!readers.has(loader)) readers.set(loader, new PathReader(loader));
      this.manage(file, readers.get(loader)!, root, folder, project.fileAt(loader.setupPath)!);
    }
  }

  /** The file that is loaded when the constant of this full name is first named. */
  homeOf(name: string): ProjectFile | undefined {
    return this.homes.get(name);
  }

  private manage(file: ProjectFile, reader: PathReader, root: AutoloadRoot, folder: string, setup: ProjectFile): void {
    const ignoring = reader.ignores(file.path);
    if (ignoring === 'surely' || file.path.includes('/.', folder.length)) return;
    const outer = foldersOf(file.path).filter((path) => path.length > folder.length && !reader.collapses(path));
    const spellings = [...outer.reverse(), file.path].map((path) => reader.namesAt(path));
    const names = spellings.pop()!;
    const segments = [root.namespace, ...spellings.map(([name]) => name ?? UNKNOWN_TEXT)].filter((name) => name !== '');
    const namespace = segments.join('::');
    const isKnown = !isComputed(namespace) && names.length > 0;
    const isDoubtful = !isKnown || ignoring === 'maybe' || reader.hasUnknownCollapse;
    const enforces =
      isDoubtful || spellings.some((each) => new Set(each).size > 1) ? 'nothing' : reader.loader.enforces;
    this.promises.set(file, { namespace, names, setup, root, enforces });
    if (!isKnown) return;
    segments.forEach((_, index) => {
      if (index > 0 || root.namespace === '') this.folders.set(segments.slice(0, index + 1).join('::'), setup);
    });
    const name = [...segments, names[0]].join('::');
    if (!this.homes.has(name)) this.homes.set(name, file);
  }
}

class PathReader {
  readonly collapses: (path: string) => boolean;
  readonly hasUnknownCollapse: boolean;
  private readonly ignored: readonly { matches: (path: string) => boolean; isSure: boolean }[];

  constructor(readonly loader: Autoloader) {
    const collapsed = loader.collapsed.filter((text) => !text.endsWith(UNKNOWN_TEXT)).map(matcherOf);
    this.collapses = (path) => collapsed.some((matches) => matches(path));
    this.hasUnknownCollapse = collapsed.length < loader.collapsed.length;
    this.ignored = loader.ignored.map((text) => ({ matches: matcherOf(text), isSure: !text.endsWith(UNKNOWN_TEXT) }));
  }

  ignores(path: string): 'surely' | 'maybe' | undefined {
    const paths = [path, ...foldersOf(path)];
    const hits = this.ignored.filter(({ matches }) => paths.some(matches));
    return hits.length === 0 ? undefined : hits.some(({ isSure }) => isSure) ? 'surely' : 'maybe';
  }

  namesAt(path: string): readonly string[] {
    const basename = path.slice(path.lastIndexOf('/') + 1).replace(/\.rb$/, '');
    return this.loader.constantNames(basename, path)?.filter((name) => CONSTANT_NAME.test(name)) ?? [];
  }
}

/** Innermost first. */
function foldersOf(path: string): string[] {
  const folders: string[] = [];
  for (let end = path.lastIndexOf('/'); end > 0; end = path.lastIndexOf('/', end - 1)) folders.push(path.slice(0, end));
  return folders;
}
