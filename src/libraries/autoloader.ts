import type { CallValue, Value } from '../facts/value.ts';

/** Folders whose files are loaded by the name of their constant. Paths are absolute texts. */
export interface Autoloader {
  /** The file that sets it up. */
  readonly setupPath: string;
  readonly roots: readonly AutoloadRoot[];
  readonly ignored: readonly string[];
  readonly collapsed: readonly string[];
  /** The constants that a file or folder may promise, likeliest first; undefined under a custom inflector. */
  constantNames(basename: string, path: string): readonly string[] | undefined;
  /** How far a file that breaks the promise is proof of an error. `ignoring-case`: others may add inflections. */
  readonly enforces: 'exactly' | 'ignoring-case' | 'nothing';
}

export interface AutoloadRoot {
  readonly path: string;
  /** The full name of the namespace that it fills; empty for the top level. */
  readonly namespace: string;
  /**
   * When its files are loaded. `on-request`: all at once if anyone asks. `when-named`: only one by one, so a file that
   * nobody names does no harm. `unless-exempt`: eagerly, unless a gem has taken the folder out of the loader's hands.
   */
  readonly loads: 'eagerly' | 'on-request' | 'when-named' | 'unless-exempt';
  /** A setting may have taken it away. */
  readonly isDoubtful?: boolean;
}

export interface ImplicitLoad {
  /** The file after which they are loaded. */
  readonly loader: string;
  readonly pattern: string;
}

/** What a library may ask of a project before any name is resolved. */
export interface Survey {
  readonly root: string;
  readonly paths: readonly string[];
  /** The recorded calls of one of the library's `settingCalls`. */
  calls(name: string): readonly SurveyedCall[];
  /** The recorded calls on one of the library's `settings`. */
  callsOn(setting: string): readonly SurveyedCall[];
  /** The files with a class whose superclass is spelled `path`. */
  subclassesOf(path: string): readonly string[];
  /** Whether any file names this top-level constant. */
  mentions(constant: string): boolean;
  /** Whether a file under the folder opens this top-level namespace, or one inside it. */
  opens(namespace: string, folder: string): boolean;
  /** Whether the project has a `def` of this name that takes so many arguments. */
  defines(method: string, argumentCount: number): boolean;
  lockedVersion(gem: string): string | undefined;
}

export interface SurveyedCall {
  readonly call: CallValue;
  readonly path: string;
  /** Whether an installed gem makes it, and not the project. */
  readonly isInGem: boolean;
  /** The full name of the class or module around it, as written. */
  readonly namespace: string;
  /** The pairs of a hash, also one held in a variable or a constant; undefined if any part is computed. */
  pairs(value: Value | undefined): [string, string][] | undefined;
  /** Lists are flattened. */
  texts(...values: readonly (Value | undefined)[]): string[];
}
