import type { CallValue, Value } from '../../facts/value.ts';

export type Side = 'instance' | 'singleton';

/**
 * A library that makes methods as it runs, with a description of all that it makes. Its own computed definitions and
 * its `method_missing` then hide only the names that are described here. Names are texts, and so may hold wildcards.
 */
export interface Framework {
  /** The gems whose code the description stands for. */
  readonly gems: ReadonlySet<string>;
  /** The classes and modules whose descendants are described whole, by full name. */
  readonly bases: ReadonlyMap<string, Base>;
  /** What its macros define. One that defines nothing gives no names. */
  readonly macros: ReadonlyMap<string, GeneratingMacro>;
  /** Macros that name methods of the class's instances, which are sure to be called. */
  readonly callbacks: ReadonlyMap<string, (call: CallValue) => readonly Value[]>;
  /** For some of those, the method through which they call their plain arguments. */
  readonly callbackReaders: ReadonlyMap<string, string>;
  /** Methods that call their block as it is, whatever else they do with it. */
  readonly plainBlocks: ReadonlySet<string>;
  /** The methods that a column of a table gives to its records. */
  columnMethods(column: string): string[];
  /** Whether migrations that hold these words may have added the column. */
  mayBeColumnOf(column: string, words: ReadonlySet<string>): boolean;
  /** Whether a file at this path describes the database, or changes it. */
  isSchema(path: string): boolean;
  isMigration(path: string): boolean;
  /** Whether the table may be the one that a class of this full name gets when it names none. */
  isTableOf(table: string, className: string): boolean;
  readonly routes: Routes;
  /** What a template can call: the classes whose methods it has or is lent, and the names that are made for it. */
  readonly views: {
    readonly classes: readonly string[];
    readonly names: readonly string[];
    isTemplate(path: string): boolean;
    isHelper(path: string): boolean;
    /** Whether only the call that renders a template at this path can give it locals, through its `locals:`. */
    isPage(path: string): boolean;
    /** It gets the locals of every page that it wraps. */
    isLayout(path: string): boolean;
    /** The gems for templates that are not read, and that may render a partial with any locals. */
    readonly otherLanguages: readonly string[];
    /** Whether a class of this name, or one in a file at this path, can lend its methods to templates. */
    isLender(nameOrPath: string): boolean;
    /** The locals that a template has for its name alone. */
    localsOf(path: string): string[];
    /** The local whose place in a collection the name may give. */
    localCountedBy(name: string): string | undefined;
  };
}

/** The helpers that a table of routes gives to the classes whose `Base` lists their patterns. */
export interface Routes {
  /** The words of a helper's name that must come from the routes; undefined for any other name. */
  wordsOf(name: string): readonly string[] | undefined;
  /** The call that mounts an engine. A gem may mount its own. */
  readonly mounter: string;
  /** The names under which a call of a table may offer the routes of an engine that it mounts. */
  readonly proxiesOf: (call: CallValue) => string[];
  /** Whether a file at this path lists routes. */
  isTable(path: string): boolean;
  /** Whether a gem's file at this path may add routes, or a macro for them. */
  mayAddRoutes(path: string): boolean;
  /** The calls that name a route by their arguments. */
  readonly namingCalls: ReadonlySet<string>;
  /** The options that do. */
  readonly namingOptions: readonly string[];
  /** The calls that add routes to a table from any file. */
  readonly openers: readonly string[];
}

export interface Base extends Partial<Record<Side, readonly string[]>> {
  /** It gives its names to its descendants, and says nothing of what else the framework does to them. */
  readonly isPartial?: true;
  /** Its descendants have a table, whose name they may set through this method. */
  readonly tableName?: string;
  /** The class answers for each method of its instances. */
  readonly lendsInstanceMethods?: true;
}

export type GeneratingMacro = (call: CallValue, read: NameReader) => Partial<Record<Side, readonly string[]>>;

export interface NameReader {
  /** The strings that the values may spell. A list gives its items, and a hash its keys. */
  names(...values: readonly (Value | undefined)[]): string[];
}
