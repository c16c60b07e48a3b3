import { buildFingerprint } from '../assets.ts';
import type { SourceFile } from '../facts/project-input.ts';
import type { Keeper } from '../model/index.ts';
import { Cache, digest } from './cache/cache.ts';
import type { Shelf } from './cache/shelf.ts';
import { readSnapshot, writeSnapshot } from './cache/snapshot.ts';
import { discover, type Discovery } from './discovery/discover.ts';
import { findTargetRuby } from './discovery/target-ruby.ts';
import { addPathGems, type IndexedBundle } from './gems/bundle.ts';
import { surveyGems } from './gems/survey-gems.ts';
import { indexProject } from './index-project.ts';
import { Indexer } from './indexing/indexer.ts';
import { readOptionFiles } from './option-files.ts';
import { optional } from './disk/paths.ts';
import { restoreFiles, type Manifest, type StoredProject } from './restore-files.ts';
import { isNeededByGems, StoredGems } from './stored-gems.ts';
import { decode } from './text/decode.ts';
import { readBytes } from './text/read-bytes.ts';
import { WorkingFiles } from './indexing/working-files.ts';
import type {
  DecodedFile,
  FileFailure,
  FreshWorkspace,
  RestoredWorkspace,
  Survey,
  Workspace,
  WorkspaceOptions,
} from './types/workspace.ts';

const MODEL_NAME = 'project';
/** What these say decides which gems are read. */
const MANIFEST = /\/(?:Gemfile[^/]*|gems\.rb|[^/]+\.gemspec|config\/application\.rb)$/;

/** @throws MissingPathError */
export async function openWorkspace(options: WorkspaceOptions): Promise<Workspace> {
  return (await surveyWorkspace(options)).open();
}

/** @throws MissingPathError */
export async function surveyWorkspace(options: WorkspaceOptions): Promise<Survey> {
  return new WorkspaceSurvey(options);
}

class WorkspaceSurvey implements Survey {
  private readonly found: Discovery;
  private readonly cache: Cache | undefined;
  private readonly shelf: Shelf | undefined;
  private readonly targetRuby: string | undefined;
  private readonly optionFiles: ReturnType<typeof readOptionFiles>;
  private readonly gemSurvey: ReturnType<typeof surveyGems>;
  /** Stands for all that a model depends on besides the files. */
  private readonly settings: string;
  private files: WorkingFiles;
  private readonly gems: StoredGems | undefined;
  private isRepeatable: boolean;
  private base: StoredProject | undefined;

  private indexer: Indexer;

  constructor(private readonly options: WorkspaceOptions) {
    const found = (this.found = discover(options));
    this.cache = found.projectRoots.length > 0 ? Cache.open(options) : undefined;
    this.shelf = this.cache?.shelf(`project ${found.projectRoots.join('\n')}`);
    this.files = new WorkingFiles(found.root, this.shelf, options.overlays);
    for (const path of found.files) this.files.add(path);

    this.targetRuby = options.targetRuby ?? findTargetRuby(found.settingsFolders);
    this.gemSurvey = surveyGems(found, options.indexGems);
    const { located } = this.gemSurvey;
    if (located) addPathGems(located, this.files);
    this.files.save();
    this.optionFiles = readOptionFiles(found.files);
    const settings = [
      found.root,
      this.optionFiles,
      found.unreadableFolders,
      this.gemSurvey,
      this.targetRuby,
      options.loadPaths,
    ];
    this.settings = buildFingerprint + JSON.stringify(settings);
    const gemSettings = JSON.stringify([buildFingerprint, found.root, located, this.targetRuby, options.loadPaths]);
    this.gems = located && new StoredGems(located, gemSettings, this.cache, this.shelf);
    // What a lone file requires is known only once it is parsed, so no fingerprint covers it.
    this.isRepeatable = found.loneFiles.length === 0;
    this.indexer = new Indexer(options);
  }

  readonly read = (path: string): DecodedFile => decode(this.files.bytesAt(path) ?? readBytes(path));

  recall(key: string): string | undefined {
    const stored = this.isRepeatable ? this.shelf?.readText('result') : undefined;
    if (stored === undefined) return undefined;
    const label = this.fingerprint(key);
    return stored.startsWith(label) ? stored.slice(label.length) : undefined;
  }

  remember(key: string, result: string): void {
    if (this.isRepeatable) this.shelf?.writeText('result', this.fingerprint(key) + result);
  }

  overlay(overlays: ReadonlyMap<string, Uint8Array>): void {
    this.files = this.files.overlaid(overlays);

    this.indexer = new Indexer(this.options);
  }

  async open(): Promise<FreshWorkspace> {
    const { found, files, indexer } = this;
    const project = await indexProject(files, found.loneFiles, indexer);
    const opened = await this.gems?.open(project.files, files, indexer);
    const gems = opened?.bundle;
    files.save();
    this.cache?.tidy();
    this.isRepeatable &&= project.isRepeatable && gems?.isRepeatable !== false;
    const keep: Keeper = (write) => {
      // A model that cannot be stored costs time only.
      const model = optional(write);
      if (!model) return;
      const working = [...project.files, ...(gems?.files ?? [])];
      const bundle = opened?.manifest();
      this.keep(
        { ...files.manifestOf(working), label: this.labelOfModel(), failures: project.failures, bundle },
        model,
      );
    };
    const canKeep = this.isRepeatable && this.shelf && !this.options.isHypothetical;
    const storage = { linkedGems: opened?.model, keepGems: opened?.keep, keepModel: canKeep ? keep : undefined };
    return { ...this.workspaceOf(project.files, project.failures, gems), storage };
  }

  async restore(): Promise<RestoredWorkspace | undefined> {
    const { files, shelf } = this;
    if (!this.isRepeatable || !shelf) return undefined;
    const label = this.labelOfModel();
    const snapshot = this.base ? undefined : readSnapshot<Manifest>(shelf, MODEL_NAME, label);
    const base = (this.base ??= snapshot && { ...snapshot, store: files.store });
    if (base?.manifest.label !== label) return undefined;

    const { keys, failures, bundle } = base.manifest;
    const installed = bundle ? this.gems!.sourcesOf(bundle) : [];
    const restored = await restoreFiles(base, files.all(), installed, this.indexer);
    if (!restored) return undefined;
    files.save(keys);
    const workspace = this.workspaceOf(restored.project, failures, bundle && { ...bundle, files: restored.gems });
    return { ...workspace, model: base.model, formerOutlines: restored.formerOutlines };
  }

  /** A model of unsaved buffers stays in memory. */
  private keep(manifest: Manifest, model: readonly Uint8Array[]): void {
    const { files, shelf } = this;

    this.base = files.isOverlaid
      ? { manifest, model: new Uint8Array(Buffer.concat(model)), store: files.store }
      : undefined;
    if (!files.isOverlaid) writeSnapshot(shelf!, MODEL_NAME, manifest, model);
  }

  private labelOfModel(): string {
    return digest(this.settings + this.files.fingerprint((path) => MANIFEST.test(path)));
  }

  fingerprint(key: string): string {
    return digest(this.settings + this.files.fingerprint(() => true) + JSON.stringify([...this.found.reported]) + key);
  }

  private workspaceOf(
    files: readonly SourceFile[],
    refused: readonly FileFailure[],
    gems: Omit<IndexedBundle, 'isRepeatable'> | undefined,
  ): Workspace {
    const { found, targetRuby, read } = this;
    const failures = [...found.unreadableFolders, ...this.files.unreadable(), ...refused];
    failures.sort((a, b) => (a.path < b.path ? -1 : 1));
    return {
      input: {
        root: found.root,
        files: files.concat(gems?.files ?? []),
        loadPaths: [...this.options.loadPaths, ...(gems?.loadPaths ?? [])],
        targetRuby,
        optionFiles: this.optionFiles,
        gems: gems?.gems,
        bundles: this.gemSurvey.bundles,
        isNeededByGems: isNeededByGems(this.gemSurvey.located ?? [], found.root),
        unreadPaths: failures.map(({ path }) => path),
      },
      targets: files
        .map(({ path }) => path)
        .filter((path) => found.reported.has(path))
        .sort(),
      failures: failures.filter(({ path }) => found.reported.has(path)),
      notices: this.gemSurvey.notices,
      read,
    };
  }
}
