import { digest } from './cache/cache.ts';
import { ContentLedger } from './cache/content-ledger.ts';
import { FactStore } from './cache/fact-store.ts';
import type { Shelf } from './cache/shelf.ts';
import { causeOf } from './errors.ts';
import type { Source, SourceSet } from './indexer.ts';
import { isWithin } from './paths.ts';
import { translationFor } from './text/embedded-ruby.ts';
import { isInTemplateFolder } from './text/erb-template.ts';
import type { FileFailure } from './workspace.ts';

/** Files that people edit: the project's and its path gems'. Their facts are stored by the hash of their content. */
export class WorkingFiles {
  private readonly root: string;
  private readonly shelf: Shelf | undefined;
  private readonly ledger: ContentLedger;
  private readonly seen = new Set<string>();
  private readonly sources = new Map<string, Source>();
  private readonly originals = new Map<string, () => Uint8Array>();
  private readonly failures: (FileFailure & { gem: string | undefined })[] = [];
  private loadedStore: FactStore | undefined;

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
        this.originals.set(path, bytes);
        const key = `${hash}.${translation.language}`;
        this.sources.set(path, { path, gem, key, bytes: () => translation.rubyOf(bytes()) });
      } else if (!hasErbTags || !isInTemplateFolder(isWithin(this.root, path) ? path.slice(this.root.length) : path)) {
        this.sources.set(path, { path, gem, key: hash, bytes });
      }
    } catch (error) {
      this.failures.push({ path, gem, cause: causeOf(error) });
    }
    return this.sources.get(path);
  }

  /** The file as it was hashed. A view's `Source` has only its Ruby. */
  bytesAt(path: string): Uint8Array | undefined {
    return (this.originals.get(path) ?? this.sources.get(path)?.bytes)?.();
  }

  /** Those of a path gem, or the project's own. */
  sourcesOf(gem?: string): SourceSet {
    return { store: this.store, sources: [...this.sources.values()].filter((source) => source.gem === gem) };
  }

  unreadable(gem?: string): FileFailure[] {
    return this.failures.filter((failure) => failure.gem === gem).map(({ path, cause }) => ({ path, cause }));
  }

  /** Changes with any file's path or content. */
  fingerprint(): string {
    const files = [...this.sources.values()].map(({ path, gem, key }) => `${path}\0${gem}\0${key}`);
    return digest(`${files.join('\0')}\0${JSON.stringify(this.failures)}`);
  }

  save(): void {
    this.ledger.save();
    this.loadedStore?.save(new Set([...this.sources.values()].map(({ key }) => key)));
  }
}
