/** What real interpreters show of Ruby's core, its standard library and a few gems that need no install. */
export interface BuiltinTable {
  /** By full name, such as `File::Stat`. Anonymous modules have a made-up name that starts with `#`. */
  module(name: string): BuiltinModule | undefined;
  /** By the name given to `require`. */
  feature(name: string): BuiltinFeature | undefined;
}

/** One bit for each entry of `RUBY_VERSIONS`, lowest bit first. */
export type VersionSet = number;

export const RUBY_VERSIONS = ['3.1', '3.2', '3.3', '3.4', '4.0'] as const;

/** When something exists. */
export interface Availability {
  /** The versions that have it with no `require`. */
  readonly core: VersionSet;
  /** The versions that have it once one of `features` is required; includes `core`. */
  readonly versions: VersionSet;
  /** The smallest requires that bring it in: see `BuiltinFeature.loads`. */
  readonly features: readonly string[];
}

export interface BuiltinFeature {
  /** Every feature of the table that requiring this one loads in all versions, itself included. */
  readonly loads: readonly string[];
  /** The gem that supplies it; undefined for the standard library. */
  readonly gem: string | undefined;
}

export interface BuiltinModule extends Availability {
  readonly name: string;
  readonly kind: 'class' | 'module';
  readonly superclass: string | undefined;
  /** False when it may have constants, methods or mixins that are not listed: a miss then proves nothing. */
  readonly isComplete: boolean;
  /** Its own constants. Those of the top level are `Object`'s. */
  readonly constants: ReadonlyMap<string, BuiltinConstant>;
  readonly instance: BuiltinSide;
  readonly singleton: BuiltinSide;
}

export interface BuiltinSide {
  /** Modules ahead of it, and between it and its superclass, flattened and in lookup order. */
  readonly prepends: readonly BuiltinMixin[];
  readonly includes: readonly BuiltinMixin[];
  /** Its own methods. */
  readonly methods: ReadonlyMap<string, BuiltinMethod>;
}

export interface BuiltinMixin extends Availability {
  readonly name: string;
}

export interface BuiltinConstant extends Availability {
  /** The full name of the class or module that it holds; undefined for any other value. */
  readonly module: string | undefined;
  readonly isPrivate: boolean;
}

export interface BuiltinMethod extends Availability {
  /** `undefined` is a name blocked by `undef_method`, such as `Integer.new`. */
  readonly visibility: 'public' | 'protected' | 'private' | 'undefined';
  /** Positional arguments. `maxArguments` is undefined when there is no bound, or none is known. */
  readonly minArguments: number;
  readonly maxArguments: number | undefined;
  /** True when it can hand over to the next ancestor's method, in any version. */
  readonly callsSuper: boolean;
}
