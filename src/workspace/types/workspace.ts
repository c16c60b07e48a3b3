import type { Notice } from '../../api.ts';
import type { Outline } from '../../facts/file-facts.ts';
import type { ProjectInput } from '../../facts/project-input.ts';
import type { Span } from '../../facts/span.ts';
import type { Storage } from '../../model/index.ts';

export interface WorkspaceOptions {
  readonly cwd: string;
  /** Files and folders to report on, as the user named them. */
  readonly paths: readonly string[];
  /** The config file's folder, if there is one: it marks the project's root. */
  readonly configFolder: string | undefined;
  /** Whether the config adds a file that is not recognised as Ruby, by absolute path. */
  isIncluded(path: string): boolean;
  /** Whether the config keeps a file out of the report, by absolute path. Such a file is still indexed. */
  isExcluded(path: string): boolean;
  readonly targetRuby: string | undefined;
  readonly loadPaths: readonly string[];
  /**
   * Bytes that stand in for a file, which need not exist (standard input, or a fix not yet written), by absolute path.
   */
  readonly overlays?: ReadonlyMap<string, Uint8Array>;
  readonly listing?: Listing;
  /** The files are not as they stand on disk, so their model is of no use to a later run. */
  readonly isHypothetical?: boolean;
  readonly indexGems: boolean;
  /** `false` turns the cache off; undefined picks the default folder. */
  readonly cacheFolder: string | false | undefined;
  readonly jobs: number | undefined;
  /** Told how much source is about to be parsed, which may be none. */
  beforeParsing?(bytes: number): void;
  onProgress?(done: number, total: number): void;
}

/** How the files of a run differ from those that its paths and the disk give. */
export interface Listing {
  /** Files that count as not there, by absolute path. */
  readonly absentPaths?: ReadonlySet<string>;
  /** The named paths, which need not exist, only show where the project is. The targets are those of a full run. */
  readonly coversWholeProject?: boolean;
}

/** The files found and hashed, with nothing parsed or loaded yet. */
export interface Survey {
  /** Changes with the files, targets, gems and settings, with the build, and with `key`. */
  fingerprint(key: string): string;
  /** What `remember` was given under this key, if this build saw the same files, targets, gems and settings then. */
  recall(key: string): string | undefined;
  /** Keeps one result for the project, in place of the last. `key` stands for all else that the result depends on. */
  remember(key: string, result: string): void;
  /** A file of the project, or of a gem once the workspace is open. */
  read(path: string): DecodedFile;
  /** Puts these bytes in place of the last overlays, with no new look at the disk. Nothing of them is stored. */
  overlay(overlays: ReadonlyMap<string, Uint8Array>): void;
  /** Reads every outline. */
  open(): Promise<FreshWorkspace>;
  /** Undefined unless a model was kept for the same paths, gems and settings. */
  restore(): Promise<RestoredWorkspace | undefined>;
}

export interface FreshWorkspace extends Workspace {
  readonly storage: Storage;
}

/** Its outlines are read when they are first asked for. */
export interface RestoredWorkspace extends Workspace {
  readonly model: Uint8Array;
  /** What the files that were edited since said when the model was linked, by path. */
  readonly formerOutlines: ReadonlyMap<string, Outline>;
}

/** Paths are absolute and use `/`. */
export interface Workspace {
  readonly input: ProjectInput;
  /** The files to report on, sorted. Each is in `input.files`. */
  readonly targets: readonly string[];
  /** Files to report on that could not be read. */
  readonly failures: readonly FileFailure[];
  /** Which gems could not be read, and why. */
  readonly notices: readonly Notice[];
  /** A file of `input.files` as it was indexed. Throws a `RefusedFileError` if that content is gone. */
  read(path: string): DecodedFile;
}

export interface DecodedFile {
  readonly bytes: Uint8Array;
  /** Without a BOM; line ends as they are. */
  readonly text: string;
  /**
   * The file's bytes with these edits of `text`; untouched stretches keep their bytes. Throws a `RefusedFileError`
   * if the file's encoding cannot hold a new character.
   */
  withEdits(edits: readonly TextEdit[]): Uint8Array;
}

export interface TextEdit extends Span {
  readonly text: string;
}

export interface FileFailure {
  readonly path: string;
  readonly cause: string;
}
