import type { SourceFile } from '../../facts/project-input.ts';
import { isManifest } from '../../libraries/manifests.ts';
import { digest } from '../cache/cache.ts';
import { ContentLedger, type Content } from '../cache/content-ledger.ts';
import { FactStore } from '../cache/fact-store.ts';
import { keysInJournal } from '../cache/journal-file.ts';
import type { Shelf } from '../cache/shelf.ts';
import { causeOf } from '../disk/errors.ts';
import type { Source, SourceSet } from './indexer.ts';
import { isWithin } from '../disk/paths.ts';
import { translationFor, type Translation } from '../text/embedded-ruby.ts';
import { isInTemplateFolder } from '../text/erb-template.ts';
import type { FileFailure } from '../types/workspace.ts';

/** Files that people edit: the project's and its path gems'. Their facts are stored by the hash of their content. */
export class WorkingFiles {
  private readonly root: string;
  private readonly shelf: Shelf | undefined;
  private readonly ledger: ContentLedger;
  private readonly seen = new Set<string>();
  private readonly sources = new Map<string, WorkingSource>();

  private readonly failures: (FileFailure & { gem: string | undefined })[] = [];
  private loadedStore: FactStore | undefined;
  private origin: WorkingFiles | undefined;
  private known: Digests | undefined;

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
      const content = this.ledger.contentOf(path);
      const translation = translationFor(path);
      if (!translation && content.hasErbTags && this.isAmongTemplates(path)) return undefined;
      const source = new WorkingSource(path, gem, content, translation);
      this.sources.set(path, source);
      return source;
    } catch (error) {
      this.failures.push({ path, gem, cause: causeOf(error) });
      return undefined;
    }
  }

  sourceAt(path: string): Source | undefined {
    return this.sources.get(path);
  }

  /** The file as it was hashed. A view's `Source` has only its Ruby. */
  bytesAt(path: string): Uint8Array | undefined {
    return this.sources.get(path)?.content.bytes();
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

  /** Changes with the files' paths, and with what those say that decide which gems are read. */
  get listing(): string {
    return this.digests().listing;
  }

  /** Changes with any file's path or content. */
  get fingerprint(): string {
    return this.digests().fingerprint;
  }

  /** `alsoLive` are the keys of earlier contents whose facts are still needed. */
  save(alsoLive: readonly string[] = []): void {
    this.ledger.save();
    const { shelf, sources } = this;
    this.loadedStore?.save(() => [...sources.values()].map(({ key }) => key).concat(alsoLive, keysInJournal(shelf!)));
  }

  private digests(): Digests {
    const { sources, failures, seen } = this;
    if (this.known?.count === seen.size) return this.known;
    const keys: string[] = [];
    const decisive: string[] = [];
    sources.forEach(({ path, gem, key }) => {
      keys.push(key);
      if (gem !== undefined) decisive.push(`${keys.length} ${gem}`);
      if (decidesGems(path)) decisive.push(key);
    });
    const listing = digest([[...sources.keys()].join('\0'), decisive.join('\0'), JSON.stringify(failures)].join('\n'));
    return (this.known = { count: seen.size, listing, fingerprint: digest(listing + keys.join('\0')) });
  }

  private isAmongTemplates(path: string): boolean {
    return isInTemplateFolder(isWithin(this.root, path) ? path.slice(this.root.length) : path);
  }
}

interface Digests {
  /** Of the files that had been seen by then. */
  readonly count: number;
  readonly listing: string;
  readonly fingerprint: string;
}

class WorkingSource implements Source {
  readonly key: string;

  constructor(
    readonly path: string,
    readonly gem: string | undefined,
    readonly content: Content,
    private readonly translation: Translation | undefined,
  ) {
    this.key = translation ? `${content.hash}.${translation.language}` : content.hash;
  }

  bytes(): Uint8Array {
    const bytes = this.content.bytesOnce();
    return this.translation?.rubyOf(bytes) ?? bytes;
  }
}

function decidesGems(path: string): boolean {
  return (
    isManifest(path) || path.endsWith('/config/application.rb') || path.startsWith('/Gemfile', path.lastIndexOf('/'))
  );
}
