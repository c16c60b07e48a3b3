import type { CallStatement, Outline, Uses } from '../../facts/file-facts.ts';
import { hashesOfNames } from '../../facts/name-hash.ts';
import type { SourceFile } from '../../facts/project-input.ts';
import type { ScopeFact } from '../../facts/scope-fact.ts';
import type { Span } from '../../facts/span.ts';
import { lettersOf } from '../../libraries/words/inflection.ts';
import type { Surroundings } from '../../libraries/description/library.ts';
import type { Codebase } from './codebase.ts';
import { isTest, placeInLayout, suiteOf, type Role, type Unit } from './layout.ts';
import { isRecording, noteRead, numberOfFile, numberOfPart, watchedUses } from './reads.ts';
import { ScopeTable, type Scope, type Site } from './scope.ts';

export interface Load {
  readonly from: ProjectFile;
  readonly to: ProjectFile;
  /** Where in `from` it happens, at the earliest. */
  readonly offset: number;
  /** `sure` happens at that point, `maybe` there or never, `lazy` at any time from there on. */
  readonly when: 'sure' | 'maybe' | 'lazy';
  readonly isWrapped?: boolean;
  /** It waits for a constant to be named, where any other lazy load waits for a method to be called. */
  readonly isAutoload?: boolean;
  /** Missing where a library does the loading. */
  readonly call?: CallStatement;
}

/** A file's facts, its scopes, and how it is loaded. */
export class ProjectFile implements Surroundings {
  readonly path: string;
  readonly basenameLetters: string;
  readonly gem: string | undefined;

  readonly role: Role;
  readonly unit: Unit | undefined;
  readonly suite: string | undefined;

  /** In the order of their statements. */
  readonly loads: Load[] = [];
  readonly loadedBy: Load[] = [];
  /** Where it first loads something that cannot be named. */
  firstUnknownLoad: number | undefined;
  /** Whether it requires a gem that is not indexed. */
  loadsUnread = false;
  /** Whether every program sees it. */
  isShared = false;
  /** False when it only ever runs inside an object or a wrapping module. */
  hasTopLevel = true;

  /**
   * Whether its method bodies have been looked into. If linking did that, any edit of the file voids a stored model.
   */
  isReadWhole = false;
  /** The outline, once something has asked for it. */
  readOutline: Outline | undefined;
  private watched: Uses | undefined;
  private requiredLibraries: ReadonlySet<string> | undefined;
  private table: ScopeTable | undefined;
  private callStatements: CallStatement[] | undefined;
  private scopeFacts: (ScopeFact | undefined)[] | undefined;
  private blocksByEnd: Map<number, number> | undefined;

  constructor(
    private readonly source: SourceFile,
    readonly codebase: Codebase,
  ) {
    this.path = source.path;
    this.basenameLetters = lettersOf(source.path.slice(source.path.lastIndexOf('/') + 1, -'.rb'.length));
    this.gem = source.gem;

    ({ role: this.role, unit: this.unit } = placeInLayout(source, codebase.root, codebase.units));
    this.suite = isTest(this) ? suiteOf(source.path, codebase.root) : undefined;
  }

  get outline(): Outline {
    return (this.readOutline ??= this.source.outline);
  }

  get scopes(): ScopeTable {
    return (this.table ??= new ScopeTable(this));
  }

  /** Whether any of its code names the top-level constant. */
  mentions(constant: string): boolean {
    if (!this.mayUse([constant])) return false;
    if (this.isWatched) noteRead(numberOfPart(numberOfFile(this.path), 'rootNames'));
    return this.outline.rootNames.includes(constant);
  }

  uses(): Uses {
    this.isReadWhole = true;
    return this.isWatched ? (this.watched ??= watchedUses(this.path, () => this.source.uses())) : this.source.uses();
  }

  /** A mere filter: false only if neither its uses nor its `mentions` hold one of the names. */
  mayUse(names: readonly string[]): boolean {
    this.isReadWhole = true;
    if (this.source.mayUse?.(names) ?? true) return true;
    if (this.isWatched) noteRead(hashesOfNames(names));
    return false;
  }

  /** An edit of a gem voids every finding. */
  private get isWatched(): boolean {
    return isRecording() && this.gem === undefined;
  }

  requires(feature: string): boolean {
    // What a gem's code means must not depend on the project, since it is linked once and stored.
    return this.gem === undefined ? this.codebase.mentionsFeature(feature) : this.requiresItself(feature);
  }

  requiresItself(feature: string): boolean {
    this.requiredLibraries ??= new Set(this.outline.requiredFeatures.map((each) => each.split('/', 1)[0]!));
    return this.requiredLibraries.has(feature);
  }

  siteOf(fact: Span & { readonly scope: number }): Site {
    return { scope: this.scopes.get(fact.scope), at: fact };
  }

  /** The recorded calls of one of the names. */
  callsOf(...names: readonly string[]): CallStatement[] {
    this.callStatements ??= this.outline.statements.filter((each) => each.is === 'call');
    return this.callStatements.filter(({ name }) => names.includes(name));
  }

  /** The block of a recorded call that stands in `scope`. */
  blockOf(call: Span, scope: Scope): Scope | undefined {
    this.blocksByEnd ??= new Map(
      this.outline.scopes.flatMap((fact) => (fact.is === 'block' ? [[fact.call.end, fact.id] as const] : [])),
    );
    const id = this.blocksByEnd.get(call.end);
    return id === undefined ? undefined : scope.table.get(id);
  }

  scopeFact(id: number): ScopeFact {
    const facts = (this.scopeFacts ??= outlineScopes(this.outline));
    if (!facts[id]) for (const fact of this.uses().scopes) facts[fact.id] = fact;
    return facts[id]!;
  }
}

function outlineScopes({ top, scopes, statements }: Outline): (ScopeFact | undefined)[] {
  const facts: (ScopeFact | undefined)[] = [top];
  for (const fact of scopes) facts[fact.id] = fact;
  for (const fact of statements) {
    if (fact.is === 'def' || fact.is === 'class' || fact.is === 'module') facts[fact.id] = fact;
  }
  return facts;
}
