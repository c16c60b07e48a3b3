import type { SourceFile } from '../../facts/project-input.ts';
import { digest } from '../cache/cache.ts';
import { ContentLedger } from '../cache/content-ledger.ts';
import { FactStore } from '../cache/fact-store.ts';
import type { Shelf } from '../cache/shelf.ts';
import { causeOf } from '../disk/errors.ts';
import type { Source, SourceSet } from './indexer.ts';
import { isWithin } from '../disk/paths.ts';
import { translationFor } from '../text/embedded-ruby.ts';
import { isInTemplateFolder } from '../text/erb-template.ts';
import type { FileFailure } from '../types/workspace.ts';

/** Files that people edit: the project's and its path gems'. Their facts are stored by the hash of their content. */
export class WorkingFiles {
  private readonly root: string;
  private readonly shelf: Shelf | undefined;
  private readonly ledger: ContentLedger;
  private readonly seen = new Set<string>();
  private readonly sources = new Map<string, Source & { original(): Uint8Array }>();

  private readonly failures: (FileFailure & { gem: string | undefined })[] = [];
  private loadedStore: FactStore | undefined;
  private origin: WorkingFiles | undefined;

  constructor(root: string, shelf: Shelf | undefined, overlays: ReadonlyMap<string, Uint8Array> | undefined) {
    this.root = root;
    this.shelf = shelf;
    this.ledger = new ContentLedger(shelf, overlays);
  }

  get store(): FactStore {
    return (this.loadedStore ??= new FactStore(this.shelf));
  }

  /** Returns the file if it is new, can be read and is no generator's template. */
  add(path: string, gem?: string): Source | undefined {
    if (this.seen.has(path)) return undefined;
    this.seen.add(path);
    try {
      const { hash, hasErbTags, bytes } = this.ledger.contentOf(path);
      const translation = translationFor(path);
      if (translation) {
        const key = `${hash}.${translation.language}`;
        this.sources.set(path, { path, gem, key, original: bytes, bytes: () => translation.rubyOf(bytes()) });
      } else if (!hasErbTags || !isInTemplateFolder(isWithin(this.root, path) ? path.slice(this.root.length) : path)) {
        this.sources.set(path, { path, gem, key: hash, original: bytes, bytes });
      }
    } catch (error) {
      this.failures.push({ path, gem, cause: causeOf(error) });
    }
    return this.sources.get(path);
  }

  /** The file as it was hashed. A view's `Source` has only its Ruby. */
  bytesAt(path: string): Uint8Array | undefined {
    return this.sources.get(path)?.original();
  }

  /** Those of a path gem, or the project's own. */
  sourcesOf(gem?: string): SourceSet {
    return { store: this.store, sources: [...this.sources.values()].filter((source) => source.gem === gem) };
  }

  unreadable(gem?: string): FileFailure[] {
    return this.failures.filter((failure) => failure.gem === gem).map(({ path, cause }) => ({ path, cause }));
  }

  all(): SourceSet {
    return { store: this.store, sources: [...this.sources.values()] };
  }

  /** The same files with some replaced. The facts of those are kept apart, and go when the copy does. */
  overlaid(overlays: ReadonlyMap<string, Uint8Array>): WorkingFiles {
    const origin = this.origin ?? this;
    const copy = new WorkingFiles(this.root, undefined, overlays);
    copy.origin = origin;
    copy.loadedStore = new FactStore(undefined, origin.store);
    for (const [path, source] of origin.sources) {
      if (overlays.has(path)) copy.add(path, source.gem);
      else copy.sources.set(path, source);
    }
    for (const path of origin.seen) copy.seen.add(path);
    copy.failures.push(...origin.failures);
    return copy;
  }

  get isOverlaid(): boolean {
    return this.origin !== undefined;
  }

  /** What a snapshot records of them. `indexed` are those that have an outline, among others. */
  manifestOf(indexed: readonly SourceFile[]): { keys: string[]; withoutOutline: number[] } {
    const paths = new Set(indexed.map(({ path }) => path));
    const { sources } = this.all();
    return {
      keys: sources.map(({ key }) => key),
      withoutOutline: sources.flatMap(({ path }, index) => (paths.has(path) ? [] : index)),
    };
  }

  /** Changes with any file's path, and with the content of those that pass the test. */
  fingerprint(countsContent: (path: string) => boolean): string {
    const files = [...this.sources.values()].map(
      ({ path, gem, key }) => `${path}\0${gem}\0${countsContent(path) && key}`,
    );
    return digest(`${files.join('\0')}\0${JSON.stringify(this.failures)}`);
  }

  /** `alsoLive` are the keys of earlier contents whose facts are still needed. */
  save(alsoLive: readonly string[] = []): void {
    this.ledger.save();
    this.loadedStore?.save(new Set([...this.sources.values()].map(({ key }) => key).concat(alsoLive)));
  }
}
