import type { CallValue, Value } from '../../facts/value.ts';
import type { Autoloader, ImplicitLoad, Survey } from './autoloader.ts';
import type { Framework, Side } from './framework.ts';

/** What rblint knows of a library without reading its source. Calls are recognised by name. */
export interface Library {
  /** Calls that shape a class, wherever they stand. */
  readonly macros?: Readonly<Record<string, Macro>>;
  /** Macros named by common words: they count only in the body of a class that descends from `under`. */
  readonly bodyMacros?: { readonly under: string; readonly macros: Readonly<Record<string, Macro>> };
  readonly blocks?: Readonly<Record<string, BlockMeaning | BlockReader>>;
  readonly loaders?: Readonly<Record<string, Loader>>;
  readonly factories?: readonly Factory[];
  /** By full name. */
  readonly modules?: Readonly<Record<string, KnownModule>>;
  /** Further calls whose value or arguments the facts must keep. */
  readonly valueCalls?: readonly string[];
  /** Calls that `autoloaders` looks for, and attributes on which any call is such a setting. */
  readonly settingCalls?: readonly string[];
  readonly settings?: readonly string[];
  /** First segments of the `require`s that this description stands for, and the top-level names that they define. */
  readonly supplies?: { readonly features: readonly string[]; readonly names: readonly string[] };
  readonly framework?: Framework;
  /** Its macros that define methods. They are recorded inside methods too, where a macro of the project wraps one. */
  readonly generatingCalls?: readonly string[];
  autoloaders?(survey: Survey): Autoloader[];
  /** Files that the library loads, in this order. */
  implicitLoads?(survey: Survey): ImplicitLoad[];
}

export type { Side };
export type Visibility = 'public' | 'protected' | 'private';
export type MixinKind = 'include' | 'prepend' | 'extend';

export type Macro = (call: CallValue, effects: Effects) => void;

/** What a macro can do to its receiver. Names are texts, and so may hold wildcards. */
export interface Effects {
  texts(...values: readonly (Value | undefined)[]): string[];
  defineMethods(names: readonly string[], shape?: MethodShape): void;
  aliasMethod(names: readonly string[], original: string): void;
  changeMethods(names: readonly string[], change: Visibility | 'removed' | 'undefined', side?: Side): void;
  makeModuleFunctions(names: readonly string[]): void;
  setDefaultVisibility(visibility: Visibility | 'module_function'): void;
  mixIn(kind: MixinKind, modules: readonly Value[]): void;
  /** `path` is a full name. */
  mixInNamed(kind: MixinKind, path: string): void;
  setConstants(names: readonly string[], value: Value | undefined): void;
  changeConstants(names: readonly string[], change: 'autoload' | 'private' | 'public' | 'removed'): void;
  /** It gets a forwarder for each public and protected method of the class. */
  forwardTo(target: Value | undefined): void;
  /** Its methods are taken out, and may be bound to anything. */
  exposeMethods(): void;
  /** Code in a string runs with the receiver's `side` as its definee. */
  evaluateString(side: Side, code?: Value): void;
}

export interface MethodShape {
  readonly side?: Side;
  /** `default` follows a bare `private` above. Left out, it is public. */
  readonly visibility?: Visibility | 'default';
  readonly argumentCount?: number;
  /** The call's block, or the callable after the name, is the method's body. */
  readonly takesBody?: true;
}

export interface BlockMeaning {
  readonly runs: 'now' | 'maybe' | 'later';
  /** What `self` and the default definee are inside. */
  readonly context:
    | 'unchanged'
    | 'unknown'
    | 'class-eval'
    | 'instance-eval'
    | 'new-module'
    | 'method-body'
    | 'singleton-method-body'
    | 'example-group'
    | 'class-methods'
    | 'hook'
    /** An instance of the class around it, if that descends from one of `under`. */
    | 'instance';
  readonly under?: readonly string[];
  /** It looks like a scope for constants, and is none. */
  readonly posesAsScope?: true;
  /** Its first parameter is each item of the receiver, or the receiver itself. */
  readonly yields?: 'items' | 'receiver';
  /** It is there to catch what its code raises. */
  readonly catches?: true;
  /** It surely runs as the application boots: after all blocks of a lower stage, and in the order of its own. */
  readonly stage?: number;
  /** For a `hook`: the event that sets it off, where that is no mixin. */
  readonly event?: string;
}

export type BlockReader = (call: CallValue, file: Surroundings) => BlockMeaning | undefined;

export interface Surroundings {
  readonly path: string;
  /** Whether any file of the project requires this feature, or one below it. */
  requires(feature: string): boolean;
  /** Whether this very file does. */
  requiresItself(feature: string): boolean;
}

export type Loader = (call: CallValue, place: LoadPlace) => LoadRequest | undefined;

export interface LoadPlace {
  texts(value: Value | undefined): string[];
  /** The names of the classes and modules around the call as written, outermost first. */
  namespaces(): string[];
  /** The calls whose blocks hold this one, innermost first. */
  blocks(): CallValue[];
}

export interface LoadRequest {
  readonly features: readonly string[];
  readonly isRelative?: true;
  readonly isLazy?: true;
  /** It waits until the file that asks for it has run. */
  readonly isQueued?: true;
  /** It runs inside an anonymous module. */
  readonly isWrapped?: boolean;
}

/** A call that returns a new class or module. */
export interface Factory {
  /** The top-level constant that receives the call; undefined for a function. */
  readonly receiver: string | undefined;
  readonly method: string;
  readonly kind: 'class' | 'module';
  /** A builtin's name, or the call's first argument. */
  readonly superclass?: string | 'argument';
  readonly shape?: Macro;
}

export interface KnownModule {
  /** All its methods, for a module that is neither in the builtin tables nor indexed. */
  readonly methods?: readonly string[];
  /** What its hooks do to a class that mixes it in. */
  readonly whenMixedIn?: (effects: Effects) => void;
  /** Modules that extend it are concerns, and this constant of theirs extends whatever includes them. */
  readonly concernClassMethods?: string;
}

/** Gives each of the space-separated names the same entry. */
export function each<Entry>(names: string, entry: Entry): Record<string, Entry> {
  return Object.fromEntries(
    names
      .trim()
      .split(/\s+/)
      .map((name) => [name, entry]),
  );
}
