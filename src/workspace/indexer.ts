import type { SourceFile } from '../model/project-input.ts';
import type { FactStore } from './cache/fact-store.ts';
import { causeOf, RefusedFileError } from './errors.ts';
import type { Summary } from './extraction/pack-facts.ts';
import { RecentUses, unpack } from './extraction/recent-uses.ts';
import { extractBlocking } from './extraction/thread.ts';
import { optional } from './paths.ts';
import type { FileFailure, WorkspaceOptions } from './workspace.ts';

export interface Source {
  readonly path: string;
  readonly gem: string | undefined;
  /** Stands for the file's content in its store. */
  readonly key: string;
  bytes(): Uint8Array;
}

/** Files whose facts are kept in one store. */
export interface SourceSet {
  readonly store: FactStore;
  readonly sources: readonly Source[];
}

export interface IndexedSet {
  /** ERB templates are neither here nor among the failures. */
  readonly files: SourceFile[];
  readonly failures: FileFailure[];
  /** False when a file failed for a cause that the next run may not meet. */
  readonly isRepeatable: boolean;
}

/** Gives files their facts: from their store where it has them, else by extraction. */
export class Indexer {
  private readonly options: WorkspaceOptions;
  private readonly recentUses = new RecentUses();
  private readonly progress = { done: 0, total: 0 };

  constructor(options: WorkspaceOptions) {
    this.options = options;
  }

  /** Takes several sets at once so that they share threads. The caller saves the stores. */
  async index(sets: readonly SourceSet[]): Promise<IndexedSet[]> {
    const faults = await this.extractMissing(sets);
    return sets.map((set) => {
      const files: SourceFile[] = [];
      const failures: FileFailure[] = [];
      for (const source of set.sources) {
        const { path, gem } = source;
        const stored = set.store.get(source.key);
        const summary = stored ? (unpack(stored.summary) as Summary) : { refusal: faults.get(source)! };
        if ('refusal' in summary) failures.push({ path, cause: summary.refusal });
        if (!('outline' in summary)) continue;
        const load = (): Uint8Array => packedUses(set, source);
        files.push({ path, gem, outline: summary.outline, uses: () => this.recentUses.get(path, load) });
      }
      return { files, failures, isRepeatable: !set.sources.some((source) => faults.has(source)) };
    });
  }

  private async extractMissing(sets: readonly SourceSet[]): Promise<Map<Source, string>> {
    const faults = new Map<Source, string>();
    const pending: { store: FactStore; source: Source; content: Uint8Array }[] = [];
    for (const { store, sources } of sets) {
      for (const source of sources.filter(({ key }) => !store.get(key))) {
        try {
          pending.push({ store, source, content: source.bytes() });
        } catch (error) {
          faults.set(source, causeOf(error));
        }
      }
    }
    if (pending.length === 0) return faults;

    const { extractAll } = await import('./extraction/extract-all.ts');
    this.progress.total += pending.length;
    const contents = pending.map(({ content }) => content);
    const extractions = await extractAll(contents, this.options.jobs, () =>
      this.options.onProgress?.(++this.progress.done, this.progress.total),
    );
    extractions.forEach((extraction, index) => {
      const { store, source } = pending[index]!;
      if ('fault' in extraction) faults.set(source, extraction.fault);
      else store.add(source.key, extraction);
    });
    return faults;
  }
}

const rebuiltSets = new WeakSet<SourceSet>();

function packedUses(set: SourceSet, source: Source): Uint8Array {
  const stored = (): Uint8Array | undefined => set.store.get(source.key)?.uses();
  let uses = stored();
  if (!uses && !rebuiltSets.has(set)) {
    rebuildLostUses(set);
    uses = stored();
  }
  if (!uses) throw new RefusedFileError(`${source.path} and the cache both changed during the run`);
  return uses;
}

/** The cache was damaged, or cleared under us. Leaves all the set's uses in memory, where that cannot happen again. */
function rebuildLostUses(set: SourceSet): void {
  rebuiltSets.add(set);
  const lost: { key: string; content: Uint8Array }[] = [];
  for (const { key, bytes } of set.sources) {
    const record = set.store.get(key);
    const uses = record?.uses();
    if (record && uses) set.store.add(key, { summary: record.summary, uses });
    const content = record && !uses ? optional(bytes) : undefined;
    if (content) lost.push({ key, content });
  }
  for (const [index, extraction] of extractBlocking(lost.map(({ content }) => content))) {
    if (!('fault' in extraction)) set.store.add(lost[index]!.key, extraction);
  }
  set.store.save(new Set(set.store.keys()));
}
