import type { Outline, Uses } from '../../facts/file-facts.ts';
import { hashesOfNames } from '../../facts/name-hash.ts';
import type { SourceFile } from '../../facts/project-input.ts';
import type { FactStore } from '../cache/fact-store.ts';
import { packedPart } from './packed-parts.ts';
import type { StoredFacts } from '../cache/segment.ts';
import { causeOf } from '../disk/errors.ts';
import type { ExtractionOptions } from '../extraction/extract-all.ts';
import { totalSize } from '../extraction/job-queue.ts';
import { holdsHash, type NameTable } from '../extraction/name-table.ts';
import type { Extraction, Summary } from '../extraction/pack-facts.ts';
import { RecentUses, unpack } from '../extraction/recent-uses.ts';
import type { FileFailure, WorkspaceOptions } from '../types/workspace.ts';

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

interface Summaries {
  readonly summaries: Map<Source, Summary>;
  readonly faults: Map<Source, string>;
}

interface Unpacked {
  readonly uses: RecentUses;
  readonly outlines: WeakMap<StoredFacts, Outline>;
}

interface Job {
  readonly store: FactStore;
  readonly source: Source;
  readonly content: Uint8Array;
}

/** A batch of source takes several times its size while it is extracted. */
const BATCH_BYTES = 20 * 1024 * 1024;

/** Gives files their facts: from their store where it has them, else by extraction. */
export class Indexer {
  private readonly recent: Unpacked;
  private readonly progress = { done: 0, total: 0 };

  /** A project that stays open reads the same outlines after each edit, and so takes those of the `former`. */
  constructor(
    private readonly options: WorkspaceOptions,
    former?: Indexer,
  ) {
    this.recent = { uses: new RecentUses(), outlines: former?.recent.outlines ?? new WeakMap() };
  }

  /** Takes several sets at once so that they share threads. The caller saves the stores. */
  async index(sets: readonly SourceSet[]): Promise<IndexedSet[]> {
    const { summaries, faults } = await this.summarize(sets);
    return sets.map((set) => {
      const files: SourceFile[] = [];
      const failures: FileFailure[] = [];
      for (const source of set.sources) {
        const { path } = source;
        const summary = summaries.get(source) ?? { refusal: faults.get(source)! };
        if ('refusal' in summary) failures.push({ path, cause: summary.refusal });
        if ('outline' in summary) files.push(new IndexedFile(set, source, this.recent, summary.outline));
      }
      return { files, failures, isRepeatable: !set.sources.some((source) => faults.has(source)) };
    });
  }

  /** A file whose outline the set's store is known to have. */
  storedFile(set: SourceSet, source: Source): SourceFile {
    return new IndexedFile(set, source, this.recent);
  }

  /** Each source ends up in one of the two maps. */
  private async summarize(sets: readonly SourceSet[]): Promise<Summaries> {
    const { summaries, faults }: Summaries = { summaries: new Map(), faults: new Map() };
    const stored = new Map<Source, Uint8Array>();
    let pending: Job[] = [];
    let pendingBytes = 0;
    let isSplit = false;
    const finishBatch = async (): Promise<void> => {
      await this.summarizeBatch(stored, pending, { summaries, faults });
      for (const { store } of isSplit ? pending : []) store.spill();
      stored.clear();
      [pending, pendingBytes] = [[], 0];
    };
    for (const { store, sources } of sets) {
      for (const source of sources) {
        const summary = store.get(source.key)?.summary();
        try {
          if (summary) {
            stored.set(source, summary);
            continue;
          }
          const content = source.bytes();
          pending.push({ store, source, content });
          pendingBytes += content.length;
        } catch (error) {
          faults.set(source, causeOf(error));
        }
        // A gem's store is taken to be whole, and so is never written in part.
        if (pendingBytes < BATCH_BYTES || source.gem !== undefined) continue;
        isSplit = true;
        await finishBatch();
      }
    }
    await finishBatch();
    return { summaries, faults };
  }

  private async summarizeBatch(
    stored: ReadonlyMap<Source, Uint8Array>,
    pending: readonly Job[],
    { summaries, faults }: Summaries,
  ): Promise<void> {
    const contents = pending.map(({ content }) => content);
    const extractions = await this.extract(contents, {
      bytes: totalSize([...stored.values()]),
      run: () => stored.forEach((summary, source) => summaries.set(source, unpack(summary) as Summary)),
    });
    extractions.forEach((extraction, index) => {
      const { store, source } = pending[index]!;
      if ('fault' in extraction) {
        faults.set(source, extraction.fault);
      } else {
        store.add(source.key, extraction);
        summaries.set(source, unpack(extraction.summary) as Summary);
      }
    });
  }

  private async extract(contents: Uint8Array[], meanwhile: ExtractionOptions['meanwhile']): Promise<Extraction[]> {
    this.options.beforeParsing?.(totalSize(contents));
    if (contents.length === 0) {
      meanwhile.run();
      return [];
    }
    const { extractAll } = await import('../extraction/extract-all.ts');
    const { options, progress } = this;
    progress.total += contents.length;
    const onExtracted = (): void => options.onProgress?.(++progress.done, progress.total);
    return extractAll(contents, { jobs: options.jobs, meanwhile, onExtracted });
  }
}

class IndexedFile implements SourceFile {
  readonly path: string;
  readonly gem: string | undefined;
  private names: NameTable | undefined;

  constructor(
    private readonly set: SourceSet,
    private readonly source: Source,
    private readonly recent: Unpacked,
    private unpacked?: Outline,
  ) {
    this.path = source.path;
    this.gem = source.gem;
  }

  get outline(): Outline {
    if (this.unpacked) return this.unpacked;
    const record = this.set.store.get(this.source.key)!;
    this.unpacked = this.recent.outlines.get(record) ?? outlineIn(packedPart('summary', this.set, this.source));
    this.recent.outlines.set(record, this.unpacked);
    return this.unpacked;
  }

  uses(): Uses {
    return this.recent.uses.get(this.path, () => packedPart('uses', this.set, this.source));
  }

  mayUse(names: readonly string[]): boolean {
    const table = (this.names ??= this.set.store.namesOf(this.source.key)!);
    for (const hash of hashesOfNames(names)) if (holdsHash(table, hash)) return true;
    return false;
  }
}

export function outlineIn(summary: Uint8Array): Outline {
  return (unpack(summary) as { outline: Outline }).outline;
}
