import { prefixOf } from '../../facts/constant-path.ts';
import { isComputed, UNKNOWN_TEXT } from '../../facts/name-pattern.ts';
import type {
  Autoloader,
  AutoloadRoot,
  Enforcement,
  Survey,
  UnfollowedSetting,
} from '../../libraries/description/autoloader.ts';
import { libraries } from '../../libraries/index.ts';
import type { Codebase } from '../scopes/codebase.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import { folderMatcherOf, foldersOf, PathReader, type PathReading } from './path-reader.ts';

/** The constant that an autoloader expects of a file. */
export interface ExpectedConstant extends Pick<PathReading, 'namespace' | 'names' | 'invalid'> {
  readonly setup: ProjectFile;
  readonly root: AutoloadRoot;
  readonly enforces: Enforcement;
}

/** A setting that cannot be followed, with the number of the project's files that are checked less for it. */
export interface UncheckedPaths extends UnfollowedSetting {
  readonly files: number;
}

/** The files and folders that Zeitwerk, alone or in Rails, turns into constants. */
export class Autoloaded {
  readonly expectations = new Map<ProjectFile, ExpectedConstant>();
  /** The full names of folders, each with the file that sets its loader up. */
  readonly folders = new Map<string, ProjectFile>();
  readonly unchecked: UncheckedPaths[] = [];
  private readonly files = new Map<string, ProjectFile | undefined>();
  private readonly unhostedFolders: readonly string[];

  constructor(codebase: Codebase, survey: Survey) {
    const loaders = libraries.flatMap((library) => library.autoloaders?.(survey) ?? []);
    this.unhostedFolders = loaders.flatMap(({ unhostedFolder }) => unhostedFolder ?? []);
    for (const [file, { reader, setup, root, folder }] of managedFiles(codebase, loaders)) {
      const reading = reader.read(file, root, folder);
      if (!reading) continue;
      const { namespace, names, invalid, doubt, isEagerLoaded } = reading;
      const ownRoot: AutoloadRoot = isEagerLoaded ? root : { ...root, loads: 'when-named' };
      this.add(file, { namespace, names, invalid, setup, root: ownRoot, enforces: doubt?.enforces ?? 'exactly' });
      if (doubt?.setting && file.gem === undefined) this.noteUnchecked(doubt.setting);
    }
  }

  /** The file that is loaded when the constant of this full name is first named. */
  fileOf(name: string): ProjectFile | undefined {
    return this.files.get(name);
  }

  /** The project's file that `require` finds under this feature where the loader's roots are on the load path. */
  fileRequiredAs(feature: string): ProjectFile | undefined {
    const depth = feature.split('/').length - 1;
    for (const [file, { namespace }] of this.expectations) {
      const isAtDepth = (): boolean => namespace.split('::').filter(Boolean).length === depth;
      if (file.gem === undefined && file.path.endsWith(`/${feature}.rb`) && isAtDepth()) return file;
    }
    return undefined;
  }

  /** Whether the file is part of an engine whose application is not in the project, and so may define any name. */
  hasUnreadHost({ unit, path }: ProjectFile): boolean {
    return this.unhostedFolders.some((folder) => (unit ? unit.folder === folder : path.startsWith(`${folder}/`)));
  }

  private add(file: ProjectFile, expectation: ExpectedConstant): void {
    const { namespace, names, root, setup } = expectation;
    this.expectations.set(file, expectation);
    if (isComputed(namespace) || names[0] === undefined) return;
    for (let folder = namespace; folder.length > root.namespace.length; folder = prefixOf(folder)) {
      this.folders.set(folder, setup);
    }
    const name = namespace === '' ? names[0] : `${namespace}::${names[0]}`;
    if (this.files.has(name)) this.contest(name, file);
    else this.files.set(name, file);
  }

  /** Of two files for one constant only that in the first root is loaded, and the order of roots is not known. */
  private contest(name: string, file: ProjectFile): void {
    const rival = this.files.get(name);
    // The application's roots come before those of its gems.
    if (rival && (rival.gem === undefined) !== (file.gem === undefined)) {
      if (file.gem === undefined) this.files.set(name, file);
      return;
    }
    for (const each of [rival, file]) {
      const expectation = each && this.expectations.get(each);
      if (expectation) this.expectations.set(each, { ...expectation, enforces: 'nothing' });
    }
    this.files.set(name, undefined);
  }

  private noteUnchecked(setting: UnfollowedSetting): void {
    const index = this.unchecked.findIndex(({ path, offset }) => path === setting.path && offset === setting.offset);
    if (index < 0) this.unchecked.push({ ...setting, files: 1 });
    else this.unchecked[index] = { ...setting, files: this.unchecked[index]!.files + 1 };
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

function managedFiles(codebase: Codebase, loaders: readonly Autoloader[]): Map<ProjectFile, ManagedPlace> {
  const places = new Map<ProjectFile, ManagedPlace>();
  for (const loader of loaders) {
    const reader = new PathReader(loader);
    const setup = codebase.fileAt(loader.setupPath)!;
    for (const root of loader.roots.filter(({ path }) => !path.includes(UNKNOWN_TEXT))) {
      const isRoot = folderMatcherOf(root.path);
      for (const file of codebase.filesMatching(root.path, (path) => path.endsWith('.rb'))) {
        const folder = foldersOf(file.path).find(isRoot);
        const isInnermost = folder && folder.length >= (places.get(file)?.folder.length ?? 0);
        if (isInnermost) places.set(file, { reader, setup, root, folder });
      }
    }
  }
  return places;
}
