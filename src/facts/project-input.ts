import type { Outline, Uses } from './file-facts.ts';

/** All that the model is told about the world. Paths are absolute and use `/`. */
export interface ProjectInput {
  readonly root: string;
  /** The project's files, reported on or not, and those of indexed gems, in any order. */
  readonly files: readonly SourceFile[];
  /**
   * Folders that `require` searches: those from the config and from indexed gems. The model finds the project's `lib`s.
   */
  readonly loadPaths: readonly string[];
  /** Such as `3.3`. Without it, only what holds in every supported version counts. */
  readonly targetRuby: string | undefined;
  /** The gems in `Gemfile.lock`; undefined without one. */
  readonly gems: readonly LockedGem[] | undefined;
  /** Outermost first. A file has the gems of the innermost one around it. */
  readonly bundles?: readonly BundleFolder[];
  /** The files that hold a tool's default flags, such as `.rspec`. */
  readonly optionFiles?: readonly { readonly path: string; readonly text: string }[];
  /** Whether an installed gem depends on one of the project's own. */
  readonly isNeededByGems?: boolean;
  /** Ruby files of the project that could not be read or were refused, so that what they define is unknown. */
  readonly unreadPaths: readonly string[];
}

export interface SourceFile {
  readonly path: string;
  /** The installed gem that holds the file; undefined for the project's own. */
  readonly gem: string | undefined;
  readonly outline: Outline;
  uses(): Uses;
  /** False only if its uses hold none of the names, and no path that ends in one. Far cheaper than reading them. */
  mayUse?(names: readonly string[]): boolean;
}

/** Gives the paths of all the files that `mayUse` one of the names, and perhaps of some that are in no model. */
export type UserFinder = (names: readonly string[], among: 'own' | 'gems') => Iterable<string>;

/** A folder with a lock, a Gemfile or a gemspec of its own. */
export interface BundleFolder {
  readonly folder: string;
  /** The names in its lock; undefined without one that can be read. */
  readonly gems: readonly string[] | undefined;
}

export interface LockedGem {
  readonly name: string;
  /** As locked, without the platform. Where bundles disagree, the outermost one's. */
  readonly version: string;
  /**
   * `unused`: installed, but nothing mentions it. `native`: its Ruby files are indexed, but it has compiled code too.
   */
  readonly status: 'indexed' | 'native' | 'unused' | 'missing';
}
