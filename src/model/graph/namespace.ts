import { lastSegment } from '../../facts/constant-path.ts';
import type { NamespaceFact } from '../../facts/scope-fact.ts';
import type { Value } from '../../facts/value.ts';
import type { BuiltinModule, BuiltinSide } from '../../libraries/core/builtin.ts';
import type { Visibility } from '../../libraries/description/library.ts';
import type { Scope, Site } from '../scopes/scope.ts';

export type Kind = 'class' | 'module';

/**
 * `named` and `anonymous` are real classes and modules. A `placeholder` stands for one that nothing indexed defines,
 * an `object` for an object with a singleton class, and a `proxy` for whichever modules its `origin` extends.
 */
export type Form = 'named' | 'anonymous' | 'singleton' | 'placeholder' | 'object' | 'proxy';

/** Entries by name, in the order in which they were linked. */
export type Table<Entry> = ReadonlyMap<string, readonly Entry[]>;

/** Most namespaces never fill one of their tables, and a map is dear. */
export const NO_ENTRIES: Table<never> = new Map();
const NO_KINDS: ReadonlySet<Kind> = new Set();

/** A class or module: the merge of what every file says of one name. A program sees a part of it. */
export class Namespace {
  readonly definitions: Definition[] = [];
  /** What the definitions in shared files say that it is. A much-reopened namespace has thousands of definitions. */
  sharedKinds: ReadonlySet<Kind> = NO_KINDS;
  hasRivalKinds = false;
  /** The definitions that name a superclass. */
  readonly inheritances: Definition[] = [];
  constants: Table<ConstantEntry> = NO_ENTRIES;
  methods: Table<MethodEntry> = NO_ENTRIES;
  /** In the order in which they happen, as far as that is known. */
  readonly mixins: Mixin[] = [];
  readonly gaps: Gap[] = [];
  /** Calls that are made on it or handed it at load time, and that no library describes. */
  readonly macroCalls: MacroCall[] = [];
  /** Its `included do` and `prepended do` blocks. */
  readonly hookBlocks: Scope[] = [];
  /** For a concern, the concerns that it includes: they go into whatever includes it, and not into itself. */
  concerns: readonly Namespace[] | undefined;
  readonly mixedInto: Mixin[] = [];
  readonly subclasses: Namespace[] = [];
  /** When each of them came, by the graph's clock. */
  readonly inheritedAt: number[] = [];
  /** Whether it reaches code that may mix it into something unknown. */
  isPassedOn = false;
  /** For an object, its class. */
  instanceOf: Namespace | undefined;
  /** For what `DelegateClass` makes, the class whose methods it has forwarders for. */
  declare forwardsTo?: Namespace;
  existingSingleton: Namespace | undefined;
  existingProxy: Namespace | undefined;

  constructor(
    readonly name: string,
    readonly form: Form,
    /** The namespace that holds it; for a singleton class or a proxy, the one that it belongs to. */
    readonly origin?: Namespace,
    readonly builtin?: BuiltinModule,
  ) {}

  get singleton(): Namespace {
    return (this.existingSingleton ??= new Namespace(`#<Class:${this.name}>`, 'singleton', this, this.builtin));
  }

  /** Takes what this module's methods define on `self`, which is any module that it extends. */
  get proxy(): Namespace {
    return (this.existingProxy ??= new Namespace(`a module extended by ${this.name}`, 'proxy', this));
  }

  /** The class or module whose singleton class this is, or else itself. */
  get subject(): Namespace {
    return this.form === 'singleton' ? this.origin!.subject : this;
  }

  get builtinSide(): BuiltinSide | undefined {
    if (this.form !== 'singleton') return this.builtin?.instance;
    return this.origin!.form === 'singleton' ? undefined : this.builtin?.singleton;
  }

  get lastName(): string {
    return lastSegment(this.name);
  }

  define(definition: Definition): void {
    const { kind, by, scope, hasSuperclass } = definition;
    this.definitions.push(definition);

    this.hasRivalKinds ||= kind !== this.definitions[0]!.kind;
    if (hasSuperclass) this.inheritances.push(definition);
    const isNews = by !== 'folder' && scope.table.runBy.isShared && !this.sharedKinds.has(kind);
    if (isNews) this.sharedKinds = new Set([...this.sharedKinds, kind]);
  }

  /** `Clock#now` or `Clock.now`. */
  label(method: string): string {
    return this.form === 'singleton' ? `${this.origin!.name}.${method}` : `${this.name}#${method}`;
  }

  /** How a constant of it is spelled in full. */
  pathOf(constant: string): string {
    return this.name === 'Object' ? constant : `${this.name}::${constant}`;
  }
}

/** A `class` or `module` statement, a call such as `Class.new`, or an autoloaded folder. */
export interface Definition extends Site {
  readonly namespace: Namespace;
  readonly kind: Kind;
  readonly by: 'keyword' | 'call' | 'folder';
  readonly fact?: NamespaceFact;
  readonly hasSuperclass: boolean;
  /** Set when the linker runs the statement. */
  superclass?: Namespace;
  /** When it entered the graph. */
  order?: number;
}

export interface ConstantEntry extends Site {
  readonly owner: Namespace;
  readonly name: string;
  readonly is: 'namespace' | 'value' | 'autoload' | 'private' | 'public' | 'removed';
  readonly namespace?: Namespace;
  readonly value?: Value;
  /** The offset from which it holds. */
  readonly from: number;
  readonly isCertain: boolean;
  /** When it entered the graph. */
  order?: number;
}

export interface MethodEntry extends Site {
  readonly owner: Namespace;
  readonly name: string;
  readonly is: 'defined' | 'removed' | 'undefined' | 'visibility';
  /** Undefined when it depends on a condition. */
  readonly visibility: Visibility | undefined;
  readonly isCertain: boolean;
  /** The `def` or the block; `unseen` for a callable from elsewhere; undefined for an accessor or a delegator. */
  readonly body?: Scope | 'unseen';
  readonly argumentCount?: number;
  readonly aliasOf?: string;
  readonly isModuleFunction?: boolean;
  /** When it entered the graph. */
  order?: number;
}

/** `extend` is an `include` into the singleton class. */
export interface Mixin extends Site {
  readonly target: Namespace;
  readonly module: Namespace;
  readonly kind: 'include' | 'prepend';
  /** When it entered the graph, which is never 0. */
  readonly sequence: number;
  /** False when it goes into some descendant or some instance of the target. */
  readonly isExact: boolean;
  readonly isCertain: boolean;
}

/** Code that may add to a namespace in a way that cannot be read. */
export interface Gap extends Site {
  readonly reason: string;
  readonly hides: 'methods' | 'constants' | 'members' | 'ancestors';
  /** The names that it may define, as patterns; left out, any. */
  readonly names?: readonly string[];
  /** Enough to doubt that a name is absent, and not that another definition answers. */
  readonly isRemote?: boolean;
  /** What it does to members that cannot be named. */
  readonly does?: MethodEntry['is'];
}

export interface MacroCall extends Site {
  readonly method: string;
  /** The type of the call's receiver, where known. */
  readonly callee: Namespace | undefined;
  /** The macro's body, where a replay has added all that its own statements define for this call. */
  readonly replayed?: Scope;
}
