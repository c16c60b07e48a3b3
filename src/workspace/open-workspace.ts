import { buildFingerprint } from '../assets.ts';
import type { ProjectInput, UserFinder } from '../facts/project-input.ts';
import type { Keeper, SourceFinder } from '../model/index.ts';
import { Cache, digest } from './cache/cache.ts';
import type { Shelf } from './cache/shelf.ts';
import { SnapshotSlot } from './cache/snapshot.ts';
import { discover, type Discovery } from './discovery/discover.ts';
import { findTargetRuby } from './discovery/target-ruby.ts';
import { addPathGems, type IndexedBundle } from './gems/bundle.ts';
import { sourceInGem } from './gems/stored-gem.ts';
import { surveyGems } from './gems/survey-gems.ts';
import { indexProject } from './index-project.ts';
import { Indexer, type IndexedSet } from './indexing/indexer.ts';
import { pathsUsing } from './indexing/name-scan.ts';
import { journalOf } from './journal.ts';
import { readOptionFiles } from './option-files.ts';
import { restoreFiles, type Manifest } from './restore-files.ts';
import { isNeededByGems, StoredGems } from './stored-gems.ts';
import { decode } from './text/decode.ts';
import { readBytes } from './text/read-bytes.ts';
import { WorkingFiles } from './indexing/working-files.ts';
import type {
  DecodedFile,
  FileFailure,
  FreshWorkspace,
  Journal,
  RestoredWorkspace,
  Survey,
  Workspace,
  WorkspaceOptions,
} from './types/workspace.ts';

/** So many take about as long to parse as a model takes to read. */
const FEW_EDITS = 10;

/** @throws MissingPathError */
export async function openWorkspace(options: WorkspaceOptions): Promise<FreshWorkspace> {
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
  private readonly slot: SnapshotSlot<Manifest> | undefined;
  /** As the workspace that was opened last has them. */
  private lockedGems: ProjectInput['gems'];

  private indexer: Indexer;

  constructor(private readonly options: WorkspaceOptions) {
    const found = (this.found = discover(options));
    this.cache = found.projectRoots.length > 0 ? Cache.open(options) : undefined;
    this.shelf = this.cache?.shelf(`project ${found.projectRoots.join('\n')}`);
    this.slot = this.shelf && new SnapshotSlot(this.shelf, 'project', options.lentModel);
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

  get fileCount(): number {
    return this.found.files.length;
  }

  readonly read = (path: string): DecodedFile => decode(this.files.bytesAt(path) ?? readBytes(path));

  recall(key: string): string | undefined {
    const stored = this.isRepeatable ? this.shelf?.readText('result') : undefined;
    if (stored === undefined) return undefined;
    const label = this.fingerprint(key);
    return stored.startsWith(label) ? stored.slice(label.length) : undefined;
  }

  remember(key: string, result: string): void {
    if (this.isRepeatable && !this.options.isHypothetical)
      this.shelf?.writeText('result', this.fingerprint(key) + result);
  }

  journal(key: string): Journal | undefined {
    const { shelf, files, isRepeatable, options } = this;
    if (!shelf || !isRepeatable || options.isHypothetical || options.overlays?.size || files.isOverlaid)
      return undefined;
    return journalOf(shelf, digest(this.labelOfModel() + JSON.stringify(this.lockedGems) + key), files.all());
  }

  overlay(overlays: ReadonlyMap<string, Uint8Array>): void {
    this.files = this.files.overlaid(overlays);
    this.indexer = new Indexer(this.options, this.indexer);
  }

  forget(): void {
    this.indexer = new Indexer(this.options);
  }

  async open(): Promise<FreshWorkspace> {
    const { found, files, indexer } = this;
    const project = await indexProject(files, found.loneFiles, indexer);
    const opened = await this.gems?.open(project.files, files, indexer);
    const gems = opened?.bundle;
    this.lockedGems = gems?.gems;
    files.save();
    this.cache?.tidy();
    this.isRepeatable &&= project.isRepeatable && gems?.isRepeatable !== false;
    const describe = (): Manifest => ({
      ...files.manifestOf([...project.files, ...(gems?.files ?? [])]),
      label: this.labelOfModel(),
      failures: project.failures,
      bundle: opened?.manifest(),
      // A model of unsaved buffers stays in memory, as their facts do.
      store: files.isOverlaid ? files.store : undefined,
    });
    const keep: Keeper = (write) => this.slot!.keep(describe, write, files.isOverlaid);
    const canKeep = this.isRepeatable && this.shelf && !this.options.isHypothetical;
    const storage = { linkedGems: opened?.model, keepGems: opened?.keep, keepModel: canKeep ? keep : undefined };
    const indexed = new Set(project.files.map(({ path }) => path));
    const workspace = this.workspaceOf((path) => indexed.has(path), project.failures);
    return { ...workspace, input: this.inputOf(project, gems), storage };
  }

  async restore(): Promise<RestoredWorkspace | undefined> {
    const { files, indexer } = this;
    const parseEdits = (): Promise<unknown> => {
      const { store, sources } = files.all();
      const unparsed = sources.filter(({ key }) => !store.has(key));
      return indexer.index([{ store, sources: unparsed.length > FEW_EDITS ? [] : unparsed }]);
    };
    const base = this.isRepeatable ? await this.slot?.find(this.labelOfModel(), parseEdits) : undefined;
    if (!base) return undefined;

    const { keys, failures, bundle } = base.manifest;
    const restored = await restoreFiles(base.manifest, files.all(), indexer);
    if (!restored) return undefined;
    files.save(keys);
    this.lockedGems = bundle?.gems;
    const installed = bundle && this.gems!.sourcesOf(bundle);
    const sourceAt: SourceFinder = (path, gem) => {
      const set = gem === undefined ? undefined : installed!.get(gem);
      return set ? indexer.storedFile(set, sourceInGem(path, gem!)) : restored.fileOf(files.sourceAt(path)!);
    };
    const isIndexed = (path: string): boolean => {
      const source = files.sourceAt(path);
      return !!source && source.gem === undefined && !restored.withoutOutline.has(path);
    };
    // Path gems are among the working files.
    const findUsers: UserFinder = (names, among) =>
      pathsUsing(names, [...restored.sets, ...((among === 'gems' && installed?.values()) || [])]);
    const { formerOutlines } = restored;
    return { ...this.workspaceOf(isIndexed, failures), model: base.model, sourceAt, findUsers, formerOutlines };
  }

  modelToLend(): Uint8Array | undefined {
    return this.slot?.bytesRead;
  }

  private labelOfModel(): string {
    return digest(this.settings + this.files.listing);
  }

  fingerprint(key: string): string {
    return digest(this.settings + this.files.fingerprint + [...this.found.reported].join('\0') + key);
  }

  private workspaceOf(isIndexed: (path: string) => boolean, refused: readonly FileFailure[]): Workspace {
    const { root, reported } = this.found;
    return {
      root,
      targets: [...reported].filter(isIndexed).sort(),
      failures: this.failuresWith(refused).filter(({ path }) => reported.has(path)),
      notices: this.gemSurvey.notices,
      read: this.read,
    };
  }

  private inputOf({ files, failures }: IndexedSet, gems: IndexedBundle | undefined): ProjectInput {
    const { root } = this.found;
    return {
      root,
      files: files.concat(gems?.files ?? []),
      loadPaths: [...this.options.loadPaths, ...(gems?.loadPaths ?? [])],
      targetRuby: this.targetRuby,
      optionFiles: this.optionFiles,
      gems: gems?.gems,
      bundles: this.gemSurvey.bundles,
      isNeededByGems: isNeededByGems(this.gemSurvey.located ?? [], root),
      unreadPaths: this.failuresWith(failures).map(({ path }) => path),
    };
  }

  private failuresWith(refused: readonly FileFailure[]): FileFailure[] {
    const failures = [...this.found.unreadableFolders, ...this.files.unreadable(), ...refused];
    return failures.sort((a, b) => (a.path < b.path ? -1 : 1));
  }
}
