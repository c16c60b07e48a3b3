import type { CallValue, Value } from '../../facts/value.ts';

/** Folders whose files are loaded by the name of their constant. Paths are absolute texts. */
export interface Autoloader extends PathSettings {
  /** The file that sets it up. */
  readonly setupPath: string;
  readonly roots: readonly AutoloadRoot[];
  /** Folders that may be roots too. */
  readonly possibleRoots: readonly PathSetting[];
  /** The folder of an engine whose application is not in the project, and may add inflections and namespaces. */
  readonly unhostedFolder?: string;
  readonly doubt?: Doubt;
  /** What a file or folder promises. */
  inflect(basename: string, path: string): Spelling;
}

export interface PathSettings {
  readonly ignored: readonly PathSetting[];
  readonly collapsed: readonly PathSetting[];
  readonly notEagerLoaded: readonly PathSetting[];
  /** The names of the files that define their folder's constant. */
  readonly namespaceFiles: readonly PathSetting[];
}

export interface PathSetting {
  readonly text: string;
  /** What to tell the user if the text is too vague to follow. */
  readonly setting: UnfollowedSetting;
}

export interface Spelling {
  /** Any of these keeps the promise; the likeliest comes first. */
  readonly names: readonly string[];
  readonly doubt?: Doubt;
}

/** How much of a path's promise is proven, from most to least. `last-name` leaves the namespace open, and the case. */
export const ENFORCEMENTS = ['exactly', 'ignoring-case', 'last-name', 'nothing'] as const;
export type Enforcement = (typeof ENFORCEMENTS)[number];

export interface Doubt {
  readonly enforces: Enforcement;
  /** Left out where the user can do nothing about it. */
  readonly setting?: UnfollowedSetting;
}

/** A setting that cannot be followed, and so keeps files from being checked against their paths. */
export interface UnfollowedSetting {
  readonly path: string;
  readonly offset: number;
  /** A clause, such as "the inflector is a custom one". */
  readonly reason: string;
  /** A sentence. */
  readonly remedy: string;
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
  readonly doubt?: Doubt;
}

export interface ImplicitLoad {
  /** The file after which they are loaded. */
  readonly loader: string;
  readonly pattern: string;
  /** They are loaded before it instead. */
  readonly comesFirst?: true;
  /** The stages of a boot follow. */
  readonly boots?: true;
}

/** What a library may ask of a project before any name is resolved. */
export interface Survey {
  readonly root: string;
  /** The files that hold a tool's default flags. */
  readonly optionFiles: readonly { readonly path: string; readonly text: string }[];
  /** The files under a folder. */
  pathsIn(folder: string): readonly string[];
  /** The recorded calls of one of the library's `settingCalls`. */
  calls(name: string): readonly SurveyedCall[];
  /** The recorded calls on one of the library's `settings`. */
  callsOn(setting: string): readonly SurveyedCall[];
  /** The classes whose superclass is spelled `path`. */
  subclassesOf(path: string): readonly Surveyed[];
  /**
   * The project's own `def`s of one of the library's `settingCalls`. Each one's `receiver` is what it is defined on.
   */
  definitionsOf(method: string): readonly Surveyed[];
  /** Whether a file under the folder opens this top-level namespace, or one inside it. */
  opens(namespace: string, folder: string): boolean;
  /** Whether the file names this top-level constant. */
  mentions(constant: string, path: string): boolean;
  lockedVersion(gem: string): string | undefined;
}

/**
 * An expression from its first term to its last call, as `Rails`, `autoloaders`, `main`. Variables and constants are
 * looked through, and a block's parameter goes on from the call that yields it.
 */
export type Chain = readonly Value[];

export interface Surveyed {
  readonly path: string;
  readonly offset: number;
  /** The installed gem that it stands in. */
  readonly gem: string | undefined;
  /** The full name of the class or module around it, as written; for a class, its own. */
  readonly namespace: string;
  readonly receiver: Chain;
}

export interface SurveyedCall extends Surveyed {
  readonly call: CallValue;
  chainOf(value: Value | undefined): Chain;
  /** The pairs of a hash, also one held in a variable or a constant, as texts. */
  pairs(value: Value | undefined): [string, string][];
  /** Lists are flattened. `folderOf` may say which folder a call in them stands for. */
  texts(values: readonly (Value | undefined)[], folderOf?: (call: Chain) => string | undefined): string[];
}
