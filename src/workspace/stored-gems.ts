import type { SourceFile } from '../facts/project-input.ts';
import type { Keeper } from '../model/index.ts';
import { autoRequiredGems } from './gems/auto-required-gems.ts';
import { digest, type Cache } from './cache/cache.ts';
import type { Shelf } from './cache/shelf.ts';
import { isSnapshotName, SnapshotSlot } from './cache/snapshot.ts';
import { manifestOf, recounted, type BundleManifest } from './gems/bundle-manifest.ts';
import { Bundle, type IndexedBundle } from './gems/bundle.ts';
import { layoutOf } from './gems/gem-layout.ts';
import type { GemOnDisk, LocatedGem } from './gems/locate-gems.ts';
import { storedGem } from './gems/stored-gem.ts';
import type { Indexer, SourceSet } from './indexing/indexer.ts';
import { isWithin } from './disk/paths.ts';
import type { WorkingFiles } from './indexing/working-files.ts';

/** An indexed bundle, with its linked model if an earlier run has stored that. */
export interface OpenedGems {
  readonly bundle: IndexedBundle;
  manifest(): BundleManifest;
  readonly model?: Uint8Array;
  readonly keep?: Keeper;
}

interface GemsManifest extends BundleManifest {
  readonly label: string;
}

/** Keeps the gems indexed and linked from one run to the next, for as long as the project calls for the same ones. */
export class StoredGems {
  private readonly slot: SnapshotSlot<GemsManifest> | undefined;
  private installed:
    { readonly files: BundleManifest['files']; readonly sets: ReadonlyMap<string, SourceSet> } | undefined;

  /** `settings` stands for all that their model depends on besides their files. */
  constructor(
    private readonly located: readonly LocatedGem[],
    private readonly settings: string,
    private readonly cache: Cache | undefined,
    private readonly shelf: Shelf | undefined,
  ) {
    this.slot = shelf && new SnapshotSlot(shelf, 'gems');
  }

  async open(projectFiles: readonly SourceFile[], files: WorkingFiles, indexer: Indexer): Promise<OpenedGems> {
    const { located, cache, slot } = this;
    const pathGems = located.flatMap((gem) => (gem.kind === 'path' ? [gem] : []));
    const label = digest(
      JSON.stringify([
        this.settings,
        [...autoRequiredGems(projectFiles, located)],
        pathGems.map((gem) => [
          files.sourcesOf(gem.name).sources.map(({ path, key }) => path + key),
          files.unreadable(gem.name),
          isPartOfProject(gem, projectFiles),
        ]),
      ]),
    );
    const snapshot = await slot?.find(label);
    const manifest = snapshot && recounted(snapshot.manifest, projectFiles);
    if (manifest) {
      const { model } = snapshot;
      const indexed = pathGems.filter(({ name }) =>
        manifest.gems.some((gem) => gem.name === name && gem.status !== 'unused'),
      );
      const working = await indexer.index(indexed.map(({ name }) => files.sourcesOf(name)));
      const stored = [...this.sourcesOf(manifest).values()].flatMap((set) =>
        set.sources.map((source) => indexer.storedFile(set, source)),
      );
      const isRepeatable = working.every((set) => set.isRepeatable);
      if (isRepeatable)
        return {
          bundle: { ...manifest, files: working.flatMap((set) => set.files).concat(stored), isRepeatable },
          manifest: () => manifest,
          model,
        };
    }

    const bundle = await new Bundle(located, files, cache).index(projectFiles, indexer);
    const describe = (): BundleManifest => manifestOf(bundle, located, projectFiles);
    const keep: Keeper = (write) => slot!.keep(() => ({ ...describe(), label }), write);
    return { bundle, manifest: describe, keep: slot && bundle.isRepeatable ? keep : undefined };
  }

  /** The files of the installed gems that a manifest lists, by gem. */
  sourcesOf({ files }: BundleManifest): ReadonlyMap<string, SourceSet> {
    if (this.installed?.files === files) return this.installed.sets;
    const forget = (): void =>
      this.shelf!.names()
        .filter(isSnapshotName)
        .forEach((name) => this.shelf!.remove(name));
    const byName = new Map(this.located.map((gem) => [gem.name, gem as GemOnDisk]));
    const sets = new Map(
      files.map(([name, paths]) => [name, storedGem(byName.get(name)!, paths, this.cache!, forget)]),
    );
    this.installed = { files, sets };
    return sets;
  }
}

/** Whether a gem that lies in the project is one that an installed gem builds on. */
export function isNeededByGems(located: readonly LocatedGem[], root: string): boolean {
  const own = located.filter((gem) => gem.kind === 'path' && isWithin(root, gem.folder)).map(({ name }) => name);
  return located.some(
    ({ kind, dependencies }) => kind === 'installed' && dependencies.some((name) => own.includes(name)),
  );
}

function isPartOfProject(gem: GemOnDisk, projectFiles: readonly SourceFile[]): boolean[] {
  return layoutOf(gem).loadPaths.map((folder) => projectFiles.some(({ path }) => isWithin(folder, path)));
}
