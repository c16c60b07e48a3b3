import { prefixOf } from '../../facts/constant-path.ts';
import { builtins } from '../../libraries/core/builtin-table.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import { Document } from './document.ts';
import type { History } from './history.ts';
import { Namespace, type ConstantEntry, type MethodEntry } from './namespace.ts';

/** Every class and module of a project, and the indexes over them. */
export class Graph {
  private readonly byName = new Map<string, Namespace>();
  private readonly placeholders = new Map<string, Namespace>();
  private namedByGems: ReadonlySet<string> = new Set();
  private readonly openedPaths = new Set<string>();
  private readonly anonymousChildren = new Map<Namespace, Map<string, Namespace>>();
  private readonly documents = new Map<ProjectFile, Document>();
  /** The plain names of the constants that are assigned a value. */
  readonly assignedNames = new Set<string>();
  /** Undefined until the project's own files are linked. */
  history: History | undefined;
  /** Every entry of a constant or a method, by its plain name. */
  readonly constantsNamed = new Map<string, ConstantEntry[]>();
  readonly methodsNamed = new Map<string, MethodEntry[]>();

  readonly object = this.named('Object');
  readonly main = new Namespace('main', 'object');
  /** Takes what is defined on, or mixed into, a target that cannot be told. */
  readonly anywhere = new Namespace('an unknown class', 'proxy');
  /** It ticks for each entry and before each statement, and so tells the order in which things were linked. */
  clock = 0;
  clockStep = 1;
  /** When each round of declarations ended, in the linking that is under way. */
  roundEnds: number[] = [];
  /** Whether such a definition has a computed name. */
  hasBlindDefinitions = false;

  constructor() {
    this.main.instanceOf = this.object;
  }

  tick(): number {
    return (this.clock += this.clockStep);
  }

  endRound(): void {
    // The second tick parts what is added to this round later from what is added to the next.
    this.roundEnds.push(this.tick());
    this.tick();
  }

  documentOf(file: ProjectFile): Document {
    let document = this.documents.get(file);
    if (!document) this.documents.set(file, (document = new Document()));
    return document;
  }

  /** By full name. It need not be defined. */
  named(name: string): Namespace {
    let namespace = this.byName.get(name);
    if (!namespace) {
      const separator = name.lastIndexOf('::');
      const outer = separator < 0 ? this.byName.get('Object') : this.named(name.slice(0, separator));
      this.byName.set(name, (namespace = new Namespace(name, 'named', outer, builtins.module(name))));
    }
    return namespace;
  }

  existing(name: string): Namespace | undefined {
    return this.byName.get(name);
  }

  /** What `class Name` opens inside `owner`. */
  childOf(owner: Namespace, name: string): Namespace {
    if (owner.form === 'named' && this.byName.get(owner.name) === owner) {
      const builtin = owner.builtin?.constants.get(name);
      this.adopt(owner, owner.pathOf(name));
      return this.named(builtin?.module !== undefined && builtin.core !== 0 ? builtin.module : owner.pathOf(name));
    }
    const children = this.anonymousChildren.get(owner) ?? new Map<string, Namespace>();
    this.anonymousChildren.set(owner, children);
    if (!children.has(name)) children.set(name, new Namespace(owner.pathOf(name), 'named', owner));
    return children.get(name)!;
  }

  /** Stands for a class or module that is spelled or described so, and that nothing indexed defines. */
  placeholder(name: string): Namespace {
    if (!this.placeholders.has(name)) this.placeholders.set(name, new Namespace(name, 'placeholder'));
    return this.placeholders.get(name)!;
  }

  /**
   * Gems are linked first, and some name the application's classes. What they did to the placeholder then holds for the
   * class.
   */
  private adopt(origin: Namespace, name: string): void {
    const placeholder = this.namedByGems.has(name) && !this.byName.has(name) ? this.placeholders.get(name) : undefined;
    if (!placeholder || builtins.module(name)) return;
    this.placeholders.delete(name);
    this.byName.set(name, Object.assign(placeholder, { form: 'named', origin }));
  }

  /** To be called between the linking of the gems and that of the project. */
  leavePlaceholdersOpen(): void {
    this.namedByGems = new Set(this.placeholders.keys());
  }

  existingPlaceholder(name: string): Namespace | undefined {
    return this.placeholders.get(name);
  }

  /** The placeholder for a gem's namespace that the project defines constants in. Lookups can walk its path. */
  openPlaceholder(path: string): Namespace {
    if (path.includes('::')) this.openPlaceholder(prefixOf(path));
    this.openedPaths.add(path);
    return this.placeholder(path);
  }

  openedPlaceholder(path: string): Namespace | undefined {
    return this.openedPaths.has(path) ? this.placeholder(path) : undefined;
  }
}
