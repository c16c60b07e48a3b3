import type { LockedGem, SourceFile } from '../../facts/project-input.ts';
import { autoRequiredGems } from './auto-required-gems.ts';
import type { Cache } from '../cache/cache.ts';
import { FactStore } from '../cache/fact-store.ts';
import type { Indexer, SourceSet } from '../indexing/indexer.ts';
import { isWithin, optional } from '../disk/paths.ts';
import { hasErbTags, isInTemplateFolder } from '../text/erb-template.ts';
import { readBytes } from '../text/read-bytes.ts';
import type { WorkingFiles } from '../indexing/working-files.ts';
import { layoutOf, mentionOf, rubyFilesOf, type GemLayout } from './gem-layout.ts';
import type { GemOnDisk, LocatedGem } from './locate-gems.ts';
import { shelfOfGem, sourceInGem } from './stored-gem.ts';

export interface IndexedBundle {
  readonly gems: readonly LockedGem[];
  readonly files: readonly SourceFile[];
  readonly loadPaths: readonly string[];
  readonly isRepeatable: boolean;
}

interface Candidate extends GemLayout {
  readonly gem: GemOnDisk;
}

/** The files of path gems are working files, since they can change at any time. */
export function addPathGems(located: readonly LocatedGem[], workingFiles: WorkingFiles): void {
  for (const gem of located) {
    if (gem.kind === 'path') for (const path of rubyFilesOf(gem, layoutOf(gem))) workingFiles.add(path, gem.name);
  }
}

/** The locked gems of a project, as found on disk. */
export class Bundle {
  private readonly located: readonly LocatedGem[];
  private readonly workingFiles: WorkingFiles;
  private readonly cache: Cache | undefined;

  constructor(located: readonly LocatedGem[], workingFiles: WorkingFiles, cache: Cache | undefined) {
    this.located = located;
    this.workingFiles = workingFiles;
    this.cache = cache;
  }

  /**
   * Indexes the gems that Bundler requires or the project's files mention, then those of their dependencies that these
   * gems mention, and so on. Gems also name many others that they merely can work with, which are not followed.
   */
  async index(projectFiles: readonly SourceFile[], indexer: Indexer): Promise<IndexedBundle> {
    const statuses = new Map<string, LockedGem['status']>(
      this.located.map(({ name, kind }) => [name, kind === 'missing' ? 'missing' : 'unused']),
    );
    const candidates = this.located.flatMap((gem) => ('folder' in gem ? [{ gem, ...layoutOf(gem) }] : []));
    const projectPaths = new Set(projectFiles.map(({ path }) => path));
    const mentions = new Mentions();
    const autoRequired = autoRequiredGems(projectFiles, this.located);
    const isWanted = ({ gem, loadPaths, hasRoutes, mentions: names }: Candidate): boolean =>
      hasRoutes ||
      autoRequired.has(gem.name) ||
      names.some((name) => mentions.has(name)) ||
      (gem.kind === 'path' && projectFiles.some(({ path }) => loadPaths.some((folder) => isWithin(folder, path))));

    mentions.add(projectFiles);
    const needed = this.withDependencies(candidates.filter(isWanted).map(({ gem }) => gem.name));
    const next = (): Candidate[] =>
      candidates.filter(
        (each) => needed.has(each.gem.name) && statuses.get(each.gem.name) === 'unused' && isWanted(each),
      );

    let files: SourceFile[] = [];
    let isRepeatable = true;
    for (let wanted = next(); wanted.length > 0; wanted = next()) {
      const sets = wanted.map((candidate) => this.sourcesOf(candidate));
      const indexed = await indexer.index(sets);
      wanted.forEach(({ gem, isNative }, index) => {
        const { failures, isRepeatable: isWhole } = indexed[index]!;
        isRepeatable &&= isWhole;
        const { store } = sets[index]!;
        // A stored gem is taken to be whole.
        if (gem.kind === 'installed' && isWhole) store.save(() => store.keys());
        // A file that could not be read hides definitions just as compiled code does.
        const isPartial = isNative || failures.length > 0 || this.workingFiles.unreadable(gem.name).length > 0;
        statuses.set(gem.name, isPartial ? 'native' : 'indexed');
      });
      const newFiles = indexed.flatMap((set) => set.files).filter(({ path }) => !projectPaths.has(path));
      mentions.add(newFiles);
      files = files.concat(newFiles);
    }
    return {
      gems: this.located.map(({ name, version }) => ({ name, version, status: statuses.get(name)! })),
      files,
      isRepeatable,
      loadPaths: candidates.flatMap(({ gem, loadPaths }) => (statuses.get(gem.name) === 'unused' ? [] : loadPaths)),
    };
  }

  private withDependencies(names: readonly string[]): Set<string> {
    const dependenciesOf = new Map(this.located.map(({ name, dependencies }) => [name, dependencies]));
    const reached = new Set(names);
    for (const name of reached) for (const dependency of dependenciesOf.get(name) ?? []) reached.add(dependency);
    return reached;
  }

  private sourcesOf(candidate: Candidate): SourceSet {
    const { name, kind, folder } = candidate.gem;
    if (kind === 'path') return this.workingFiles.sourcesOf(name);
    const store = new FactStore(this.cache && shelfOfGem(candidate.gem, this.cache));
    const isTemplate = (path: string): boolean =>
      isInTemplateFolder(path.slice(folder.length)) && optional(() => hasErbTags(readBytes(path))) === true;
    let paths = store.keys().sort();
    if (paths.length === 0) paths = rubyFilesOf(candidate.gem, candidate).filter((path) => !isTemplate(path));
    return { store, sources: paths.map((path) => sourceInGem(path, name)) };
  }
}

/** The features that files require and the constants that they start paths with, in the spelling of `mentionOf`. */
class Mentions {
  private readonly asWritten = new Set<string>();
  private readonly mentions = new Set<string>();

  add(files: readonly SourceFile[]): void {
    for (const { outline } of files) {
      for (const written of [...outline.requiredFeatures, ...outline.rootNames]) {
        if (this.asWritten.has(written)) continue;
        this.asWritten.add(written);
        this.mentions.add(mentionOf(written));
      }
    }
  }

  has(mention: string): boolean {
    return this.mentions.has(mention);
  }
}
