import type { Outline, Uses } from '../../facts/file-facts.ts';
import type { SourceFile } from '../../facts/project-input.ts';
import type { FactStore } from '../cache/fact-store.ts';
import { packedUses } from './packed-uses.ts';
import type { StoredFacts } from '../cache/segment.ts';
import { causeOf } from '../disk/errors.ts';
import type { ExtractionOptions } from '../extraction/extract-all.ts';
import { totalSize } from '../extraction/job-queue.ts';
import { NameFilter } from '../extraction/name-filter.ts';
import type { Extraction, Summary } from '../extraction/pack-facts.ts';
import { holdsAny, RecentUses, unpack } from '../extraction/recent-uses.ts';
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
    const { summaries, faults } = await this.summarize(sets);
    return sets.map((set) => {
      const files: SourceFile[] = [];
      const failures: FileFailure[] = [];
      for (const source of set.sources) {
        const { path } = source;
        const summary = summaries.get(source) ?? { refusal: faults.get(source)! };
        if ('refusal' in summary) failures.push({ path, cause: summary.refusal });
        if ('outline' in summary) files.push(new IndexedFile(set, source, this.recentUses, summary.outline));
      }
      return { files, failures, isRepeatable: !set.sources.some((source) => faults.has(source)) };
    });
  }

  /** Files whose outlines the store is known to have. */
  stored(set: SourceSet): SourceFile[] {
    return set.sources.map((source) => new IndexedFile(set, source, this.recentUses));
  }

  /** Each source ends up in one of the two maps. */
  private async summarize(sets: readonly SourceSet[]): Promise<Summaries> {
    const { summaries, faults }: Summaries = { summaries: new Map(), faults: new Map() };
    const stored = new Map<Source, Uint8Array>();
    const pending: { store: FactStore; source: Source; content: Uint8Array }[] = [];
    for (const { store, sources } of sets) {
      for (const source of sources) {
        const record = store.get(source.key);
        try {
          if (record) stored.set(source, record.summary);
          else pending.push({ store, source, content: source.bytes() });
        } catch (error) {
          faults.set(source, causeOf(error));
        }
      }
    }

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
    return { summaries, faults };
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
  private filter: NameFilter | undefined;

  constructor(
    private readonly set: SourceSet,
    private readonly source: Source,
    private readonly recentUses: RecentUses,
    private unpacked?: Outline,
  ) {
    this.path = source.path;
    this.gem = source.gem;
  }

  get outline(): Outline {
    return (this.unpacked ??= outlineIn(this.set.store.get(this.source.key)!));
  }

  uses(): Uses {
    return this.recentUses.get(this.path, () => packedUses(this.set, this.source));
  }

  mayUse(names: readonly string[]): boolean {
    const filter = (this.filter ??= new NameFilter(packedUses(this.set, this.source)));
    for (const name of names)
      if (filter.mayHold(name) && holdsAny(packedUses(this.set, this.source), [name])) return true;
    return false;
  }
}

/** A project that stays open reads the same records after each edit. */
const outlines = new WeakMap<StoredFacts, Outline>();

export function outlineIn(record: StoredFacts): Outline {
  if (!outlines.has(record)) outlines.set(record, (unpack(record.summary) as { outline: Outline }).outline);
  return outlines.get(record)!;
}
